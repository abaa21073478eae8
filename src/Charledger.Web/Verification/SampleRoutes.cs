using Charledger.Core.Verification;
using Charledger.Pipeline.Verification;
using Charledger.Storage.Verification;
using Charledger.Web.Views;

namespace Charledger.Web.Verification;

/// <summary>Drawing a verifier's sample, and ticking its items off.</summary>
internal static class SampleRoutes
{
    private const string Pattern = VerificationRoutes.OfProject + "/samples/{number}";

    public static void Map(PortalRoutes routes)
    {
        routes.Form<VerificationEntry>(
            $"{VerificationRoutes.OfPeriod}/samples",
            Need.Verifier,
            "Draw a sample to check",
            DrawAsync,
            (made, links) => new(links.Sample(made.Sample!.Number))
        );
        routes.Page<SamplePage>(Pattern, Need.Reviewer, "Get a sample to check", ReadAsync);
        routes.Form<VerificationEntry>($"{Pattern}/ticks", Need.Verifier, "Tick an item off", TickAsync, BackToItem);
    }

    public static string Sample(this Links links, int number) => links.To($"verification/samples/{number}");

    /// <summary>An item's key is the user's text, which cannot be an element's id.</summary>
    public static string AnchorOf(string key) => $"item{Fingerprints.Of(key)[..8]}";

    // A browser loads nothing if no more than the fragment of its address changes.
    private static Redirect BackToItem(VerificationEntry made, Links links) =>
        new($"{links.Sample(made.Tick!.Sample)}{Links.Query(("saved", made.Number))}#{AnchorOf(made.Tick.Item)}");

    private static async Task<VerificationEntry> DrawAsync(
        OpenProject opened,
        string period,
        Input<SampleOrder> order,
        PeriodsUnderReview periods,
        Verifying verifying
    )
    {
        var review = await periods.OfAsync(opened, period);
        return (await verifying.DrawAsync(review, order.Value, opened.Caller.Name, opened.Cancel)).OrExplain();
    }

    private static async Task<SampleStanding> ReadAsync(
        OpenProject opened,
        int number,
        PeriodsUnderReview periods,
        VerificationLogs logs
    )
    {
        var log = await logs.ReadAsync(opened.Id, opened.Cancel);
        var drawn = DrawnIn(log, number);

        // The page finds each row's evidence in the view.
        await opened.ViewAsync();
        return SampleStanding.Of(drawn, log, await periods.OfAsync(opened, drawn.Period));
    }

    private static async Task<VerificationEntry> TickAsync(
        OpenProject opened,
        int number,
        Input<TickOrder> order,
        PeriodsUnderReview periods,
        VerificationLogs logs,
        Verifying verifying
    )
    {
        var drawn = DrawnIn(await logs.ReadAsync(opened.Id, opened.Cancel), number);
        var review = await periods.OfAsync(opened, drawn.Period);
        var ticked = await verifying.TickAsync(review, drawn.Sample!, order.Value, opened.Caller.Name, opened.Cancel);
        return ticked.OrExplain();
    }

    private static VerificationEntry DrawnIn(VerificationLog log, int number) =>
        log.FindSample(number) ?? throw SampleRules.Unknown(number).AsException();
}
