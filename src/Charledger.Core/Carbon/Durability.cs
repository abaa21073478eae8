using Charledger.Core.Equations;
using Charledger.Core.Labs;
using Charledger.Core.Quantities;
using Charledger.Core.Stock;

namespace Charledger.Core.Carbon;

/// <summary>
/// One way of finding F, the share of a delivery's carbon that lasts. F always counts as from 0 to 1.
/// </summary>
/// <param name="equation">Written in <see cref="StorageConditions.Symbols"/>.</param>
/// <param name="inAir">Whether the equation's temperature is that of the air, and not of the soil.</param>
internal sealed class Durability(Expression equation, string citation, bool inAir = false)
{
    private readonly HashSet<Named> symbols = [.. Expression.NamedIn([equation])];

    public Expression Equation => equation;

    /// <summary>The equation that counts: the protocol's, held to the range of a share.</summary>
    public Expression Bounded { get; } = Maths.Max(0, Maths.Min(1, equation));

    public string Citation => citation;

    /// <summary>Follows from the equation, so that no load can be credited without a temperature that it uses.</summary>
    public TemperatureNeed Temperature { get; } =
        (equation.Uses(StorageConditions.Symbols.Temperature), inAir) switch
        {
            (false, _) => TemperatureNeed.None,
            (true, true) => TemperatureNeed.Air,
            (true, false) => TemperatureNeed.Soil,
        };

    /// <summary>The equation in the protocol's symbols.</summary>
    public string InSymbols => field ??= PrintedEquation.InSymbols(equation);

    public bool Uses(Variable symbol) => symbols.Contains(symbol);

    public Fraction Of(BatchCarbon batch, Celsius temperature) =>
        new(Bounded.ValueFor(new StorageConditions(batch, temperature)));

    /// <summary>The equation with its numbers filled in.</summary>
    public string Working(BatchCarbon batch, Celsius temperature)
    {
        var storage = new StorageConditions(batch, temperature);
        var working = PrintedEquation.WithValues(equation, storage);
        var counted = Bounded.ValueFor(storage);
        return counted == equation.ValueFor(storage)
            ? working
            : $"{working}; a share cannot pass {counted.Show()}, so that counts";
    }
}
