using Charledger.Core.Quantities;

namespace Charledger.Core.Credits;

/// <summary>From net tonnes to whole credits. A negative balance is carried into the next period.</summary>
internal sealed record CreditBalance(Tco2e Net, Tco2e Deduction, Tco2e DeficitIn, Percent Buffer)
{
    public Tco2e Balance => new(CreditEquations.Balance(Net.Value, Deduction.Value, DeficitIn.Value).Value);

    public Tco2e DeficitOut => new(CreditEquations.DeficitOut(Balance.Value).Value);

    public long Credits => (long)CreditEquations.WholeCredits(Balance.Value).Value;

    public long BufferCredits => (long)CreditEquations.BufferCredits(Credits, Buffer.Value).Value;

    public long SupplierCredits => Credits - BufferCredits;

    /// <summary>
    /// The same balance without what a baseline added to it. Removals are the stronger claim, so they bear all
    /// emissions and the deficit first, and the fractions that add up to one more whole credit count as avoided.
    /// </summary>
    public CreditBalance RemovalsAlone(Tco2e baseline, Percent discount)
    {
        if (baseline.Value <= 0)
            return this;
        return this with { Net = Net - baseline, Deduction = Discount(Net - baseline, discount) };
    }

    /// <summary>Tonnes as a statement shows them.</summary>
    public static double Rounded(double tonnes) => Math.Round(tonnes, 6, MidpointRounding.ToEven) + 0.0;

    public static Tco2e Discount(Tco2e net, Percent discount) =>
        new(CreditEquations.Discount(net.Value, discount.Value).Value);
}
