using Charledger.Core.Carbon;
using Charledger.Core.Equations;
using Charledger.Core.Processes;
using Charledger.Reports.Workbook.Grid;

namespace Charledger.Reports.Workbook;

/// <summary>
/// One line for each window of a process's measurements: the pools that batches are estimated from, and those that
/// clamping starts from.
/// </summary>
internal sealed class PoolsSheet
{
    private readonly Dictionary<Window, Line> lines = [];
    private readonly WorkbookScope scope;
    private readonly ConstantsSheet constants;
    private readonly MeasurementsSheet measurements;
    private readonly WorksheetColumn process;
    private readonly WorksheetColumn leftOut;
    private readonly WorksheetColumn without;
    private readonly WorksheetColumn firstRow;
    private readonly WorksheetColumn lastRow;
    private readonly WorksheetColumn lower;
    private readonly WorksheetColumn upper;
    private readonly WorksheetColumn winsorizedMean;
    private readonly WorksheetColumn winsorizedSigma;
    private readonly WorksheetColumn ratioCount;
    private readonly WorksheetColumn ratioMean;
    private readonly WorksheetColumn ratioSigma;

    public PoolsSheet(WorkbookScope scope, ConstantsSheet constants, MeasurementsSheet measurements)
    {
        this.scope = scope;
        this.constants = constants;
        this.measurements = measurements;
        Sheet.Sentences.Add(
            "A pool is a process's measurements from one day up to, but not on, another. Its two row numbers are those on Measurements."
        );
        if (scope.Estimates.Count > 0)
        {
            var estimation = scope.Estimation;
            var carbon = PrintedEquation.InSymbols(estimation.Carbon);
            var hCorg = PrintedEquation.InSymbols(estimation.HCorg);
            Sheet.Sentences.Add($"{estimation.Description} Carbon = {carbon}, and H/Corg = {hCorg}.");
        }

        process = Sheet.Text("Process");
        Before = Sheet.Number("Before", Formats.Date, 13);
        From = Sheet.Number("From", Formats.Date, 13);
        leftOut = Sheet.Text("Without batch");
        without = Sheet.Number("That batch's number", Formats.Whole);
        firstRow = Sheet.Number("First row", Formats.Whole, 9);
        lastRow = Sheet.Number("Last row", Formats.Whole, 9);
        Count = Sheet.Number("n", Formats.Whole, 8);
        Mean = Sheet.Number("Carbon μ (%)", Formats.Percent);
        Sigma = Sheet.Number("Carbon σ (points)", Formats.Percent);
        lower = Sheet.Number("μ − 3σ (%)", Formats.Percent);
        upper = Sheet.Number("μ + 3σ (%)", Formats.Percent);
        winsorizedMean = Sheet.Number("Winsorized μ (%)", Formats.Percent, 14);
        winsorizedSigma = Sheet.Number("Winsorized σ (points)", Formats.Percent, 14);
        Carbon = Sheet.Number("Estimated carbon (%)", Formats.Percent, 14);
        ratioCount = Sheet.Number("H/Corg n", Formats.Whole);
        ratioMean = Sheet.Number("H/Corg μ", Formats.Ratio);
        ratioSigma = Sheet.Number("H/Corg σ", Formats.Ratio);
        HCorg = Sheet.Number("Estimated H/Corg", Formats.Ratio, 14);
        Reflectance = new ReflectanceColumns(Sheet);
        foreach (var window in scope.Windows)
            Add(window);
    }

    public Worksheet Sheet { get; } = new("Pools", "Pools");

    public WorksheetColumn From { get; }

    public WorksheetColumn Before { get; }

    public WorksheetColumn Count { get; }

    public WorksheetColumn Mean { get; }

    public WorksheetColumn Sigma { get; }

    public WorksheetColumn Carbon { get; }

    public WorksheetColumn HCorg { get; }

    public ReflectanceColumns Reflectance { get; }

    public Line Of(Window window) => lines[window];

    private void Add(Window window)
    {
        var line = lines[window] = Sheet.AddLine();
        var pool = Locate(window, line);
        var count = line.Set(Count, pool.Count(measurements.Carbon));
        var mean = line.Set(Mean, pool.Mean(measurements.Carbon));
        var estimation = scope.Estimates.Contains(window) ? scope.Estimation : null;

        // A pool of one has no σ, so that is worked out only where something needs it.
        var mayBoundValues = scope.Methodology.Pools is not null || estimation!.Winsorizes;
        if (mayBoundValues || UsesSigma(estimation!.Carbon))
            line.Set(Sigma, pool.Sigma(measurements.Carbon, count, mean));
        if (estimation is null)
            return;

        EstimateCarbon(line, pool, estimation);
        if (scope.UsesHCorg)
            EstimateHCorg(line, pool, estimation.HCorg);

        if (scope.UsesReflectance)
            SummarizeReflectance(line, pool);
    }

