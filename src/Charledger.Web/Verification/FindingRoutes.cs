using Charledger.Core.Verification;
using Charledger.Pipeline.Verification;
using Charledger.Web.Views;

namespace Charledger.Web.Verification;

/// <param name="Text">It may be left out when a finding is closed.</param>
internal sealed record ReplyOrder(string? Text = null);

/// <summary>A verifier raises a finding, the developer answers it, and a verifier closes or reopens it.</summary>
internal static class FindingRoutes
{
    public static void Map(PortalRoutes routes)
    {
        routes.Form<VerificationEntry>(
            $"{VerificationRoutes.OfPeriod}/findings",
            Need.Verifier,
            "Raise a finding",
            RaiseAsync,
            (made, links) =>
                new(
                    links.Verification(made.Period),
                    $"Finding {made.Finding!.Number} waits for the developer's answer."
                )
        );
        MapReply(routes, "answer", Need.Developer, FindingState.Answered);
        MapReply(routes, "close", Need.Verifier, FindingState.Closed);
        MapReply(routes, "reopen", Need.Verifier, FindingState.Open);
    }

    private static void MapReply(PortalRoutes routes, string verb, Need need, FindingState state) =>
        routes.Form<VerificationEntry>(
            $"{VerificationRoutes.OfProject}/findings/{{number}}/{verb}",
            need,
            $"{verb.Capitalised()} a finding",
            (OpenProject opened, int number, Input<ReplyOrder> order, Verifying verifying) =>
                ReplyAsync(opened, new(number, state, order.Value.Text), verifying),
            (made, links) => new(links.Verification(made.Period), $"Finding {made.Reply!.Finding} is {state.Word()}.")
        );

    private static async Task<VerificationEntry> RaiseAsync(
        OpenProject opened,
        string period,
        Input<FindingOrder> order,
        PeriodsUnderReview periods,
        Verifying verifying
    )
    {
        var review = await periods.OfAsync(opened, period);
        return (await verifying.RaiseAsync(review, order.Value, opened.Caller.Name, opened.Cancel)).OrExplain();
    }

    private static async Task<VerificationEntry> ReplyAsync(
        OpenProject opened,
        FindingReply reply,
        Verifying verifying
    ) => (await verifying.ReplyAsync(opened.Id, reply, opened.Caller.Name, opened.Cancel)).OrExplain();
}
