using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Records;
using Charledger.Core.Requirements;

namespace Charledger.Core.Batches;

/// <summary>
/// A batch with everything that names it. One whose row is faulty has no <see cref="Row"/>, and is held.
/// </summary>
internal sealed class Batch(Id id, Id processId, DateOnly? start, RowSource source, BatchRow? row)
{
    public Id Id => id;

    public Id ProcessId => processId;

    public DateOnly? Start => start;

    public RowSource Source => source;

    public BatchRow? Row => row;

    /// <summary>In order of date, then id.</summary>
    public List<RunRow> Runs { get; } = [];

    public List<Sample> Samples { get; } = [];

    /// <summary>Empty where two reports on one of its samples disagree.</summary>
    public List<Measurement> Measurements { get; } = [];

    public List<DeliveryRow> Deliveries { get; } = [];

    public List<FeedstockRow> Feedstocks { get; } = [];

    /// <summary>What the records and reports hold it for, whatever the methodology.</summary>
    public List<Hold> Holds { get; } = [];

    /// <summary>Where its samples and its runs fall short of a requirement, whether or not that is enforced.</summary>
    public List<Shortfall> Shortfalls { get; } = [];

    /// <summary>The mean over the samples that have the value.</summary>
    public double? Mean(LabKey key) => Samples.Count == 0 ? null : Samples.Average(sample => sample[key]);

    public Finding Finding(string code, Severity severity, string message) =>
        source.Finding(code, severity, message) with
        {
            BatchId = id.Text,
        };
}
