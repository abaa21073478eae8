using System.Text.Json.Serialization;
using Charledger.Core.Findings;
using Charledger.Core.Quantities;
using Charledger.Core.Records.Columns;
using static System.FormattableString;
using static Charledger.Core.Records.CommonColumns;

namespace Charledger.Core.Records;

[JsonConverter(typeof(KebabCase<EndUse>))]
internal enum EndUse
{
    Soil,
    Horticulture,
    Concrete,
    Burial,
    Injection,
    Loss,
    Other,
}

internal sealed record DeliveryRow(
    Id DeliveryId,
    Id BatchId,
    DateOnly Date,
    double Amount,
    AmountUnit Unit,
    EndUse EndUse
) : Row
{
    /// <summary>The part spilled after weighing, in <see cref="Unit"/>.</summary>
    public double Lost { get; init; }

    public Percent? MoisturePct { get; init; }

    public double? BulkDensityTM3 { get; init; }

    public double? SoilTempC { get; init; }

    public double? Latitude { get; init; }

    public double? Longitude { get; init; }

    public Id Ticket { get; init; }

    /// <summary>The customer, farm or site that took it.</summary>
    public string? Recipient { get; init; }

    public Id ScaleId { get; init; }

    public Id WellId { get; init; }

    public Percent? UncertaintyPct { get; init; }

    /// <summary>
    /// Set where the ids, date, amount and unit could be read but another cell could not, or the row is in doubt: the
    /// cause and its remedy, in sentences, without the place. Such a load is held, yet it left the yard, so it still
    /// draws on its batch's stock.
    /// </summary>
    public string? Fault { get; init; }

    /// <summary>Whether it is no row of a file, but stands for runs that a requirement leaves out of the stock.</summary>
    [JsonIgnore]
    public bool IsOfFailingRuns { get; init; }

    /// <summary>Whether some of it went to a use that may store carbon.</summary>
    public bool MayStore() => EndUse != EndUse.Other && !IsAllLost();

    /// <summary>Whether it stores nothing, yet bears charges, so that holding it would raise the credits.</summary>
    public bool IsAllLost() => EndUse == EndUse.Loss || (Lost > 0 && Lost >= Amount);
}

/// <summary>Declares the table of <c>deliveries</c>.</summary>
internal static class DeliveryRecords
{
    /// <summary>How far a net weight may lie from gross less tare, as a share of it, for having been rounded.</summary>
    private const double Rounding = 0.01;

    public static readonly IdColumn DeliveryId = new(
        "delivery_id",
        "delivery, shipment, lieferung, liefer, lieferschein, livraison, entrega"
    )
    {
        Meaning = "The load's own id. The rows of a blend share it.",
        Vague = $"load, dispatch, consignment, injection id, delivery note, bon de livraison, albarán, {OwnId}",
    };

    public static readonly DateColumn Delivered = DateAlso(
        "delivery date, delivered, date delivered, date of delivery, ship date, shipped, lieferdatum, "
            + "date de livraison, fecha de entrega",
        "The day on which the load was delivered."
    );

    public static readonly IdColumn Ticket = new(
        "ticket",
        "weigh ticket, weighbridge ticket, scale ticket, weight ticket, wiegeschein, ticket de pesée"
    )
    {
        Meaning = "The number of the weighbridge ticket.",
        Vague =
            "docket, slip, weighbridge no, weighbridge number, weighbridge ref, weigh bill, wiegenummer, bon de pesée",
        Qualifiers = "weigh weighing weight weighbridge scale truck pesaje",
        MustNotBeMissed = true,
    };

    public static readonly TextColumn Recipient = new(
        "recipient",
        "customer, customer name, buyer, delivered to, kunde, cliente"
    )
    {
        IsLabel = true,
        Meaning = "The customer, farm or site that took the load.",
    };

