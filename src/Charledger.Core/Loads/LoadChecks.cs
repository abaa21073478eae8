using Charledger.Core.Batches;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Stock;

namespace Charledger.Core.Loads;

/// <summary>What holds a load under any methodology, even one that is lost or sold for another use.</summary>
internal sealed class LoadChecks(JoinedProject project)
{
    /// <summary>The reader has already given a finding on such a row.</summary>
    public const string FaultyRowCode = "delivery-row-faulty";

    private readonly Dictionary<DeliveryRow, DeliveryRow> repeatedTickets = RepeatedTickets(project.Records.Deliveries);

    public Hold? HoldOn(DeliveryRow row, Batch batch)
    {
        if (row.Fault is not null)
            return new Hold(FaultyRowCode, row.Fault);
        if (Weighing.Impossible(row.Amount, row.Unit) is { } impossible)
            return impossible;
        if (row.Date < project.Settings.Start)
            return BeforeStart(row, "the project's", project.Settings.Start, "Correct the date.");
        if (row.Date < batch.Start)
            return BeforeStart(row, "its batch's", batch.Start.Value, "Correct the date or the batch.");
        if (repeatedTickets.Count > 0 && repeatedTickets.TryGetValue(row, out var earlier))
        {
            return new Hold(
                "ticket-repeated",
                $"Its ticket, {row.Ticket}, was used by delivery {earlier.DeliveryId} ({earlier.Source}). "
                    + "Correct the ticket, or remove the repeat."
            );
        }

        return null;
    }

    private static Hold BeforeStart(DeliveryRow row, string whose, DateOnly start, string remedy) =>
        new("before-start", $"It is dated {row.Date.Iso()}, before {whose} start on {start.Iso()}. {remedy}");

    /// <summary>
    /// Each row whose ticket an earlier delivery used, with that delivery. The rows of one blended load share theirs.
    /// </summary>
    private static Dictionary<DeliveryRow, DeliveryRow> RepeatedTickets(IReadOnlyList<DeliveryRow> rows)
    {
        var ticketed = rows.Where(row => !row.Ticket.IsEmpty).ToList();
        var sharing = KeySieve.MayRepeat(ticketed.Select(row => row.Ticket)).Select(position => ticketed[position]);
        var repeats = new Dictionary<DeliveryRow, DeliveryRow>(ReferenceEqualityComparer.Instance);
        foreach (var ticket in sharing.GroupBy(row => row.Ticket).Where(ticket => ticket.Count() > 1))
        {
            var users = ticket.Order(Comparer<DeliveryRow>.Create(JoinedProject.DeliveryOrder)).ToList();
            foreach (var row in users.Where(row => row.DeliveryId != users[0].DeliveryId))
                repeats[row] = users[0];
        }

        return repeats;
    }
}
