using Charledger.Core.Quantities;

namespace Charledger.Core.Credits;

/// <summary>From net tonnes to whole credits. A negative balance is carried into the next period.</summary>
internal sealed record CreditBalance(Tco2e Net, Tco2e Deduction, Tco2e DeficitIn, double BufferPct)
{
    public Tco2e Balance => Net - Deduction - DeficitIn;

    public Tco2e DeficitOut => new(Math.Max(0, -Balance.Value));

    public long Credits => Whole(Balance);

    public long BufferCredits => (long)Math.Ceiling(Rounded(Credits * BufferPct / 100));

    public long SupplierCredits => Credits - BufferCredits;

    /// <summary>
    /// The same balance without what a baseline added to it. Removals are the stronger claim, so they bear all emissions
    /// and the deficit first, and the fractions that add up to one more whole credit count as avoided.
    /// </summary>
    public CreditBalance RemovalsAlone(Tco2e baseline, double discountPct) =>
        baseline.Value > 0
            ? this with
            {
                Net = Net - baseline,
                Deduction = Discount(Net - baseline, discountPct),
            }
            : this;

    /// <summary>Rounding to 6 decimals first keeps binary arithmetic from costing, or earning, a whole credit.</summary>
    public static long Whole(Tco2e tonnes) => (long)Math.Max(0, Math.Floor(Rounded(tonnes.Value)));

    public static double Rounded(double tonnes) => Math.Round(tonnes, 6, MidpointRounding.ToEven) + 0.0;

    /// <summary>A discount is taken from a gain, and does not soften a loss.</summary>
    public static Tco2e Discount(Tco2e net, double discountPct) =>
        net.Value > 0 ? net * Fraction.FromPct(discountPct) : default;
}
