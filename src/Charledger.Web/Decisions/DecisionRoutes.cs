using Charledger.Core.Decisions;
using Charledger.Core.Joining;
using Charledger.Core.Labs;
using Charledger.Core.Records;
using Charledger.Pipeline.Registry;
using Charledger.Web.Confirmations;
using Charledger.Web.Deposits;
using Charledger.Web.Views;

namespace Charledger.Web.Decisions;

/// <summary>A decision without its author and time, which are never the caller's to choose.</summary>
internal sealed record DecisionRequest(DecisionKind Kind, string Reason)
{
    public string? Path { get; init; }

    /// <summary>The version that was looked at. The decision is refused if the file has changed since.</summary>
    public string? Sha256 { get; init; }

    public string? SampleId { get; init; }

    public IReadOnlyDictionary<LabKey, double>? Values { get; init; }

    /// <summary>
    /// For a correction, the source's <c>sampleDigest</c>. It is refused if the sample's values have changed since.
    /// </summary>
    public string? Seen { get; init; }

    public string? ProcessId { get; init; }

    public ReviewTrigger? Trigger { get; init; }
}

/// <param name="Unsettled">The first of the reports that are held or refused.</param>
internal sealed record DecisionList(Paged<FileEntry> Unsettled, Paged<DecisionLine> Decisions);

/// <summary>What waits for registry staff, and what they have decided.</summary>
internal static class DecisionRoutes
{
    private const string Pattern = "/projects/{project}/decisions";

    public static void Map(PortalRoutes routes)
    {
        routes.Page<DecisionsPage>(Pattern, Need.Reviewer, "List decisions", ReadAsync);
        routes.Form<RecordedDecision>(Pattern, Need.Registry, "Record a decision", DecideAsync, AfterDeciding);
        routes.Preview(Pattern, Need.Registry, "Preview a decision", PreviewAsync);
    }

    private static async Task<DecisionList> ReadAsync(OpenProject opened, [AsParameters] Paging paging)
    {
        var view = await opened.ViewAsync();
        return new(view.Get(ViewLists.Unsettled).Page(new()), view.Get(ViewLists.Decisions).Page(paging));
    }

    private static async Task<RecordedDecision> DecideAsync(
        OpenProject opened,
        Input<DecisionRequest> input,
        Deciding deciding,
        ProjectFileWriter writer
    )
    {
        var asked = input.Value;
        await Confirmation.RequireAsync(opened.Request, async () =>
            asked.Kind == DecisionKind.Withdraw
                ? new Question(
                    $"Withdraw {Path.GetFileName(asked.Path)}?",
                    await PreviewAsync(opened, input, deciding),
                    "Withdraw it",
                    new Links(opened.Id).Receipt(asked.Path!)
                )
                : null
        );
        var recorded = (
            await deciding.DecideAsync(opened.Id, Signed(asked, opened.Caller), asked.Seen, opened.Cancel)
        ).OrRefuse();
        await writer.UntilReadAsync(opened.Id, recorded.File, recorded.Tag, opened.Cancel);
        return recorded;
    }

    private static async Task<CreditPreview> PreviewAsync(
        OpenProject opened,
        Input<DecisionRequest> input,
        Deciding deciding
    ) => (await deciding.PreviewAsync(opened.Id, Signed(input.Value, opened.Caller), opened.Cancel)).OrRefuse();

    private static Decision Signed(DecisionRequest asked, Caller caller) =>
        new(asked.Kind, asked.Reason, caller.Name, At: default)
        {
            Path = asked.Path,
            Sha256 = asked.Sha256,
            SampleId = asked.SampleId,
            Values = asked.Values,
            ProcessId = asked.ProcessId,
            Trigger = asked.Trigger,
        };

    private static Redirect AfterDeciding(RecordedDecision recorded, Links links) =>
        new(
            recorded.Decision switch
            {
                { Kind: DecisionKind.Accept or DecisionKind.Correct, Path: { } path } made => links.OfFile(
                    "sources",
                    path,
                    ("sample", made.SampleId)
                ),
                { Kind: DecisionKind.CloseReview } => links.To("sampling"),
                _ => links.To("decisions"),
            },
            "Your decision is recorded."
        );
}
