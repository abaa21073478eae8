using Charledger.Core.Records;
using Charledger.Intake.Records.Columns;
using Charledger.Intake.Records.Doubts;
using static System.FormattableString;
using static Charledger.Intake.Records.Layouts.CommonColumns;

namespace Charledger.Intake.Records.Layouts;

/// <summary>The loads that left the yard.</summary>
internal static class DeliveryLayout
{
    /// <summary>How far a net weight may lie from gross less tare, as a share of it, for having been rounded.</summary>
    private const double Rounding = 0.01;

    private static readonly IdColumn DeliveryId = new(
        "delivery_id",
        "delivery, shipment, lieferung, liefer, lieferschein, livraison, entrega"
    )
    {
        Vague = $"load, dispatch, consignment, injection id, delivery note, bon de livraison, albarán, {OwnId}",
    };

    private static readonly DateColumn Delivered = DateAlso(
        "delivery date, delivered, date delivered, date of delivery, ship date, shipped, lieferdatum, date de livraison, fecha de entrega"
    );
    private static readonly IdColumn Ticket = new(
        "ticket",
        "weigh ticket, weighbridge ticket, scale ticket, weight ticket, wiegeschein, ticket de pesée"
    )
    {
        Vague =
            "docket, slip, weighbridge no, weighbridge number, weighbridge ref, weigh bill, wiegenummer, bon de pesée",
        Qualifiers = "weigh weighing weight weighbridge scale truck pesaje",
        MustNotBeMissed = true,
    };

    private static readonly NumberColumn Gross = new(
        "gross",
        "gross weight, gross mass, gross wt, brutto, bruttogewicht, poids brut, peso bruto",
        UnitSet.Amount
    )
    {
        IsAdditive = true,
        IsOnlyACheck = true,
    };
    private static readonly NumberColumn Tare = new(
        "tare",
        "tare weight, tare mass, tare wt, tara, leergewicht",
        UnitSet.Amount
    )
    {
        IsAdditive = true,
        IsOnlyACheck = true,
    };

    private static readonly NumberColumn Lost = new(
        "lost",
        "loss, losses, spill, spilled, spilt, spillage, amount lost, lost amount, verlust, verluste, perte, pérdida",
        UnitSet.Amount
    )
    {
        Vague = "waste, shrinkage",
        Qualifiers = "amount quantity qty weight mass transit transport spill same unit",
        IsAdditive = true,
        IsOnlyACheck = true,
    };

    private static readonly WordColumn<EndUse> Use = new(
        "end_use",
        "final use, end use type, verwendung, verwendungszweck, utilisation, usage final, uso final",
        (
            EndUse.Soil,
            "soil, soil amendment, soil application, agricultural soil, field application, land application, boden, sol, suelo"
        ),
        (EndUse.Horticulture, "horticulture, horticultural, gartenbau, horticultura"),
        (EndUse.Concrete, "concrete, béton, hormigón"),
        (EndUse.Burial, "burial, buried"),
        (EndUse.Injection, "injection, injected"),
        (EndUse.Loss, "loss, lost, spill, verlust, perte, pérdida"),
        (EndUse.Other, "other, fuel, sonstiges, autre, otro")
    )
    {
        Vague = "use, usage, application, uso",
        Qualifiers = "type category intended final",
    };

    public static TableLayout Deliveries { get; } =
        new(
            RecordKind.Deliveries,
            [DeliveryId, BatchId, Delivered, Amount, AmountUnits.Column, Use],
            [Lost, Moisture, BulkDensity, SoilTemp, Latitude, Longitude, Ticket, Uncertainty],
            Delivery
        )
        {
            OtherNames = "delivery, shipments, lieferungen, livraisons, entregas",
            Subject =
                "delivery delivered load shipment shipping shipped dispatch dispatched injection injected biochar livrée entregada",
            Rare = [Gross, Tare, DryMatter],
            Excuses = (header, column) =>
                column == Amount
                    ? header.Has(Gross) && header.Has(Tare)
                    : column == AmountUnits.Column && (header.StatesUnit(Amount) || header.StatesUnit(Gross)),
        };

    /// <summary>What the row just read takes back, if anything.</summary>
    /// <param name="standing">What is said of the row, if it is in doubt.</param>
    /// <param name="named">The ids and tickets that its remarks take back.</param>
    public static ReversalRow? Reversal(RowReader row, DeliveryRow load, Standing? standing, IEnumerable<string> named)
    {
        var negative = row.NegativeIn(Amount)
            ?? (row.NegativeIn(Gross) - (row.NegativeIn(Tare) ?? 0))
            ?? (load.Amount < 0 ? -load.Amount : null);
        var amount =
            load.EndUse == EndUse.Loss ? null : negative ?? (standing == Standing.Reversal ? load.Amount : null);
        var reversal = new ReversalRow(load.DeliveryId, load.BatchId, load.Date == default ? null : load.Date)
        {
            Source = load.Source,
            Amount = amount,
            Unit = load.Unit,
            Ticket = amount is not null || standing == Standing.Void ? load.Ticket : default,
            Named = string.Join(' ', named) is { Length: > 0 } names ? names : null,
        };
        return reversal is { Amount: null, Ticket.IsEmpty: true, Named: null } ? null : reversal;
    }

    private static DeliveryRow Delivery(RowReader row)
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
            UncertaintyPct = row.OptionalPercentage(Uncertainty),
            Fault = row.FaultText,
        };
    }

    private static (double Amount, AmountUnit Unit) NetAmount(RowReader row)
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

    private static double LostPart(RowReader row, double amount, AmountUnit unit)
    {
        var lost = row.OptionalNumber(Lost) is > 0 and { } stated ? InUnit(row, Lost, stated, unit) : 0;
        if (lost > amount)
        {
            row.Doubt(
                "lost-over-amount",
                Lost,
                Invariant(
                    $"lost is {lost}, more than the load's {amount}, so the whole load counts as lost. Give it in the load's own unit."
                )
            );
        }

        return lost;
    }

    private static double InUnit(RowReader row, NumberColumn column, double value, AmountUnit unit)
    {
        var stated = row.UnitStatedFor(column)?.Amount ?? unit;
        if (AmountUnits.Convert(value, stated, unit) is { } converted)
            return converted;

        row.Fault(
            "unit-conflict",
            column,
            $"{column.Name} is in {AmountUnits.Column.WordFor(stated)}, but the load in {AmountUnits.Column.WordFor(unit)}. Give both in one unit."
        );
        return 0;
    }

    private static (double? Latitude, double? Longitude) Coordinates(RowReader row)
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
