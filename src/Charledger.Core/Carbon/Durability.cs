using Charledger.Core.Equations;
using Charledger.Core.Labs;
using Charledger.Core.Quantities;
using Charledger.Core.Stock;

namespace Charledger.Core.Carbon;

/// <summary>
/// One way of finding F, the share of a delivery's carbon that lasts. F always counts as from 0 to 1.
/// </summary>
/// <param name="equation">Written in <see cref="StorageConditions.Symbols"/>.</param>
internal sealed class Durability(Expression equation, string citation, TemperatureNeed need = TemperatureNeed.None)
{
    public Expression Equation => equation;

    /// <summary>The equation that counts: the protocol's, held to the range of a share.</summary>
    public Expression Bounded { get; } = Maths.Max(0, Maths.Min(1, equation));

    public string Citation => citation;

    public TemperatureNeed Temperature => need;

    /// <summary>The equation in the protocol's symbols.</summary>
    public string InSymbols => field ??= PrintedEquation.InSymbols(equation);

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
