using System.Text.Json.Serialization;
using Charledger.Core.Equations;
using Charledger.Core.Quantities;

namespace Charledger.Core.Records;

[JsonConverter(typeof(KebabCase<Category>))]
internal enum Category
{
    Establishment,
    Operations,
    Transport,
    EndOfLife,
    Leakage,
    Avoided,
}

[JsonConverter(typeof(JsonStringEnumConverter<Gas>))]
internal enum Gas
{
    CO2e,
    CO2,
    CH4,

    [JsonStringEnumMemberName("CH4-fossil")]
    FossilCH4,
    N2O,
}

[JsonConverter(typeof(KebabCase<Spread>))]
internal enum Spread
{
    Years,
    Tonnes,
}

/// <summary>An activity and its factor, which it states itself or takes from the <c>factors</c> row that it names.</summary>
internal sealed record EmissionRow(Id EmissionId, DateOnly Date, Category Category, double Quantity) : Row
{
    public Id Unit { get; init; }

    public double? FactorKg { get; init; }

    public Id FactorId { get; init; }

    public Gas? Gas { get; init; }

    public Id BatchId { get; init; }

    public Id DeliveryId { get; init; }

    public Spread? Spread { get; init; }

    public double? SpreadOver { get; init; }

    public bool Shared { get; init; }

    public Percent? UncertaintyPct { get; init; }

    /// <summary>The <c>source</c> column: where the factor was published.</summary>
    public string? Citation { get; init; }
}

internal sealed record FactorRow(Id FactorId, Id Unit, double FactorKg, string Citation) : Row
{
    public Gas? Gas { get; init; }

    public Percent? UncertaintyPct { get; init; }
}

internal sealed record FlueRow(Id FlueId, DateOnly Date, double Hours) : Row
{
    public double? FlowKgH { get; init; }

    public Percent? Ch4Pct { get; init; }

    public Percent? N2oPct { get; init; }

    public Id BatchId { get; init; }

    public bool Shared { get; init; }

    public Percent? UncertaintyPct { get; init; }
}

internal sealed record MethaneRow(Id TestId, Id Feedstock, DateOnly Date, double Ch4GPerKg) : Row;
