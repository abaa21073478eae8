using Charledger.Core.Findings;
using Charledger.Core.Quantities;
using Charledger.Core.Records;

namespace Charledger.Core.Joining;

/// <summary>
/// The rows of a blended load share its id, and must stand in one file. Otherwise a load whose batch was corrected in a
/// second copy of the table would pass as a blend of both, and be credited twice.
/// </summary>
internal static class Blends
{
    public static MergedRows<DeliveryRow> InOneFile(
        MergedRows<DeliveryRow> merged,
        IReadOnlyList<RecordSet> files,
        List<Finding> findings
    )
    {
        var tables = files.Where(file => PartsIn(file).Any()).ToList();
        if (tables.Count < 2)
            return merged;
        var repeated = KeySieve.MayRepeat(tables.SelectMany(PartsIn).Select(part => part.Delivery)).ToHashSet();
        var split = tables
            .SelectMany(PartsIn)
            .Where((_, position) => repeated.Contains(position))
            .GroupBy(part => part.Delivery)
            .Where(IsSplit)
            .ToList();
        findings.AddRange(split.Select(Conflict));
        if (split.Count == 0)
            return merged;
        var ids = split.Select(load => load.Key).ToHashSet();
        var rows = merged.Used.ToLookup(row => ids.Contains(row.DeliveryId));
        return new([.. rows[false]], [.. merged.Conflicting, .. rows[true]]);
    }

    /// <summary>A row that could not be read may be the correction, so it counts here.</summary>
    private static IEnumerable<Part> PartsIn(RecordSet file) =>
        file
            .Deliveries.Select(row => new Part(row.DeliveryId, row.BatchId, row.Source))
            .Concat(
                from row in file.Rejected
                where row.Kind == RecordKind.Deliveries && !row.Key.IsEmpty && !row.BatchId.IsEmpty
                select new Part(row.Key, row.BatchId, row.Source)
            );

    private static bool IsSplit(IEnumerable<Part> load)
    {
        var batches = load.DistinctBy(part => part.Batch).Count();
        return batches > 1
            && load.GroupBy(part => part.Source.File)
                .All(file => file.DistinctBy(part => part.Batch).Count() < batches);
    }

    private static Finding Conflict(IGrouping<Id, Part> load) =>
        Conflicts.AtEach([.. load.Select(part => part.Source)], source =>
        {
            var parts = load.ToLookup(part => part.Source == source);
            var others = parts[false].Select(part => $"{part.Batch} in {part.Source}").ToList();
            var message =
                $"delivery {load.Key} is from batch {parts[true].First().Batch} here, but from {others.Some(5)}. "
                + $"None of these rows is used. {Conflicts.OfCopies} If it is a blend, put all its rows in one file.";
            return source.Finding(Conflicts.Code, Severity.Held, message) with { DeliveryId = load.Key.Text };
        });

    private readonly record struct Part(Id Delivery, Id Batch, RowSource Source);
}
