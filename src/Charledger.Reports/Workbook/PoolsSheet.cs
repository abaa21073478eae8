using Charledger.Core.Carbon;
using Charledger.Core.Methodologies.Isometric;
using Charledger.Reports.Workbook.Grid;

namespace Charledger.Reports.Workbook;

/// <summary>One line for each window of a process's measurements: Method B's estimates, ACR's yearly means, and the pools that clamping starts from.</summary>
internal sealed class PoolsSheet
{
    private readonly Dictionary<Window, Line> lines = [];
    private readonly Scope scope;
    private readonly ConstantsSheet constants;
    private readonly MeasurementsSheet measurements;
    private readonly Column process,
        leftOut,
        without,
        firstRow,
        lastRow,
        lower,
        upper,
        winsorizedMean,
        winsorizedSigma,
        ratioCount,
        ratioMean,
        ratioSigma;

    public PoolsSheet(Scope scope, ConstantsSheet constants, MeasurementsSheet measurements)
    {
        (this.scope, this.constants, this.measurements) = (scope, constants, measurements);
        Table.Sentences.Add(
            "A pool is a process's measurements from one day up to, but not on, another. Its two row numbers are those on Measurements."
        );
        if (scope.Estimates.Count > 0)
        {
            Table.Sentences.Add(
                scope.UsesMethodB
                    ? "Method B winsorizes carbon once to μ ± 3σ and then takes μ − σ/√n. For H/Corg it takes μ + σ/√n of the raw values."
                    : "A batch with no sample takes the means of its process's yearly samples."
            );
        }

        process = Table.Text("Process");
        Before = Table.Number("Before", Formats.Date, 13);
        From = Table.Number("From", Formats.Date, 13);
        leftOut = Table.Text("Without batch");
        without = Table.Number("That batch's number", Formats.Whole);
        firstRow = Table.Number("First row", Formats.Whole, 9);
        lastRow = Table.Number("Last row", Formats.Whole, 9);
        Count = Table.Number("n", Formats.Whole, 8);
        Mean = Table.Number("Carbon μ (%)", Formats.Percent);
        Sigma = Table.Number("Carbon σ (points)", Formats.Percent);
        lower = Table.Number("μ − 3σ (%)", Formats.Percent);
        upper = Table.Number("μ + 3σ (%)", Formats.Percent);
        winsorizedMean = Table.Number("Winsorized μ (%)", Formats.Percent, 14);
        winsorizedSigma = Table.Number("Winsorized σ (points)", Formats.Percent, 14);
        Carbon = Table.Number("Estimated carbon (%)", Formats.Percent, 14);
        ratioCount = Table.Number("H/Corg n", Formats.Whole);
        ratioMean = Table.Number("H/Corg μ", Formats.Ratio);
        ratioSigma = Table.Number("H/Corg σ", Formats.Ratio);
        HCorg = Table.Number("Estimated H/Corg", Formats.Ratio, 14);
        Reflectance = new ReflectanceColumns(Table);
        foreach (var window in scope.Windows)
            Add(window);
    }

    public Table Table { get; } = new("Pools", "Pools");

    public Column From { get; }

    public Column Before { get; }

    public Column Count { get; }

    public Column Mean { get; }

    public Column Sigma { get; }

    public Column Carbon { get; }

    public Column HCorg { get; }

    public ReflectanceColumns Reflectance { get; }

    public Line Of(Window window) => lines[window];

    private void Add(Window window)
    {
        var line = lines[window] = Table.AddLine();
        var pool = Locate(window, line);
        var count = line.Set(Count, pool.Count(measurements.Carbon));
        var mean = line.Set(Mean, pool.Mean(measurements.Carbon));
        if (scope.Methodology is not IsometricProtocol)
        {
            line.Set(Carbon, mean);
            line.Set(HCorg, pool.Mean(measurements.HCorg));
            return;
        }

        line.Set(Sigma, pool.Sigma(measurements.Carbon, count, mean));
        if (!scope.Estimates.Contains(window))
            return;
        EstimateCarbon(line, pool);
        if (scope.UsesHCorg)
            EstimateHCorg(line, pool);
        if (scope.UsesReflectance)
            SummarizeReflectance(line, pool);
    }

    private PoolRange Locate(Window window, Line line)
    {
        line.Text(process, window.Process.Id.Text);
        line.Text(leftOut, window.Without?.Id.Text);
        var before = line.Given(Before, window.Before);
        var from =
            scope.Methodology is IsometricProtocol
                ? line.Set(
                    From,
                    $"EDATE({before},-{constants.Given("Pool_months", ProcessHistory.PoolMonths, "How far back a pool reaches, in calendar months", scope.Methodology.Title)})"
                )
                : line.Given(From, window.From);
        return new PoolRange(
            measurements,
            line.Set(firstRow, measurements.FirstRowFrom(window.Process.Id, from)),
            line.Set(lastRow, $"{measurements.FirstRowFrom(window.Process.Id, before)}-1"),
            window.Without is { } batch ? line.Given(without, measurements.NumberOf(batch)) : null
        );
    }

    private void EstimateCarbon(Line line, PoolRange pool)
    {
        var count = line[Count];
        var winsorized = PoolRange.Clamped(
            pool[measurements.Carbon],
            line.Set(lower, $"{line[Mean]}-3*{line[Sigma]}"),
            line.Set(upper, $"{line[Mean]}+3*{line[Sigma]}")
        );
        var mean = line.Set(winsorizedMean, $"{pool.Sum(winsorized)}/{count}");
        var sigma = line.Set(winsorizedSigma, $"SQRT({pool.Sum(Formula.Of($"({winsorized}-{mean})^2"))}/({count}-1))");
        line.Set(Carbon, $"MAX(0,{mean}-{sigma}/SQRT({count}))");
    }

    private void EstimateHCorg(Line line, PoolRange pool)
    {
        var count = line.Set(ratioCount, pool.Count(measurements.HCorg));
        var mean = line.Set(ratioMean, pool.Mean(measurements.HCorg));
        var sigma = line.Set(ratioSigma, pool.Sigma(measurements.HCorg, count, mean));
        line.Set(HCorg, $"{mean}+{sigma}/SQRT({count})");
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
internal sealed class ReflectanceColumns(Table table)
{
    public Column Count { get; } = table.Number("Reflectance samples N", Formats.Whole, 15);

    public Column Share { get; } = table.Number("S (mean share)", Formats.Ratio);

    public Column ShareSigma { get; } = table.Number("σS", Formats.Ratio);

    public Column Residual { get; } = table.Number("R (mean share)", Formats.Ratio);

    public Column ResidualSigma { get; } = table.Number("σR", Formats.Ratio);
}
