using Charledger.Core.Batches;
using Charledger.Core.Findings;
using Charledger.Core.Processes;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Core.Requirements;
using Charledger.Core.Sources;

namespace Charledger.Core.Joining;

/// <summary>
/// A project's files joined into batches, with their samples and deliveries, and processes. No order of files or rows
/// changes it.
/// </summary>
internal sealed class JoinedProject
{
    private readonly Dictionary<Id, Batch> batchesById = [];
    private readonly Dictionary<Id, ProcessHistory> processesById;
    private readonly Dictionary<Id, Injection> injectionsById;
    private readonly List<DeliveryRow> orphans = [];
    private readonly List<Finding> findings = [];

    public JoinedProject(ProjectSettings settings, IJoiningRules rules, IEnumerable<FileReading> readings)
    {
        Settings = settings;
        Product = rules.Product;
        Periods = Period.AllOf(settings);
        Files = new DecidedFiles(readings);
        findings.AddRange(
            Files
                .Files.Where(file => ProjectLayout.KindOf(file.Path) != SourceKind.LabReport)
                .SelectMany(file => file.Findings)
        );
        findings.AddRange(Files.Lapsed);
        Records = ProjectRecords.Merge(Files, findings);
        Enforcement = new Enforcement(Periods, Files.Waivers);

        Batches =
        [
            .. Records
                .Batches.Select(row => new Batch(row.BatchId, row.ProcessId, row.Start, row.Source, row))
                .Concat(FaultyBatches())
                .OrderBy(batch => batch.Start)
                .ThenBy(batch => batch.Id),
        ];
        foreach (var batch in Batches)
            batchesById.Add(batch.Id, batch);
        foreach (var run in Records.Runs.OrderBy(run => run.Date).ThenBy(run => run.RunId))
            batchesById[run.BatchId].Runs.Add(run);

        injectionsById = rules.CountsByInjection ? SampledInjections.In(Records, FindBatch) : [];
        Injections = [.. injectionsById.Values.OrderBy(injection => injection.Id)];
        BindSamples(rules);
        if (rules.PoolsMeasurements(settings))
            BlockMeasurementsOfNoProcess();
        BindDeliveries(new FailingRuns(rules, Periods, Enforcement));
        BindFeedstocks();

        Processes = [.. ProcessesUnder(rules)];

        processesById = Processes.ToDictionary(process => process.Id);
        MethaneTests = Records.Methane.OrderBy(test => test.TestId).ToLookup(test => test.Feedstock);
    }

    public ProjectSettings Settings { get; }

    public Product Product { get; }

    public IReadOnlyList<Period> Periods { get; }

    public DecidedFiles Files { get; }

    public RecordSet Records { get; }

    public Enforcement Enforcement { get; }

    public EvidenceIndex Evidence => field ??= new(Files.Evidence);

    /// <summary>In order of start, then id.</summary>
    public IReadOnlyList<Batch> Batches { get; }

    /// <summary>The injections that rows of <c>samples</c> name, in order of id.</summary>
    public IReadOnlyList<Injection> Injections { get; }

    /// <summary>Every sample that is bound, to a batch or to an injection.</summary>
    public IEnumerable<Sample> Samples => Batches.Concat<Sampled>(Injections).SelectMany(sampled => sampled.Samples);

    public IReadOnlyList<ProcessHistory> Processes { get; }

    public ILookup<Id, MethaneRow> MethaneTests { get; }

    /// <summary>Deliveries that name a batch which does not exist.</summary>
    public IReadOnlyList<DeliveryRow> Orphans => orphans;

    /// <summary>What is wrong in every period.</summary>
    public IReadOnlyList<Finding> Findings => findings;

    public ResultNotes ResultNotes { get; } = new();

    public Batch? FindBatch(Id id) => batchesById.GetValueOrDefault(id);

    /// <summary>The reactor that a row of <c>flue</c> names, or else its batch's.</summary>
    public Id ReactorOf(FlueRow row) =>
        row.ReactorId.IsEmpty ? FindBatch(row.BatchId)?.Row?.ReactorId ?? default : row.ReactorId;

    public ProcessHistory? FindProcess(Id id) => processesById.GetValueOrDefault(id);

    private IEnumerable<ProcessHistory> ProcessesUnder(IJoiningRules rules) =>
        from batch in Batches
        where !batch.ProcessId.IsEmpty
        group batch by batch.ProcessId into process
        orderby process.Key
        select new ProcessHistory(process.Key, [.. process], rules.SamplesPerBatch.Count, rules.Pools);

