using Charledger.Pipeline.Arrivals;
using Charledger.Pipeline.Joining;
using Charledger.Pipeline.Orchestrating;
using Charledger.Pipeline.Scans;
using Charledger.Pipeline.SoilMaps;
using Charledger.Pipeline.Timers;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;
using Charledger.Storage.Projects;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace Charledger.Pipeline.Wiring;

internal static class PipelineServices
{
    /// <summary>
    /// The host adds a <see cref="StorageAccount"/>, its <see cref="IOrchestrations"/>, logging and metrics.
    /// </summary>
    public static IServiceCollection AddPipeline(this IServiceCollection services)
    {
        services.TryAddSingleton(TimeProvider.System);
        services.TryAddSingleton(new Pacing());
        services.AddSingleton<Telemetry>();

        services.AddSingleton<Inbox>();
        services.AddSingleton<Archive>();
        services.AddSingleton<Readings>();
        services.AddSingleton<Receipts>();
        services.AddSingleton<AttemptCounts>();
        services.AddSingleton<SampleArrivalLog>();
        services.AddSingleton<ChangeLog>();
        services.AddSingleton<JoinTurns>();
        services.AddSingleton<Snapshots>();
        services.AddSingleton<ProjectStates>();
        services.AddSingleton<Drafts>();
        services.AddSingleton<Bundles>();
        services.AddSingleton<Outputs>();

        services.AddSingleton<Uploads>();
        services.AddSingleton<InboxEvents>();
        services.AddSingleton<CurrentRules>().AddSingleton<FileIntake>();
        services.AddSingleton<Archiving>();
        services.AddSingleton<GuardedReader>();
        services.AddSingleton<RecognisedPages>().AddSingleton<Recognising>();
        services.AddSingleton<ReceiptWriter>();
        services.AddSingleton<Joins>();
        services.AddSingleton<Attempts>();
        services.AddSingleton<Drafting>();
        services.AddSingleton<LateBindings>();
        services.AddSingleton<FollowUps>();
        services.AddSingleton<ProjectMaps>();
        services.AddSingleton<SoilMapping>();
        services.AddSingleton<PeriodClose>();
        services.AddSingleton<Packaging>();
        services.AddSingleton<Settling>();
        services.AddSingleton<Rebuilding>();
        services.AddSingleton<TimerRuns>();
        services.AddSingleton<EachProject>();
        services.AddRegistry();

        foreach (var task in PipelineTasks.Activities.Concat(PipelineTasks.TimerJobs))
            services.AddSingleton(task);
        return services;
    }
}
