using System.Text.Json.Serialization;
using Charledger.Core.Findings;
using Charledger.Core.Quantities;
using Charledger.Core.Records.Columns;
using static Charledger.Core.Records.CommonColumns;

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

/// <summary>Declares the table of <c>compositions</c>.</summary>
internal static class CompositionRecords
{
    /// <summary>How far from 100 % rounding may leave the shares of a sample.</summary>
    private const double RoundingPct = 1;

    private static readonly IdColumn CompositionId = new("composition_id", "composition")
    {
        Meaning = "The sorted sample's own id.",
        Vague = $"sample, {OwnId}",
    };

    private static readonly DateColumn Dated = DateAlso(
        "sample date, reading date",
        "The day on which the sample was taken."
    );

    private static readonly NumberColumn Wood = new("wood_pct", "wood, wood chips, wood products", UnitSet.Percent)
    {
        Meaning = "The share of wood in the dry mass.",
    };

    private static readonly NumberColumn Straw = new("straw_pct", "straw", UnitSet.Percent)
    {
        Meaning = "The share of straw in the dry mass.",
    };

    private static readonly NumberColumn Paper = new("paper_pct", "paper, cardboard, pulp", UnitSet.Percent)
    {
        Meaning = "The share of paper and cardboard in the dry mass.",
    };

    private static readonly NumberColumn Food = new("food_pct", "food, food waste", UnitSet.Percent)
    {
        Meaning = "The share of food waste in the dry mass.",
    };

    private static readonly NumberColumn Textiles = new("textiles_pct", "textiles", UnitSet.Percent)
    {
        Meaning = "The share of textiles in the dry mass.",
    };

    private static readonly NumberColumn Garden = new("garden_pct", "garden, garden waste, yard waste", UnitSet.Percent)
    {
        Meaning = "The share of garden waste in the dry mass.",
    };

    private static readonly NumberColumn NonBiogenic = new("non_biogenic_pct", "non-biogenic", UnitSet.Percent)
    {
        Meaning = "The share of the dry mass that is not biomass.",
    };

    public static RecordTable<CompositionRow> Table { get; } =
        new(RecordKind.Compositions)
        {
            Meaning = "A sample of a feedstock, sorted by type.",
            KeptBy = Keeper.Developer,
            FaultSeverity = Severity.Blocking,
            UnusedSeverity = Severity.Warning,
            Needed = [CompositionId, Feedstock, Dated, NonBiogenic],
            Optional = [Wood, Straw, Paper, Food, Textiles, Garden],
            OtherNames = "composition",
            IsOfTests = true,
            Read = Composition,
            Key = sample => new(sample.CompositionId),
            RowsIn = records => records.Compositions,
            SetRows = (records, rows) => records with { Compositions = rows },
        };

    private static CompositionRow Composition(RowCells row)
    {
        var sample = new CompositionRow(row.Id(CompositionId), row.Id(Feedstock), row.Date(Dated))
        {
            Source = row.Source,
            NonBiogenicPct = row.Percentage(NonBiogenic),
            WoodPct = row.OptionalPercentage(Wood) ?? default,
            StrawPct = row.OptionalPercentage(Straw) ?? default,
            PaperPct = row.OptionalPercentage(Paper) ?? default,
            FoodPct = row.OptionalPercentage(Food) ?? default,
            TextilesPct = row.OptionalPercentage(Textiles) ?? default,
            GardenPct = row.OptionalPercentage(Garden) ?? default,
        };
        if (!row.HasFault && Math.Round(Math.Abs(sample.TotalPct().Value - 100), 6) > RoundingPct)
        {
            row.Fault(
                "out-of-range",
                NonBiogenic,
                $"the shares add up to {sample.TotalPct().Show()} %. "
                    + "Give each as a percentage of the dry mass, so that they make 100."
            );
        }

        return sample;
    }
}
