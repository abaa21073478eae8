using System.Diagnostics;
using System.Diagnostics.Metrics;
using Charledger.Core;
using Charledger.Core.Sources;

namespace Charledger.Pipeline;

/// <summary>The pipeline's metrics and traces, all under one name for an exporter to subscribe to.</summary>
internal sealed class Telemetry
{
    public const string Name = "Charledger";
    public const string Files = "charledger.files";
    public const string Joins = "charledger.joins";
    public const string StatementDelay = "charledger.statement.delay";
    public const string PoisonMessages = "charledger.poison_messages";
    public const string TimerRuns = "charledger.timer.runs";

    private static readonly ActivitySource Traces = new(Name);

    private readonly Counter<long> files;
    private readonly Counter<long> joins;
    private readonly Histogram<double> statementDelay;
    private readonly Counter<long> poisonMessages;
    private readonly Counter<long> timerRuns;

    public Telemetry(IMeterFactory meters)
    {
        var meter = meters.Create(Name);
        files = meter.CreateCounter<long>(Files, "{file}", "Files read, by status: accepted, held or refused.");
        joins = meter.CreateCounter<long>(Joins, "{join}", "Joins, by outcome: done or failed.");
        statementDelay = meter.CreateHistogram<double>(
            StatementDelay,
            "s",
            "From a file's drop to the draft statements that include it."
        );
        poisonMessages = meter.CreateCounter<long>(
            PoisonMessages,
            "{message}",
            "Blob events that the trigger gave up on."
        );
        timerRuns = meter.CreateCounter<long>(
            TimerRuns,
            "{run}",
            "Runs of each timer job, by outcome: done or failed."
        );
    }

    public static Activity? Trace(string work, string? project = null, string? file = null) =>
        Traces.StartActivity(work)?.SetTag("charledger.project", project).SetTag("charledger.file", file);

    public void FileRead(string project, ReadStatus status) =>
        files.Add(1, Project(project), new("status", status.Word()));

    public void Joined(string project, bool done) => joins.Add(1, Project(project), Outcome(done));

    public void ReachedStatement(string project, TimeSpan sinceDrop) =>
        statementDelay.Record(Math.Max(0, sinceDrop.TotalSeconds), Project(project));

    public void Poisoned() => poisonMessages.Add(1);

    public void TimerRan(string job, bool done) => timerRuns.Add(1, new("job", job), Outcome(done));

    private static KeyValuePair<string, object?> Project(string project) => new("project", project);

    private static KeyValuePair<string, object?> Outcome(bool done) => new("outcome", done ? "done" : "failed");
}
