using Charledger.Core.Labs;
using Charledger.Core.Loads;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;

namespace Charledger.Core.Charges;

/// <summary>How a charge is shared among the periods.</summary>
internal abstract record Timing
{
    public abstract string Description { get; }

    public abstract Fraction ShareIn(Period period);

    /// <summary>The share that may still fall due after the period.</summary>
    public abstract Fraction DeferredAfter(Period period);
}

internal sealed record OnDate(DateOnly Date) : Timing
{
    public override string Description => $"by its date, {Date.Iso()}";

    public override Fraction ShareIn(Period period) => period.Takes(Date) ? Fraction.All : default;

    public override Fraction DeferredAfter(Period period) => Date > period.End ? Fraction.All : default;
}

/// <param name="Due">The date of the delivery's first row that is credited or lost.</param>
/// <param name="Waiting">Whether a row of it is held or dated after the last period, and so may yet be.</param>
internal sealed record WithDelivery(DateOnly? Due, bool Waiting) : Timing
{
    public override string Description => "with its delivery";

    public override Fraction ShareIn(Period period) => Due is { } date && period.Takes(date) ? Fraction.All : default;

    public override Fraction DeferredAfter(Period period)
    {
        var mayFallDueLater = Due is { } date ? date > period.End : Waiting;
        return mayFallDueLater ? Fraction.All : default;
    }
}

internal sealed record WithBatch(BatchStock Stock) : Timing
{
    public override string Description => "by the share of its batch that was credited or lost";

    public override Fraction ShareIn(Period period) => Stock.ShareOfProduced(Stock.OutflowIn(period).Charged);

    public override Fraction DeferredAfter(Period period) =>
        Stock.ShareOfProduced(Stock.Through(period, outflow => outflow.Settled)).Rest;
}

/// <summary>For a baseline, which a loss does not earn.</summary>
internal sealed record WithCreditedMass(BatchStock Stock) : Timing
{
    public override string Description => "by the share of its batch that was credited";

    public override Fraction ShareIn(Period period) => Stock.ShareOfProduced(Stock.OutflowIn(period).Credited);

    public override Fraction DeferredAfter(Period period) => new WithBatch(Stock).DeferredAfter(period);
}

internal sealed record OverDays(DateOnly From, int Days) : Timing
{
    private const double DaysInYear = 365.25;

    public static OverDays OfYears(DateOnly from, double years) =>
        new(from, Math.Max(1, (int)Math.Floor(years * DaysInYear + 0.5)));

    public override string Description => $"spread over {Days} days from {From.Iso()}";

    public override Fraction ShareIn(Period period) =>
        new(BorneBy(period.End.DayNumber).Value - (period.Index == 0 ? 0 : BorneBy(period.Start.DayNumber - 1).Value));

    public override Fraction DeferredAfter(Period period) => BorneBy(period.End.DayNumber).Rest;

    private Fraction BorneBy(int day) => Fraction.Clamped((day - From.DayNumber + 1.0) / Days);
}

internal sealed record OverTonnes(Tonnes Over, Deliveries Deliveries) : Timing
{
    public override string Description => $"spread over the first {Over.Value.Show()} tonnes credited or lost";

    public override Fraction ShareIn(Period period) =>
        new(
            Deliveries.ChargedThrough(period).ShareOf(Over).Value
                - Deliveries.ChargedBefore(period.Index).ShareOf(Over).Value
        );

    public override Fraction DeferredAfter(Period period) => Deliveries.ChargedThrough(period).ShareOf(Over).Rest;
}
