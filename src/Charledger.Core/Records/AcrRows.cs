using System.Text.Json.Serialization;
using Charledger.Core.Equations;
using Charledger.Core.Quantities;

namespace Charledger.Core.Records;

/// <summary>The feedstock types of ACR's Table 7, and straw, which its example and its Table 11 name.</summary>
[JsonConverter(typeof(KebabCase<FeedstockType>))]
internal enum FeedstockType
{
    Wood,
    Straw,
    Paper,
    Food,
    Textiles,
    Garden,
    NonBiogenic,
}

[JsonConverter(typeof(KebabCase<Coproduct>))]
internal enum Coproduct
{
    BioOil,
    Syngas,
    Heat,
}

/// <summary>One sample of a feedstock, sorted by type. The shares are of its dry mass.</summary>
internal sealed record CompositionRow(Id CompositionId, Id Feedstock, DateOnly Date) : Row
{
    public Percent WoodPct { get; init; }

    public Percent StrawPct { get; init; }

    public Percent PaperPct { get; init; }

    public Percent FoodPct { get; init; }

    public Percent TextilesPct { get; init; }

    public Percent GardenPct { get; init; }

    public Percent NonBiogenicPct { get; init; }

    public Percent PctOf(FeedstockType type) =>
        type switch
        {
            FeedstockType.Wood => WoodPct,
            FeedstockType.Straw => StrawPct,
            FeedstockType.Paper => PaperPct,
            FeedstockType.Food => FoodPct,
            FeedstockType.Textiles => TextilesPct,
            FeedstockType.Garden => GardenPct,
            _ => NonBiogenicPct,
        };

    public Percent TotalPct() => new(Enum.GetValues<FeedstockType>().Sum(type => PctOf(type).Value));
}

/// <summary>The wastewater or sludge of one feedstock that the project kept out of a lagoon in one month.</summary>
/// <param name="Month">Its first day.</param>
/// <param name="TempC">The month's mean temperature at the lagoon.</param>
internal sealed record LagoonRow(Id Feedstock, DateOnly Month, double VolumeM3, double CodTM3, double TempC) : Row
{
    public double? NitrogenTM3 { get; init; }

    /// <summary>Whether the lagoon would have been emptied at the month's end.</summary>
    public bool Emptied { get; init; }
}

/// <summary>The electricity that the plant drew from the grid, made, and sent off site, since the reading before.</summary>
internal sealed record MeterRow(Id ReadingId, DateOnly Date, double GridKwh, double GeneratedKwh, double ExportedKwh)
    : Row;

/// <summary>Bio-oil, syngas or heat, and one of the fossil fuels whose place it took. Heat is in GJ.</summary>
/// <param name="OffsetPct">The part of <paramref name="Quantity"/> that took this fuel's place.</param>
/// <param name="Co2Kg">For each unit of the fuel, as are the other gases.</param>
internal sealed record CoproductRow(
    Id CoproductId,
    DateOnly Date,
    Coproduct Kind,
    double Quantity,
    Id Fuel,
    Percent OffsetPct,
    double Co2Kg
) : Row
{
    /// <summary>The net calorific value of the bio-oil or syngas.</summary>
    public double? GjPerUnit { get; init; }

    public double? FuelGjPerUnit { get; init; }

    /// <summary>Of the heating system that would have burned the fuel.</summary>
    public Percent? EfficiencyPct { get; init; }

    public double Ch4Kg { get; init; }

    public double N2oKg { get; init; }

    public string? Citation { get; init; }
}
