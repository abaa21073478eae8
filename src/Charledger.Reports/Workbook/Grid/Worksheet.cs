namespace Charledger.Reports.Workbook.Grid;

/// <summary>
/// A sheet: a title, a few sentences, a header and lines. A column that nothing fills or refers to is left out.
/// </summary>
/// <param name="name">One word, so that formulas need not quote it.</param>
internal sealed class Worksheet(string name, string title)
{
    private readonly List<WorksheetColumn> columns = [];
    private readonly List<Line> lines = [];

    public string Name => name;

    public string Title => title;

    public List<string> Sentences { get; } = [];

    public IReadOnlyList<WorksheetColumn> Columns => columns;

    public IReadOnlyList<Line> Lines => lines;

    public int HeaderRow => Sentences.Count + 3;

    public int FormulaCount => lines.Sum(line => columns.Count(column => line.At(column).Kind == CellKind.Formula));

    /// <summary>Null while there is no line.</summary>
    public Block? All => Since(0);

    public WorksheetColumn Text(string header, double width = 14) =>
        Add(new WorksheetColumn(this, columns.Count, header, Formats.Text, width));

    /// <summary>A column of sentences, which wrap.</summary>
    public WorksheetColumn Prose(string header, double width) =>
        Add(new WorksheetColumn(this, columns.Count, header, Formats.Text, width) { Wraps = true });

    public WorksheetColumn Number(string header, string format, double width = 12) =>
        Add(new WorksheetColumn(this, columns.Count, header, format, width));

    public Line AddLine()
    {
        lines.Add(new Line(this, lines.Count));
        return lines[^1];
    }

    /// <summary>The lines added since there were so many; null where none was.</summary>
    public Block? Since(int count) => lines.Count > count ? new Block(lines[count], lines[^1]) : null;

    private WorksheetColumn Add(WorksheetColumn column)
    {
        columns.Add(column);
        return column;
    }
}

internal sealed class WorksheetColumn(Worksheet sheet, int index, string header, string format, double width)
{
    public Worksheet Sheet => sheet;

    public int Index => index;

    public string Header => header;

    public string Format => format;

    public double Width => width;

    public bool Wraps { get; init; }

    public bool IsUsed { get; set; }

    /// <summary>Set when the workbook is laid out.</summary>
    public string Letter { get; set; } = "";
}

/// <summary>Lines that follow one another.</summary>
internal sealed record Block(Line First, Line Last)
{
    public Area this[WorksheetColumn column] => new(column, First, Last);
}

internal static class Formats
{
    public const string Text = "@";
    public const string AsTyped = "General";
    public const string Date = "yyyy\\-mm\\-dd";
    public const string Whole = "#,##0";
    public const string Tonnes = "#,##0.000";
    public const string Percent = "0.000";
    public const string Ratio = "0.00000";
    public const string Exact = "#,##0.000000";
}
