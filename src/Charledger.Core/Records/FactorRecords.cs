using System.Text.Json.Serialization;
using Charledger.Core.Findings;
using Charledger.Core.Quantities;
using Charledger.Core.Records.Columns;
using static Charledger.Core.Records.CommonColumns;

namespace Charledger.Core.Records;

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

internal sealed record FactorRow(Id FactorId, Id Unit, double FactorKg, string Citation) : Row
{
    public Gas? Gas { get; init; }

    public Percent? UncertaintyPct { get; init; }
}

/// <summary>Declares the table of <c>factors</c>.</summary>
internal static class FactorRecords
{
    public static readonly IdColumn FactorId = new("factor_id", "factor code, factor ref, emission factor id, ef id")
    {
        Meaning = "The row of the factors table that gives the unit and the factor.",
    };

    private static readonly IdColumn OwnFactorId = FactorId.AsOwnId(
        "id, code, key, factor name",
        "The factor's own id, by which emissions name it."
    );

    public static readonly IdColumn Unit = new(
        "unit",
        "units, uom, unit of measure, unit of measurement, activity unit, quantity unit, einheit, unité, unidad"
    )
    {
        Meaning = "The unit of the activity, such as kWh or L.",
    };

    public static readonly NumberColumn Factor = new(
        "factor_kg",
        "factor, emission factor, emissions factor, ef, kg per unit, kg CO2e per unit, "
            + "faktor, emissionsfaktor, facteur, facteur d'émission, factor de emisión",
        UnitSet.Factor
    )
    {
        Meaning = "The kilograms of gas that one unit of the activity emits.",
        Qualifiers = "CO2 CO2e ghg gas carbon conversion value",
    };

    public static readonly WordColumn<Gas> GasEmitted = new(
        "gas",
        "ghg, greenhouse gas, gas type, treibhausgas, gaz",
        (Gas.CO2e, "CO2e, CO2-eq, CO2 equivalent"),
        (Gas.CO2, "CO2, carbon dioxide"),
        (Gas.CH4, "CH4, methane, biogenic CH4, CH4-biogenic"),
        (Gas.FossilCH4, "CH4-fossil, fossil CH4, fossil methane"),
        (Gas.N2O, "N2O, nitrous oxide")
    )
    {
        Meaning = "The gas that the factor is of. It is CO2e unless it is stated.",
        Qualifiers = "emitted type species",
        MustNotBeMissed = true,
    };

    public static RecordTable<FactorRow> Table { get; } =
        new(RecordKind.Factors)
        {
            Meaning = "A published emission factor.",
            KeptBy = Keeper.Developer,
            FaultSeverity = Severity.Blocking,
            Needed = [OwnFactorId, Unit, Factor, Citation],
            Optional = [GasEmitted, Uncertainty],
            OtherNames = "factor, emission factors, emissions factors",
            Read = PublishedFactor,
            Key = factor => new(factor.FactorId),
            RowsIn = records => records.Factors,
            SetRows = (records, rows) => records with { Factors = rows },
        };

    public static void CheckFactorIsFor(RowCells row, Id unit)
    {
        if (!row.HasFault && row.UnitStatedFor(Factor)?.Per is { Length: > 0 } per && !IsSameUnit(per, unit))
        {
            row.Fault(
                "unit-conflict",
                Factor,
                $"the factor is for one {per}, but unit is {unit}. Give the factor for the row's own unit."
            );
        }
    }

    public static bool IsSameUnit(string key, Id unit) =>
        key == Spelling.Key(unit.Text)
        || (AmountUnits.Column.Find(key) is { } known && known == AmountUnits.Column.Find(unit.Text));

    private static FactorRow PublishedFactor(RowCells row)
    {
        var factor = new FactorRow(row.Id(OwnFactorId), row.Id(Unit), row.Number(Factor), row.Text(Citation))
        {
            Source = row.Source,
            Gas = row.OptionalWord(GasEmitted),
            UncertaintyPct = row.OptionalPercentage(Uncertainty),
        };
        CheckFactorIsFor(row, factor.Unit);
        return factor;
    }
}
