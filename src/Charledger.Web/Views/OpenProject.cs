using System.Reflection;
using Charledger.Core.Methodologies;
using Charledger.Core.Projects;
using Charledger.Pipeline;
using Charledger.Pipeline.Arrivals;
using Charledger.Pipeline.Orchestrating;
using Charledger.Storage.Access;
using Charledger.Storage.Files;
using Charledger.Storage.Projects;
using Microsoft.AspNetCore.Routing;

namespace Charledger.Web.Views;

/// <summary>
/// The project that a route names, for a caller who has been let in. Opening it costs the same however large it is.
/// </summary>
internal sealed class OpenProject(HttpContext context, ProjectState state, bool isUpdating)
    : IBindableFromHttpContext<OpenProject>
{
    public string Id => state.Id;

    public string Name => state.Settings?.Name ?? Id;

    public string Title => ProjectSettings.Title(Id, Name);

    /// <summary>What the last join found. It is empty before the first.</summary>
    public ProjectState State => state;

    /// <summary>Whether files have been read that no join has yet taken in.</summary>
    public bool IsUpdating { get; private set; } = isUpdating;

    /// <summary>What <see cref="ViewAsync"/> last gave, for a page's components, which cannot wait.</summary>
    public ProjectView LoadedView { get; private set; } = new();

    public Caller Caller => context.Features.Get<Caller>()!;

    public Role Role => Caller.RoleIn(Id)!.Value;

    /// <summary>Whether the caller is shown what may concern a laboratory's other clients.</summary>
    public bool ShowsEverything => Role.Meets(Need.Reviewer);

    public bool CountsByInjection =>
        state.Settings is { } settings && KnownMethodologies.Find(settings.Methodology) is { CountsByInjection: true };

    public HttpRequest Request => context.Request;

    public CancellationToken Cancel => context.RequestAborted;

    public static async ValueTask<OpenProject?> BindAsync(HttpContext context, ParameterInfo parameter)
    {
        var (id, services, cancel) = (
            (string)context.GetRouteValue("project")!,
            context.RequestServices,
            context.RequestAborted
        );
        var unknown = RefusalException.NotFound("There is no project with this id.");
        if (!SettingsRules.IsName(id))
            throw unknown;

        // The log is emptied last, so once it is seen empty, what is read afterwards is current.
        var changes = await services.GetRequiredService<ChangeLog>().CountAsync(id, cancel);
        var state = (await services.GetRequiredService<ProjectStates>().FindAsync(id, cancel))?.Value;
        if (state is null && await services.GetRequiredService<Inbox>().ListAsync(id, cancel) is [])
            throw unknown;

        // The sweep would see to this too, but only within ten minutes.
        if (state?.IsOfAnotherRelease() == true && changes == 0)
        {
            await services.GetRequiredService<Joins>().AskAsync(id, cancel);
            changes++;
        }
        var project = new OpenProject(
            context,
            state ?? new(id, default),
            state is null || (changes > 0 && changes != state.StalledChanges)
        );
        context.Features.Set(project);
        return project;
    }

    /// <summary>
    /// Asks for a join if the view is lost or older than the state, or if its sampling advice is yesterday's.
    /// </summary>
    public async Task<ProjectView> ViewAsync()
    {
        var services = context.RequestServices;
        var view = await services.GetRequiredService<ProjectViews>().FindAsync(Id, Cancel);
        var today = services.GetRequiredService<TimeProvider>().Today();
        var isBehind = view.JoinedAt < state.JoinedAt;
        var hasOldAdvice = state.Settings is { MethodB: true } && view.Head.Day < today;
        var canJoin = !IsUpdating && state.StalledChanges == 0;
        if (canJoin && (isBehind || hasOldAdvice))
        {
            await services.GetRequiredService<Joins>().AskAsync(Id, Cancel);
            IsUpdating = true;
        }

        return LoadedView = view;
    }

    public PeriodState Period(string id) =>
        state.FindPeriod(id) ?? throw RefusalException.NotFound("The project has no period with this id.");
}
