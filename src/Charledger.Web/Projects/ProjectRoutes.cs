using Charledger.Core.Issuance;
using Charledger.Core.Statements;
using Charledger.Pipeline.Registry;
using Charledger.Storage.Access;
using Charledger.Storage.Projects;
using Charledger.Storage.Registry;
using Charledger.Web.Periods;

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
    /// <summary>The period that would be the one to issue if it had a verifier's opinion.</summary>
    public string? PeriodToVerify { get; init; }

    /// <summary>Whether a package or a notice keeps failing.</summary>
    public bool HasTrouble { get; init; }
}

/// <summary>The projects that a caller may use, and for registry staff what waits in each.</summary>
internal static class ProjectRoutes
{
    public static void Map(PortalRoutes routes)
    {
        routes.Page<ProjectsPage>("/projects", Need.SignedIn, "List projects", ReadAsync);
        routes.Endpoints.MapGet("/", HomeAsync).Require(Need.SignedIn).ExcludeFromDescription();
    }

    private static async Task<IResult> HomeAsync(HttpContext context, ProjectStates states)
    {
        var caller = context.Features.Get<Caller>()!;
        return Results.LocalRedirect(
            await UsableAsync(caller, states, context.RequestAborted) is [var only]
                ? new Links(only.Id).HomeOf(caller.RoleIn(only.Id))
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
            PeriodBrief.NextToIssue(periods) is { AwaitsVerifier: false } next ? next.Id : null
        )
        {
            PeriodToVerify = PeriodBrief.NextToIssue(periods) is { AwaitsVerifier: true } due ? due.Id : null,
            HasTrouble = state.Troubles.Count > 0,
        };
}
