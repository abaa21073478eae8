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
        Meaning = "The id of its factor, in the project's table of factors or in the library.",
    };

    private static readonly IdColumn OwnFactorId = FactorId.AsOwnId(
        "id, code, key, factor name",
        "The factor's own id, by which other rows name it."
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
            AsRejected = factor => new(RecordKind.Factors, factor.FactorId, default, null) { Source = factor.Source },
            RowsIn = records => records.Factors,
            SetRows = (records, rows) => records with { Factors = rows },
        };

    /// <summary>A quantity's unit, which its header, its cell or the row's <c>unit</c> may state.</summary>
    public static Id UnitOf(RowCells row, NumberColumn quantity)
    {
        var unit = row.OptionalId(Unit);
        if (row.UnitStatedFor(quantity)?.Per is not { } stated)
            return unit;

        if (!unit.IsEmpty && !IsSameUnit(stated, unit))
        {
            row.Fault(
                "unit-conflict",
                quantity,
                $"{quantity.Name} is given in {stated}, but unit is {unit}. Make them agree."
            );
        }

        return unit.IsEmpty ? stated : unit;
    }

    /// <summary>
    /// What a factor's header or cell says that it is for one of, as in "lb/MWh". Empty if it says nothing.
    /// </summary>
    public static Id UnitOfFactor(RowCells row) =>
        row.IsFilled(Factor) && row.UnitStatedFor(Factor)?.Per is { Length: > 0 } per ? per : default(Id);

    /// <summary>The same, but empty where it is the row's own unit. It is a fault if the two do not convert.</summary>
    public static Id OtherUnitOfFactor(RowCells row, Id unit)
    {
        var per = UnitOfFactor(row);
        if (row.HasFault || per.IsEmpty || unit.IsEmpty || IsSameUnit(per.Text, unit))
            return default;
        if (Measure.Find(per.Text)?.Dimension != Measure.Find(unit.Text)?.Dimension)
            FaultFactorUnit(row, per, unit);
        return per;
    }

    private static void FaultFactorUnit(RowCells row, Id per, Id unit) =>
        row.Fault(
            "unit-conflict",
            Factor,
            $"the factor is for one {per}, but unit is {unit}. Give the factor for the row's own unit."
        );

    private static bool IsSameUnit(string stated, Id unit) =>
        Spelling.Key(stated) == Spelling.Key(unit.Text)
        || (Measure.Find(stated) is { } measure && measure == Measure.Find(unit.Text))
        || (AmountUnits.Column.Find(stated) is { } known && known == AmountUnits.Column.Find(unit.Text));

    private static FactorRow PublishedFactor(RowCells row)
    {
        var factor = new FactorRow(row.Id(OwnFactorId), row.Id(Unit), row.Number(Factor), row.Text(Citation))
        {
            Source = row.Source,
            Gas = row.OptionalWord(GasEmitted),
            UncertaintyPct = row.OptionalPercentage(Uncertainty),
        };
        factor = WithRateAsUnit(row, factor);
        if (OtherUnitOfFactor(row, factor.Unit) is { IsEmpty: false } per && !row.HasFault)
            FaultFactorUnit(row, per, factor.Unit);
        return factor;
    }

    /// <summary>Published tables give the whole rate as the unit, as in "lb CO2e/MWh" or "kg per short ton".</summary>
    private static FactorRow WithRateAsUnit(RowCells row, FactorRow factor)
    {
        var text = factor.Unit.Text;
        var isRate =
            text.Contains('/', StringComparison.Ordinal) || text.Contains(" per ", StringComparison.OrdinalIgnoreCase);
        if (!isRate || UnitSet.Factor.Find(Spelling.Key(text)) is not { Per.Length: > 0 } rate)
            return factor;
        if (row.UnitStatedFor(Factor) is not { } stated)
            return factor with { Unit = rate.Per, FactorKg = rate.Convert(factor.FactorKg) };

        if (stated.Scale != rate.Scale)
        {
            row.Fault(
                "unit-conflict",
                Factor,
                $"the factor's header or cell has another unit than {text}. "
                    + "If the unit is right, head the column factor."
            );
        }

        return factor with
        {
            Unit = rate.Per,
        };
    }
}
