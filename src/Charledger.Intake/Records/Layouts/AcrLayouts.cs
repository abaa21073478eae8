using System.Globalization;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Intake.Records.Columns;
using static Charledger.Intake.Records.Layouts.CommonColumns;

namespace Charledger.Intake.Records.Layouts;

/// <summary>What ACR's baselines and its rules on electricity are worked out from.</summary>
internal static class AcrLayouts
{
    /// <summary>How far from 100 % rounding may leave the shares of a sample.</summary>
    private const double RoundingPct = 1;

    private static readonly DateColumn Dated = DateAlso("sample date, reading date");

    private static readonly IdColumn CompositionId = new("composition_id", "composition")
    {
        Vague = $"sample, {OwnId}",
    };
    private static readonly NumberColumn Wood = new("wood_pct", "wood, wood chips, wood products", UnitSet.Percent);
    private static readonly NumberColumn Straw = new("straw_pct", "straw", UnitSet.Percent);
    private static readonly NumberColumn Paper = new("paper_pct", "paper, cardboard, pulp", UnitSet.Percent);
    private static readonly NumberColumn Food = new("food_pct", "food, food waste", UnitSet.Percent);
    private static readonly NumberColumn Textiles = new("textiles_pct", "textiles", UnitSet.Percent);
    private static readonly NumberColumn Garden = new(
        "garden_pct",
        "garden, garden waste, yard waste",
        UnitSet.Percent
    );
    private static readonly NumberColumn NonBiogenic = new("non_biogenic_pct", "non-biogenic", UnitSet.Percent);

    private static readonly DateColumn Month = new("month", "date");
    private static readonly NumberColumn Volume = new("volume_m3", "volume, flow", UnitSet.CubicMetres)
    {
        IsAdditive = true,
    };
    private static readonly NumberColumn Cod = new("cod_t_m3", "cod, chemical oxygen demand", UnitSet.Concentration)
    {
        Most = 0.5,
    };
    private static readonly NumberColumn Nitrogen = new(
        "nitrogen_t_m3",
        "nitrogen, total nitrogen",
        UnitSet.Concentration
    )
    {
        Most = 0.05,
    };
    private static readonly NumberColumn MeanTemp = new(
        "temp_c",
        "temp, temperature, mean temperature",
        UnitSet.Celsius
    )
    {
        Least = -60,
        Most = 45,
    };
    private static readonly WordColumn<bool> Emptied = new(
        "emptied",
        "",
        (true, "yes, y, true, 1"),
        (false, "no, n, false, 0")
    );

    private static readonly IdColumn ReadingId = new("reading_id", "reading, meter reading") { Vague = OwnId };
    private static readonly NumberColumn Grid = new("grid_kwh", "grid, imported, from grid", UnitSet.KilowattHours)
    {
        IsAdditive = true,
    };
    private static readonly NumberColumn Generated = new(
        "generated_kwh",
        "generated, generation",
        UnitSet.KilowattHours
    )
    {
        IsAdditive = true,
    };
    private static readonly NumberColumn Exported = new("exported_kwh", "exported, export", UnitSet.KilowattHours)
    {
        IsAdditive = true,
    };

    private static readonly IdColumn CoproductId = new("coproduct_id", "coproduct") { Vague = OwnId };
    private static readonly WordColumn<Coproduct> Kind = new(
        "kind",
        "",
        (Coproduct.BioOil, "bio-oil, oil"),
        (Coproduct.Syngas, "syngas, gas"),
        (Coproduct.Heat, "heat")
    );
    private static readonly NumberColumn Quantity = new("quantity", "", UnitSet.None) { IsAdditive = true };
    private static readonly IdColumn Fuel = new("fuel", "fuel displaced, fuel offset");
    private static readonly NumberColumn Offset = new("offset_pct", "offset", UnitSet.Percent)
    {
        IsRarelyUnderOne = true,
    };
    private static readonly NumberColumn Co2 = new("co2_kg", "", UnitSet.None);
    private static readonly NumberColumn Ch4 = new("ch4_kg", "", UnitSet.None);
    private static readonly NumberColumn N2o = new("n2o_kg", "", UnitSet.None);
    private static readonly NumberColumn OwnEnergy = new("gj_per_unit", "", UnitSet.None) { Most = 60 };
    private static readonly NumberColumn FuelEnergy = new("fuel_gj_per_unit", "", UnitSet.None)
    {
        Most = 60,
        Never = 0,
    };

