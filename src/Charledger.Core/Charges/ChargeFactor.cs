using Charledger.Core.Equations;
using Charledger.Core.Loads;

namespace Charledger.Core.Charges;

/// <summary>
/// A named number in a charge's product: a figure from a record, a parameter, or an expression of those.
/// </summary>
internal sealed record ChargeFactor(string Name, Expression Expression)
{
    public static ChargeFactor TonnesPerKg { get; } = new("t for each kg", 0.001);

    public double Value { get; } = Expression.Value;
}

/// <summary>
/// What a batch produced. In a workbook it is the batch's own cell, so that a changed moisture moves it.
/// </summary>
internal sealed class ProducedMass(BatchStock stock)
    : RecordedValue($"mass of batch {stock.Batch.Id}", stock.Mass.Produced?.Value ?? 0, stock.Batch.Source.ToString())
{
    public BatchStock Stock => stock;
}
