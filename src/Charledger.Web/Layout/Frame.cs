using Charledger.Storage.Access;
using Charledger.Web.Projects;

namespace Charledger.Web.Layout;

/// <summary>One page's own part.</summary>
internal sealed record Screen(string Title, Html Body)
{
    /// <summary>The route of the project's tab under which it belongs.</summary>
    public string? Tab { get; init; }

    /// <summary>A line under the title.</summary>
    public Html? Lead { get; init; }

    /// <summary>Buttons beside the title.</summary>
    public Html? Actions { get; init; }
}

/// <summary>What stands around every page: the bar, the project's tabs, and notices.</summary>
internal static class Frame
{
    private static readonly (string Route, string Label, Role Least)[] Tabs =
    [
        ("", "Overview", Role.Developer),
        ("todo", "To do", Role.Developer),
        ("batches", "Batches", Role.Developer),
        ("deliveries", "Deliveries", Role.Developer),
        ("sampling", "Sampling", Role.Developer),
        ("files", "Files", Role.Developer),
        ("ledger", "Ledger", Role.Developer),
        ("decisions", "Decisions", Role.Registry),
        ("settings", "Set-up", Role.Registry),
    ];

    public static IResult Around(Screen screen, Visit visit, int status = StatusCodes.Status200OK)
    {
        var project = visit.Project;
        Html page = $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{screen.Title} · {(project is null ? "" : project.Name + " · ")}Charledger</title>
            <link rel="icon" href="{Assets.Address("icon.svg")}">
            <link rel="stylesheet" href="{Assets.Address(Assets.StyleSheet)}">
            <script defer src="{Assets.Address("portal.js")}"></script>
            </head>
            <body class="statement">
            <a class="skip" href="#main">Skip to the content</a>
            <header>
            <div class="bar"><div class="inner">
              <a class="brand" href="/projects"><img src="{Assets.Address(
                "icon.svg"
            )}" alt="" width="26" height="26">Charledger</a>
              {Account(visit)}
            </div></div>
            {(project is null ? Html.Empty : ProjectBar(project, screen.Tab, visit))}
            </header>
            <main id="main" class="inner">
            {(visit.TakeNotice() is { } notice ? $"<p class=\"note good\" role=\"status\">{notice}</p>" : Html.Empty)}
            <div id="content">
            <div class="title"><div><h1>{screen.Title}</h1>{Html.If(
                screen.Lead is not null,
                $"<p class=\"subtitle\">{screen.Lead}</p>"
            )}</div><div class="actions">{screen.Actions}</div></div>
            {screen.Body}
            </div>
            </main>
            <footer class="inner"><a href="/api/openapi.json">API description</a></footer>
            </body>
            </html>
            """;
        return Results.Text(page.ToUtf8(), "text/html; charset=utf-8", status);
    }

    private static Html Account(Visit visit) =>
        visit switch
        {
            { Caller: null } => Html.Empty,
            { HasProvider: false } =>
                $"""<div class="account"><span>{RoleName(visit.Caller.Grants is [var grant] && !visit.IsRegistry ? grant.Role : Role.Registry)}</span><a href="/role">Switch role</a></div>""",
            _ =>
                $"""<div class="account"><span>{visit.Caller.Name}</span>{(visit.MayUseStorage ? Fields.Form(visit, "/sign-out", $"<button class=\"link\">Sign out</button>") : Html.Empty)}</div>""",
        };

    public static string RoleName(Role role) =>
        role switch
        {
            Role.Lab => "Laboratory",
            Role.Developer => "Project developer",
            _ => "Registry staff",
        };

    private static Html ProjectBar(OpenProject project, string? current, Visit visit)
    {
        Html Link(string route, string label)
        {
            var address = route.Length == 0 ? visit.Links.Home : visit.Links.To(route);
            var isCurrent = Html.If(route == current, $" aria-current=\"page\"");
            return $"""<a href="{address}"{isCurrent}>{label}</a>""";
        }

        var tabs = Html.Each(Tabs.Where(tab => visit.Role >= tab.Least), tab => Link(tab.Route, tab.Label));
        return $"""
            <div class="project" id="project"><div class="inner">
              <p class="project-name">{project.Name}{Html.If(
                project.IsUpdating,
                $" <span class=\"tag pending\" data-pending>Updating</span>"
            )}</p>
              {(tabs.IsEmpty ? Html.Empty : $"<nav aria-label=\"Project\">{tabs}</nav>")}
            </div></div>
            """;
    }
}
