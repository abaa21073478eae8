using Charledger.Core.Carbon;
using Charledger.Core.Joining;
using Charledger.Core.Methodologies;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Statements;

namespace Charledger.Core.Stock;

/// <summary>Decides whether a load that has drawn on its batch's stock is credited, lost, sold for another use or held.</summary>
internal sealed class LoadRules(JoinedProject project)
{
    /// <summary>The reader has already given a finding on such a row.</summary>
    public const string FaultyRowCode = "delivery-row-faulty";

    private readonly Methodology methodology = project.Methodology;
    private readonly SoilTemperatures temperatures = new(project.Records.Temperatures);
    private readonly Dictionary<DeliveryRow, DeliveryRow> repeatedTickets = RepeatedTickets(project.Records.Deliveries);
    private readonly Dictionary<int, Durability?[]> durabilities = project.Methodology.Durabilities.ToDictionary(
        years => years,
        years =>
            Enum.GetValues<EndUse>()
                .Select(endUse => project.Methodology.DurabilityOf(endUse, years, project.Settings))
                .ToArray()
    );

    public Load Judge(DeliveryRow row, Weighing weighing, Tonnes drawn, AssessedBatch batch, Period period)
    {
        var held = new Load(row, DeliveryStatus.Held, drawn);
        var batchIsHeld = batch.Status == BatchStatus.Held;
        if ((HoldOnAnyLoad(row, batch.Batch) ?? (batchIsHeld ? null : weighing.Hold)) is { } hold)
            return held with { Hold = hold };

        if (row.EndUse is EndUse.Loss or EndUse.Other)
        {
            return batchIsHeld ? held
                : row.EndUse == EndUse.Loss ? held with { Status = DeliveryStatus.Loss, Lost = drawn }
                : held with { Status = DeliveryStatus.Other };
        }

        if (durabilities[period.DurabilityYears][(int)row.EndUse] is not { } durability)
            return held with { Hold = methodology.NotCredited(row.EndUse) };
        var (temperature, typed, noTemperature) = temperatures.At(row, durability.Temperature);
        if ((noTemperature ?? TooLate(row, batch.Batch)) is { } unmet)
            return held with { Hold = unmet };
        if (batchIsHeld)
            return held;

        var lost = Tonnes.Min(drawn, weighing.Of(row.Lost) ?? default);
        var carbon = batch.CarbonOn(row.Date);
        var durable = durability.Of(batch.Carbon!, temperature);
        return new Load(row, DeliveryStatus.Credited, drawn)
        {
            Lost = lost,
            Durability = durability,
            Temperature = temperature,
            TemperatureIsTyped = typed,
            Carbon = carbon,
            DurableFraction = durable,
            Stored = methodology.AsCo2((drawn - lost) * carbon * durable),
        };
    }

    private Hold? HoldOnAnyLoad(DeliveryRow row, Batch batch)
    {
        if (row.Fault is not null)
            return new Hold(FaultyRowCode, row.Fault);
        if (Weighing.Impossible(row.Amount, row.Unit) is { } impossible)
            return impossible;
        if (row.Date < project.Settings.Start)
        {
            return new Hold(
                "before-start",
                $"It is dated {row.Date.Iso()}, before the project's start on {project.Settings.Start.Iso()}. Correct the date."
            );
        }

        if (row.Date < batch.Start)
        {
            return new Hold(
                "before-start",
                $"It is dated {row.Date.Iso()}, before its batch's start on {batch.Start.Value.Iso()}. Correct the date or the batch."
            );
        }

        if (repeatedTickets.Count > 0 && repeatedTickets.TryGetValue(row, out var earlier))
        {
            return new Hold(
                "ticket-repeated",
                $"Its ticket, {row.Ticket}, was used by delivery {earlier.DeliveryId} ({earlier.Source}). Correct the ticket, or remove the repeat."
            );
        }

        return null;
    }

    private Hold? TooLate(DeliveryRow row, Batch batch) =>
        methodology.MonthsToDeliver is { } months && batch.Row is { } made && row.Date > made.End.AddMonths(months)
            ? new Hold(
                "delivered-too-late",
                $"It is dated over {months} months after its batch's end on {made.End.Iso()}. Only a corrected date releases it."
            )
            : null;

    /// <summary>Each row whose ticket an earlier delivery used, with that delivery. The rows of one blended load share theirs.</summary>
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