    public static readonly IdColumn ScaleId = new("scale_id")
    {
        IsLabel = true,
        Meaning = "The scale that weighed the load, by its id in instruments.",
        Vague = "scale, waage",
    };

    public static readonly NumberColumn Gross = new(
        "gross",
        "gross weight, gross mass, gross wt, brutto, bruttogewicht, poids brut, peso bruto",
        UnitSet.Amount
    )
    {
        Meaning = "The weight of the loaded vehicle. With the tare, it may stand for the amount.",
        IsAdditive = true,
        IsOnlyACheck = true,
    };

    public static readonly NumberColumn Tare = new(
        "tare",
        "tare weight, tare mass, tare wt, tara, leergewicht",
        UnitSet.Amount
    )
    {
        Meaning = "The weight of the empty vehicle.",
        IsAdditive = true,
        IsOnlyACheck = true,
    };

    public static readonly NumberColumn Lost = new(
        "lost",
        "loss, losses, spill, spilled, spilt, spillage, amount lost, lost amount, verlust, verluste, perte, pérdida",
        UnitSet.Amount
    )
    {
        Meaning = "The part that was spilled after weighing, in the load's unit.",
        Vague = "waste, shrinkage",
        Qualifiers = "amount quantity qty weight mass transit transport spill same unit",
        IsAdditive = true,
        IsOnlyACheck = true,
    };

    public static readonly WordColumn<EndUse> Use = new(
        "end_use",
        "final use, end use type, verwendung, verwendungszweck, utilisation, usage final, uso final",
        (
            EndUse.Soil,
            "soil, soil amendment, soil application, agricultural soil, field application, land application, "
                + "boden, sol, suelo"
        ),
        (EndUse.Horticulture, "horticulture, horticultural, gartenbau, horticultura"),
        (EndUse.Concrete, "concrete, béton, hormigón"),
        (EndUse.Burial, "burial, buried"),
        (EndUse.Injection, "injection, injected"),
        (EndUse.Loss, "loss, lost, spill, verlust, perte, pérdida"),
        (EndUse.Other, "other, fuel, sonstiges, autre, otro")
    )
    {
        Meaning = "What the load was used for.",
        Vague = "use, usage, application, uso",
        Suggest = text => EndUseWords.Suggest(text)?.Word(),
        Qualifiers = "type category intended final",
    };

    public static RecordTable<DeliveryRow> Table { get; } =
        new(RecordKind.Deliveries)
        {
            Meaning = "A load that left the yard, or one batch's part of a blended load.",
            KeptBy = Keeper.Developer,
            FaultSeverity = Severity.Held,
            Needed = [DeliveryId, BatchId, Delivered, Amount, AmountUnits.Column, Use],
            Optional =
            [
                Lost,
                Moisture,
                BulkDensity,
                SoilTemp,
                Latitude,
                Longitude,
                Ticket,
                Uncertainty,
                Recipient,
                ScaleId,
                WellRecords.WellId,
            ],
            Rare = [Gross, Tare, DryMatter],
            Excuses = (header, column) =>
                column == Amount
                    ? header.Has(Gross) && header.Has(Tare)
                    : column == AmountUnits.Column && (header.StatesUnit(Amount) || header.StatesUnit(Gross)),
            OtherNames = "delivery, shipments, lieferungen, livraisons, entregas",
            Subject =
                "delivery delivered load shipment shipping shipped dispatch dispatched injection injected "
                + "biochar livrée entregada",
            Read = Delivery,
            Key = load => new(load.DeliveryId, load.BatchId),
            KeyOfRejected = row => new(row.Key, row.BatchId),
            AsRejected = load =>
                new(RecordKind.Deliveries, load.DeliveryId, load.BatchId, load.Date) { Source = load.Source },
            Summed = load => new(load.DeliveryId, load.Amount, load.BatchId, HasTicket: !load.Ticket.IsEmpty),
            RowsIn = records => records.Deliveries,
            SetRows = (records, rows) => records with { Deliveries = rows },
        };

