using Charledger.Core.Findings;
using Charledger.Core.Quantities;
using Charledger.Core.Records.Columns;
using static Charledger.Core.Records.CommonColumns;
using static Charledger.Core.Records.FactorRecords;

namespace Charledger.Core.Records;

/// <summary>The material in a kiln, a machine or a building.</summary>
internal sealed record EquipmentRow(
    Id ItemId,
    DateOnly Date,
    string Material,
    double Quantity,
    Id Unit,
    double LifetimeYears
) : Row, IActivity
{
    public Id FactorId { get; init; }
    public double? FactorKg { get; init; }
    public Id FactorUnit { get; init; }

    /// <summary>How many such items there are. Null for one.</summary>
    public double? Count { get; init; }
    public Percent? UncertaintyPct { get; init; }
}

/// <summary>Declares the table of <c>equipment</c>.</summary>
internal static class EquipmentRecords
{
    public static readonly IdColumn ItemId = new("item_id", "item, asset, equipment")
    {
        Meaning = "The item's own id.",
        Vague = OwnId,
    };

    public static readonly DateColumn Dated = DateAlso(
        "purchase date, purchased, bought, installed, commissioned",
        "The day on which it came into use."
    );

    public static readonly TextColumn Material = new("material", "made of, werkstoff, matériau")
    {
        Meaning = "What it is made of.",
    };

    public static readonly NumberColumn Quantity = new("quantity", "weight, mass", UnitSet.Activity)
    {
        Meaning = "How much of the material one item has, in its unit.",
        Vague = "qty, amount",
        Qualifiers = "each item",
        IsAdditive = true,
    };

    public static readonly NumberColumn Lifetime = new(
        "lifetime_years",
        "lifetime, life, useful life, service life, nutzungsdauer",
        UnitSet.Years
    )
    {
        Meaning = "The years for which it will be used.",
        Qualifiers = "expected",
        Never = 0,
    };

    public static readonly NumberColumn Count = new("count", "number of items, pieces, anzahl", UnitSet.None)
    {
        Meaning = "How many such items there are, if more than one.",
        Never = 0,
    };

    public static RecordTable<EquipmentRow> Table { get; } =
        new(RecordKind.Equipment)
        {
            Meaning = "The material in a kiln, a machine or a building.",
            KeptBy = Keeper.Developer,
            FaultSeverity = Severity.Blocking,
            Needed = [ItemId, Dated, Material, Quantity, Unit, Lifetime, FactorId],
            Optional = [Factor, Count, Uncertainty],
            Excuses = (header, column) =>
                column == Unit ? header.StatesUnit(Quantity) : column == FactorId && header.Has(Factor),
            YieldsToOtherKinds = true,
            Subject = "equipment item",
            Read = Item,
            Key = item => new(item.ItemId),
            OnlyLowersCredits = _ => true,
            RowsIn = records => records.Equipment,
            SetRows = (records, rows) => records with { Equipment = rows },
        };

    private static EquipmentRow Item(RowCells row)
    {
        var (id, date, material, quantity) = (
            row.Id(ItemId),
            row.Date(Dated),
            row.Text(Material),
            row.Number(Quantity)
        );
        var unit = UnitOf(row, Quantity) is { IsEmpty: false } stated ? stated : row.Id(Unit);
        var item = new EquipmentRow(id, date, material, quantity, unit, row.Number(Lifetime))
        {
            Source = row.Source,
            FactorId = row.OptionalId(FactorId),
            FactorKg = row.OptionalNumber(Factor),
            FactorUnit = OtherUnitOfFactor(row, unit),
            Count = row.OptionalNumber(Count),
            UncertaintyPct = row.OptionalPercentage(Uncertainty),
        };
        if (!row.HasFault && item is { FactorId.IsEmpty: true, FactorKg: null })
            row.Fault("missing-value", FactorId, "factor_id is empty. Enter one, or a factor_kg.");
        return item;
    }
}
