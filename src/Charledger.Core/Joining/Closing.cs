using Charledger.Core.Decisions;
using Charledger.Core.Records;

namespace Charledger.Core.Joining;

/// <summary>The closing of a review, by a decision or by a row of <c>reviews.csv</c>.</summary>
/// <param name="Events">
/// The requests or samples that were known then. Null for a row, and for a decision that lists none.
/// </param>
internal sealed record Closing(ReviewRow Row, IReadOnlySet<Id>? Events)
{
    public static Closing By(Decision decision, Id process, ReviewTrigger trigger)
    {
        var row = new ReviewRow(process, trigger, DayOf(decision), decision.Reason);
        var events = decision.Events is { Count: > 0 } listed ? listed.Select(id => new Id(id)).ToHashSet() : null;
        return new Closing(row, events);
    }

    /// <summary>A result that arrives after a closing with a list counts, whenever its sample was taken.</summary>
    public bool SetsAside(Id happening, DateOnly date) => Events?.Contains(happening) ?? date <= Row.Closed;

    /// <summary>
    /// The portal copies each decision to <c>reviews.csv</c>. Such a copy must not set aside more than its decision
    /// does.
    /// </summary>
    public static IEnumerable<Closing> All(DecidedFiles decided, IEnumerable<ReviewRow> rows)
    {
        var listed = decided
            .Decisions.Select(line => line.Decision)
            .Where(decision => decision is { Events.Count: > 0, ProcessId: not null })
            .Select(decision => (new Id(decision.ProcessId!), decision.Trigger, DayOf(decision)))
            .ToHashSet();
        return rows.Where(row => !listed.Contains((row.ProcessId, row.Trigger, row.Closed)))
            .Select(row => new Closing(row, Events: null))
            .Concat(decided.Closings);
    }

    private static DateOnly DayOf(Decision decision) => DateOnly.FromDateTime(decision.At.UtcDateTime);
}
