using Charledger.Core.Carbon;
using Charledger.Core.Joining;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using Charledger.Core.Statements;

namespace Charledger.Core.Stock;

/// <summary>What left a batch in one period.</summary>
/// <param name="ScaleSigma">One standard deviation of <paramref name="Stored"/> from the stated uncertainty of its masses.</param>
/// <param name="StoredWithoutUncertainty">The part of it whose masses state none.</param>
internal readonly record struct Outflow(
    Tonnes Credited,
    Tonnes Lost,
    Tonnes Other,
    Tonnes Held,
    Tco2e Stored,
    Tco2e ScaleSigma,
    Tco2e StoredWithoutUncertainty
)
{
    /// <summary>The mass that bears charges.</summary>
    public Tonnes Charged => Credited + Lost;

    /// <summary>The mass whose fate is known, so that nothing more will be charged on it.</summary>
    public Tonnes Settled => Charged + Other;

    public Outflow With(in Load load) =>
        new(
            Credited + load.Credited,
            Lost + load.Lost,
            load.Status == DeliveryStatus.Other ? Other + load.Drawn : Other,
            load.Status == DeliveryStatus.Held ? Held + load.Drawn : Held,
            Stored + load.Stored,
            ScaleSigma + load.Stored * Fraction.FromPct(load.Row.UncertaintyPct ?? 0),
            load.Row.UncertaintyPct is null ? StoredWithoutUncertainty + load.Stored : StoredWithoutUncertainty
        );
}

/// <summary>A batch's deliveries, drawn from what it produced in order of date, then id, up to the last period's end.</summary>
internal sealed class BatchStock
{
    // Amounts that differ only by the rounding of binary arithmetic are not worth a warning.
    private const double NegligibleT = 1e-6;

    private readonly JoinedProject project;
    private readonly CarbonOrHold carbon;
    private readonly List<(int Years, AssessedBatch Assessed)> assessments = new(1);
    private readonly List<(Period Period, ArraySegment<Load> Loads, Outflow Outflow)> byPeriod = new(1);

    public BatchStock(Batch batch, CarbonOrHold carbon, LoadRules rules, JoinedProject project)
    {
        (Batch, this.carbon, this.project) = (batch, carbon, project);
        Mass = new BatchMass(batch, project.Methodology);

        var loads = new Load[batch.Deliveries.Count];
        var (next, left) = (0, Mass.Produced);
        foreach (var period in project.Periods)
        {
            var (first, outflow) = (next, default(Outflow));
            for (; next < loads.Length && batch.Deliveries[next].Date <= period.End; next++)
            {
                var row = batch.Deliveries[next];
                var weighing = Mass.WeighingOf(row);
                var asked = weighing.Of(row.Amount) ?? default;
                var drawn = Tonnes.Min(asked, left ?? asked);
                left -= drawn;
                loads[next] = rules.Judge(row, weighing, drawn, AssessedFor(period), period) with
                {
                    Cut = (asked - drawn).Value > NegligibleT,
                };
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
        foreach (var (years, known) in assessments)
        {
            if (years == period.DurabilityYears)
                return known;
        }

        var assessed = new AssessedBatch(Batch, Mass, carbon, period.DurabilityYears, project);
        assessments.Add((period.DurabilityYears, assessed));
        return assessed;
    }

    public ReadOnlySpan<Load> LoadsIn(Period period) => In(period).Loads;

    public Outflow OutflowIn(Period period) => In(period).Outflow;

    /// <summary>A mass summed over the periods up to and with this one.</summary>
    public Tonnes Through(Period period, Func<Outflow, Tonnes> mass) =>
        new(byPeriod.Where(entry => entry.Period.Index <= period.Index).Sum(entry => mass(entry.Outflow).Value));

    /// <summary>What is still in stock at the period's end.</summary>
    public Tonnes? LeftAfter(Period period) =>
        Mass.Produced - Through(period, outflow => outflow.Settled + outflow.Held) is { } left
            ? (left.Value > NegligibleT ? left : default)
            : null;

    public Fraction ShareOfProduced(Tonnes mass) => mass.ShareOf(Mass.Produced ?? default);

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
