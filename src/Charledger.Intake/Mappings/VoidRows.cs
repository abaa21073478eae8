using Charledger.Core.Records;
using Charledger.Intake.Records;

namespace Charledger.Intake.Mappings;

/// <summary>
/// A filter may drop a void row, but not what it says: a log lists a load and then its voiding, and a later export
/// rejects a run that an earlier one had approved.
/// </summary>
internal static class VoidRows
{
    public static TableReading AppliedTo(TableReading reading, RecordTable table, List<Row> voided)
    {
        var byKey = reading.Rows.ToLookup(table.KeyOf);
        var byTicket = reading.Rows.OfType<DeliveryRow>().ToLookup(load => load.Ticket);
        var unreplaced = voided.Where(row => !byKey[table.KeyOf(row)].Any(sound => Replaces(sound, row)));
        var tickets =
            from load in voided.OfType<DeliveryRow>()
            where !load.Ticket.IsEmpty && !byTicket[load.Ticket].Any(sound => Replaces(sound, load))
            select new ReversalRow(load.DeliveryId, load.BatchId, null) { Source = load.Source, Ticket = load.Ticket };
        return reading with
        {
            Voided = [.. unreplaced.Select(table.Rejected).OfType<RejectedRow>().Where(row => !row.Key.IsEmpty)],
            Reversals = [.. reading.Reversals, .. tickets],
        };
    }

    /// <summary>A void load is replaced only by a later one with another amount.</summary>
    private static bool Replaces(Row sound, Row voided) =>
        (sound, voided) is not (DeliveryRow load, DeliveryRow old)
        || (load.Source.Row > old.Source.Row && load.Amount != old.Amount);
}
