using System.Text.Json.Serialization;
using Charledger.Core.Findings;
using Charledger.Core.Quantities;
using Charledger.Core.Records.Columns;
using static Charledger.Core.Records.CommonColumns;
using static Charledger.Core.Records.FactorRecords;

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

[JsonConverter(typeof(KebabCase<Spread>))]
internal enum Spread
{
    Years,
    Tonnes,
}

/// <summary>
/// An activity and its factor, which it states itself or names by its id.
/// </summary>
internal sealed record EmissionRow(Id EmissionId, DateOnly Date, Category Category, double Quantity) : Row, IActivity
{
    public Id Unit { get; init; }

    public double? FactorKg { get; init; }

    public Id FactorUnit { get; init; }

    public Id FactorId { get; init; }

    public Gas? Gas { get; init; }

    public Id BatchId { get; init; }

    public Id DeliveryId { get; init; }

    /// <summary>What a row of transport carried, where it says so in the words of <c>trips</c>.</summary>
    public Cargo? Carries { get; init; }

    public Spread? Spread { get; init; }

    public double? SpreadOver { get; init; }

    public bool Shared { get; init; }

    public Percent? UncertaintyPct { get; init; }

    /// <summary>The <c>source</c> column: where the factor was published.</summary>
    public string? Citation { get; init; }
}

/// <summary>Declares the table of <c>emissions</c>.</summary>
internal static class EmissionRecords
{
    public static readonly IdColumn EmissionId = new("emission_id", "emission, emissions, emisión")
    {
        Meaning = "The emission's own id.",
        Vague = $"activity id, entry, line no, row id, item id, {OwnId}",
    };

    public static readonly IdColumn DeliveryId = new("delivery_id", "delivery, shipment, lieferung, livraison, entrega")
    {
        Meaning = "The load that the emission belongs to, if it is one load's.",
        Vague = "load id, load no",
        Qualifiers = "related linked",
    };

    public static readonly DateColumn Dated = DateAlso(
        "emission date, activity date, test date, date tested, measured",
        "The day of the activity."
    );

    public static readonly NumberColumn Quantity = new(
        "quantity",
        "qty, activity data, menge, quantité, cantidad",
        UnitSet.Activity
    )
    {
        Meaning = "How much of the activity there was, in its unit.",
        Vague = "amount, consumption, usage, verbrauch",
        Qualifiers = "used consumed",
        IsAdditive = true,
    };

    public static readonly NumberColumn SpreadOver = new(
        "spread_over",
        "spread period, amortised over, amortized over",
        UnitSet.None
    )
    {
        Meaning = "The number of years or tonnes over which the emission is spread.",
        Vague = "amortisation period, amortization period",
        Qualifiers = "or years tonnes",
    };

    public static readonly WordColumn<Category> Stage = new(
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
        Meaning = "The stage of the project that the emission belongs to.",
        Vague = "type, stage, phase",
        Qualifiers = "life cycle lifecycle",
    };

    public static readonly WordColumn<Spread> SpreadBy = new(
        "spread",
        "spread by, amortisation, amortization",
        (Spread.Years, "years, year"),
        (Spread.Tonnes, "tonnes, tonne, t")
    )
    {
        Meaning = "Whether the emission is spread over years or over tonnes.",
        Qualifiers = "method type basis",
    };

    /// <summary>It changes no charge, so another word in it is no fault.</summary>
    private static readonly TextColumn Carries = new("carries")
    {
        IsLabel = true,
        Meaning = "For transport, what was carried: feedstock or product.",
    };

    public static RecordTable<EmissionRow> Table { get; } =
        new(RecordKind.Emissions)
        {
            Meaning = "An activity that emitted greenhouse gas, or that avoided an emission.",
            KeptBy = Keeper.Developer,
            FaultSeverity = Severity.Blocking,
            Needed = [EmissionId, Dated, Stage, Quantity, Unit, Factor],
            Optional =
            [
                FactorId,
                GasEmitted,
                BatchId,
                DeliveryId,
                SpreadBy,
                SpreadOver,
                Shared,
                Uncertainty,
                Citation,
                Carries,
            ],
            Excuses = (header, column) =>
                column == Unit
                    ? header.Has(FactorId) || header.StatesUnit(Quantity)
                    : column == Factor && header.Has(FactorId),
            OtherNames = "emission, emisiones",
            Subject = "emission emissions activity incurred",
            Read = Emission,
            Key = emission => new(emission.EmissionId),
            Summed = emission => new(emission.EmissionId, emission.Quantity),
            OnlyLowersCredits = emission => emission.Category != Category.Avoided,
            RowsIn = records => records.Emissions,
            SetRows = (records, rows) => records with { Emissions = rows },
        };

    private static EmissionRow Emission(RowCells row)
    {
        var emission = new EmissionRow(row.Id(EmissionId), row.Date(Dated), row.Word(Stage), row.Number(Quantity))
        {
            Source = row.Source,
            Unit = UnitOf(row, Quantity),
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
            Carries = row.OptionalText(Carries) is { } cargo ? TripRecords.Carries.Find(cargo) : null,
        };
        var lacksOwnFactor = emission.FactorKg is null || emission.Unit.IsEmpty;
        if (!row.HasFault && emission.FactorId.IsEmpty && lacksOwnFactor)
        {
            row.Fault(
                "missing-value",
                Factor,
                $"{(emission.FactorKg is null ? Factor.Name : Unit.Name)} is empty. "
                    + "Enter unit and factor_kg, or a factor_id."
            );
        }

        return emission with
        {
            FactorUnit = OtherUnitOfFactor(row, emission.Unit),
        };
    }
}
