using Charledger.Core.Issuance;
using Charledger.Core.Methodologies;
using Charledger.Core.Methodologies.Common;
using Charledger.Core.Statements;
using Charledger.Pipeline.Registry;
using Charledger.Storage.Access;
using Charledger.Storage.Projects;
using Charledger.Storage.Registry;

namespace Charledger.Web.Projects;

/// <summary>A laboratory is told a project's id and name, and no more.</summary>
internal sealed record ProjectEntry(string Id, string Name, Role Role)
{
    public string? Methodology { get; init; }

    /// <summary>Over all periods, as their statements stand today.</summary>
    public long? Credits { get; init; }

    /// <summary>The sum of its debts, which its ledger names.</summary>
    public long? Owed { get; init; }

    /// <summary>Given to registry staff.</summary>
    public Waiting? Waiting { get; init; }
}

internal sealed record Waiting(
    bool IsUnusable,
    int HeldFiles,
    int RefusedFiles,
    int OpenReviews,
    int BlockedPeriods,
    string? PeriodToIssue
)
{
    /// <summary>Whether a package or a notice keeps failing.</summary>
    public bool HasTrouble { get; init; }
}

/// <summary>The projects that a caller may use, and for registry staff what waits in each.</summary>
internal static class ProjectList
{
    public static void Map(Twins routes)
    {
        routes.Page<Paged<ProjectEntry>>("/projects", Need.SignedIn, "List projects", ReadAsync, Show);
        routes.Routes.MapGet("/", HomeAsync).Require(Need.SignedIn).ExcludeFromDescription();
    }

    public static string HomeOf(string project, Role? role) =>
        role == Role.Lab ? new Links(project).To("files") : new Links(project).Home;

    private static async Task<IResult> HomeAsync(HttpContext context, ProjectStates states)
    {
        var caller = context.Features.Get<Caller>()!;
        return Results.LocalRedirect(
            await UsableAsync(caller, states, context.RequestAborted) is [var only]
                ? HomeOf(only.Id, caller.RoleIn(only.Id))
                : "/projects"
        );
    }

    private static async Task<Paged<ProjectEntry>> ReadAsync(
        [AsParameters] Paging paging,
        HttpContext context,
        ProjectStates states,
        Ledgers ledgers,
        TimeProvider clock
    )
    {
        var caller = context.Features.Get<Caller>()!;
        var page = paging.Of(await UsableAsync(caller, states, context.RequestAborted), state =>
            $"{state.Id} {state.Settings?.Name}"
        );
        return new(await Task.WhenAll(page.Items.Select(EntryAsync)), page.Total, page.Page, page.Pages, page.Size);

        async Task<ProjectEntry> EntryAsync(ProjectState state)
        {
            var entry = new ProjectEntry(state.Id, state.Settings?.Name ?? state.Id, caller.RoleIn(state.Id)!.Value);
            if (entry.Role == Role.Lab)
                return entry;
            var ledger = (await ledgers.ReadAsync(state.Id, context.RequestAborted)).Ledger;
            return entry with
            {
                Methodology = state.Settings?.Methodology,
                Credits = state.Periods.Sum(period => period.Totals.Credits),
                Owed = Debt.AllOf(ledger, state.Credits()).Sum(debt => debt.Credits),
                Waiting =
                    entry.Role == Role.Registry
                        ? WaitingIn(state, PeriodBrief.AllOf(state, ledger, clock.GetUtcNow()))
                        : null,
            };
        }
    }

    private static async Task<List<ProjectState>> UsableAsync(
        Caller caller,
        ProjectStates states,
        CancellationToken cancel
    ) =>
        [
            .. (await states.ListAsync(cancel))
                .Where(state => caller.RoleIn(state.Id) is not null)
                .OrderBy(state => state.Settings?.Name ?? state.Id, StringComparer.OrdinalIgnoreCase),
        ];

    private static Waiting WaitingIn(ProjectState state, IReadOnlyList<PeriodBrief> periods) =>
        new(
            state.Faults.Count > 0,
            state.Files.Held,
            state.Files.Refused,
            state.Periods.Select(period => period.OpenReviews).DefaultIfEmpty().Max(),
            periods.Count(period => period is { Stage: PeriodStage.Ended, Status: StatementStatus.Blocked }),
            periods.FirstOrDefault(period => period.MayBeIssued)?.Id
        )
        {
            HasTrouble = state.Troubles.Count > 0,
        };

    private static Screen Show(Paged<ProjectEntry> projects, Visit visit)
    {
        var listing = new Listing<ProjectEntry>("Projects", projects.Items)
            .Text("Project", project =>
                $"{Parts.Link(HomeOf(project.Id, project.Role), project.Name)}{Parts.Aside($"{KnownMethodologies.Find(project.Methodology ?? "")?.Title}")}"
            )
            .Text(visit.IsRegistry ? "Waiting for the registry" : "Your role", project =>
                project.Waiting is { } waiting
                    ? Tags(new Links(project.Id), waiting)
                    : $"{Frame.RoleName(project.Role)}"
            )
            .Figure("Credits so far", project => project.Credits?.Grouped() ?? "–");
        if (projects.Items.Any(project => project.Owed > 0))
            listing = listing.Word("Owed", Owed);
        var first = visit.IsRegistry
            ? Parts.Empty(
                "No projects yet",
                $"""<a href="/new-project">Set up the first one</a>, or upload a project's folder with <code>charledger push DIR</code>."""
            )
            : Parts.Empty(
                "You have no project yet",
                $"Ask registry staff to give access to <code>{visit.Caller!.Name}</code>."
            );
        return new("Projects", Pager.Around(visit, projects, "projects", listing.ToHtml(), first))
        {
            Actions = Html.If(visit.IsRegistry, Parts.Button("/new-project", "New project")),
        };
    }

    private static Html Owed(ProjectEntry project) =>
        project.Owed is > 0 and { } owed
            ? $"""<a class="tag blocked" href="{new Links(project.Id).To("ledger")}">{owed.Grouped()} owed</a>"""
            : Html.Of($"–");

    private static Html Tags(Links links, Waiting waiting)
    {
        (bool Waits, string Tone, string Address, string Text)[] items =
        [
            (waiting.IsUnusable, "blocked", links.Home, "No statements"),
            (waiting.HasTrouble, "blocked", links.Home, "A step keeps failing"),
            (
                waiting.PeriodToIssue is not null,
                "ready",
                links.Period(waiting.PeriodToIssue ?? ""),
                $"{waiting.PeriodToIssue} to issue"
            ),
            (waiting.HeldFiles > 0, "held", links.To("files", ("q", "held")), waiting.HeldFiles.Counted("held file")),
            (
                waiting.RefusedFiles > 0,
                "refused",
                links.To("files", ("q", "refused")),
                waiting.RefusedFiles.Counted("refused file")
            ),
            (waiting.OpenReviews > 0, "blocked", links.To("sampling"), waiting.OpenReviews.Counted("open review")),
            (waiting.BlockedPeriods > 0, "blocked", links.To("todo"), waiting.BlockedPeriods.Counted("blocked period")),
        ];
        var tags = Html.Each(items.Where(item => item.Waits), item =>
            $"""<a class="tag {item.Tone}" href="{item.Address}">{item.Text}</a>"""
        );
        return tags.IsEmpty ? Parts.Aside($"Nothing") : $"""<span class="tags">{tags}</span>""";
    }
}
