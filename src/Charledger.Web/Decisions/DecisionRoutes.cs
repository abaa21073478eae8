using Charledger.Core.Decisions;
using Charledger.Core.Joining;
using Charledger.Core.Labs;
using Charledger.Core.Records;
using Charledger.Pipeline.Registry;
using Charledger.Web.Views;

namespace Charledger.Web.Decisions;

/// <summary>A decision without its author and time, which are never the caller's to choose.</summary>
internal sealed record DecisionRequest(DecisionKind Kind, string Reason)
{
    public string? Path { get; init; }

    /// <summary>The version that was looked at. The decision is refused if the file has changed since.</summary>
    public string? Sha256 { get; init; }

    /// <summary>For a replacement, the corrected report.</summary>
    public string? ReplacedBy { get; init; }

    public string? SampleId { get; init; }

    public IReadOnlyDictionary<LabKey, double>? Values { get; init; }

    /// <summary>
    /// For a correction, the source's <c>sampleDigest</c>. It is refused if the sample's values have changed since.
    /// </summary>
    public string? Seen { get; init; }

    public string? ProcessId { get; init; }

    public ReviewTrigger? Trigger { get; init; }

    /// <summary>For a waiver, which covers the whole project unless it names a period, a process or a batch.</summary>
    public string? Requirement { get; init; }

    public string? Part { get; init; }

    public string? Period { get; init; }

    public string? BatchId { get; init; }
}

/// <param name="Unsettled">The first of the reports that are held or refused.</param>
internal sealed record DecisionList(Paged<FileEntry> Unsettled, Paged<DecisionLine> Decisions);

/// <summary>What waits for registry staff, and what they have decided.</summary>
internal static class DecisionRoutes
{
    private const string Pattern = "/projects/{project}/decisions";
    private const int AwaitedNamed = 12;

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
        DecisionDesk desk
    )
    {
        var decision = Signed(input.Value, opened.Caller);
        if (!opened.Request.IsForApi() && PromptFor(decision, await opened.ViewAsync(), new(opened.Id)) is { } prompt)
            await desk.ConfirmAsync(opened, decision, prompt);
        return await desk.RecordAsync(opened, decision, input.Value.Seen);
    }

    /// <summary>These may reach further than was meant, so their effect is shown first.</summary>
    private static Prompt? PromptFor(Decision decision, ProjectView view, Links links) =>
        decision switch
        {
            { Kind: DecisionKind.Withdraw, Path: { } path } => new(
                $"{DecisionWords.TitleOf(decision)}?",
                "Withdraw it",
                links.Receipt(path)
            ),
            { Kind: DecisionKind.Waive } => new(
                $"{DecisionWords.TitleOf(decision)}?",
                "Waive it",
                PageOf(decision, links)
            ),
            { Kind: DecisionKind.Correct, SampleId: { } id } when view.SampleNamed(id) is null => new(
                $"Enter values for {id}?",
                "Enter them all the same",
                PageOf(decision, links),
                UnknownSample(id, view.Get(ViewLists.Awaited))
            ),
            _ => null,
        };

    private static string UnknownSample(string id, PackedList<string> awaited) =>
        $"The project has no sample {id}. A result with no sample blocks every period until it is bound to a batch. "
        + (
            awaited.Count == 0
                ? "Check its id."
                : $"Check its id against those that wait for a result, such as {awaited.Range(0, AwaitedNamed).Some(AwaitedNamed)}."
        );

    private static Task<CreditPreview> PreviewAsync(
        OpenProject opened,
        Input<DecisionRequest> input,
        DecisionDesk desk
    ) => desk.PreviewAsync(opened, Signed(input.Value, opened.Caller));

    private static Decision Signed(DecisionRequest asked, Caller caller) =>
        new(asked.Kind, asked.Reason, caller.Name, At: default)
        {
            Path = asked.Path,
            Sha256 = asked.Sha256,
            ReplacedBy = asked.ReplacedBy,
            SampleId = asked.SampleId,
            Values = asked.Values,
            ProcessId = asked.ProcessId,
            Trigger = asked.Trigger,
            Requirement = asked.Requirement,
            Part = asked.Part,
            Period = asked.Period,
            BatchId = asked.BatchId,
        };

    private static Redirect AfterDeciding(RecordedDecision recorded, Links links) =>
        new(PageOf(recorded.Decision, links), "Your decision is recorded.");

    /// <summary>Where a decision's effect is seen.</summary>
    private static string PageOf(Decision decision, Links links) =>
        decision switch
        {
            { Kind: DecisionKind.Accept or DecisionKind.Correct, Path: { } path } => links.OfFile(
                "sources",
                path,
                ("sample", decision.SampleId)
            ),
            { Kind: DecisionKind.CloseReview } => links.To("sampling"),
            { Kind: DecisionKind.Waive, Period: { } period } => links.Period(period, "checklist"),
            _ => links.To("decisions"),
        };
}
