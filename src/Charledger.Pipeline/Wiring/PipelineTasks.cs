using Charledger.Pipeline.Arrivals;
using Charledger.Pipeline.Joining;
using Charledger.Pipeline.Notifying;
using Charledger.Pipeline.Sampling;
using Charledger.Pipeline.Scans;
using Charledger.Pipeline.Timers;

namespace Charledger.Pipeline.Wiring;

/// <summary>What both hosts run, each under its class's name. Tests hold each host's triggers to these lists.</summary>
internal static class PipelineTasks
{
    public static IReadOnlyList<Type> Orchestrators { get; } =
    [typeof(IntakeOrchestration), typeof(JoinOrchestration), typeof(RecognitionOrchestration)];

    public static IReadOnlyList<Type> Activities { get; } =
    [
        typeof(TakeInFile),
        typeof(RefuseFile),
        typeof(CountChanges),
        typeof(JoinProject),
        typeof(ReadAgain),
        typeof(GiveUpJoin),
        typeof(EndTurn),
        typeof(RecognisePage),
    ];

    public static IReadOnlyList<Type> TimerJobs { get; } =
    [
        typeof(InboxSweep),
        typeof(PeriodCloseTimer),
        typeof(Housekeeping),
        typeof(SamplingTimer),
        typeof(ReviewTimer),
        typeof(WebhookTimer),
    ];
}
