namespace Charledger.Reports.Workbook.Grid;

/// <summary>What a cell is to a verifier. Each kind has a look of its own.</summary>
internal enum CellKind
{
    Empty,
    Text,
    Input,
    Given,
    Formula,
}

/// <param name="Content">
/// A string, a double or a <see cref="FormulaPart"/>; null for an input that was left empty.
/// </param>
internal readonly record struct Cell(CellKind Kind, object? Content);

/// <summary>One row of a table. Each method that fills a cell gives back a reference to it.</summary>
internal sealed class Line(Worksheet sheet, int index)
{
    private readonly Cell[] cells = new Cell[sheet.Columns.Count];

    /// <summary>Its row number on the sheet.</summary>
    public int Number => sheet.HeaderRow + 1 + index;

    /// <summary>Stands in for the number format of each column that has numbers.</summary>
    public string? Format { get; set; }

    public bool IsBold { get; set; }

    public Area this[WorksheetColumn column] => new(column, this);

    public Cell At(WorksheetColumn column) => cells[column.Index];

    public void Text(WorksheetColumn column, string? text)
    {
        if (!string.IsNullOrEmpty(text))
            Put(column, CellKind.Text, text);
    }

    /// <summary>A value from a source file, which a verifier may change.</summary>
    public Area Input(WorksheetColumn column, double value) => Put(column, CellKind.Input, value);

    /// <summary>An input that may be empty, and so does not keep its column in the sheet by itself.</summary>
    public void Optional(WorksheetColumn column, double? value)
    {
        cells[column.Index] = new Cell(CellKind.Input, value);
        column.IsUsed |= value is not null;
    }

    /// <summary>A value that the workbook takes from the statement and does not work out.</summary>
    public Area Given(WorksheetColumn column, double value) => Put(column, CellKind.Given, value);

    public Area Given(WorksheetColumn column, DateOnly date) => Given(column, Serial(date));

    public Area Set(WorksheetColumn column, Formula formula) => Put(column, CellKind.Formula, formula);

    public Area Set(WorksheetColumn column, FormulaPart term) => Put(column, CellKind.Formula, term);

    public static double Serial(DateOnly date) => date.ToDateTime(TimeOnly.MinValue).ToOADate();

    private Area Put(WorksheetColumn column, CellKind kind, object content)
    {
        cells[column.Index] = new Cell(kind, content);
        return this[column];
    }
}
