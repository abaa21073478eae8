using Charledger.Core.Decisions;
using Charledger.Web.Decisions;
using Charledger.Web.Views;

namespace Charledger.Web.Withdrawals;

/// <param name="Path">The earlier report.</param>
/// <param name="ReplacedBy">The corrected report, from the same laboratory.</param>
internal sealed record ReplacementRequest(string Path, string ReplacedBy)
{
    /// <summary>What was corrected, and why.</summary>
    public string? Reason { get; init; }

    /// <summary>The versions that were looked at. Nothing is replaced if either has changed since.</summary>
    public string? Sha256 { get; init; }

    public string? ReplacedBySha256 { get; init; }
}

/// <param name="Decision">The file that records it.</param>
internal sealed record ReplacementOutcome(string Path, string ReplacedBy, string Decision);

/// <summary>Saying that a corrected report takes an earlier one's place. It is undone as a withdrawal is.</summary>
internal static class ReplacementRoutes
{
    private const string NoReason = "The laboratory sent a corrected report.";

    public static void Map(PortalRoutes routes) =>
        routes.Form<ReplacementOutcome>(
            "/projects/{project}/replacements",
            Need.Lab,
            "Replace a report by a corrected one",
            ReplaceAsync,
            (done, links) => new(links.Receipt(done.ReplacedBy), "The earlier report is replaced.")
        );

    private static async Task<ReplacementOutcome> ReplaceAsync(
        OpenProject opened,
        Input<ReplacementRequest> input,
        DecisionDesk desk
    )
    {
        var (asked, caller) = (input.Value, opened.Caller);
        if (!caller.MayWrite(opened.Id, asked.Path) || !caller.MayWrite(opened.Id, asked.ReplacedBy))
            throw RefusalException.Forbidden("Only its own laboratory or registry staff can replace a report.");

        var reason = string.IsNullOrWhiteSpace(asked.Reason) ? NoReason : asked.Reason;
        var decision = new Decision(DecisionKind.Replace, reason, caller.Name, At: default)
        {
            Path = asked.Path,
            Sha256 = asked.Sha256,
            ReplacedBy = asked.ReplacedBy,
            ReplacedBySha256 = asked.ReplacedBySha256,
            BySender = caller.IsRegistry ? null : true,
        };
        var back = new Links(opened.Id).Receipt(asked.ReplacedBy);
        await desk.ConfirmAsync(opened, decision, new($"{DecisionWords.TitleOf(decision)}?", "Replace it", back));
        return new(asked.Path, asked.ReplacedBy, (await desk.RecordAsync(opened, decision)).File);
    }
}
