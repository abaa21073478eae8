namespace Charledger.Core.Quantities;

/// <summary>A share of a whole, from 0 to 1. A percentage becomes one only through <see cref="FromPct"/>.</summary>
internal readonly record struct Fraction(double Value)
{
    public static Fraction All => new(1);

    public double Pct => Value * 100;

    /// <summary>What is left when this share is taken out.</summary>
    public Fraction Rest => new(1 - Value);

    public static Fraction FromPct(double pct) => new(pct / 100);

    public static Fraction Clamped(double value) => new(Math.Clamp(value, 0, 1));

    public static Fraction operator *(Fraction left, Fraction right) => new(left.Value * right.Value);
}

/// <summary>A mass as it is counted: biochar and feedstock dry, bio-oil as weighed.</summary>
internal readonly record struct Tonnes(double Value)
{
    public static Tonnes operator +(Tonnes left, Tonnes right) => new(left.Value + right.Value);

    public static Tonnes operator -(Tonnes left, Tonnes right) => new(left.Value - right.Value);

    public static Tonnes operator *(Tonnes mass, Fraction share) => new(mass.Value * share.Value);

    public static Tonnes Min(Tonnes left, Tonnes right) => new(Math.Min(left.Value, right.Value));

    public Fraction ShareOf(Tonnes whole) => whole.Value > 0 ? Fraction.Clamped(Value / whole.Value) : default;
}

/// <summary>Tonnes of carbon dioxide equivalent.</summary>
internal readonly record struct Tco2e(double Value)
{
    public static Tco2e operator +(Tco2e left, Tco2e right) => new(left.Value + right.Value);

    public static Tco2e operator -(Tco2e left, Tco2e right) => new(left.Value - right.Value);

    public static Tco2e operator *(Tco2e amount, Fraction share) => new(amount.Value * share.Value);
}

internal readonly record struct Celsius(double Value);

internal readonly record struct MolarRatio(double Value);
