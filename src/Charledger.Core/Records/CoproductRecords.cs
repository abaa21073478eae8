using System.Text.Json.Serialization;
using Charledger.Core.Findings;
using Charledger.Core.Quantities;
using Charledger.Core.Records.Columns;
using static Charledger.Core.Records.CommonColumns;

namespace Charledger.Core.Records;

[JsonConverter(typeof(KebabCase<Coproduct>))]
internal enum Coproduct
{
    BioOil,
    Syngas,
    Heat,
}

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

/// <summary>Declares the table of <c>coproducts</c>.</summary>
internal static class CoproductRecords
{
    private static readonly IdColumn CoproductId = new("coproduct_id", "coproduct")
    {
        Meaning = "The co-product's own id. It has a row for each fuel that it displaced.",
        Vague = OwnId,
    };

    private static readonly DateColumn Dated = DateAlso(
        "sample date, reading date",
        "The day on which it was supplied."
    );

    private static readonly WordColumn<Coproduct> Kind = new(
        "kind",
        "",
        (Coproduct.BioOil, "bio-oil, oil"),
        (Coproduct.Syngas, "syngas, gas"),
        (Coproduct.Heat, "heat")
    )
    {
        Meaning = "What the co-product is.",
    };

    private static readonly NumberColumn Quantity = new("quantity", "", UnitSet.None)
    {
        Meaning = "How much of it there was. Heat is in GJ.",
        IsAdditive = true,
    };

    private static readonly IdColumn Fuel = new("fuel", "fuel displaced, fuel offset")
    {
        Meaning = "The fossil fuel that it displaced.",
    };

    private static readonly NumberColumn Offset = new("offset_pct", "offset", UnitSet.Percent)
    {
        Meaning = "The share of the quantity that displaced this fuel.",
        IsRarelyUnderOne = true,
    };

    private static readonly NumberColumn Co2 = new("co2_kg", "", UnitSet.None)
    {
        Meaning = "The kilograms of carbon dioxide that one unit of the fuel emits.",
    };

    private static readonly NumberColumn Ch4 = new("ch4_kg", "", UnitSet.None)
    {
        Meaning = "The kilograms of methane that one unit of the fuel emits.",
    };

    private static readonly NumberColumn N2o = new("n2o_kg", "", UnitSet.None)
    {
        Meaning = "The kilograms of nitrous oxide that one unit of the fuel emits.",
    };

    private static readonly NumberColumn OwnEnergy = new("gj_per_unit", "", UnitSet.None)
    {
        Meaning = "The GJ in one unit of the bio-oil or syngas.",
        Most = 60,
    };

    private static readonly NumberColumn FuelEnergy = new("fuel_gj_per_unit", "", UnitSet.None)
    {
        Meaning = "The GJ in one unit of the fuel.",
        Most = 60,
        Never = 0,
    };

    // A lower efficiency earns more, so a fraction typed for a percentage must not pass.
    private static readonly NumberColumn Efficiency = new("efficiency_pct", "efficiency", UnitSet.Percent)
    {
        Meaning = "The efficiency of the heating system that would have burned the fuel.",
        Least = 5,
    };

    public static RecordTable<CoproductRow> Table { get; } =
        new(RecordKind.Coproducts)
        {
            Meaning = "Bio-oil, syngas or heat, and one of the fossil fuels whose place it took.",
            KeptBy = Keeper.Developer,
            FaultSeverity = Severity.Held,
            UnusedSeverity = Severity.Warning,
            Needed = [CoproductId, Dated, Kind, Quantity, Fuel, Offset, Co2],
            Optional = [Ch4, N2o, FuelEnergy, OwnEnergy, Efficiency, Citation],
            OtherNames = "coproduct",
            Read = DisplacedFuel,
            Key = coproduct => new(coproduct.CoproductId, coproduct.Fuel),
            Summed = coproduct => new(coproduct.CoproductId, coproduct.Quantity),
            RowsIn = records => records.Coproducts,
            SetRows = (records, rows) => records with { Coproducts = rows },
        };

    private static CoproductRow DisplacedFuel(RowCells row) =>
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
