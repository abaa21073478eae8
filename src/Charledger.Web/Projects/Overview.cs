using Charledger.Core.Findings;
using Charledger.Core.Methodologies;
using Charledger.Core.Methodologies.Common;
using Charledger.Core.Sampling;
using Charledger.Core.Statements;
using Charledger.Pipeline.Joining;
using Charledger.Reports.Charts;
using Charledger.Storage.Access;
using Charledger.Storage.Registry;
using Charledger.Web.Files;
using Charledger.Web.Issuance;
using Charledger.Web.Views;

namespace Charledger.Web.Projects;

/// <param name="Updating">Files have been read that these figures do not yet include.</param>
/// <param name="Faults">Why there are no statements.</param>
internal sealed record ProjectOverview(
    string Id,
    string Name,
    string? Methodology,
    bool Updating,
    IReadOnlyList<Finding> Faults,
    IReadOnlyList<PeriodBrief> Periods
)
{
    /// <summary>What keeps failing although the statements stand.</summary>
    public IReadOnlyList<Finding> Troubles { get; init; } = [];

    /// <summary>The latest period in which anything was stored.</summary>
    public PeriodSummary? Latest { get; init; }

    public required int Batches { get; init; }

    public required Paged<Finding> Todo { get; init; }

    public required IReadOnlyList<ProcessSummary> SampleNext { get; init; }

    /// <summary>Reports that are held or refused. Given to registry staff.</summary>
    public Paged<FileEntry>? Unsettled { get; init; }
}

/// <summary>A project's first page: credits so far, and what to do next.</summary>
internal static class Overview
{
    private static readonly Paging Few = new(Size: 3);

    public static void Map(Twins routes)
    {
        routes.Page<ProjectOverview>("/projects/{project}", Need.Developer, "Get project", ReadAsync, Show);
        routes.Describe(
            routes.Routes.MapGet(Twins.Api + "/projects/{project}/progress", ProgressAsync),
            Need.Lab,
            "Count files not yet read or joined"
        );
    }

    /// <summary>A laboratory is told of its own files, and whether any join is due.</summary>
    private static async Task<ProjectProgress> ProgressAsync(OpenProject opened, Settling settling)
    {
        if (opened.Role != Role.Lab)
            return await settling.ProgressAsync(opened.Id, opened.Cancel);
        var own = await settling.ProgressAsync(
            opened.Id,
            path => opened.Caller.MayRead(opened.Id, path),
            opened.Cancel
        );
        return own with { Unjoined = Math.Min(own.Unjoined, 1) };
    }

    private static async Task<ProjectOverview> ReadAsync(OpenProject opened, Ledgers ledgers, TimeProvider clock)
    {
        var (state, view, chain) = (
            opened.State,
            await opened.ViewAsync(),
            await ledgers.ReadAsync(opened.Id, opened.Cancel)
        );
        var latest = state.Periods.LastOrDefault(period => period.Totals.StoredTco2e > 0);
        return new(
            opened.Id,
            opened.Name,
            state.Settings?.Methodology,
            opened.IsUpdating,
            state.Faults,
            PeriodBrief.AllOf(state, chain.Ledger, clock.GetUtcNow())
        )
        {
            Latest = latest is null ? null : view.Get(ViewLists.Periods).Find(latest.Id).FirstOrDefault(),
            Troubles = state.Troubles,
            Batches = view.Get(ViewLists.Batches).Count,
            Todo = view.Get(ViewLists.Todo(opened.Role)).Page(Few),
            SampleNext = view.Get(ViewLists.ToSample).Page(Few).Items,
            Unsettled = opened.Role == Role.Registry ? view.Get(ViewLists.Unsettled).Page(Few) : null,
        };
    }

    private static Screen Show(ProjectOverview project, Visit visit)
    {
        var toIssue =
            visit.IsRegistry && project.Batches > 0
                ? project.Periods.FirstOrDefault(period => period.MayBeIssued)
                : null;
        return new("Overview", project.Periods.Count == 0 ? Unusable(project, visit) : Body(project, visit))
        {
            Tab = "",
            Lead = $"{KnownMethodologies.Find(project.Methodology ?? "")?.Title}",
            Actions =
                $"{Parts.Button(visit.Links.To("notices"), "Notices", quiet: true)}{(toIssue is null ? null : Parts.Button(visit.Links.Period(toIssue.Id, "issuance"), $"Issue {toIssue.Id}"))}",
        };
    }

