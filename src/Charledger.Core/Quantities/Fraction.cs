namespace Charledger.Core.Quantities;

/// <summary>
/// A share of a whole, from 0 to 1. It is not a <see cref="Percent"/>, and mixing the two does not compile.
/// </summary>
internal readonly record struct Fraction(double Value)
{
    public static Fraction All => new(1);

    public Percent AsPercent => new(Value * 100);

    /// <summary>What is left when this share is taken out.</summary>
    public Fraction Rest => new(1 - Value);

    public static Fraction Clamped(double value) => new(Math.Clamp(value, 0, 1));

    public static Fraction operator *(Fraction left, Fraction right) => new(left.Value * right.Value);
}
