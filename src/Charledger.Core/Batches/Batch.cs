using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Projects;
using Charledger.Core.Records;

namespace Charledger.Core.Batches;

/// <summary>
/// A batch with everything that names it. One whose row is faulty has no <see cref="Row"/>, and is held.
/// </summary>
internal sealed class Batch(Id id, Id processId, DateOnly? start, RowSource source, BatchRow? row) : Sampled
{
    private Dictionary<Id, Injection>? injections;

    public override Id Id => id;

    public override string Noun => "batch";

    public Id ProcessId => processId;

    public override DateOnly? Start => start;

    public override IReadOnlyList<Batch> Batches => [this];

    public RowSource Source => source;

    public BatchRow? Row => row;

    /// <summary>In order of date, then id.</summary>
    public List<RunRow> Runs { get; } = [];

    public List<DeliveryRow> Deliveries { get; } = [];

    public List<FeedstockRow> Feedstocks { get; } = [];

    public bool IsInSampledInjection => injections is not null;

    public void GoesInto(Injection injection) => (injections ??= [])[injection.Id] = injection;

    /// <summary>Null unless a row of <c>samples</c> names this load of the batch.</summary>
    public Injection? InjectionOf(DeliveryRow load) => injections?.GetValueOrDefault(load.DeliveryId);

    /// <summary>Whether sampled injections take all that it may store in a period, so that it needs no estimate.</summary>
    public bool IsOnlyInSampledInjections(Period period) =>
        IsInSampledInjection
        && Deliveries
            .Where(load => period.Takes(load.Date) && load.MayStore())
            .All(load => InjectionOf(load) is not null);

    /// <summary>The mean over the samples that have the value.</summary>
    public double? Mean(LabKey key) => Samples.Count == 0 ? null : Samples.Average(sample => sample[key]);

    public Finding Finding(string code, Severity severity, string message) =>
        Concerning(source.Finding(code, severity, message));

    public override Finding Concerning(Finding finding) => finding with { BatchId = id.Text };
}
