using Charledger.Core.Batches;
using Charledger.Core.Carbon;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Stock;

namespace Charledger.Core.Loads;

/// <summary>
/// A batch's deliveries, drawn from what it produced in order of date, then id, up to the last period's end.
/// </summary>
internal sealed class BatchStock
{
    // Amounts that differ only by the rounding of binary arithmetic are not worth a warning.
    private const double NegligibleT = 1e-6;

    private readonly IReadOnlyList<LoadJudge> judges;
    private readonly List<(LoadJudge Judge, AssessedBatch Assessed)> assessments = new(1);
    private readonly List<(Period Period, ArraySegment<Load> Loads, Outflow Outflow)> byPeriod = new(1);

    /// <param name="judges">One for each of the <paramref name="periods"/>.</param>
    public BatchStock(Batch batch, BatchMass mass, IReadOnlyList<Period> periods, IReadOnlyList<LoadJudge> judges)
    {
        Batch = batch;
        Mass = mass;
        this.judges = judges;

        var loads = new Load[batch.Deliveries.Count];
        var left = mass.Produced;
        var next = 0;
        foreach (var period in periods)
        {
            var first = next;
            var outflow = default(Outflow);
            for (; next < loads.Length && batch.Deliveries[next].Date <= period.End; next++)
            {
                loads[next] = Draw(batch.Deliveries[next], left, period);
                left -= loads[next].Drawn;
                outflow = outflow.With(loads[next]);
            }

            if (next > first)
                byPeriod.Add((period, new ArraySegment<Load>(loads, first, next - first), outflow));
        }
    }

    public Batch Batch { get; }

    public BatchMass Mass { get; }

    public AssessedBatch AssessedFor(Period period)
    {
        var judge = judges[period.Index];
        foreach (var known in assessments)
        {
            if (known.Judge == judge)
                return known.Assessed;
        }

        var assessed = judge.Batches.Assess(Batch, Mass);
        assessments.Add((judge, assessed));
        return assessed;
    }

    public ReadOnlySpan<Load> LoadsIn(Period period) => In(period).Loads;

    public Outflow OutflowIn(Period period) => In(period).Outflow;

    /// <summary>A mass summed over the periods up to and with this one.</summary>
    public Tonnes Through(Period period, Func<Outflow, Tonnes> mass) =>
        new(byPeriod.Where(entry => entry.Period.Index <= period.Index).Sum(entry => mass(entry.Outflow).Value));

    /// <summary>What is still in stock at the period's end.</summary>
    public Tonnes? LeftAfter(Period period)
    {
        var left = Mass.Produced - Through(period, outflow => outflow.Settled + outflow.Held);
        return left?.Value <= NegligibleT ? new Tonnes(0) : left;
    }

    public Fraction ShareOfProduced(Tonnes mass) => mass.ShareOf(Mass.Produced ?? default);

    /// <summary>A load that asks for more than is left is cut to what is left.</summary>
    /// <param name="left">Null where the batch's produced mass is unknown.</param>
    private Load Draw(DeliveryRow row, Tonnes? left, Period period)
    {
        var weighing = Mass.WeighingOf(row);
        var asked = weighing.Of(row.Amount) ?? default;
        var drawn = Tonnes.Min(asked, left ?? asked);
        var load = judges[period.Index].Judge(row, weighing, drawn, AssessedFor(period));
        return load with { Cut = (asked - drawn).Value > NegligibleT };
    }

    private (ArraySegment<Load> Loads, Outflow Outflow) In(Period period)
    {
        foreach (var entry in byPeriod)
        {
            if (entry.Period.Index == period.Index)
                return (entry.Loads, entry.Outflow);
        }

        return default;
    }
}
