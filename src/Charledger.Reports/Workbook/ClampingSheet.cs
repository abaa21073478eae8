using Charledger.Core;
using Charledger.Core.Loads;
using Charledger.Core.Processes;
using Charledger.Reports.Workbook.Grid;

namespace Charledger.Reports.Workbook;

/// <summary>
/// A measured batch's carbon for the deliveries of one day, once each of its values is clamped to the other batches' μ
/// ± 3σ.
/// </summary>
internal sealed class ClampingSheet
{
    private readonly Dictionary<(Id Batch, DateOnly Day), Area> known = [];
    private readonly WorkbookScope scope;
    private readonly SamplesSheet samples;
    private readonly PoolsSheet pools;
    private readonly BatchesSheet batches;
    private readonly WorksheetColumn id;
    private readonly WorksheetColumn day;
    private readonly WorksheetColumn count;
    private readonly WorksheetColumn mean;
    private readonly WorksheetColumn sigma;
    private readonly WorksheetColumn lower;
    private readonly WorksheetColumn upper;
    private readonly WorksheetColumn raw;
    private readonly WorksheetColumn clamped;

    public ClampingSheet(WorkbookScope scope, SamplesSheet samples, PoolsSheet pools, BatchesSheet batches)
    {
        this.scope = scope;
        this.samples = samples;
        this.pools = pools;
        this.batches = batches;
        Sheet.Sentences.Add(
            $"Once a process has {scope.Methodology.Pools?.EstablishedAfter} measurements, a measured batch's values are clamped to μ ± 3σ of the other batches', and then averaged."
        );
        Sheet.Sentences.Add(
            "The others' figures are those of the day's pool, with the batch's own values taken back out."
        );
        id = Sheet.Text("Batch", 18);
        day = Sheet.Number("Day of delivery", Formats.Date, 13);
        count = Sheet.Number("Others' n", Formats.Whole);
        mean = Sheet.Number("Others' μ (%)", Formats.Percent);
        sigma = Sheet.Number("Others' σ (points)", Formats.Percent);
        lower = Sheet.Number("μ − 3σ (%)", Formats.Percent);
        upper = Sheet.Number("μ + 3σ (%)", Formats.Percent);
        raw = Sheet.Number("Raw carbon (%)", Formats.Percent);
        clamped = Sheet.Number("Clamped carbon (%)", Formats.Percent);
    }

    public Worksheet Sheet { get; } = new("Clamping", "Outliers in measured batches");

    /// <summary>The carbon of a delivery, whether or not clamping applies to it.</summary>
    public Area CarbonOn(BatchStock stock, DateOnly delivered)
    {
        if (known.TryGetValue((stock.Batch.Id, delivered), out var carbon))
            return carbon;
        return scope.ClampWindow(stock, delivered) is { } window
            ? known[(stock.Batch.Id, delivered)] = Add(stock, pools.Of(window))
            : batches.Of(stock)[batches.Carbon];
    }

    private Area Add(BatchStock stock, Line pool)
    {
        var (line, own) = (Sheet.AddLine(), samples.MeasurementsOf(stock.Batch)!);
        var (values, dates) = (own[samples.Carbon], own[samples.Date]);
        var (poolCount, poolMean) = (pool[pools.Count], pool[pools.Mean]);
        line.Text(id, stock.Batch.Id.Text);
        var inPool = Formula.Of($"({dates}>={pool[pools.From]})*({dates}<{line.Set(day, pool[pools.Before])})");
        var n = line.Set(count, $"{poolCount}-SUMPRODUCT({inPool})");
        var mu = line.Set(mean, $"({poolCount}*{poolMean}-SUMPRODUCT({inPool}*{values}))/{n}");

        // The pool's squares about its own mean, moved to the others' mean, less the batch's own.
        var squares = Formula.Of(
            $"({poolCount}-1)*{pool[pools.Sigma]}^2+{poolCount}*({poolMean}-{mu})^2-SUMPRODUCT({inPool}*({values}-{mu})^2)"
        );
        var spread = line.Set(sigma, $"SQRT(MAX(0,{squares})/({n}-1))");
        var within = PoolRange.Clamped(
            values,
            line.Set(lower, $"{mu}-{ControlBand.Sigmas}*{spread}"),
            line.Set(upper, $"{mu}+{ControlBand.Sigmas}*{spread}")
        );
        line.Set(raw, batches.Of(stock)[batches.Carbon]);
        return line.Set(clamped, $"SUMPRODUCT({within})/COUNT({values})");
    }
}