    private IEnumerable<Batch> FaultyBatches()
    {
        foreach (
            var rows in Records
                .Rejected.Where(row => row.Kind == RecordKind.Batches && !row.Key.IsEmpty)
                .GroupBy(row => row.Key)
        )
        {
            var process = rows.Select(row => row.ProcessId).Where(id => !id.IsEmpty).Distinct().ToList() is [var only]
                ? only
                : default;
            var batch = new Batch(rows.Key, process, rows.Min(row => row.Date), rows.First().Source, row: null);
            batch.Holds.Add(
                new Hold(
                    "batch-row-faulty",
                    "Its row or its runs cannot be used, for the reason that another finding on that row "
                        + "gives. Mend the row."
                )
            );
            yield return batch;
        }
    }

    private void BindSamples(IJoiningRules rules)
    {
        var results = new LabResults(Files, Records.Labs, findings, ResultNotes);
        var screen = new SampleScreen(rules, Settings, Enforcement, ResultNotes);
        var samples = Records.Samples.ToLookup(row => FindSampled(row.BatchId, row.DeliveryId));
        foreach (var sampled in Batches.Concat<Sampled>(Injections).Where(samples.Contains))
            results.Bind(sampled, samples[sampled], rules, screen);
        results.ReportLeftovers();
        findings.AddRange(samples[null].Select(row => Unbound(row, rules)));

        foreach (var row in Records.Rejected.Where(row => row.Kind == RecordKind.Samples))
            FindSampled(row.BatchId, row.DeliveryId)?.Holds.Add(FaultySample(row));
        foreach (var injection in Injections)
        {
            SampledInjections.HoldWithoutCarbon(injection, Product);
            foreach (var batch in injection.Batches)
                batch.GoesInto(injection);
        }
    }

    private Sampled? FindSampled(Id batch, Id delivery) =>
        batch.IsEmpty ? injectionsById.GetValueOrDefault(delivery) : FindBatch(batch);

    private static Finding Unbound(SampleRow row, IJoiningRules rules)
    {
        var (code, message) = row.BatchId.IsEmpty
            ? SampledInjections.WhyUnbound(row, rules)
            : (
                "sample-batch-unknown",
                $"sample {row.SampleId} names batch {row.BatchId}, which does not exist. "
                    + "Add the batch, or correct the id."
            );
        return row.Source.Finding(code, Severity.Held, message) with { SampleId = row.SampleId.Text };
    }

    private static Hold FaultySample(RejectedRow row) =>
        new(
            "sample-row-faulty",
            $"The row of one of its samples ({row.Source}) is unreadable, "
                + "is in doubt or contradicts another. Mend the row."
        );

    /// <summary>A poor result must not slip out of a pool by way of a faulty batch row.</summary>
    private void BlockMeasurementsOfNoProcess()
    {
        foreach (var batch in Batches.Where(batch => batch.ProcessId.IsEmpty && batch.Measurements.Count > 0))
        {
            findings.Add(
                batch.Finding(
                    "process-unknown",
                    Severity.Blocking,
                    $"batch {batch.Id} has measurements, but its process is not clear, "
                        + "so they are missing from that process's pool. Mend its process_id."
                )
            );
        }
    }

    private void BindDeliveries(FailingRuns failingRuns)
    {
        foreach (var row in Records.Deliveries)
            (FindBatch(row.BatchId)?.Deliveries ?? orphans).Add(row);
        foreach (var batch in Batches)
        {
            batch.Deliveries.Sort(DeliveryOrder);
            failingRuns.TakeFromStock(batch);
        }

        orphans.Sort(DeliveryOrder);
    }

    /// <summary>The order in which deliveries draw on stock and use tickets.</summary>
    public static int DeliveryOrder(DeliveryRow one, DeliveryRow other) =>
        one.Date != other.Date ? one.Date.CompareTo(other.Date) : one.DeliveryId.CompareTo(other.DeliveryId);

    private void BindFeedstocks()
    {
        foreach (var row in Records.Feedstocks.OrderBy(row => row.Feedstock))
        {
            if (FindBatch(row.BatchId) is not { } batch)
            {
                findings.Add(
                    row.Source.Finding(
                        "unknown-batch",
                        Severity.Blocking,
                        $"this feedstock names batch {row.BatchId}, which does not exist. "
                            + "Add the batch, or correct the id."
                    )
                );
            }
            else if (row.DryT is null && row.YieldPct?.Value is not > 0)
            {
                findings.Add(
                    row.Source.Finding(
                        "feedstock-mass-missing",
                        Severity.Blocking,
                        "this feedstock's mass is not known. Give dry_t, or a yield_pct above 0."
                    )
                );
            }
            else
            {
                batch.Feedstocks.Add(row);
            }
        }
    }
}
