using Charledger.Pipeline.Arrivals;
using Charledger.Pipeline.Joining;
using Charledger.Pipeline.Notifying;
using Charledger.Pipeline.Registry;
using Charledger.Pipeline.Verification;
using Charledger.Storage.Access;
using Charledger.Storage.Projects;
using Charledger.Storage.Registry;
using Charledger.Storage.Verification;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Charledger.Pipeline.Wiring;

internal static class RegistryServices
{
    public static void AddRegistry(this IServiceCollection services)
    {
        services.AddSingleton<Ledgers>();
        services.AddSingleton<DrawBooks>();
        services.AddSingleton<Notices>();
        services.AddSingleton<Grants>();

        services.AddSingleton<CurrentProjects>();
        services.AddSingleton<LedgerWriter>();
        services.AddSingleton<Issuing>();
        services.AddSingleton<IssuedSettings>();
        services.AddSingleton<IssuedPackages>();
        services.AddSingleton<IssuedOutputs>();
        services.AddSingleton<CreditMarks>();
        services.AddSingleton<Overlaps>();
        services.AddSingleton<Previews>();
        services.AddSingleton<IJoinFollower, LedgerUpkeep>();
        services.AddSingleton<Standings>();
        services.AddSingleton<Reversals>();
        services.AddSingleton<Deciding>();
        services.AddSingleton<RegistryFiles>();
        services.AddSingleton<ClosedReviews>();

        services.AddSingleton<NoticeBoard>();
        services.AddSingleton<IJoinFollower>(provider => provider.GetRequiredService<NoticeBoard>());
        services.AddSingleton<Webhook>();
        services
            .AddOptions<WebhookSettings>()
            .Configure<IServiceProvider>((settings, provider) => settings.Read(provider.GetService<IConfiguration>()))
            .Validate(settings => settings.HasSoundAddress, WebhookSettings.AddressRule)
            .Validate(settings => settings.HasSoundSecret, WebhookSettings.SecretRule)
            .ValidateOnStart();
        services.AddVerification();
    }

    private static void AddVerification(this IServiceCollection services)
    {
        services.AddSingleton<VerificationLogs>();
        services.AddSingleton<VerificationReports>();
        services.AddSingleton<VerificationWriter>();
        services.AddSingleton<VerificationBriefs>();
        services.AddSingleton<ReviewedPeriods>();
        services.AddSingleton<IssuedOpinions>();
        services.AddSingleton<Verifying>();
        services.AddSingleton<IJoinFollower, VerificationNotices>();
    }
}
