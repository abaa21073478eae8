using System.Xml;
using Charledger.Intake.Refusals;

namespace Charledger.Intake.Tables.Xlsx;

/// <summary>Reads a sheet's formulas, and remembers those that are written once for many cells.</summary>
internal sealed class SheetFormulas
{
    private static readonly Formula Unknown = new("", 0, 0);

    private readonly Dictionary<int, Formula> shared = [];

    /// <summary>
    /// For each column, the last row that an array formula fills. Only its first cell has the formula.
    /// </summary>
    private readonly Dictionary<int, int> arrayEnds = [];

    public Formula Read(XmlReader xml, int row, int column)
    {
        var (type, group) = (xml.GetAttribute("t"), xml.Whole("si"));
        if (type == "array" && xml.GetAttribute("ref") is { } reference && CellRange.Parse(reference) is var range)
        {
            for (var filled = column; filled <= Math.Min(range.LastColumn, TableLimits.Columns); filled++)
                arrayEnds[filled] = range.LastRow;
        }

        var text = xml.Text();
        if (type != "shared" || group is null)
            return new(text, row, column);
        return text.Length > 0
            ? shared[group.Value] = new(text, row, column)
            : shared.GetValueOrDefault(group.Value, Unknown);
    }

    /// <summary>Stands for the array formula that fills a cell, if one does.</summary>
    public Formula? ArrayOver(int row, int column) =>
        arrayEnds.TryGetValue(column, out var lastRow) && row <= lastRow ? Unknown : null;
}
