using Charledger.Core.Findings;
using Charledger.Core.Records;

namespace Charledger.Core.Joining;

/// <summary>What is said of rows that have one key and differ. The advice never has a real amount deleted.</summary>
internal static class Conflicts
{
    public const string Code = "conflicting-rows";

    public const string OfCopies = "If one file is a mended copy of the other, withdraw the older one.";

    private const int MostNamed = 5;
    private const int MostCounterparts = 100;

    public static Finding Of(RecordKind kind, object key, List<Row> rows)
    {
        var remedy = rows.Exists(row => row.Source.File != rows[0].Source.File)
            ? $"{OfCopies} If they are different records, give each its own id."
            : RemedyWithinFile(kind);

        return AtEach([.. rows.Select(row => row.Source)], source =>
            source.Finding(
                Code,
                kind.FaultSeverity(),
                $"this {kind.Word()} row has the same key, {key}, as {Others(source)}, but says something else. "
                    + $"None of them is used. {remedy}"
            )
        );

        string Others(RowSource source) =>
            string.Join("; ", rows.Select(row => row.Source).Where(other => other != source).Take(MostNamed));
    }

    /// <summary>The finding at the first of some rows, with its counterparts at the others.</summary>
    public static Finding AtEach(IReadOnlyList<RowSource> rows, Func<RowSource, Finding> at) =>
        at(rows[0]) with
        {
            Counterparts = [.. rows.Skip(1).Take(MostCounterparts).Select(at)],
        };

    private static string RemedyWithinFile(RecordKind kind) =>
        kind == RecordKind.Batches
            ? "If they are parts of one batch, give it one row with the sum of their amounts, or send them as runs. "
                + "If they are different batches, give each its own id."
            : "If they are different records, give each its own id. Delete a row only if the other corrects it.";
}
