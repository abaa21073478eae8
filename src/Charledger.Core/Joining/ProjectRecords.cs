using Charledger.Core.Findings;
using Charledger.Core.Records;

namespace Charledger.Core.Joining;

/// <summary>The rows of all of a project's tables, each once.</summary>
internal static class ProjectRecords
{
    /// <summary>
    /// Conflicting batches, samples and deliveries come out as rejected rows: they exist, but cannot be used.
    /// </summary>
    public static RecordSet Merge(DecidedFiles decided, List<Finding> findings)
    {
        HashSet<Id> leftOut = [.. decided.SetAside, .. decided.Unconfirmed];
        var files = decided
            .Files.Select(file => file.Records)
            .OfType<RecordSet>()
            .Select(file => WithoutSamples(file, leftOut))
            .ToList();
        var records = new RecordSet { Reversals = [.. files.SelectMany(file => file.Reversals ?? [])] };
        var rejected = files.SelectMany(file => file.Rejected).ToList();
        foreach (var table in RecordKinds.Tables)
        {
            // A table looks up only in those that are merged before it.
            files = new LookUps(records, findings).ResolvedIn(files, table);
            var rows =
                table.Kind == RecordKind.Deliveries ? MergedLoads(files, findings) : Merged(table, files, findings);
            records = table.WithRows(records, rows.Used);
            rejected.AddRange(rows.Conflicting.Select(table.Rejected).OfType<RejectedRow>());
        }

        records = RunSums.IntoBatches(records with { Rejected = rejected }, findings);
        return Reversals.Applied(records, findings, areAllFiles: true);
    }

    private static MergedRows<Row> Merged(RecordTable table, List<RecordSet> files, List<Finding> findings)
    {
        if (table.KeysMayRepeat)
            return new([.. files.SelectMany(table.RowsOf)], []);
        var merge = new RowMerge(files, findings);
        if (table.LongKeyOf is { } longKey)
            return merge.Of(table.Kind, table.RowsOf, longKey);
        return merge.Of(table.Kind, table.RowsOf, table.KeyOf, table.KeepsRejected ? table.KeyOfRejected : null);
    }

    /// <summary>Loads are merged as any rows are, and the parts of a blend must also stand in one file.</summary>
    private static MergedRows<Row> MergedLoads(List<RecordSet> files, List<Finding> findings)
    {
        var table = DeliveryRecords.Table;
        var merged = new RowMerge(WithVoidsInEveryBatch(files), findings).Of(
            table.Kind,
            table.RowsIn,
            table.Key,
            table.KeyOfRejected
        );
        var (used, conflicting) = Blends.InOneFile(merged, files, findings);
        return new(used, conflicting);
    }

    /// <summary>
    /// A void row's batch was never looked up or split. So it stands against its load in whichever batches another file
    /// has that, unless its own file has entered the load again.
    /// </summary>
    private static List<RecordSet> WithVoidsInEveryBatch(List<RecordSet> files)
    {
        var voided = files
            .SelectMany(file => file.Voided ?? [])
            .Where(row => row.Kind == RecordKind.Deliveries)
            .Select(row => row.Key)
            .ToHashSet();
        if (voided.Count == 0)
            return files;

        var loads = files
            .SelectMany(file => file.Deliveries)
            .Where(load => voided.Contains(load.DeliveryId))
            .ToLookup(load => load.DeliveryId);
        return files.ConvertAll(file => file with { Voided = file.Voided?.SelectMany(InEveryBatch).ToList() });

        IEnumerable<RejectedRow> InEveryBatch(RejectedRow row) =>
            row.Kind != RecordKind.Deliveries || loads[row.Key].Any(load => load.Source.File == row.Source.File)
                ? [row]
                : loads[row.Key].Select(load => row with { BatchId = load.BatchId }).Distinct();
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
