using System.Text.Json.Serialization;
using Charledger.Core.Findings;
using Charledger.Core.Quantities;
using Charledger.Core.Records.Columns;
using static Charledger.Core.Records.CommonColumns;
using static Charledger.Core.Records.FactorRecords;

namespace Charledger.Core.Records;

[JsonConverter(typeof(KebabCase<Cargo>))]
internal enum Cargo
{
    Feedstock,
    Product,
    Other,
}

/// <summary>A journey, given either by its distance or by the fuel that it took.</summary>
internal sealed record TripRow(Id TripId, DateOnly Date, Cargo Carries) : Row, IActivity
{
    public Id BatchId { get; init; }
    public Id DeliveryId { get; init; }

    /// <summary>The distance one way.</summary>
    public double? Km { get; init; }
    public double? Tonnes { get; init; }
    public double? Fuel { get; init; }
    public Id Unit { get; init; }
    public Id FactorId { get; init; }
    public double? FactorKg { get; init; }
    public Id FactorUnit { get; init; }

    /// <summary>Whether the vehicle went on with another load, so that no way back is charged.</summary>
    public bool Onward { get; init; }
    public Percent? UncertaintyPct { get; init; }

    /// <summary>Whether its charge can be worked out without the load that it names.</summary>
    public bool NeedsNoLoad() => Tonnes is not null || Km is null;

    /// <summary>What a <c>factor_kg</c> that states no unit is for.</summary>
    public Id UnitOfBareFactor() => Fuel is null ? "tkm" : Unit;
}

/// <summary>Declares the table of <c>trips</c>.</summary>
internal static class TripRecords
{
    public static readonly IdColumn TripId = new("trip_id", "trip, journey, haul, fahrt, trajet, viaje")
    {
        Meaning = "The trip's own id.",
        Vague = OwnId,
    };

    public static readonly DateColumn Dated = DateAlso("trip date, haul date", "The day of the trip.");

    public static readonly WordColumn<Cargo> Carries = new(
        "carries",
        "carried, carrying, cargo",
        (Cargo.Feedstock, "feedstock, biomass"),
        (Cargo.Product, "product, biochar, bio-oil"),
        (Cargo.Other, "other")
    )
    {
        Meaning = "What the vehicle carried.",
    };

    public static readonly IdColumn DeliveryId = new("delivery_id", "delivery, shipment")
    {
        Meaning = "The load that it carried. It is ignored on a trip that carries feedstock.",
    };

    public static readonly NumberColumn Km = new(
        "km",
        "distance, one way distance, entfernung, distancia",
        UnitSet.Kilometres
    )
    {
        Meaning = "The distance one way.",
        Qualifiers = "one way",
    };

    public static readonly NumberColumn Tonnes = new("tonnes", "payload, load weight, weight, mass", UnitSet.Tonnes)
    {
        Meaning = "The fresh mass that it carried. Where it is empty, it is that of the load named.",
        IsAdditive = true,
    };

    public static readonly NumberColumn Fuel = new("fuel", "fuel used, fuel consumed", UnitSet.Activity)
    {
        Meaning = "The fuel that it took, there and back. It may stand for the distance.",
        IsAdditive = true,
    };

    public static readonly WordColumn<bool> Onward = YesOrNo(
        "onward",
        "onward load, backhaul, backload",
        "Whether the vehicle went on with another load. If not, its way back is charged too."
    );

    public static RecordTable<TripRow> Table { get; } =
        new(RecordKind.Trips)
        {
            Meaning = "A journey that carried feedstock or product.",
            KeptBy = Keeper.Developer,
            FaultSeverity = Severity.Blocking,
            Needed = [TripId, Dated, Carries, Km, FactorId],
            Optional = [Tonnes, Fuel, Unit, Factor, Onward, BatchId, DeliveryId, Uncertainty],
            Excuses = (header, column) => column == Km ? header.Has(Fuel) : column == FactorId && header.Has(Factor),
            YieldsToOtherKinds = true,
            Subject = "trip journey haul",
            Read = Trip,
            Key = trip => new(trip.TripId),
            OnlyLowersCredits = _ => true,
            RowsIn = records => records.Trips,
            SetRows = (records, rows) => records with { Trips = rows },
        };

    private static TripRow Trip(RowCells row)
    {
        var (id, date, carries) = (row.Id(TripId), row.Date(Dated), row.Word(Carries));
        var trip = new TripRow(id, date, carries)
        {
            Source = row.Source,
            BatchId = row.OptionalId(BatchId),
            DeliveryId = carries == Cargo.Feedstock ? default : row.OptionalId(DeliveryId),
            Km = row.OptionalNumber(Km),
            Tonnes = row.OptionalNumber(Tonnes),
            Fuel = row.OptionalNumber(Fuel),
            Unit = UnitOf(row, Fuel),
            FactorId = row.OptionalId(FactorId),
            FactorKg = row.OptionalNumber(Factor),
            FactorUnit = UnitOfFactor(row),
            Onward = row.OptionalWord(Onward) ?? false,
            UncertaintyPct = row.OptionalPercentage(Uncertainty),
        };
        if (!row.HasFault && Gap(trip) is var (column, problem))
            row.Fault("trip-incomplete", column, problem);
        return trip;
    }

    /// <summary>What would leave the meaning of a trip's numbers to a guess.</summary>
    private static (RecordColumn Column, string Problem)? Gap(TripRow trip)
    {
        var hasBareFactor = trip.FactorId.IsEmpty && trip.FactorUnit.IsEmpty;
        var isOtherDistance =
            Measure.Find(trip.Unit.Text) is { Dimension: Dimension.Distance or Dimension.Haulage, Size: not 1 };
        return trip switch
        {
            { Km: null, Fuel: null } => (
                Km,
                "km and fuel are both empty. Enter the distance one way, or the fuel used."
            ),
            { FactorId.IsEmpty: true, FactorKg: null } => (FactorId, "factor_id is empty. Enter one, or a factor_kg."),
            { Fuel: not null, Unit.IsEmpty: true } => (Unit, "unit is empty. Enter the fuel's unit, such as L."),
            { Fuel: not null, Km: not null } when hasBareFactor => (
                Factor,
                "with both km and fuel, factor_kg may be for either. "
                    + "Write its unit after it, as in 3.2 kg/L or 0.1 kg/tkm."
            ),
            _ when isOtherDistance => (
                Unit,
                $"unit is {trip.Unit}, but it is the unit of the fuel. "
                    + "Clear it, and write a distance's unit in its header or cell, as in 40 miles."
            ),
            _ => null,
        };
    }
}