    private static Html Unusable(ProjectOverview project, Visit visit) =>
        project.Faults.Count == 0
            ? Parts.Empty("Reading the project's files", $"This page fills in by itself in a moment.")
            : Parts.Section(
                "Why there are no statements",
                Parts.FlushCard(FindingList.WithinFile(visit, project.Faults)),
                Html.If(visit.IsRegistry, Parts.Link(visit.Links.To("settings"), "Open the set-up"))
            );

    private static Html Body(ProjectOverview project, Visit visit)
    {
        var links = visit.Links;
        var chart = project.Latest is { } latest
            ? Parts.Section(
                $"From stored tonnes to credits, {latest.Id}",
                Parts.Card(CreditChart.Of(latest.Totals, latest.Rules)),
                Parts.Link(links.Period(latest.Id), "Trace these figures")
            )
            : Html.Empty;
        var unsettled = project.Unsettled is { Total: > 0 } files
            ? Parts.Section(
                "Reports to settle",
                Parts.FlushCard(FileList.ToSettle(visit, files.Items)),
                Parts.SeeAll(links.To("decisions"), files.Total)
            )
            : Html.Empty;
        var todo = Parts.Section(
            "To do",
            Parts.FlushCard(FindingList.Of(visit, project.Todo.Items)),
            Parts.SeeAll(links.To("todo"), project.Todo.Total)
        );
        var troubles = Html.Each(project.Troubles, trouble => Parts.Note("bad", $"{trouble.Message}"));
        return $"""
            {troubles}
            {(project.Batches == 0 ? FirstSteps(visit) : Tiles(project))}
            <div class="columns">
            <div>{Parts.Section("Periods", Parts.FlushCard(Periods(project.Periods, links)))}{chart}</div>
            <div class="brief">{unsettled}{SampleNext(project.SampleNext, links)}{todo}</div>
            </div>
            """;
    }

    private static Html FirstSteps(Visit visit) =>
        Parts.Empty(
            "No batches yet",
            $"""
            {Html.If(
                visit.IsRegistry,
                $"First {Parts.Link(visit.Links.To("settings"), "add the laboratories and the people")} who will use this project."
            )}
            Fill in the templates for batches, samples and deliveries, and {Parts.Link(
                visit.Links.To("files"),
                "upload them"
            )}. Credits appear once a laboratory has reported on the samples.
            """
        );

    private static Html Tiles(ProjectOverview project) =>
        Parts.Tiles([
            .. SeriesCredits.Of([.. project.Periods.Select(period => period.Totals)]).Tiles("so far"),
            .. SeriesCredits.Of(project.Periods.SelectMany(period => period.Issuance?.Serials ?? [])).Tiles("issued"),
            ("Stored, t CO₂e", project.Periods.Sum(period => period.Totals.StoredTco2e).Fixed(1)),
            ("Batches", project.Batches.Grouped()),
        ]);

    private static Html Periods(IReadOnlyList<PeriodBrief> periods, Links links) =>
        new Listing<PeriodBrief>("Periods", periods)
            .Text("Period", period =>
                $"{Parts.Link(links.Period(period.Id), period.Id)}{Parts.Aside(Parts.Days(period.Start, period.End))}"
            )
            .Text("Status", period => $"{period.Tag()}{Parts.Aside($"{period.AsIssued()}")}")
            .Figure("Stored, t CO₂e", period => period.Totals.StoredTco2e.Fixed(1))
            .Minor()
            .Figure("Credits", period => period.Totals.Credits.Grouped())
            .ToHtml();

    private static Html SampleNext(IReadOnlyList<ProcessSummary> processes, Links links) =>
        Parts.Section("What to sample next", Parts.FlushCard(Listing.Items("items", processes, process => $"""
                        <div><p><strong>Process {process.Id}{Next(process.Advice!, links)}.</strong> {process.Advice!.Message}</p></div>
                        """)), Parts.Link(links.To("sampling"), "Control charts"));

    private static Html Next(SamplingAdvice advice, Links links) =>
        advice.SampleNext is { } batch ? $": sample {Parts.Link(links.Batch(batch), batch)}" : Html.Empty;
}
