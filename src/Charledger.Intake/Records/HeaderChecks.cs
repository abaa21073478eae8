using Charledger.Core;
using Charledger.Core.Findings;
using Charledger.Core.Records;
using Charledger.Core.Records.Columns;
using Charledger.Intake.Records.Headers;
using Charledger.Intake.Records.Rows;
using Charledger.Intake.Refusals;
using Charledger.Intake.Tables.Sheets;
using Charledger.Intake.Values;

namespace Charledger.Intake.Records;

/// <summary>What keeps the rows under a header from being read, and what is merely doubtful about it.</summary>
internal static class HeaderChecks
{
    private const string OrMap =
        "To keep the table as it is, make a mapping for it, from its receipt in the portal or with charledger map.";

    /// <summary>The codes of the refusals which say that a table is not understood.</summary>
    public static readonly string[] MendedByMapping =
    [
        "unknown-table",
        "no-header",
        "kind-conflict",
        "missing-column",
        "duplicate-column",
    ];

    public static UnreadableTableException NoHeader(RecordTable? named) =>
        named is null
            ? new(
                "unknown-table",
                "neither its name nor a header tells what kind of records this is. "
                    + "Make a mapping for it, from its receipt in the portal or with charledger map. "
                    + "Or begin its name with "
                    + "the kind (such as deliveries or emissions) and use that kind's headers, or withdraw the file."
            )
            : new(
                "no-header",
                $"no header of {named.Kind.Word()} is in the first {HeaderSearch.RowsSearched} rows. "
                    + $"Add a row with {Names(named.Needed)}. {OrMap}"
            );

    public static UnreadableTableException OtherKind(RecordTable named, RecordHeader shown) =>
        new(
            "kind-conflict",
            $"its name says that it holds {named.Kind.Word()}, "
                + $"but its header is that of {shown.Table.Kind.Word()}, so no row is read. "
                + $"Begin its name with {shown.Table.Kind.Word()} if the header is right. "
                + $"If the name is, give it the columns {Names(named.Needed)}.",
            shown.Row.Number
        );

    /// <param name="opening">The sheet's first rows, among which the header was found.</param>
    public static UnreadableTableException? Refusal(RecordHeader header, IEnumerable<TableRow> opening)
    {
        if (!header.IsComplete)
            return MissingColumns(header);
        if (header.Rivals.FirstOrDefault(pair => AreEquallyLikely(pair.Taken, pair.Rival)) is ({ } one, { } other))
        {
            return new(
                "duplicate-column",
                $"both \"{one.Text}\" and \"{other.Text}\" could be {one.Column.Name}. "
                    + "Rename or remove the one that is not.",
                header.Row.Number
            );
        }

        if (
            opening
                .TakeWhile(row => row.Number < header.Row.Number)
                .FirstOrDefault(row => LooksLikeARecord(row, header)) is
            { } above
        )
        {
            return new(
                "row-above-header",
                "this looks like a record, but stands above the header. Move the header to the top.",
                above.Number
            );
        }

        return null;
    }

    public static IEnumerable<Finding> Warnings(RecordHeader header, RowSource place) =>
        IgnoredRivals(header)
            .Concat(DoubtfulColumns(header))
            .Select(warning => place.Finding(warning.Code, Severity.Warning, warning.Message));

    private static IEnumerable<(string Code, string Message)> IgnoredRivals(RecordHeader header)
    {
        foreach (var (taken, rival) in header.Rivals)
        {
            // "Delivered?" is no second date, and is not ignored: it is asked whether each row counts.
            if (rival.Text.EndsWith('?') && UnreadRoles.Of(rival.Text, isOfTests: false) == UnreadRole.Approval)
                continue;
            yield return rival.IsUnseen
                ? (
                    "hidden-column",
                    $"\"{taken.Text}\" is read as {taken.Column.Name}, and \"{rival.Text}\", "
                        + "which is hidden or struck out, is ignored. Delete the one that is wrong."
                )
                : (
                    "column-ignored",
                    $"\"{taken.Text}\" is read as {taken.Column.Name}, and \"{rival.Text}\" is ignored. "
                        + "If that is wrong, rename them."
                );
        }
    }

    private static IEnumerable<(string Code, string Message)> DoubtfulColumns(RecordHeader header)
    {
        foreach (var cell in header.Cells.Where(cell => cell.IsUnseen && header.MayBeReadUnseen(cell.Column)))
        {
            yield return (
                "hidden-column",
                $"the column \"{cell.Text}\" is hidden or struck out, but is read as {cell.Column.Name}. "
                    + "Show it, and check that it is right."
            );
        }

        foreach (var cell in header.Cells.Where(cell => IsRiskyGuess(cell, header)))
        {
            yield return (
                "column-assumed",
                $"\"{cell.Text}\" is read as {cell.Column.Name}. "
                    + "Give it that header if this is right, and another if not."
            );
        }

        foreach (var (text, column) in header.Lookalikes)
        {
            yield return (
                "column-ignored",
                $"the column \"{text}\" is ignored. If it is {column.Name}, give it that header."
            );
        }
    }

    /// <summary>A needed column must be somewhere, so only a faint likeness to it is worth a warning.</summary>
    private static bool IsRiskyGuess(HeaderCell cell, RecordHeader header) =>
        cell.IsGuess
        && (
            header.Table.Optional.Contains(cell.Column) ? cell.Column.MustNotBeMissed : cell.Likeness == Likeness.Faint
        );

    // A correction beside its original may be filled in for some rows only, so neither is taken.
    private static bool AreEquallyLikely(HeaderCell taken, HeaderCell rival)
    {
        var oneIsCorrection = taken.IsCorrection || rival.IsCorrection;
        return taken.IsUnseen == rival.IsUnseen && (taken.Likeness == rival.Likeness || oneIsCorrection);
    }

    private static UnreadableTableException MissingColumns(RecordHeader header)
    {
        var slips = header
            .Cells.Where(cell => header.Missing.Contains(cell.Column))
            .Select(cell => $" \"{cell.Text}\" may be a misspelling.");
        return new(
            "missing-column",
            $"the header lacks {Names(header.Missing)}, "
                + $"so no row is read.{string.Concat(slips)} A table of {header.Table.Kind.Word()} needs "
                + $"{Names(header.Table.Needed)}. {OrMap}",
            header.Row.Number
        );
    }

    private static bool LooksLikeARecord(TableRow row, RecordHeader header) =>
        row.Cells.Count(cell => !cell.IsEmpty) >= Math.Max(header.Table.Needed.Length - 1, 3)
        && !RowsBesideRecords.BeginsWithCaption(row)
        && header
            .Cells.Where(cell => cell.Column is DateColumn or NumberColumn && header.Table.Needed.Contains(cell.Column))
            .Select(cell => (cell.Column, row.Cells.ElementAtOrDefault(cell.Index).Text))
            .All(cell =>
                PrintedNumber.Parse(cell.Text) is not null
                || (cell.Column is DateColumn && PrintedDate.Parse(cell.Text) is not null)
            );

    private static string Names(IEnumerable<RecordColumn> columns) =>
        string.Join(", ", columns.Select(column => column.Name));
}
