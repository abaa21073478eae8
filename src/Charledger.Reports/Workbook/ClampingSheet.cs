using Charledger.Core;
using Charledger.Core.Stock;
using Charledger.Reports.Workbook.Grid;

namespace Charledger.Reports.Workbook;

/// <summary>A measured batch's carbon for the deliveries of one day, once each of its values is clamped to the other batches' μ ± 3σ.</summary>
internal sealed class ClampingSheet
{
    private readonly Dictionary<(Id Batch, DateOnly Day), Area> known = [];
    private readonly Scope scope;
    private readonly SamplesSheet samples;
    private readonly PoolsSheet pools;
    private readonly BatchesSheet batches;
    private readonly Column id,
        day,
        count,
        mean,
        sigma,
        lower,
        upper,
        raw,
        clamped;

    public ClampingSheet(Scope scope, SamplesSheet samples, PoolsSheet pools, BatchesSheet batches)
    {
        (this.scope, this.samples, this.pools, this.batches) = (scope, samples, pools, batches);
        Table.Sentences.Add(
            "Once a process has 30 measurements, a measured batch's values are clamped to μ ± 3σ of the other batches', and then averaged."
        );
        Table.Sentences.Add(
            "The others' figures are those of the day's pool, with the batch's own values taken back out."
        );
        id = Table.Text("Batch", 18);
        day = Table.Number("Day of delivery", Formats.Date, 13);
        count = Table.Number("Others' n", Formats.Whole);
        mean = Table.Number("Others' μ (%)", Formats.Percent);
        sigma = Table.Number("Others' σ (points)", Formats.Percent);
        lower = Table.Number("μ − 3σ (%)", Formats.Percent);
        upper = Table.Number("μ + 3σ (%)", Formats.Percent);
        raw = Table.Number("Raw carbon (%)", Formats.Percent);
        clamped = Table.Number("Clamped carbon (%)", Formats.Percent);
    }

    public Table Table { get; } = new("Clamping", "Outliers in measured batches");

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
        var (line, own) = (Table.AddLine(), samples.MeasurementsOf(stock.Batch)!);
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
            line.Set(lower, $"{mu}-3*{spread}"),
            line.Set(upper, $"{mu}+3*{spread}")
        );
        line.Set(raw, batches.Of(stock)[batches.Carbon]);
        return line.Set(clamped, $"SUMPRODUCT({within})/COUNT({values})");
    }
}
