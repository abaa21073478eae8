using Charledger.Core.Charges;
using Charledger.Core.Equations;
using Charledger.Core.Records;

namespace Charledger.Core.Statements;

/// <summary>A named number in a product.</summary>
internal sealed record Factor(string Name, double Value)
{
    /// <summary>Its equation with the numbers filled in. Null for a plain figure or parameter.</summary>
    public string? Working { get; init; }

    public static Factor Of(ChargeFactor factor) =>
        new(factor.Name, factor.Value)
        {
            Working = factor.Expression.Parts.Count == 0 ? null : PrintedEquation.WithValues(factor.Expression),
        };
}

/// <summary>What a charge puts on one period: the product of its factors × its share × the shared fraction.</summary>
/// <param name="Timing">In words, why the period bears <paramref name="Share"/> of it.</param>
internal sealed record ChargeLine(
    string Id,
    Account Account,
    string Category,
    IReadOnlyList<Factor> Factors,
    double TotalTco2e,
    string Timing,
    double Share,
    double SharedFraction,
    double Tco2e,
    RowSource Source
)
{
    public string? BatchId { get; init; }

    public string? DeliveryId { get; init; }

    public double? UncertaintyPct { get; init; }

    public required double DeferredTco2e { get; init; }

    public string? Citation { get; init; }
}

internal sealed record ChargeGroup(Account Account, string Category, int Rows, double Tco2e, double DeferredTco2e);
