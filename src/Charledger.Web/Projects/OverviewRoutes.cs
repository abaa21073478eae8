using Charledger.Core.Findings;
using Charledger.Pipeline;
using Charledger.Pipeline.Joining;
using Charledger.Storage.Access;
using Charledger.Storage.Registry;
using Charledger.Web.Periods;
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

    /// <summary>Reports that are held or refused. Given to registry staff and verifiers.</summary>
    public Paged<FileEntry>? Unsettled { get; init; }
}

/// <summary>A project's first page: credits so far, and what to do next.</summary>
internal static class OverviewRoutes
{
    private static readonly Paging Few = new(Size: 3);

    public static void Map(PortalRoutes routes)
    {
        routes.Page<OverviewPage>("/projects/{project}", Need.Reader, "Get project", ReadAsync);
        routes.Describe(
            routes.Endpoints.MapGet(RequestKinds.ApiPrefix + "/projects/{project}/progress", ProgressAsync),
            Need.Member,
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
            Todo = opened.TodoPage(clock.Today(), Few),
            SampleNext = view.Get(ViewLists.ToSample).Page(Few).Items,
            Unsettled = opened.ShowsEverything ? view.Get(ViewLists.Unsettled).Page(Few) : null,
        };
    }
}
