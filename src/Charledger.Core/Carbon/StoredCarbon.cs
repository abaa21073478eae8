using Charledger.Core.Equations;
using Charledger.Core.Quantities;

namespace Charledger.Core.Carbon;

/// <summary>
/// What a load stores. Every protocol has this equation, and gives it its own ratio of CO2 to carbon.
/// </summary>
internal sealed class StoredCarbon(Parameter carbonToCo2)
{
    private static readonly Variable<Factors> Mass = new("mass", load => load.Mass.Value);
    private static readonly Variable<Factors> Carbon = new("carbon", load => load.Carbon.Value);
    private static readonly Variable<Factors> Durable = new("F", load => load.Durable.Value);

    private readonly Expression stored = Equation(Mass, Carbon, Durable, carbonToCo2);

    /// <param name="carbon">The carbon content, as a fraction.</param>
    /// <param name="durable">The durable fraction F.</param>
    public static Expression Equation(Expression mass, Expression carbon, Expression durable, Expression carbonToCo2) =>
        mass * carbon * durable * carbonToCo2;

    public Tco2e Of(Tonnes mass, Fraction carbon, Fraction durable) =>
        new(stored.ValueFor(new Factors(mass, carbon, durable)));

    private sealed record Factors(Tonnes Mass, Fraction Carbon, Fraction Durable);
}
