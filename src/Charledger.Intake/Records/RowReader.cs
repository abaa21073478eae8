using System.Text.RegularExpressions;
using Charledger.Core;
using Charledger.Core.Records;
using Charledger.Intake.Records.Columns;
using Charledger.Intake.Tables;
using Charledger.Intake.Tables.Xlsx;

namespace Charledger.Intake.Records;

/// <summary>What is wrong with a cell or a row.</summary>
/// <param name="Message">The cause and the remedy, in sentences that follow the place.</param>
internal sealed record RowFault(string Code, Column? Column, string Message);

/// <summary>
/// Reads the cells of a sheet's current row by their columns. A cell that cannot be read notes a fault and gives a stand-in,
/// so that a layout builds its record in one expression and the row's other faults are found too.
/// </summary>
internal sealed partial class RowReader(RowCursor cursor, SheetColumn[] columns, RowSource sheet)
{
    private const int LongestQuotation = 60;

    private static readonly HashSet<string> Nothings = new(
        ["-", "--", "–", "—", "n/a", "na", "n.a", "n.a.", "k.A.", "null", "none", "nil"],
        StringComparer.OrdinalIgnoreCase
    );

    private readonly List<RowFault> faults = [];
    private readonly List<RowFault> doubts = [];
    private readonly Dictionary<Column, double> negatives = [];

    public RowSource Source => sheet with { Row = cursor.Number };

    public IReadOnlyList<RowFault> Faults => faults;

    /// <summary>What was read, but deserves a warning.</summary>
    public IReadOnlyList<RowFault> Doubts => doubts;

    public bool HasFault => faults.Count > 0;

    /// <summary>Whether the record counts although it has faults.</summary>
    public bool IsKept { get; private set; }

    public string? FaultText => HasFault ? string.Join(' ', faults.Select(fault => fault.Message)) : null;

    public void BeginRow()
    {
        faults.Clear();
        doubts.Clear();
        negatives.Clear();
        IsKept = false;
    }

    public void Fault(string code, Column? column, string message)
    {
        if (column is null || !faults.Exists(fault => fault.Column == column))
            faults.Add(new(code, column, message));
    }

    public void Doubt(string code, Column? column, string message) => doubts.Add(new(code, column, message));

    /// <summary>Says that what has been read so far is worth keeping, if it had no fault.</summary>
    public void KeepDespiteLaterFaults() => IsKept = !HasFault;

    public bool IsFilled(Column column) =>
        Find(column) is { } found && cursor[found.Index] is { IsEmpty: false } cell && !MeansNothing(cell.Text);

    public Id Id(IdColumn column) => IdIn(column, Text(column));

    public Id OptionalId(IdColumn column) =>
        OptionalText(column) is { } text && !MeansNothing(text) ? IdIn(column, text) : default;

    public string Text(Column column) => OptionalText(column) ?? Missing(column, "");

    public string? OptionalText(Column column) =>
        Find(column) is { } found && Usable(found) is { IsEmpty: false } cell ? cell.Text : null;

    public T Word<T>(WordColumn<T> column, T ifUnreadable = default)
        where T : struct => OptionalWord(column) ?? Missing(column, ifUnreadable);

    public T? OptionalWord<T>(WordColumn<T> column)
        where T : struct
    {
        if (Find(column) is not { } found || Usable(found) is not { IsEmpty: false, Text: var text })
            return null;

        foreach (var known in found.Words)
        {
            if (known.Text == text)
                return (T)known.Value;
        }

        if (column.Find(text) is { } word)
        {
            if (found.Words.Count < 32)
                found.Words.Add((text, word));
            return word;
        }

        if (column == (Column)AmountUnits.Column && AmountUnits.IsBareTon(text))
            BareTon(column);
        else if (!MeansNothing(text))
            Fault("unknown-word", column, $"{column.Name} is {Quoted(text)}. Use one of: {column.Choices}.");
        return null;
    }

    /// <summary>What people and programs put in a cell to say that it has no value.</summary>
    public static bool MeansNothing(string text) => text.Length <= 4 && Nothings.Contains(text);

    public static string Quoted(string text) =>
        text.Length > LongestQuotation ? $"\"{text[..LongestQuotation]}…\"" : $"\"{text}\"";

    private SheetColumn? Find(Column column)
    {
        foreach (var each in columns)
        {
            if (ReferenceEquals(each.Column, column))
                return each;
        }

        return null;
    }

    /// <summary>The column's cell, or an empty one after a fault if it is an error or stands under a header that is not understood.</summary>
    private Cell Usable(SheetColumn found)
    {
        var cell = cursor[found.Index];
        if (
            cell.IsEmpty
            || (
                found.Header.IsUsable
                && cell.Kind != CellKind.Error
                && !(cell.Text[0] == '#' && ErrorValue().IsMatch(cell.Text))
            )
        )
        {
            return cell;
        }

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
                $"the column {header} looks like a misspelling of {column.Name}. Correct its header, or give it one that looks like no column of ours."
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
                $"the header {header} states a unit that is unknown here, or two that differ. Convert the values, and head the column {column.Name}."
            );
        }

        return default;
    }

    private Id IdIn(IdColumn column, string text)
    {
        if (text is not [>= '1' and <= '9', .., 'E', '+', _, _] || !RoundedId().IsMatch(text))
            return text;

        Fault(
            "rounded-id",
            column,
            $"{column.Name} is {Quoted(text)}, which a spreadsheet has rounded. Format the column as text, and enter the id again."
        );
        return default;
    }

    private void BareTon(Column column) =>
        Fault(
            "ambiguous-unit",
            column,
            "a \"ton\" may be 1,000 kg or 2,000 lb. Write t for the one, or short_ton for the other."
        );

    private T Missing<T>(Column column, T standIn)
    {
        Fault("missing-value", column, $"{column.Name} is empty. Fill it in.");
        return standIn;
    }

    [GeneratedRegex(@"^#(N/A|NV|[A-Z/0]+[!?]|#+)$")]
    private static partial Regex ErrorValue();

    [GeneratedRegex(@"^[0-9]([.,][0-9]+)?E\+[0-9]+$")]
    private static partial Regex RoundedId();

    [GeneratedRegex(@"(?<![a-z])tons?(?![a-z])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex BareTonInHeader();
}
