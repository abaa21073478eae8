using Charledger.Core;
using Charledger.Core.Records;
using Charledger.Intake.Records.Columns;
using static Charledger.Intake.Records.Layouts.CommonColumns;

namespace Charledger.Intake.Records.Layouts;

/// <summary>What a project is charged for.</summary>
internal static class EmissionLayouts
{
    private const string Concentration = "concentration conc content";

    private static readonly IdColumn EmissionId = new("emission_id", "emission, emissions, emisión")
    {
        Vague = $"activity id, entry, line no, row id, item id, {OwnId}",
    };
    private static readonly IdColumn DeliveryId = new(
        "delivery_id",
        "delivery, shipment, lieferung, livraison, entrega"
    )
    {
        Vague = "load id, load no",
        Qualifiers = "related linked",
    };
    private static readonly IdColumn FactorId = new("factor_id", "factor code, factor ref, emission factor id, ef id");
    private static readonly IdColumn OwnFactorId = FactorId.AsOwnId("id, code, key, factor name");
    private static readonly IdColumn Unit = new(
        "unit",
        "units, uom, unit of measure, unit of measurement, activity unit, quantity unit, einheit, unité, unidad"
    );
    private static readonly DateColumn Dated = DateAlso(
        "emission date, activity date, test date, date tested, measured"
    );
    private static readonly NumberColumn Quantity = new(
        "quantity",
        "qty, activity data, menge, quantité, cantidad",
        UnitSet.Activity
    )
    {
        Vague = "amount, consumption, usage, verbrauch",
        Qualifiers = "used consumed",
        IsAdditive = true,
    };

    private static readonly NumberColumn Factor = new(
        "factor_kg",
        "factor, emission factor, emissions factor, ef, kg per unit, kg CO2e per unit, "
            + "faktor, emissionsfaktor, facteur, facteur d'émission, factor de emisión",
        UnitSet.Factor
    )
    {
        Qualifiers = "CO2 CO2e ghg gas carbon conversion value",
    };

    private static readonly NumberColumn SpreadOver = new(
        "spread_over",
        "spread period, amortised over, amortized over",
        UnitSet.None
    )
    {
        Vague = "amortisation period, amortization period",
        Qualifiers = "or years tonnes",
    };

    private static readonly IdColumn FlueId = new("flue_id", "flue, flue test")
    {
        Vague = $"test, measurement, reading, {OwnId}",
    };
    private static readonly NumberColumn Hours = new(
        "hours",
        "duration, operating hours, run hours, runtime, operating time, stunden, betriebsstunden, heures, horas",
        UnitSet.Hours
    )
    {
        Vague = "hrs",
        Qualifiers = "run running operation operated",
        IsAdditive = true,
    };

    private static readonly NumberColumn Flow = new(
        "flow_kg_h",
        "flow, flow rate, mass flow, flue flow, flue gas flow, massenstrom",
        UnitSet.Flow
    )
    {
        Qualifiers = "mass rate",
    };
    private static readonly NumberColumn Ch4 = new("ch4_pct", "ch4, methane, methan", UnitSet.Percent)
    {
        Qualifiers = Concentration,
        TakesDetectionLimit = true,
    };
    private static readonly NumberColumn N2o = new("n2o_pct", "n2o, nitrous oxide, lachgas", UnitSet.Percent)
    {
        Qualifiers = Concentration,
        TakesDetectionLimit = true,
    };

    private static readonly IdColumn TestId = new("test_id", "test, methane test") { Vague = $"measurement, {OwnId}" };
    private static readonly NumberColumn Ch4PerKg = new(
        "ch4_g_per_kg",
        "ch4, methane, methane emissions",
        UnitSet.PerThousand
    )
    {
        Qualifiers = "emission emissions factor dry biochar",
        TakesDetectionLimit = true,
    };

    private static readonly WordColumn<Category> Stage = new(
        "category",
        "emission category, kategorie, catégorie, categoría",
        (Category.Establishment, "establishment"),
        (Category.Operations, "operations, operation, operational, operating, betrieb"),
        (Category.Transport, "transport, transportation, transporte"),
        (Category.EndOfLife, "end-of-life, eol"),
        (Category.Leakage, "leakage"),
        (Category.Avoided, "avoided")
    )
    {
        Vague = "type, stage, phase",
        Qualifiers = "life cycle lifecycle",
    };

    private static readonly WordColumn<Gas> GasEmitted = new(
        "gas",
        "ghg, greenhouse gas, gas type, treibhausgas, gaz",
        (Gas.CO2e, "CO2e, CO2-eq, CO2 equivalent"),
        (Gas.CO2, "CO2, carbon dioxide"),
        (Gas.CH4, "CH4, methane, biogenic CH4, CH4-biogenic"),
        (Gas.FossilCH4, "CH4-fossil, fossil CH4, fossil methane"),
        (Gas.N2O, "N2O, nitrous oxide")
    )
    {
        Qualifiers = "emitted type species",
        MustNotBeMissed = true,
    };

