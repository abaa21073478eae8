using System.Runtime.InteropServices;
using Charledger.Core.Findings;
using Charledger.Core.Records;
using Charledger.Core.Sources;

namespace Charledger.Core.Joining;

/// <summary>Rows of one kind from all files: those that are used, and those whose key is in doubt.</summary>
internal sealed record MergedRows<TRow>(IReadOnlyList<TRow> Used, IReadOnlyList<TRow> Conflicting);

/// <summary>
/// The same row in two files counts once. Two different rows with one key are a conflict, and neither is used.
/// </summary>
internal sealed class RowMerge(IReadOnlyList<RecordSet> files, List<Finding> findings)
{
    public MergedRows<TRow> Of<TRow, TKey>(
        RecordKind kind,
        Func<RecordSet, IReadOnlyList<TRow>> rowsOf,
        Func<TRow, TKey> keyOf,
        Func<RejectedRow, TKey>? rejectedKeyOf = null
    )
        where TRow : Row
        where TKey : notnull
    {
        List<TRow> rows = [.. files.SelectMany(rowsOf)];
        List<RejectedRow> rejected =
        [
            .. files
                .SelectMany(file => file.Rejected.Concat(file.Voided ?? []))
                .Where(row => rejectedKeyOf is not null && row.Kind == kind),
        ];
        var suspects = KeySieve
            .MayRepeat(rows.Select(keyOf).Concat(rejected.Select(row => rejectedKeyOf!(row))))
            .FindAll(position => position < rows.Count);
        var first = new Dictionary<TKey, int>();
        var rivals = new Dictionary<TKey, List<Row>>();
        foreach (var position in suspects)
        {
            var row = rows[position];
            if (first.TryAdd(keyOf(row), position))
                continue;

            var earlier = first[keyOf(row)];
            if (SaysTheSame(rows[earlier], row))
                rows[earlier] = WithEvidenceOf(rows[earlier], row);
            else
                AddRival(rows[earlier], row);
        }

        // An unreadable row with a good row's key may be its correction.
        foreach (var row in rejected)
        {
            if (first.TryGetValue(rejectedKeyOf!(row), out var earlier))
                AddRival(rows[earlier], row);
        }

        var unused = suspects
            .Where(position => keyOf(rows[position]) is var key && (first[key] != position || rivals.ContainsKey(key)))
            .ToHashSet();
        var used = unused.Count == 0 ? rows : [.. rows.Where((_, position) => !unused.Contains(position))];
        findings.AddRange(rivals.Select(conflict => Conflicts.Of(kind, conflict.Key, conflict.Value)));
        return new MergedRows<TRow>(used, [.. rivals.Values.SelectMany(group => group).OfType<TRow>()]);

        void AddRival(TRow earlier, Row row) =>
            (CollectionsMarshal.GetValueRefOrAddDefault(rivals, keyOf(earlier), out _) ??= [earlier]).Add(row);
    }

    private static bool SaysTheSame(Row one, Row other) =>
        one with { Source = other.Source, Evidence = other.Evidence } == other;

    /// <summary>A later export may name a photograph that an earlier one lacked, which changes no figure.</summary>
    private static TRow WithEvidenceOf<TRow>(TRow row, Row repeat)
        where TRow : Row =>
        repeat.Evidence is null || repeat.Evidence == row.Evidence
            ? row
            : row with
            {
                Evidence = string.Join(';', EvidenceName.AllIn($"{row.Evidence};{repeat.Evidence}")),
            };
}
