using System.Text.RegularExpressions;
using Charledger.Core;
using Charledger.Core.Records;
using Charledger.Core.Records.Columns;
using Charledger.Intake.Records.Headers;
using Charledger.Intake.Tables.Sheets;
using Charledger.Intake.Tables.Xlsx;

namespace Charledger.Intake.Records.Rows;

/// <summary>What is wrong with a cell or a row.</summary>
/// <param name="Message">The cause and the remedy, in sentences that follow the place.</param>
internal sealed record RowFault(string Code, RecordColumn? Column, string Message);

/// <summary>Reads the cells of a sheet's current row by their columns, and collects what is wrong with them.</summary>
internal sealed partial class RowReader(RowCursor cursor, SheetColumn[] columns, RowSource sheet) : RowCells
{
    private const int LongestQuotation = 60;

    private static readonly HashSet<string> Nothings = new(
        ["-", "--", "–", "—", "n/a", "na", "n.a", "n.a.", "k.A.", "null", "none", "nil"],
        StringComparer.OrdinalIgnoreCase
    );

    private readonly List<RowFault> faults = [];
    private readonly List<RowFault> doubts = [];
    private readonly Dictionary<RecordColumn, double> negatives = [];

    public override RowSource Source => sheet with { Row = cursor.Number };

    public IReadOnlyList<RowFault> Faults => faults;

    /// <summary>What was read, but deserves a warning.</summary>
    public IReadOnlyList<RowFault> Doubts => doubts;

    public override bool HasFault => faults.Count > 0;

    /// <summary>Whether the record counts although it has faults.</summary>
    public bool IsKept { get; private set; }

    public override string? FaultText => HasFault ? string.Join(' ', faults.Select(fault => fault.Message)) : null;

    public void BeginRow()
    {
        faults.Clear();
        doubts.Clear();
        negatives.Clear();
        IsKept = false;
    }

    public override void Fault(string code, RecordColumn? column, string message)
    {
        if (column is null || !faults.Exists(fault => fault.Column == column))
            faults.Add(new(code, column, message));
    }

    public override void Doubt(string code, RecordColumn? column, string message) =>
        doubts.Add(new(code, column, message));

    public override void KeepDespiteLaterFaults() => IsKept = !HasFault;

    public override bool IsFilled(RecordColumn column) =>
        Find(column) is { } found && CellOf(found) is { IsEmpty: false } cell && !MeansNothing(cell.Text);

    public override Id Id(IdColumn column) => IdIn(column, Text(column));

    public override Id OptionalId(IdColumn column) =>
        OptionalText(column) is { } text && !MeansNothing(text) ? IdIn(column, text) : default;

    public override string? OptionalText(RecordColumn column) =>
        Find(column) is { } found && Usable(found) is { IsEmpty: false } cell ? cell.Text : null;

    protected override object? WordIn(WordColumn column)
    {
        if (Find(column) is not { } found || Usable(found) is not { IsEmpty: false, Text: var text })
            return null;

        foreach (var known in found.Words)
        {
            if (known.Text == text)
                return known.Value;
        }

        if (column.ValueOf(text) is { } word)
        {
            if (found.Words.Count < 32)
                found.Words.Add((text, word));
            return word;
        }

        if (column == AmountUnits.Column && AmountUnits.IsBareTon(text))
        {
            BareTon(column);
        }
        else if (!MeansNothing(text))
        {
            Fault(
                "unknown-word",
                column,
                $"{column.Name} is {Quoted(text)}. {Offer(column, text)}Use one of: {column.Choices}."
            );
        }

        return null;
    }

    private static string Offer(WordColumn column, string text) =>
        column.Suggest(text) is { } word
            ? $"That most likely means {word}: write that, or have a mapping translate it. "
            : "";

    /// <summary>What people and programs put in a cell to say that it has no value.</summary>
    public static bool MeansNothing(string text) => text.Length <= 4 && Nothings.Contains(text);

