namespace Charledger.Core.Verification;

/// <param name="About">The record or the figure, in words. It may be left out where an item is named.</param>
/// <param name="Item">The key of a load, a run or a lab value of the period.</param>
internal sealed record FindingOrder(string Text, string? About = null, string? Item = null);

/// <summary>When a verifier's finding may be raised, answered, closed or reopened.</summary>
internal static class FindingRules
{
    public static Outcome<RaisedFinding> Raise(PeriodUnderReview period, FindingOrder order, int number)
    {
        var item = order.Item is null ? null : period.Find(order.Item);
        if (order.Item is not null && item is null)
        {
            return new Refusal(
                "item-unknown",
                $"{period.Period.Id} has no item \"{order.Item}\". Say in words what the finding is about instead."
            );
        }

        var about = Texts.OrNull(order.About) ?? item?.Name;
        var refusal = Texts.Missing(about, "Say which record or figure the finding is about.")
            ?? Texts.OverlongName(order.About, "The name of the record or figure")
            ?? Texts.Missing(order.Text, "Say what you found, so that the developer can answer it.")
            ?? Texts.Overlong(order.Text, "The finding");
        return refusal is null ? new RaisedFinding(number, about!, order.Text.Trim(), item?.Key) : refusal;
    }

    public static Refusal Unknown(int number) =>
        new("finding-unknown", $"The project's verifiers have raised no finding {number}.");

    public static Refusal? Against(FindingReply reply, FindingThread finding) =>
        (finding.State, reply.State) switch
        {
            (FindingState.Closed, not FindingState.Open) => new(
                "finding-closed",
                $"Finding {finding.Number} has been closed by {finding.Steps[^1].By}. A verifier can reopen it."
            ),
            (FindingState.Open, FindingState.Open) => new(
                "finding-still-open",
                $"Finding {finding.Number} is open already, and waits for the developer's answer."
            ),
            (_, FindingState.Answered) => Texts.Missing(reply.Text, "Write your answer first."),
            (_, FindingState.Open) => Texts.Missing(reply.Text, "Say what is still wanted from the developer."),
            _ => null,
        } ?? Texts.Overlong(reply.Text, "The text");
}
