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
    public const double NegligibleT = 1e-6;

    private readonly IReadOnlyList<LoadJudge> judges;
    private readonly List<(LoadJudge Judge, AssessedBatch Assessed)> assessments = new(1);
    private readonly List<(Period Period, AssessedBatch Assessed)> enforcedAssessments = [];
    private readonly List<(Period Period, ArraySegment<Load> Loads, Outflow Outflow)> byPeriod = new(1);
    private Dictionary<int, IReadOnlyList<BlendPart>>? blendPartsByPeriod;
    private Dictionary<Id, BlendPart>? blendPartsByDelivery;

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
        if (!period.EnforcesRequirements)
            return BeforeRequirements(period);
        foreach (var known in enforcedAssessments)
        {
            if (known.Period.Index == period.Index)
                return known.Assessed;
        }

        var assessed = ChecksIn(period).Enforced(BeforeRequirements(period), Mass, period);
        enforcedAssessments.Add((period, assessed));
        return assessed;
    }

    /// <summary>The batch as it would be judged if no requirement were enforced.</summary>
    public AssessedBatch BeforeRequirements(Period period)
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

    /// <summary>Whether the batch ends in the period, or has a load in it.</summary>
    public bool BearsOn(Period period) => (Batch.Row is { } row && period.Takes(row.End)) || !LoadsIn(period).IsEmpty;

    public RequirementChecks ChecksIn(Period period) => judges[period.Index].Requirements;

    /// <summary>The first period before this one that credited some of the batch.</summary>
    public Period? FirstCreditedBefore(Period period)
    {
        foreach (var entry in byPeriod)
        {
            if (entry.Period.Index < period.Index && entry.Outflow.Credited.Value > 0)
                return entry.Period;
        }

        return null;
    }

    public ReadOnlySpan<Load> LoadsIn(Period period) => In(period).Loads;

    public Outflow OutflowIn(Period period) => In(period).Outflow;

    /// <summary>Its rows of the period's sampled injections.</summary>
    public IReadOnlyList<BlendPart> BlendPartsIn(Period period) =>
        blendPartsByPeriod?.GetValueOrDefault(period.Index) ?? [];

    /// <summary>Null for a load that is in no sampled injection.</summary>
    public BlendPart? BlendPartOf(DeliveryRow load) => blendPartsByDelivery?.GetValueOrDefault(load.DeliveryId);

    /// <summary>What the period's loads store by the batch's own carbon, and not by that of a blend.</summary>
    public Tco2e StoredOnOwnCarbon(Period period)
    {
        if (BlendPartsIn(period).Count == 0)
            return OutflowIn(period).Stored;
        return new(
            In(period)
                .Loads.Where(load => BlendPartOf(load.Row)?.Source != CarbonSource.Blend)
                .Sum(load => load.Stored.Value)
        );
    }

    /// <summary>Which carbon counts for a blend is known only once all its batches' loads have been drawn.</summary>
    public void CreditBlends(Period period, IReadOnlyList<BlendPart> parts)
    {
        var loads = In(period).Loads;
        foreach (var part in parts)
        {
            (blendPartsByDelivery ??= [])[part.Blend.Injection.Id] = part;
            if (part.Carbon is { } carbon)
                loads[part.Place] = judges[period.Index].AtCarbon(part.Load, carbon);
        }

        var outflow = loads.Aggregate(default(Outflow), (sum, load) => sum.With(load));
        byPeriod[byPeriod.FindIndex(entry => entry.Period.Index == period.Index)] = (period, loads, outflow);
        (blendPartsByPeriod ??= [])[period.Index] = parts;
    }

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
        var load = judges[period.Index].Judge(row, weighing, drawn, BeforeRequirements(period));
        if (period.EnforcesRequirements && load.Status == DeliveryStatus.Credited)
            load = AsRequired(load, period);
        return load with { Cut = (asked - drawn).Value > NegligibleT && !row.IsOfFailingRuns };
    }

    /// <summary>No requirement holds a loss, which would only spare it its charges.</summary>
    private Load AsRequired(in Load load, Period period)
    {
        var hold = AssessedFor(period).Holds is [var ofBatch, ..]
            ? ofBatch
            : ChecksIn(period).HoldOn(new CheckedLoad(load.Row, Batch, period, FirstCreditedBefore(period)));
        if (hold is null)
            return load;
        return Load.HeldUnlessLost(load.Row, load.Drawn, hold) with { Withheld = load.Stored };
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