    private static DeliveryRow Delivery(RowCells row)
    {
        var (id, batch, date) = (row.Id(DeliveryId), row.Id(BatchId), row.Date(Delivered));
        var (amount, unit) = NetAmount(row);
        row.KeepDespiteLaterFaults();
        var (latitude, longitude) = Coordinates(row);
        return new(id, batch, date, amount, unit, row.Word(Use, ifUnreadable: EndUse.Other))
        {
            Source = row.Source,
            Lost = LostPart(row, amount, unit),
            MoisturePct = MoistureIn(row),
            BulkDensityTM3 = row.OptionalNumber(BulkDensity),
            SoilTempC = row.OptionalNumber(SoilTemp),
            Latitude = latitude,
            Longitude = longitude,
            Ticket = row.OptionalId(Ticket),
            Recipient = row.OptionalText(Recipient),
            ScaleId = row.OptionalId(ScaleId),
            WellId = row.OptionalId(WellRecords.WellId),
            UncertaintyPct = row.OptionalPercentage(Uncertainty),
            Fault = row.FaultText,
        };
    }

    private static (double Amount, AmountUnit Unit) NetAmount(RowCells row)
    {
        if (!row.IsFilled(Gross) || (row.IsFilled(Amount) && !row.IsFilled(Tare)))
            return row.Amount(Amount);

        var net = row.IsFilled(Amount) ? row.Amount(Amount) : default((double Amount, AmountUnit Unit)?);
        var (gross, unit) = net is null
            ? row.Amount(Gross)
            : (row.Number(Gross), row.UnitStatedFor(Gross)?.Amount ?? net.Value.Unit);
        var weighed = Math.Round(gross - InUnit(row, Tare, row.Number(Tare), unit), 9);
        if (!row.HasFault && weighed < 0)
            row.Fault("out-of-range", Tare, "tare is more than gross. Check whether the two were swapped.");
        if (net is not var (amount, netUnit))
            return (weighed, unit);

        if (
            !row.HasFault
            && AmountUnits.Convert(weighed, unit, netUnit) is { } expected
            && Math.Abs(amount - expected) > Rounding * expected
        )
        {
            row.Fault(
                "contradictory-row",
                Amount,
                Invariant($"amount is {amount}, but gross less tare is {expected}. Correct the one that is wrong.")
            );
        }

        return (amount, netUnit);
    }

    private static double LostPart(RowCells row, double amount, AmountUnit unit)
    {
        var lost = row.OptionalNumber(Lost) is > 0 and { } stated ? InUnit(row, Lost, stated, unit) : 0;
        if (lost > amount)
        {
            row.Doubt(
                "lost-over-amount",
                Lost,
                Invariant($"lost is {lost}, more than the load's {amount}, so the whole load counts as lost. ")
                    + "Give it in the load's own unit."
            );
        }

        return lost;
    }

    private static double InUnit(RowCells row, NumberColumn column, double value, AmountUnit unit)
    {
        var stated = row.UnitStatedFor(column)?.Amount ?? unit;
        if (AmountUnits.Convert(value, stated, unit) is { } converted)
            return converted;

        row.Fault(
            "unit-conflict",
            column,
            $"{column.Name} is in {AmountUnits.Column.WordFor(stated)}, "
                + $"but the load in {AmountUnits.Column.WordFor(unit)}. Give both in one unit."
        );
        return 0;
    }

    private static (double? Latitude, double? Longitude) Coordinates(RowCells row)
    {
        var point = (row.OptionalNumber(Latitude), row.OptionalNumber(Longitude));
        if (point is (null, null) or (not null, not null) and not (0, 0))
            return point;

        if (!row.HasFault)
        {
            row.Fault(
                "out-of-range",
                Latitude,
                "latitude and longitude are no place on land: one is missing, or both are 0. Enter both, or neither."
            );
        }

        return (null, null);
    }
}
