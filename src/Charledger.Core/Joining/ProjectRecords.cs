using Charledger.Core.Findings;
using Charledger.Core.Quantities;
using Charledger.Core.Records;

namespace Charledger.Core.Joining;

/// <summary>The rows of all of a project's tables, each once.</summary>
internal static class ProjectRecords
{
    /// <summary>Conflicting batches, samples and deliveries come out as rejected rows: they exist, but cannot be used.</summary>
    public static RecordSet Merge(DecidedFiles decided, List<Finding> findings)
    {
        HashSet<Id> leftOut = [.. decided.SetAside, .. decided.Unconfirmed];
        var files = decided
            .Files.Select(file => file.Records)
            .OfType<RecordSet>()
            .Select(file => WithoutSamples(file, leftOut))
            .ToList();
        var merge = new RowMerge(files, findings);
        var batches = merge.Of(RecordKind.Batches, file => file.Batches, row => row.BatchId, row => row.Key);
        var samples = merge.Of(RecordKind.Samples, file => file.Samples, row => row.SampleId, row => row.Key);
        var deliveries = merge.Of(
            RecordKind.Deliveries,
            file => file.Deliveries,
            row => (row.DeliveryId, row.BatchId),
            row => (row.Key, row.BatchId)
        );
        deliveries = Blends.InOneFile(deliveries, files, findings);
        var records = new RecordSet
        {
            Batches = batches.Used,
            Samples = samples.Used,
            Deliveries = deliveries.Used,
            Emissions = merge.Of(RecordKind.Emissions, file => file.Emissions, row => row.EmissionId).Used,
            Factors = merge.Of(RecordKind.Factors, file => file.Factors, row => row.FactorId).Used,
            Flue = merge.Of(RecordKind.Flue, file => file.Flue, row => row.FlueId).Used,
            Feedstocks = merge
                .Of(RecordKind.Feedstocks, file => file.Feedstocks, row => (row.BatchId, row.Feedstock))
                .Used,
            Methane = merge.Of(RecordKind.Methane, file => file.Methane, row => row.TestId).Used,
            Compositions = merge.Of(RecordKind.Compositions, file => file.Compositions, row => row.CompositionId).Used,
            Lagoons = merge.Of(RecordKind.Lagoons, file => file.Lagoons, row => (row.Feedstock, row.Month.Iso())).Used,
            Meters = merge.Of(RecordKind.Meters, file => file.Meters, row => row.ReadingId).Used,
            Coproducts = merge
                .Of(RecordKind.Coproducts, file => file.Coproducts, row => (row.CoproductId, row.Fuel))
                .Used,
            Labs = merge
                .Of(RecordKind.Labs, file => file.Labs, row => (row.LabId, row.ValidFrom.Iso(), row.Accreditation))
                .Used,
            Sampling = merge.Of(RecordKind.Sampling, file => file.Sampling, row => row.RequestId).Used,
            Draws = [.. files.SelectMany(file => file.Draws)],
            Reviews = [.. files.SelectMany(file => file.Reviews)],
            Temperatures = [.. files.SelectMany(file => file.Temperatures)],
            Reversals = [.. files.SelectMany(file => file.Reversals ?? [])],
            Rejected =
            [
                .. files.SelectMany(file => file.Rejected),
                .. batches.Conflicting.Select(row => new RejectedRow(
                    RecordKind.Batches,
                    row.BatchId,
                    row.BatchId,
                    row.Start
                )
                {
                    Source = row.Source,
                    ProcessId = row.ProcessId,
                }),
                .. samples.Conflicting.Select(row => new RejectedRow(
                    RecordKind.Samples,
                    row.SampleId,
                    row.BatchId,
                    row.Date
                )
                {
                    Source = row.Source,
                }),
                .. deliveries.Conflicting.Select(row => new RejectedRow(
                    RecordKind.Deliveries,
                    row.DeliveryId,
                    row.BatchId,
                    row.Date
                )
                {
                    Source = row.Source,
                }),
            ],
        };
        return Reversals.Applied(records, findings, areAllFiles: true);
    }

    private static RecordSet WithoutSamples(RecordSet file, IReadOnlySet<Id> leftOut) =>
        leftOut.Count == 0
            ? file
            : file with
            {
                Samples = [.. file.Samples.Where(row => !leftOut.Contains(row.SampleId))],
                Rejected =
                [
                    .. file.Rejected.Where(row => !(row.Kind == RecordKind.Samples && leftOut.Contains(row.Key))),
                ],
            };
}