    private static readonly WordColumn<Spread> SpreadBy = new(
        "spread",
        "spread by, amortisation, amortization",
        (Spread.Years, "years, year"),
        (Spread.Tonnes, "tonnes, tonne, t")
    )
    {
        Qualifiers = "method type basis",
    };

    private static readonly WordColumn<bool> Shared = new(
        "shared",
        "is shared",
        (true, "yes, y, true, 1, ja, wahr, oui, vrai, sí, verdadero"),
        (false, "no, n, false, 0, nein, falsch, non, faux, falso")
    )
    {
        Qualifiers = "with co products coproducts",
    };

    public static TableLayout Emissions { get; } =
        new(
            RecordKind.Emissions,
            [EmissionId, Dated, Stage, Quantity, Unit, Factor],
            [FactorId, GasEmitted, BatchId, DeliveryId, SpreadBy, SpreadOver, Shared, Uncertainty, Citation],
            Emission
        )
        {
            OtherNames = "emission, emisiones",
            Subject = "emission emissions activity incurred",
            Excuses = (header, column) =>
                column == Unit
                    ? header.Has(FactorId) || header.StatesUnit(Quantity)
                    : column == Factor && header.Has(FactorId),
        };

    public static TableLayout Factors { get; } =
        new(RecordKind.Factors, [OwnFactorId, Unit, Factor, Citation], [GasEmitted, Uncertainty], PublishedFactor)
        {
            OtherNames = "factor, emission factors, emissions factors",
        };

    public static TableLayout Flue { get; } =
        new(RecordKind.Flue, [FlueId, Dated, Hours], [Flow, Ch4, N2o, BatchId, Shared, Uncertainty], FlueGas)
        {
            Subject = "flue gas tail stack exhaust",
        };

    public static TableLayout Methane { get; } =
        new(RecordKind.Methane, [TestId, Feedstock, Dated, Ch4PerKg], [], row => new MethaneRow(
            row.Id(TestId),
            row.Id(Feedstock),
            row.Date(Dated),
            row.Number(Ch4PerKg)
        )
        {
            Source = row.Source,
        });

    private static EmissionRow Emission(RowReader row)
    {
        var emission = new EmissionRow(row.Id(EmissionId), row.Date(Dated), row.Word(Stage), row.Number(Quantity))
        {
            Source = row.Source,
            Unit = ActivityUnit(row),
            FactorKg = row.OptionalNumber(Factor),
            FactorId = row.OptionalId(FactorId),
            Gas = row.OptionalWord(GasEmitted),
            BatchId = row.OptionalId(BatchId),
            DeliveryId = row.OptionalId(DeliveryId),
            Spread = row.OptionalWord(SpreadBy),
            SpreadOver = row.OptionalNumber(SpreadOver),
            Shared = row.OptionalWord(Shared) ?? false,
            UncertaintyPct = row.OptionalPercentage(Uncertainty),
            Citation = row.OptionalText(Citation),
        };
        if (!row.HasFault && emission.FactorId.IsEmpty && (emission.FactorKg is null || emission.Unit.IsEmpty))
        {
            row.Fault(
                "missing-value",
                Factor,
                $"{(emission.FactorKg is null ? Factor.Name : Unit.Name)} is empty. Enter unit and factor_kg, or a factor_id."
            );
        }

        if (emission.FactorKg is not null)
            CheckFactorIsFor(row, emission.Unit);
        return emission;
    }

    private static FactorRow PublishedFactor(RowReader row)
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

    private static FlueRow FlueGas(RowReader row) =>
        new(row.Id(FlueId), row.Date(Dated), row.Number(Hours))
        {
            Source = row.Source,
            FlowKgH = row.OptionalNumber(Flow),
            Ch4Pct = row.OptionalPercentage(Ch4),
            N2oPct = row.OptionalPercentage(N2o),
            BatchId = row.OptionalId(BatchId),
            Shared = row.OptionalWord(Shared) ?? false,
            UncertaintyPct = row.OptionalPercentage(Uncertainty),
        };

    private static Id ActivityUnit(RowReader row)
    {
        var unit = row.OptionalId(Unit);
        if (row.UnitStatedFor(Quantity)?.Per is not { } stated)
            return unit;

        if (!unit.IsEmpty && !IsSameUnit(stated, unit))
        {
            row.Fault(
                "unit-conflict",
                Quantity,
                $"quantity is given in {stated}, but unit is {unit}. Make them agree."
            );
        }

        return unit.IsEmpty ? stated : unit;
    }

    private static void CheckFactorIsFor(RowReader row, Id unit)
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

    private static bool IsSameUnit(string key, Id unit) =>
        key == Spelling.Key(unit.Text)
        || (AmountUnits.Column.Find(key) is { } known && known == AmountUnits.Column.Find(unit.Text));
}
