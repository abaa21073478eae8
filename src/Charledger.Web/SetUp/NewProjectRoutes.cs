using Charledger.Core.Methodologies;
using Charledger.Core.Projects;
using Charledger.Core.Sources;
using Charledger.Intake;
using Charledger.Intake.Registry;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;
using Charledger.Storage.Projects;
using Charledger.Web.Confirmations;
using Charledger.Web.Deposits;

namespace Charledger.Web.SetUp;

internal sealed record ProjectOrder(string Id, string Methodology, DateOnly Start, string? Name = null);

/// <summary>Starts a project with one period, and the methodology's own defaults.</summary>
internal static class NewProjectRoutes
{
    public static void Map(PortalRoutes routes)
    {
        routes.PageWithoutApi<NewProjectPage>("/new-project", Need.Registry, () => KnownMethodologies.All);
        routes.Form<ProjectSettings>("/projects", Need.Registry, "Create a project", CreateAsync, (made, _) =>
            new(
                new Links(made.Id).To("settings"),
                "The project is made. Check its periods, then add its laboratories and people."
            )
        );
    }

    private static async Task<ProjectSettings> CreateAsync(
        Input<ProjectOrder> input,
        Inbox inbox,
        ProjectFileWriter writer,
        ProjectStates states,
        HttpRequest request,
        CancellationToken cancel
    )
    {
        var order = input.Value;
        var methodology = KnownMethodologies.Find(order.Methodology)
            ?? throw RefusalException.Invalid(
                $"methodology must be one of {string.Join(", ", KnownMethodologies.All.Select(known => known.Id))}."
            );
        var settings = ProjectTemplate.Settings(order.Id, methodology, order.Start) with { Name = order.Name };
        if (SettingsRules.Faults(settings).ToList() is [_, ..] faults)
            throw RefusalException.Invalid(faults);

        if ((await inbox.ProjectsAsync(cancel)).Contains(order.Id, StringComparer.OrdinalIgnoreCase))
            throw RefusalException.Conflict($"There is a project {order.Id} already. Choose another id.");
        await Confirmation.RequireAsync(request, async () => AboutNamesakes(order, await states.ListAsync(cancel)));
        await writer.ChangeAsync(
            order.Id,
            ProjectLayout.SettingsFile,
            SettingsFile.Write(settings),
            Precondition.Absent,
            cancel
        );
        return settings;
    }

    /// <summary>No project can be deleted, so one that may be there already is not made without a question.</summary>
    private static Question? AboutNamesakes(ProjectOrder order, IEnumerable<ProjectState> projects)
    {
        var namesakes = projects
            .Where(project => project.Settings?.Name is { } name && new Id(name) == (order.Name ?? ""))
            .Select(project => ProjectSettings.Title(project.Id, project.Settings!.Name))
            .ToList();
        if (namesakes.Count == 0)
            return null;
        return new($"Create another {order.Name}?", Credits: null, "Create it anyway", "/projects")
        {
            Warning =
                $"This name is in use already, by {namesakes.Some()}. A project cannot be deleted. "
                + $"The new one would be listed as {ProjectSettings.Title(order.Id, order.Name)}.",
        };
    }
}
