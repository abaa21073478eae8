using Charledger.Core.Loads;
using Charledger.Core.Quantities;
using Charledger.Core.Records;

namespace Charledger.Core.Statements;

/// <summary>One batch's part of a delivery, from the amount as typed to the tonnes stored.</summary>
internal sealed record DeliveryLine(
    string Id,
    string BatchId,
    DateOnly Date,
    EndUse EndUse,
    DeliveryStatus Status,
    double Amount,
    AmountUnit Unit,
    RowSource Source
)
{
    /// <summary>As typed, in <see cref="Unit"/>.</summary>
    public double Lost { get; init; }

    /// <summary>The moisture taken out, if any was.</summary>
    public double? MoisturePct { get; init; }

    public double? BulkDensityTM3 { get; init; }

    /// <summary>The amount in the statement's mass unit.</summary>
    public double? AskedT { get; init; }

    /// <summary>What was taken from stock: <see cref="AskedT"/>, or what was left if that is less.</summary>
    public double DrawnT { get; init; }

    public double LostT { get; init; }

    public double CreditedT { get; init; }

    public double? CarbonPct { get; init; }

    /// <summary>Set only for a credited row of a sampled injection.</summary>
    public CarbonSource? CarbonFrom { get; init; }

    public double? SoilTempC { get; init; }

    public double? DurableFraction { get; init; }

    public double StoredTco2e { get; init; }

    public double? UncertaintyPct { get; init; }

    public string? Ticket { get; init; }

    public double? Latitude { get; init; }

    public double? Longitude { get; init; }

    public string? Hold { get; init; }
}
