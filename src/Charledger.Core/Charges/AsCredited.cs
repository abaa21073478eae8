using Charledger.Core.Loads;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;

namespace Charledger.Core.Charges;

/// <summary>
/// For a baseline that builds up over time. It is earned as its days pass and as the batches behind it are credited, so
/// a period takes the growth of that product. What decayed while the biochar lay in stock is earned on delivery, and a
/// loss earns none.
/// </summary>
/// <param name="Batches">Each with its part of the baseline. The parts add up to 1.</param>
internal sealed record AsCredited(
    DateOnly First,
    DateOnly Last,
    IReadOnlyList<(BatchStock Stock, double Part)> Batches,
    IReadOnlyList<Period> Periods
) : Timing
{
    public override string Description =>
        $"as the days from {First.Iso()} to {Last.Iso()} pass, by the share of {(Batches.Count == 1 ? "its batch" : $"its {Batches.Count} batches")} that was credited";

    public override Fraction ShareIn(Period period) =>
        new(EarnedBy(period) - (period.Index == 0 ? 0 : EarnedBy(Periods[period.Index - 1])));

    public override Fraction DeferredAfter(Period period) =>
        Fraction.Clamped(1 - Share(period, outflow => outflow.Lost + outflow.Other) - EarnedBy(period));

    private double EarnedBy(Period period) =>
        Fraction.Clamped((period.End.DayNumber - First.DayNumber + 1.0) / (Last.DayNumber - First.DayNumber + 1)).Value
        * Share(period, outflow => outflow.Credited);

    private double Share(Period period, Func<Outflow, Tonnes> mass) =>
        Batches.Sum(batch => batch.Part * batch.Stock.ShareOfProduced(batch.Stock.Through(period, mass)).Value);
}
