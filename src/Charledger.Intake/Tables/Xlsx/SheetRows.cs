using System.Xml;
using Charledger.Intake.Refusals;
using Charledger.Intake.Tables.Sheets;

namespace Charledger.Intake.Tables.Xlsx;

/// <summary>The rows of one sheet of an XLSX file, as a person sees them.</summary>
internal sealed class SheetRows : RowCursor
{
    /// <summary>In points. A lower row shows nothing.</summary>
    private const double LowestRow = 2;

    private readonly Workbook book;
    private readonly SheetOutline outline;
    private readonly XmlReader xml;
    private readonly ColumnSpan?[] columns;
    private readonly StoredCell[] stored;
    private readonly Cell[] cells;
    private readonly SheetFormulas formulas = new();
    private readonly Queue<FormattingRule> rulesBelow;
    private readonly List<FormattingRule> rules = [];
    private bool hasRows;

    /// <summary>Whether a 0 has proved to be a stand-in, after which no other in the sheet is taken on trust.</summary>
    private bool hasStandIns;
    private long text;

    public SheetRows(Workbook book, SheetOutline outline)
    {
        (this.book, this.outline, Count) = (book, outline, outline.Width);
        (columns, stored, cells) = (new ColumnSpan?[Count], new StoredCell[Count], new Cell[Count]);
        foreach (var span in outline.Columns.Where(span => span.First < Count && span.Last >= span.First))
            Array.Fill(columns, span, span.First, Math.Min(span.Last, Count - 1) - span.First + 1);
        rulesBelow = new(outline.Rules.OrderBy(rule => rule.Cells.FirstRow));
        xml = book.Package.Stream(outline.Part);
        while (!hasRows && xml.NextChild(0))
            hasRows = xml.LocalName == "sheetData";
    }

    public override Cell this[int column] => column < Count ? cells[column] : default;

    public override bool Next() => Workbook.Guarded(ReadRow);

    public override void Dispose() => xml.Dispose();

    private bool ReadRow()
    {
        // Spreadsheets save styled, empty rows by the million below a table.
        while (hasRows = hasRows && xml.NextChild(1))
        {
            Number = xml.Whole("r") ?? Number + 1;
            if (xml.IsEmptyElement || Number > outline.Height)
                continue;

            var isHidden = xml.Flag("hidden") || xml.Real("ht") < LowestRow;
            var style = xml.Whole("s");
            ReadCells();
            CheckFormulas();
            FindRules();
            for (var column = 0; column < Count; column++)
                cells[column] = stored[column].IsEmpty ? default : Shown(column, style, isHidden);
            return true;
        }

        return false;
    }

    private void ReadCells()
    {
        Array.Clear(stored);
        for (var column = -1; xml.NextChild(2); )
        {
            column = StoredCell.ColumnOf(xml, column);
            if (!xml.IsEmptyElement && xml.LocalName == "c")
                stored[column] = ReadCell(column);
        }

        outline.CountText(text);
    }

    private StoredCell ReadCell(int column)
    {
        var type = xml.GetAttribute("t");
        var cell = new StoredCell { Style = xml.Whole("s"), Formula = formulas.ArrayOver(Number, column) };
        while (xml.NextChild(3))
        {
            if (xml.LocalName == "v")
                cell.Take(xml.Text(), type, book);
            else if (xml.LocalName == "is")
                cell.Text = RichText.Read(xml, book.Styles.Palette);
            else if (xml.LocalName == "f")
                cell.Formula = formulas.Read(xml, Number, column);
        }

        var length = cell.Text?.Whole.Length ?? 0;
        text += length;
        return length > TableLimits.CellCharacters ? throw TableLimits.CellTooLong(Number) : cell;
    }

    // From left to right, so that a formula may rest on one before it. One further right is not yet known to be sound.
    private void CheckFormulas()
    {
        for (var column = 0; column < Count; column++)
        {
            if (stored[column].Formula is { } formula && FaultOf(formula, column) is { } fault)
            {
                hasStandIns |= stored[column].Value is 0.0;
                stored[column].Value = fault;
            }
        }
    }

    private CellError? FaultOf(Formula formula, int column) =>
        SavedResults.FaultOf(stored[column], book.AwaitsCalculation || hasStandIns, () =>
            formula.ValueAt(Number, column, other =>
                other >= column && other < Count && stored[other].Formula is not null ? null : ValueOf(other)
            )
        );

    private object? ValueOf(int column) =>
        column >= Count
            ? Formula.Blank
            : stored[column].Value switch
            {
                null => stored[column].Text?.Whole ?? Formula.Blank,
                CellError or DateTime => null,
                var value => value,
            };

    private void FindRules()
    {
        var count = rules.Count;
        while (rulesBelow.TryPeek(out var rule) && rule.Cells.FirstRow <= Number)
            rules.Add(rulesBelow.Dequeue());

        // The rule that comes first in the sheet's list is applied last, and so wins.
        if (rules.Count > count)
            rules.Sort((one, other) => other.Priority.CompareTo(one.Priority));
        if (rules.Count > 0)
            rules.RemoveAll(rule => rule.Cells.LastRow < Number);
    }

    private Cell Shown(int column, int? rowStyle, bool isRowHidden)
    {
        var style = book.Styles[stored[column].Style ?? 0];
        if (outline.TableHeaders.Contains(Number))
            style = style with { Fill = null };

        // Spreadsheets differ on whether a cell without a style takes its row's or column's, so some people would see
        // it struck.
        var isStruck = stored[column].Style is null && (IsStruck(rowStyle) || IsStruck(columns[column]?.Style));
        var mayBeStruck = false;
        foreach (var rule in rules)
        {
            if (!rule.Cells.Contains(Number, column) || !rule.Matters(style))
                continue;

            var value = rule.Test?.ValueAt(Number, column, ValueOf);
            if (value is null)
                mayBeStruck |= rule.Change.Font.IsStruck;
            else if (FormulaFunctions.Truth(value) is true)
                (style, isStruck) = (rule.Change.AppliedTo(style), isStruck || rule.Change.Font.IsStruck);
        }

        var cell = stored[column].Shown(style, book.CountsFrom1904);
        return cell.IsEmpty
            ? default
            : cell with
            {
                IsStruck = cell.IsStruck || isStruck,
                MayBeStruck = mayBeStruck,
                IsHidden = cell.IsHidden || isRowHidden || columns[column] is { IsHidden: true },
                IsColumnSum = stored[column].Formula?.IsColumnSum ?? false,
            };
    }

    private bool IsStruck(int? style) => style is > 0 && book.Styles[style.Value].Font.IsStruck;
}