    private PoolRange Locate(Window window, Line line)
    {
        line.Text(process, window.Process.Id.Text);
        line.Text(leftOut, window.Without?.Id.Text);
        var before = line.Given(Before, window.Before);
        var pools = scope.Methodology.Pools;
        var from =
            pools?.StartBefore(window.Before) == window.From
                ? line.Set(From, $"EDATE({before},-{constants.Given(pools.Months)})")
                : line.Given(From, window.From);

        return new PoolRange(
            measurements,
            line.Set(firstRow, measurements.FirstRowFrom(window.Process.Id, from)),
            line.Set(lastRow, $"{measurements.FirstRowFrom(window.Process.Id, before)}-1"),
            window.Without is { } batch ? line.Given(without, measurements.NumberOf(batch)) : null
        );
    }

    private static bool UsesSigma(Expression equation) => equation.Uses(PoolEstimation.Symbols.Sigma);

    private void EstimateCarbon(Line line, PoolRange pool, PoolEstimation estimation)
    {
        if (!estimation.Winsorizes)
        {
            line.Set(Carbon, FormulaOf(estimation.Carbon, line, Count, Mean, Sigma));
            return;
        }

        var count = line[Count];
        var winsorized = PoolRange.Clamped(
            pool[measurements.Carbon],
            line.Set(lower, $"{line[Mean]}-{ControlBand.Sigmas}*{line[Sigma]}"),
            line.Set(upper, $"{line[Mean]}+{ControlBand.Sigmas}*{line[Sigma]}")
        );
        var mean = line.Set(winsorizedMean, $"{pool.Sum(winsorized)}/{count}");
        line.Set(winsorizedSigma, $"SQRT({pool.Sum(Formula.Of($"({winsorized}-{mean})^2"))}/({count}-1))");
        line.Set(Carbon, FormulaOf(estimation.Carbon, line, Count, winsorizedMean, winsorizedSigma));
    }

    private void EstimateHCorg(Line line, PoolRange pool, Expression equation)
    {
        var count = line.Set(ratioCount, pool.Count(measurements.HCorg));
        var mean = line.Set(ratioMean, pool.Mean(measurements.HCorg));
        if (UsesSigma(equation))
            line.Set(ratioSigma, pool.Sigma(measurements.HCorg, count, mean));
        line.Set(HCorg, FormulaOf(equation, line, ratioCount, ratioMean, ratioSigma));
    }

    private FormulaPart FormulaOf(
        Expression equation,
        Line line,
        WorksheetColumn n,
        WorksheetColumn mu,
        WorksheetColumn sigma
    )
    {
        var columns = new Dictionary<Named, WorksheetColumn>
        {
            [PoolEstimation.Symbols.N] = n,
            [PoolEstimation.Symbols.Mu] = mu,
            [PoolEstimation.Symbols.Sigma] = sigma,
        };
        return constants.FormulaOf(equation, CellOf);

        FormulaPart CellOf(Named named) =>
            named is Equation step ? Formula.Of($"({constants.FormulaOf(step.Body, CellOf)})") : line[columns[named]];
    }

    private void SummarizeReflectance(Line line, PoolRange pool)
    {
        var count = line.Set(Reflectance.Count, pool.Count(measurements.RoShare));
        line.Set(
            Reflectance.ShareSigma,
            pool.Sigma(measurements.RoShare, count, line.Set(Reflectance.Share, pool.Mean(measurements.RoShare)))
        );
        line.Set(
            Reflectance.ResidualSigma,
            pool.Sigma(measurements.Residual, count, line.Set(Reflectance.Residual, pool.Mean(measurements.Residual)))
        );
    }
}

/// <summary>S is the share of readings at 2 % or more, and R the residual share of organic carbon.</summary>
internal sealed class ReflectanceColumns(Worksheet sheet)
{
    public WorksheetColumn Count { get; } = sheet.Number("Reflectance samples N", Formats.Whole, 15);

    public WorksheetColumn Share { get; } = sheet.Number("S (mean share)", Formats.Ratio);

    public WorksheetColumn ShareSigma { get; } = sheet.Number("σS", Formats.Ratio);

    public WorksheetColumn Residual { get; } = sheet.Number("R (mean share)", Formats.Ratio);

    public WorksheetColumn ResidualSigma { get; } = sheet.Number("σR", Formats.Ratio);
}
