using Charledger.Core.Batches;
using Charledger.Core.Joining;
using Charledger.Core.Records;

namespace Charledger.Core.Sampling;

/// <summary>
/// Tells a batch that nobody has sampled from one whose results do not count yet. Both lack measurements, but only the
/// first is helped by taking samples.
/// </summary>
internal sealed class SamplesTaken(JoinedProject project, int samplesPerBatch)
{
    private readonly ILookup<Id, RejectedRow> faultyRows = project
        .Records.Rejected.Where(row => row.Kind == RecordKind.Samples)
        .ToLookup(row => row.BatchId);

    /// <summary>Whether it has a full set of measurements, or will have once its holds are settled.</summary>
    public bool AreEnough(Batch batch) => batch.Measurements.Count >= samplesPerBatch || AreAwaited(batch);

    public bool AreAwaited(Batch batch) =>
        batch.Holds.Count > 0
        && batch.Measurements.Count < samplesPerBatch
        && batch.Samples.Count(MayGiveCarbon) + faultyRows[batch.Id].Count() >= samplesPerBatch;

    private bool MayGiveCarbon(Sample sample) =>
        sample.Values.Count == 0 || sample.Values.ContainsKey(project.Product.Carbon);
}
