using Charledger.Core.Records;
using Charledger.Intake.Records.Rows;

namespace Charledger.Intake.Records.Doubts;

/// <summary>
/// Finds what a faulty or doubted row of deliveries takes back: by a negative amount, a voided ticket or a remark.
/// </summary>
internal static class LoadReversals
{
    /// <summary>What the row just read takes back, if anything.</summary>
    /// <param name="doubt">What is said of the row, if it is in doubt.</param>
    /// <param name="named">The ids and tickets that its remarks take back.</param>
    public static ReversalRow? Of(RowReader row, DeliveryRow load, DoubtKind? doubt, IEnumerable<string> named)
    {
        // The reversal of a loss takes back no load.
        var amount = load.EndUse == EndUse.Loss ? null : AmountTakenBack(row, load, doubt);
        var reversal = new ReversalRow(load.DeliveryId, load.BatchId, load.Date == default ? null : load.Date)
        {
            Source = load.Source,
            Amount = amount,
            Unit = load.Unit,
            Ticket = amount is not null || doubt == DoubtKind.Void ? load.Ticket : default,
            Named = string.Join(' ', named) is { Length: > 0 } names ? names : null,
        };
        return reversal is { Amount: null, Ticket.IsEmpty: true, Named: null } ? null : reversal;
    }

    private static double? AmountTakenBack(RowReader row, DeliveryRow load, DoubtKind? doubt)
    {
        var negative = row.NegativeIn(CommonColumns.Amount)
            ?? (row.NegativeIn(DeliveryRecords.Gross) - (row.NegativeIn(DeliveryRecords.Tare) ?? 0))
            ?? (load.Amount < 0 ? -load.Amount : null);
        return negative ?? (doubt == DoubtKind.Reversal ? load.Amount : null);
    }
}
