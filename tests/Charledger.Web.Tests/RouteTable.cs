using Charledger.Web.Access;

namespace Charledger.Web.Tests;

/// <param name="Least">The least that lets a caller in, stated here apart from the portal's own code.</param>
internal sealed record Route(string Method, string Pattern, Need Least, string Query = "")
{
    public bool IsApi => Pattern.StartsWith("/api/", StringComparison.Ordinal);

    public bool IsPage { get; init; }

    /// <summary>An address of this route in the sample project, with a report that all three roles may see.</summary>
    public string Example =>
        Pattern
            .Replace("{project}", Site.SampleId, StringComparison.Ordinal)
            .Replace("mapping/{**path}", "mapping/records/batches.csv", StringComparison.Ordinal)
            .Replace("{period}", "2025-H2", StringComparison.Ordinal)
            .Replace("{**path}", Method == "PUT" ? "unfit." : "labs/northfield/RB-001.pdf", StringComparison.Ordinal)
            .Replace("{kind}", "batches", StringComparison.Ordinal)
            .Replace("{name}", "portal.css", StringComparison.Ordinal) + Query;
}

/// <summary>Every route of a portal that has an identity provider.</summary>
internal static class RouteTable
{
    private const string Project = "/projects/{project}";
    private const string Mapping = Project + "/mapping/{**path}";
    private const string Period = Project + "/periods/{period}";

    public static IReadOnlyList<Route> All { get; } =
    [
        new("GET", "/health", Need.Nothing),
        new("GET", "/assets/{name}", Need.Nothing),
        new("GET", "/api/openapi.json", Need.Nothing),
        new("GET", "/signed-out", Need.Nothing) { IsPage = true },
        new("GET", "/sign-in", Need.Nothing),
        new("GET", "/", Need.SignedIn),
        new("GET", "/new-project", Need.Registry) { IsPage = true },
        .. Page("/projects", Need.SignedIn),
        .. PageAndApi("POST", "/projects", Need.Registry),
        .. PageAndApi("GET", "/templates/{kind}.csv", Need.SignedIn),
        .. Page($"{Project}/files", Need.Lab),
        new("POST", $"{Project}/files", Need.Lab),
        new("PUT", $"/api{Project}/files/{{**path}}", Need.Lab),
        .. PageAndApi("GET", $"{Project}/files/{{**path}}", Need.Lab),
        .. Page($"{Project}/receipts/{{**path}}", Need.Lab),
        .. Page($"{Project}/sources/{{**path}}", Need.Lab),
        .. PageAndApi("GET", $"{Project}/drawings/{{**path}}", Need.Lab),
        new("GET", $"/api{Project}/progress", Need.Lab),
        .. PageAndApi("POST", $"{Project}/samples/confirm", Need.Lab),
        .. Page(Project, Need.Developer),
        .. Page($"{Project}/todo", Need.Developer),
        .. PageAndApi("POST", $"{Project}/samples", Need.Developer),
        .. Page($"{Project}/samples/proposed", Need.Developer),
        .. PageAndApi("POST", $"{Project}/samples/proposed", Need.Developer),
        .. Page($"{Project}/evidence", Need.Developer),
        new("POST", $"{Project}/evidence", Need.Developer),
        .. PageAndApi("POST", $"{Project}/evidence/move", Need.Developer),
        new("GET", $"{Project}/evidence/preview", Need.Developer, $"?path={Site.Photograph}"),
        new("GET", $"/api{Project}/evidence/preview", Need.Developer, $"?path={Site.Photograph}"),
        .. Page(Mapping, Need.Developer),
        .. PageAndApi("POST", Mapping, Need.Developer),
        .. Page($"{Project}/batches", Need.Developer),
        .. Page($"{Project}/batch", Need.Developer, "?id=RB-001"),
        .. Page($"{Project}/runs", Need.Developer, "?batch=RB-001"),
        .. Page($"{Project}/deliveries", Need.Developer),
        .. Page($"{Project}/trips", Need.Developer),
        .. Page($"{Project}/equipment", Need.Developer),
        .. Page($"{Project}/sampling", Need.Developer),
        .. Page($"{Project}/notices", Need.Developer),
        .. Page($"{Project}/factors", Need.Developer),
        .. Page($"{Project}/ledger", Need.Developer),
        .. Page(Period, Need.Developer),
        .. Page($"{Period}/charges", Need.Developer),
        .. Page($"{Period}/findings", Need.Developer),
        .. PageAndApi("GET", $"{Period}/package.zip", Need.Registry),
        .. PageAndApi("GET", $"{Period}/evidence.zip", Need.Registry),
        .. PageAndApi("GET", $"{Period}/statement.json", Need.Registry),
        .. PageAndApi("GET", $"{Period}/statement.html", Need.Registry),
        .. Page($"{Period}/issuance", Need.Registry),
        .. PageAndApi("POST", $"{Period}/issuance", Need.Registry),
        .. PageAndApi("POST", $"{Project}/reversals", Need.Registry),
        .. Page($"{Project}/decisions", Need.Registry),
        .. PageAndApi("POST", $"{Project}/decisions", Need.Registry),
        new("POST", $"/api{Project}/decisions/preview", Need.Registry),
        .. Page($"{Project}/settings", Need.Registry),
        .. PageAndApi("POST", $"{Project}/settings", Need.Registry),
        .. PageAndApi("POST", $"{Project}/settings/text", Need.Registry),
        new("POST", $"/api{Project}/settings/preview", Need.Registry),
        new("POST", $"/api{Project}/settings/text/preview", Need.Registry),
        .. Page($"{Project}/temperatures", Need.Registry),
        .. PageAndApi("POST", $"{Project}/temperatures", Need.Registry),
        .. PageAndApi("POST", $"{Project}/temperatures/remove", Need.Registry),
        .. PageAndApi("POST", $"{Project}/temperatures/reread", Need.Registry),
        new("POST", $"{Project}/temperatures/map", Need.Registry),
        .. PageAndApi("POST", $"{Project}/temperatures/map/remove", Need.Registry),
        .. PageAndApi("POST", $"{Project}/labs", Need.Registry),
        .. PageAndApi("POST", $"{Project}/labs/remove", Need.Registry),
        .. PageAndApi("POST", $"{Project}/members", Need.Registry),
        .. PageAndApi("POST", $"{Project}/members/remove", Need.Registry),
        // Last, because it ends the session.
        new("POST", "/sign-out", Need.SignedIn),
    ];

    private static Route[] PageAndApi(string method, string pattern, Need least) =>
        [new(method, pattern, least), new(method, "/api" + pattern, least)];

    private static Route[] Page(string pattern, Need least, string query = "") =>
        [new("GET", pattern, least, query) { IsPage = true }, new("GET", "/api" + pattern, least, query)];
}
