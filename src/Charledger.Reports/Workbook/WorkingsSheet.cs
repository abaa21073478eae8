using Charledger.Core.Charges;
using Charledger.Core.Equations;
using Charledger.Reports.Workbook.Grid;

namespace Charledger.Reports.Workbook;

/// <summary>
/// The figures and the steps behind the factors on Charges, such as a lagoon's balance from month to month.
/// </summary>
internal sealed class WorkingsSheet
{
    /// <summary>A spreadsheet's function takes 255 arguments, and a formula 8192 characters.</summary>
    private const int MostOperands = 200;

    private readonly Dictionary<Equation, Area> steps = [];
    private readonly Dictionary<(string Name, string? Place, double Value), Area> figures = [];
    private readonly ConstantsSheet constants;
    private readonly BatchesSheet? batches;
    private readonly WorksheetColumn name;
    private readonly WorksheetColumn value;
    private readonly WorksheetColumn origin;

    public WorkingsSheet(ConstantsSheet constants, BatchesSheet? batches)
    {
        this.constants = constants;
        this.batches = batches;
        Sheet.Sentences.Add(
            "The factors on Charges that are formulas rest on these. Each stands after those that it uses."
        );
        name = Sheet.Text("Figure", 52);
        value = Sheet.Number("Value", Formats.AsTyped, 16);
        origin = Sheet.Prose("Its source or its equation", 120);
    }

    public Worksheet Sheet { get; } = new("Workings", "Behind the charges' factors");

    /// <summary>Fills a cell with an expression: a plain number as an input, and anything else as a formula.</summary>
    public Area Fill(Line line, WorksheetColumn column, Expression expression)
    {
        if (expression is Literal)
            return line.Input(column, expression.Value);
        return FitsAFormula(expression)
            ? line.Set(column, constants.FormulaOf(expression, CellOf))
            : line.Given(column, expression.Value);
    }

    private static bool FitsAFormula(Expression expression) =>
        expression is Named || (expression.Parts.Count <= MostOperands && expression.Parts.All(FitsAFormula));

    private FormulaPart CellOf(Named named) =>
        named switch
        {
            ProducedMass mass when batches?.Find(mass.Stock, batches.Produced) is { } produced => produced,
            RecordedValue figure => CellOf(figure),
            _ => CellOf((Equation)named),
        };

    private Area CellOf(RecordedValue figure)
    {
        var key = (figure.Name, figure.Place, figure.Value);
        if (figures.TryGetValue(key, out var known))
            return known;

        var line = AddLine(figure.Name, figure.Place);
        return figures[key] =
            figure is ProducedMass ? line.Given(value, figure.Value) : line.Input(value, figure.Value);
    }

    private Area CellOf(Equation step)
    {
        if (steps.TryGetValue(step, out var known))
            return known;
        if (!FitsAFormula(step.Body))
            return steps[step] = AddLine(step.Name, "Taken as given: it has too many parts").Given(value, step.Value);

        // Its formula is made first, so that the lines which it uses stand above its own.
        var formula = constants.FormulaOf(step.Body, CellOf);
        return steps[step] = AddLine(step.Name, PrintedEquation.InSymbols(step)).Set(value, formula);
    }

    private Line AddLine(string figure, string? words)
    {
        var line = Sheet.AddLine();
        line.Text(name, figure);
        line.Text(origin, words);
        return line;
    }
}
