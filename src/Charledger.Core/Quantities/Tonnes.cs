namespace Charledger.Core.Quantities;

/// <summary>A mass as it is counted: biochar and feedstock dry, bio-oil as weighed.</summary>
internal readonly record struct Tonnes(double Value)
{
    public static Tonnes operator +(Tonnes left, Tonnes right) => new(left.Value + right.Value);

    public static Tonnes operator -(Tonnes left, Tonnes right) => new(left.Value - right.Value);

    public static Tonnes Min(Tonnes left, Tonnes right) => new(Math.Min(left.Value, right.Value));

    public Fraction ShareOf(Tonnes whole) => whole.Value > 0 ? Fraction.Clamped(Value / whole.Value) : default;

    public TonnesOfCarbon CarbonAt(Fraction carbonContent) => new(Value * carbonContent.Value);
}

/// <summary>
/// The mass of the element alone, which is neither that of the product nor that of its carbon dioxide.
/// </summary>
internal readonly record struct TonnesOfCarbon(double Value)
{
    public static TonnesOfCarbon operator +(TonnesOfCarbon left, TonnesOfCarbon right) => new(left.Value + right.Value);

    public static TonnesOfCarbon operator *(TonnesOfCarbon carbon, Fraction share) => new(carbon.Value * share.Value);

    public Fraction ShareOf(TonnesOfCarbon whole) => new(whole.Value > 0 ? Value / whole.Value : 0);

    /// <summary>The carbon content of the mass that holds it.</summary>
    public Fraction ContentOf(Tonnes mass) => new(mass.Value > 0 ? Value / mass.Value : 0);
}

/// <summary>Tonnes of carbon dioxide equivalent.</summary>
internal readonly record struct Tco2e(double Value)
{
    public static Tco2e operator +(Tco2e left, Tco2e right) => new(left.Value + right.Value);

    public static Tco2e operator -(Tco2e left, Tco2e right) => new(left.Value - right.Value);

    public static Tco2e operator *(Tco2e amount, Fraction share) => new(amount.Value * share.Value);
}
