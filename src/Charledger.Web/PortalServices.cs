using System.Text.Json.Serialization;
using Charledger.Pipeline.Joining;
using Charledger.Web.Bindings;
using Charledger.Web.Decisions;
using Charledger.Web.Deposits;
using Charledger.Web.Evidence;
using Charledger.Web.Files;
using Charledger.Web.Mappings;
using Charledger.Web.Periods;
using Charledger.Web.Recognised;
using Charledger.Web.Sources;
using Charledger.Web.Temperatures;
using Charledger.Web.Verification;
using Charledger.Web.Views;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;

namespace Charledger.Web;

internal static class PortalServices
{
    /// <summary>For a host that has added the pipeline. It then hands each request to <see cref="Portal"/>.</summary>
    public static IServiceCollection AddPortal(this IServiceCollection services, PortalSettings settings)
    {
        services.AddSingleton(settings).AddSingleton<Portal>().AddSingleton<Problems>();
        services
            .AddSingleton<VersionedCache>()
            .AddSingleton<ProjectViews>()
            .AddSingleton<IJoinFollower>(provider => provider.GetRequiredService<ProjectViews>());
        services
            .AddSingleton<ProjectFileWriter>()
            .AddSingleton<ReadFiles>()
            .AddSingleton<SourceFiles>()
            .AddSingleton<ScanReviews>();
        services.AddSingleton<TemperatureChanges>().AddSingleton<MappingEditor>().AddSingleton<PeriodsUnderReview>();
        services.AddSingleton<EvidenceUploads>().AddSingleton<EvidencePreviews>().AddSingleton<PeriodOutputs>();
        services.AddSingleton<DecisionDesk>().AddSingleton<BoundTables>().AddSingleton<LatestDrafts>();

        services.AddRouting().AddHttpContextAccessor().AddOpenApi(ApiDescription.Complete);
        services.Configure<RouteHandlerOptions>(handlers => handlers.ThrowOnBadRequest = true);
        services.Configure<FormOptions>(forms =>
            (forms.MultipartBodyLengthLimit, forms.ValueCountLimit) = (FileRoutes.LargestUpload, MappingForm.MostFields)
        );
        services.ConfigureHttpJsonOptions(json =>
        {
            json.SerializerOptions.DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull;
            json.SerializerOptions.NumberHandling = JsonNumberHandling.Strict;
        });
        return services.AddAccess(settings);
    }

    private static IServiceCollection AddAccess(this IServiceCollection services, PortalSettings settings)
    {
        services.AddSingleton<Callers>().AddSingleton<Gate>().AddSingleton<KeyRing>();
        services.AddDataProtection().SetApplicationName("Charledger");
        services.AddOptions<KeyManagementOptions>().Configure<KeyRing>((keys, ring) => keys.XmlRepository = ring);
        services.AddAntiforgery(forms =>
        {
            forms.Cookie.Name = "charledger-form";
            forms.Cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest;

            // A strict cookie is not sent on the way back from the provider, so a new one would spoil every form that
            // is open.
            forms.Cookie.SameSite = SameSiteMode.Lax;
            forms.SuppressXFrameOptionsHeader = true;
        });
        services.AddAuthorization(rules => rules.FallbackPolicy = Needs.DenyByDefault);
        services.AddSingleton<IAuthorizationMiddlewareResultHandler, Needs.Verdict>();
        if (settings.SignsIn)
            services.AddIdentityProvider(settings);
        return services;
    }
}