    public static string Quoted(string text) =>
        text.Length > LongestQuotation ? $"\"{text[..LongestQuotation]}…\"" : $"\"{text}\"";

    /// <summary>A cell of the sheet's own, by its place.</summary>
    public Cell CellAt(int index) => cursor[index];

    /// <summary>Whether a cell begins with 1 to 9, as far as that can be told without making a string of it.</summary>
    public bool IsPlainlyAboveZero(int index) => cursor.Bytes(index) is [>= (byte)'1' and <= (byte)'9', ..];

    private Cell CellOf(SheetColumn found) => found.Derivation?.Invoke(this) ?? cursor[found.Index];

    /// <summary>Empty unless the cell can be parsed straight from a text file.</summary>
    private ReadOnlySpan<byte> PlainBytesOf(SheetColumn found) =>
        found is { Derivation: null, Header.IsUsable: true } ? cursor.Bytes(found.Index) : [];

    private SheetColumn? Find(RecordColumn column)
    {
        foreach (var each in columns)
        {
            if (ReferenceEquals(each.Column, column))
                return each;
        }

        return null;
    }

    /// <summary>
    /// The column's cell, or an empty one after a fault if it is an error or stands under a header that is not
    /// understood.
    /// </summary>
    private Cell Usable(SheetColumn found)
    {
        var cell = CellOf(found);
        if (cell.IsEmpty || (found.Header.IsUsable && !IsError(cell)))
            return cell;
        NoteUnusable(found, cell);
        return default;
    }

    /// <summary>A text file holds a failed formula as the text that the spreadsheet showed: #N/A.</summary>
    private static bool IsError(Cell cell) =>
        cell.Kind == CellKind.Error || (cell.Text[0] == '#' && ErrorValue().IsMatch(cell.Text));

    private void NoteUnusable(SheetColumn found, Cell cell)
    {
        var (column, header) = (found.Column, Quoted(found.Header.Text));
        if (found.Header.IsUsable)
        {
            var recalculate = SavedResults.IsFault(cell)
                ? ", or have a spreadsheet calculate the workbook and save it"
                : "";
            Fault("error-cell", column, $"{column.Name} is {cell.Text}. Enter the value itself{recalculate}.");
        }
        else if (found.Header.Likeness == Likeness.Misspelt)
        {
            Fault(
                "misspelt-column",
                column,
                $"the column {header} looks like a misspelling of {column.Name}. "
                    + "Correct its header, or give it one that looks like no column of ours."
            );
        }
        else if (BareTonInHeader().IsMatch(found.Header.Text))
        {
            BareTon(column);
        }
        else
        {
            Fault(
                "unknown-unit",
                column,
                $"the header {header} states a unit that is unknown here, or two that differ. "
                    + $"Convert the values, and head the column {column.Name}."
                    + (
                        header.Contains("ppm", StringComparison.OrdinalIgnoreCase)
                            ? " If ppm is by mass, and not by volume, write ppmw."
                            : ""
                    )
            );
        }
    }

    private Id IdIn(IdColumn column, string text)
    {
        if (text is not [>= '1' and <= '9', .., 'E', '+', _, _] || !RoundedId().IsMatch(text))
            return text;

        Fault(
            "rounded-id",
            column,
            $"{column.Name} is {Quoted(text)}, which a spreadsheet has rounded. "
                + "Format the column as text, and enter the id again."
        );
        return default;
    }

    private void BareTon(RecordColumn column) =>
        Fault(
            "ambiguous-unit",
            column,
            "a \"ton\" may be 1,000 kg or 2,000 lb. Write t for the one, or short_ton for the other."
        );

    [GeneratedRegex(@"^#(N/A|NV|[A-Z/0]+[!?]|#+)$")]
    private static partial Regex ErrorValue();

    [GeneratedRegex(@"^[0-9]([.,][0-9]+)?E\+[0-9]+$")]
    private static partial Regex RoundedId();

    [GeneratedRegex(@"(?<![a-z])tons?(?![a-z])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex BareTonInHeader();
}
