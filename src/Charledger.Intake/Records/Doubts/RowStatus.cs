using System.Buffers;
using System.Text.RegularExpressions;
using Charledger.Core.Records;
using Charledger.Intake.Records.Headers;
using Charledger.Intake.Records.Rows;
using Charledger.Intake.Tables.Sheets;

namespace Charledger.Intake.Records.Doubts;

/// <summary>
/// The doubts that a row raises by what is said of it: in its other columns, its id, a comment or a heading above it.
/// </summary>
internal sealed partial class RowStatus
{
    /// <summary>People write a remark in the first free cells to the right of a table.</summary>
    private const int CellsBeside = 3;

    /// <summary>Few ids have any of these in them, and looking costs far less than matching a pattern.</summary>
    private static readonly SearchValues<string> Marks = SearchValues.Create(
        ["void", "cancel", "storn", "dummy", "deleted", "test"],
        StringComparison.OrdinalIgnoreCase
    );

    private readonly Sheet sheet;
    private readonly bool isOfTests;
    private readonly UnreadColumn[] columns;
    private readonly RowDoubt? byName;
    private RowDoubt? byHeading;

    /// <param name="opening">The sheet's first rows.</param>
    public RowStatus(string path, Sheet sheet, RecordHeader header, IReadOnlyList<TableRow> opening)
    {
        this.sheet = sheet;
        isOfTests = header.Table.IsOfTests;
        var below = opening.Where(row => row.Number > header.Row.Number).ToList();
        columns =
        [
            .. header
                .Unread.Concat(header.Labels)
                .Concat(Enumerable.Range(header.Row.Cells.Count, CellsBeside).Select(index => (Index: index, Text: "")))
                .Select(cell => new UnreadColumn(
                    cell.Index,
                    cell.Text,
                    isOfTests,
                    [.. below.Select(row => row.Cells.ElementAtOrDefault(cell.Index).Text)]
                )
                {
                    IsExplained = header.Filtered?.Contains(cell.Index) ?? false,
                })
                .Where(column => column.Role != UnreadRole.Unrelated),
        ];
        byName = Under("the sheet is named", sheet.Name, "rename the sheet")
            ?? Under(
                "the file is named",
                Path.GetFileNameWithoutExtension(path),
                "send it in a file with another name"
            );
        foreach (var title in opening.Where(row => row.Number < header.Row.Number))
            NoteHeading(title);
    }

    /// <summary>Takes a row that is no record, and that may head the rows below it.</summary>
    public void NoteHeading(TableRow row)
    {
        if (row.Cells.Where(cell => !cell.IsEmpty).ToList() is [var only])
            byHeading = Under("the row stands under the heading", only.Text, "move it above that heading");
    }

    /// <summary>The gravest doubt, since "void" says more than a status that is not known.</summary>
    public RowDoubt? DoubtOn(RowCursor row, Row? record)
    {
        var doubt = byName
            ?? byHeading
            ?? InComment(row.Number)
            ?? (record is DeliveryRow load ? InId(load.DeliveryId.Text) ?? InId(load.Ticket.Text) : null);
        foreach (var column in columns)
        {
            if (column.Index >= row.Count && column.Role != UnreadRole.Approval)
                continue;
            if (
                column.Role is UnreadRole.Other or UnreadRole.Money
                && row.Bytes(column.Index) is [>= (byte)'0' and <= (byte)'9', ..] and not [.., (byte)'-' or (byte)'R']
            )
            {
                continue;
            }
            if (column.DoubtOn(row[column.Index], record) is { } found && !(doubt?.Kind >= found.Kind))
                doubt = found;
        }

        return doubt;
    }

    /// <summary>The ids and tickets that the row's remarks take back.</summary>
    public IEnumerable<string> TakenBackBy(RowCursor row) =>
        columns
            .Where(column => column.Role is UnreadRole.Remark or UnreadRole.Status)
            .Select(column => row[column.Index].Text)
            .Append(sheet.Comments.GetValueOrDefault(row.Number, ""))
            .SelectMany(RowRemarks.TakenBack);

    /// <summary>
    /// The ids and tickets in whose place a sound load stands, by its remarks or by an id such as "D2 corrected".
    /// </summary>
    public string? ReplacedBy(RowCursor row, DeliveryRow load)
    {
        var id = load.DeliveryId.Text;
        var replaced =
            id.Length > 0 && !char.IsAsciiDigit(id[^1]) && Corrected().Match(id) is { Success: true } mark
                ? id[..mark.Index]
                : null;
        foreach (var column in columns)
        {
            if (column.Role is not (UnreadRole.Remark or UnreadRole.Replacement) || column.Index >= row.Count)
                continue;
            var cell = row[column.Index];
            if (cell.IsStruck || !cell.Text.AsSpan().ContainsAnyInRange('0', '9'))
                continue;
            foreach (var name in column.Role == UnreadRole.Replacement ? [cell.Text] : RowRemarks.Replaced(cell.Text))
                replaced = $"{replaced} {name}".TrimStart();
        }

        return replaced;
    }

    private static RowDoubt? Under(string what, string? heading, string remedy) =>
        heading is not null && RowRemarks.HeadsRowsThatDoNotCount(heading)
            ? new("void-row", DoubtKind.Unsure, $"{what} {RowReader.Quoted(heading)}", remedy)
            : null;

    private static RowDoubt? InId(string id) =>
        id.AsSpan().ContainsAny(Marks) && MarkedId().IsMatch(id)
            ? new(
                "void-row",
                DoubtKind.Unsure,
                $"the load is marked {RowReader.Quoted(id)}",
                "give it its real id and ticket"
            )
            : null;

    private RowDoubt? InComment(int row) =>
        sheet.Comments.TryGetValue(row, out var comment) && RowRemarks.DoubtIn(comment, isOfTests) is { } doubt
            ? new(
                "void-row",
                doubt,
                $"a comment on the row says {RowReader.Quoted(comment.ReplaceLineEndings(" "))}",
                "remove the comment"
            )
            : null;

    [GeneratedRegex(
        @"(?<![a-z])(void(ed)?|cancell?ed|storn(o|iert)|dummy|deleted)(?![a-z])|^test[\W_0-9]*$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    )]
    private static partial Regex MarkedId();

    [GeneratedRegex(
        @"(?<=[0-9])[-_ /(]*(corr(ected|ection|ige|igé|egido)?|korr(igiert|ektur)?|revised|amended|new|neu)[.)]?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Corrected();
}
