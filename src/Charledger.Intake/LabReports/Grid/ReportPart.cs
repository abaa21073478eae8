using Charledger.Intake.LabReports.Vocabulary;
using Charledger.Intake.Pdf;

namespace Charledger.Intake.LabReports.Grid;

/// <summary>A page of a PDF, a worksheet, or the whole of a text file.</summary>
/// <param name="number">Its place in the file, from 1.</param>
/// <param name="frame">Null but for a page.</param>
internal sealed class ReportPart(int number, string? sheetName, PageFrame? frame, Glossary glossary)
{
    private readonly Dictionary<string, Figure?> figures = [];

    public int Number => number;

    public string? SheetName => sheetName;

    public PageFrame? Frame => frame;

    public Glossary Glossary => glossary;

    /// <summary>Whether it is a sheet that the workbook does not show.</summary>
    public bool IsHidden { get; init; }

    public bool IsPage => Frame is not null;

    public Figure? FigureIn(string text)
    {
        if (!figures.TryGetValue(text, out var figure))
            figures[text] = figure = Figure.Parse(text, Glossary);
        return figure;
    }
}
