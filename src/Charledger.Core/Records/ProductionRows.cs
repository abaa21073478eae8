using System.Text.Json.Serialization;
using Charledger.Core.Quantities;

namespace Charledger.Core.Records;

[JsonConverter(typeof(KebabCase<EndUse>))]
internal enum EndUse
{
    Soil,
    Horticulture,
    Concrete,
    Burial,
    Injection,
    Loss,
    Other,
}

[JsonConverter(typeof(KebabCase<Fate>))]
internal enum Fate
{
    Soil,
    Burned,
    Bioenergy,
    Landfill,
    Lagoon,
    Other,
}

internal sealed record BatchRow(Id BatchId, Id ProcessId, DateOnly Start, DateOnly End, double Amount, AmountUnit Unit)
    : Row
{
    public Id Feedstock { get; init; }

    public Percent? MoisturePct { get; init; }

    public double? BulkDensityTM3 { get; init; }

    public double? TempC { get; init; }

    public double? ResidenceMin { get; init; }
}

internal sealed record SampleRow(Id SampleId, Id BatchId, DateOnly Date) : Row;

internal sealed record DeliveryRow(
    Id DeliveryId,
    Id BatchId,
    DateOnly Date,
    double Amount,
    AmountUnit Unit,
    EndUse EndUse
) : Row
{
    /// <summary>The part spilled after weighing, in <see cref="Unit"/>.</summary>
    public double Lost { get; init; }

    public Percent? MoisturePct { get; init; }

    public double? BulkDensityTM3 { get; init; }

    public double? SoilTempC { get; init; }

    public double? Latitude { get; init; }

    public double? Longitude { get; init; }

    public Id Ticket { get; init; }

    public Percent? UncertaintyPct { get; init; }

    /// <summary>
    /// Set where the ids, date, amount and unit could be read but another cell could not, or the row is in doubt: the cause and its remedy, in
    /// sentences, without the place. Such a load is held, yet it left the yard, so it still draws on its batch's stock.
    /// </summary>
    public string? Fault { get; init; }

    /// <summary>Whether it stores nothing, yet bears charges, so that holding it would raise the credits.</summary>
    public bool IsAllLost() => EndUse == EndUse.Loss || (Lost > 0 && Lost >= Amount);
}

internal sealed record FeedstockRow(Id BatchId, Id Feedstock, Percent CarbonPct, Fate Fate) : Row
{
    public double? DryT { get; init; }

    public Percent? YieldPct { get; init; }

    public Percent? RetainedPct { get; init; }

    public double? ReplacementKgPerT { get; init; }
}
