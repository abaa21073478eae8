using Charledger.Core.Methodologies;
using Charledger.Storage.Access;
using Charledger.Storage.Projects;
using Charledger.Web.Projects;
using Charledger.Web.Views;

namespace Charledger.Web.Access;

/// <summary>Lets the user of a local host without an identity provider see the portal as each role does.</summary>
internal static class RolePicker
{
    private const string Pattern = "/role";

    public static void Map(Twins routes)
    {
        routes.PageAlone<List<Choices>>(Pattern, Need.SignedIn, ReadAsync, Show);
        routes.FormAlone<LocalRole>(Pattern, Need.SignedIn, Pick, (role, _) =>
            new(role.Project is { } project ? ProjectList.HomeOf(project, role.Role) : "/")
        );
    }

    private static async Task<List<Choices>> ReadAsync(
        ProjectStates states,
        ProjectViews views,
        CancellationToken cancel
    )
    {
        List<Choices> choices = [];
        foreach (var state in await states.ListAsync(cancel))
        {
            choices.Add(
                new(state.Id, state.Settings?.Name ?? state.Id, (await views.FindAsync(state.Id, cancel)).Head.Labs)
            );
        }

        return choices;
    }

    private static LocalRole Pick(Input<LocalRole> input, HttpResponse response)
    {
        var role = input.Value;
        if (
            role.Role != Role.Registry
            && (
                !SettingsRules.IsName(role.Project)
                || (role.Role == Role.Lab && (role.Lab is null || role.Lab.Contains('/')))
            )
        )
        {
            throw RefusalException.Invalid("Choose one of the roles that the page offers.");
        }

        role.Keep(response);
        return role;
    }

    private static Screen Show(List<Choices> projects, Visit visit)
    {
        Html Button(LocalRole role, string text) =>
            Fields.Form(
                visit,
                Pattern,
                $"""{Fields.Hidden("role", role.Role.Word())}{Fields.Hidden("project", role.Project)}{Fields.Hidden("lab", role.Lab)}<button class="quiet">{text}</button>"""
            );

        var roles = Html.Each(projects, project =>
            Parts.Section(
                project.Name,
                Parts.Card(
                    $"""
                    <div class="actions">{Button(
                        new(Role.Developer, project.Id),
                        Frame.RoleName(Role.Developer)
                    )}{Html.Each(project.Labs, lab =>
                        Button(new(Role.Lab, project.Id, lab), $"Laboratory {lab}")
                    )}</div>
                    """
                )
            )
        );
        return new(
            "Switch role",
            $"{Parts.Section("Every project", Parts.Card(Button(new(Role.Registry), Frame.RoleName(Role.Registry))))}{roles}"
        )
        {
            Lead = $"This portal answers only on this machine and has no identity provider, so you can be anyone.",
        };
    }

    private sealed record Choices(string Id, string Name, IReadOnlyList<string> Labs);
}