    // A lower efficiency earns more, so a fraction typed for a percentage must not pass.
    private static readonly NumberColumn Efficiency = new("efficiency_pct", "efficiency", UnitSet.Percent)
    {
        Least = 5,
    };

    public static TableLayout Compositions { get; } =
        new(
            RecordKind.Compositions,
            [CompositionId, Feedstock, Dated, NonBiogenic],
            [Wood, Straw, Paper, Food, Textiles, Garden],
            Composition
        )
        {
            OtherNames = "composition",
        };

    public static TableLayout Lagoons { get; } =
        new(RecordKind.Lagoons, [Feedstock, Month, Volume, Cod, MeanTemp], [Nitrogen, Emptied], LagoonMonth)
        {
            OtherNames = "lagoon",
        };

    public static TableLayout Meters { get; } =
        new(RecordKind.Meters, [ReadingId, Dated, Grid], [Generated, Exported], Meter);

    public static TableLayout Coproducts { get; } =
        new(
            RecordKind.Coproducts,
            [CoproductId, Dated, Kind, Quantity, Fuel, Offset, Co2],
            [Ch4, N2o, FuelEnergy, OwnEnergy, Efficiency, Citation],
            DisplacedFuel
        )
        {
            OtherNames = "coproduct",
        };

    private static CompositionRow Composition(RowReader row)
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
                $"the shares add up to {sample.TotalPct().Show()} %. Give each as a percentage of the dry mass, so that they make 100."
            );
        }

        return sample;
    }

    private static LagoonRow LagoonMonth(RowReader row)
    {
        // A spreadsheet turns 2025-03 into a date, so any day of the month stands for it.
        var day =
            DateOnly.TryParseExact(
                row.OptionalText(Month),
                "yyyy-MM",
                CultureInfo.InvariantCulture,
                DateTimeStyles.None,
                out var first
            ) && first.Year is > 1900 and <= 2200
                ? first
                : row.Date(Month);
        return new(
            row.Id(Feedstock),
            new(day.Year, day.Month, 1),
            row.Number(Volume),
            row.Number(Cod),
            row.Number(MeanTemp)
        )
        {
            Source = row.Source,
            NitrogenTM3 = row.OptionalNumber(Nitrogen),
            Emptied = row.OptionalWord(Emptied) ?? false,
        };
    }

    private static MeterRow Meter(RowReader row)
    {
        var reading = new MeterRow(
            row.Id(ReadingId),
            row.Date(Dated),
            row.Number(Grid),
            row.OptionalNumber(Generated) ?? 0,
            row.OptionalNumber(Exported) ?? 0
        )
        {
            Source = row.Source,
        };
        if (!row.HasFault && reading.ExportedKwh > reading.GeneratedKwh)
            row.Fault("out-of-range", Exported, "exported_kwh is more than generated_kwh. Correct one of them.");
        return reading;
    }

    private static CoproductRow DisplacedFuel(RowReader row) =>
        new(
            row.Id(CoproductId),
            row.Date(Dated),
            row.Word(Kind),
            row.Number(Quantity),
            row.Id(Fuel),
            row.Percentage(Offset),
            row.Number(Co2)
        )
        {
            Source = row.Source,
            Ch4Kg = row.OptionalNumber(Ch4) ?? 0,
            N2oKg = row.OptionalNumber(N2o) ?? 0,
            FuelGjPerUnit = row.OptionalNumber(FuelEnergy),
            GjPerUnit = row.OptionalNumber(OwnEnergy),
            EfficiencyPct = row.OptionalPercentage(Efficiency),
            Citation = row.OptionalText(Citation),
        };
}
