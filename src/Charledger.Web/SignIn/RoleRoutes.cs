using Charledger.Core.Methodologies;
using Charledger.Core.Projects;
using Charledger.Storage.Access;
using Charledger.Storage.Projects;
using Charledger.Web.Views;

namespace Charledger.Web.SignIn;

/// <summary>A project, with the laboratories whose role can be taken in it.</summary>
internal sealed record ProjectRoles(string Id, string Title, IReadOnlyList<string> Labs);

/// <summary>Lets the user of a local host without an identity provider see the portal as each role does.</summary>
internal static class RoleRoutes
{
    public const string Pattern = "/role";

    public static void Map(PortalRoutes routes)
    {
        routes.PageWithoutApi<RolePage>(Pattern, Need.SignedIn, ReadAsync);
        routes.FormWithoutApi<LocalRole>(Pattern, Need.SignedIn, Pick, (role, _) =>
            new(role.Project is { } project ? new Links(project).HomeOf(role.Role) : "/")
        );
    }

    private static async Task<List<ProjectRoles>> ReadAsync(
        ProjectStates states,
        ProjectViews views,
        CancellationToken cancel
    )
    {
        List<ProjectRoles> projects = [];
        foreach (var state in await states.ListAsync(cancel))
        {
            var view = await views.FindAsync(state.Id, cancel);
            projects.Add(new(state.Id, ProjectSettings.Title(state.Id, state.Settings?.Name), view.Head.Labs));
        }

        return projects;
    }

    private static LocalRole Pick(Input<LocalRole> input, HttpResponse response)
    {
        var role = input.Value;
        var isOffered = role.Role switch
        {
            Role.Registry => true,
            Role.Lab => SettingsRules.IsName(role.Project) && role.Lab is not null && !role.Lab.Contains('/'),
            _ => SettingsRules.IsName(role.Project),
        };
        if (!isOffered)
            throw RefusalException.Invalid("Choose one of the roles that the page offers.");

        role.Keep(response);
        return role;
    }
}
