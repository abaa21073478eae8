using Charledger.Web.Access;

namespace Charledger.Web.Tests;

/// <param name="Need">Whom it lets in, stated here apart from the portal's own code.</param>
internal sealed record Route(string Method, string Pattern, Need Need, string Query = "")
{
    public bool IsApi => Pattern.StartsWith("/api/", StringComparison.Ordinal);

    public bool IsPage { get; init; }

    /// <summary>An address of this route in the sample project, with a report that every role may see.</summary>
    public string Example =>
        Pattern
            .Replace("{project}", Site.SampleId, StringComparison.Ordinal)
            .Replace("mapping/{**path}", "mapping/records/batches.csv", StringComparison.Ordinal)
            .Replace("{period}", "2025-H2", StringComparison.Ordinal)
            .Replace("{**path}", Method == "PUT" ? "unfit." : "labs/northfield/RB-001.pdf", StringComparison.Ordinal)
            .Replace("{number}", Method == "GET" ? "1" : "unfit", StringComparison.Ordinal)
            .Replace("{kind}", "batches", StringComparison.Ordinal)
            .Replace("{name}", "portal.css", StringComparison.Ordinal) + Query;
}

/// <summary>Every route of a portal that has an identity provider.</summary>
internal static class RouteTable
{
    private const string Project = "/projects/{project}";
    private const string Mapping = Project + "/mapping/{**path}";
    private const string Period = Project + "/periods/{period}";
    private const string Verification = Project + "/verification";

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
        .. Page($"{Project}/files", Need.Member),
        new("POST", $"{Project}/files", Need.Lab),
        new("PUT", $"/api{Project}/files/{{**path}}", Need.Lab),
        .. PageAndApi("GET", $"{Project}/files/{{**path}}", Need.Member),
        .. Page($"{Project}/receipts/{{**path}}", Need.Member),
        .. Page($"{Project}/sources/{{**path}}", Need.Member),
        .. PageAndApi("GET", $"{Project}/drawings/{{**path}}", Need.Member),
        // The sample project has no scan, so ScanStoryTests checks this page.
        .. PageAndApi("GET", $"{Project}/scans/{{**path}}", Need.Member),
        .. PageAndApi("POST", $"{Project}/scans/{{**path}}", Need.Lab),
        .. PageAndApi("GET", $"{Project}/scanned-pages/{{**path}}", Need.Member),
        new("GET", $"/api{Project}/progress", Need.Member),
        .. PageAndApi("POST", $"{Project}/samples/confirm", Need.Lab),
        .. PageAndApi("POST", $"{Project}/withdrawals", Need.Lab),
        .. PageAndApi("POST", $"{Project}/withdrawals/undo", Need.Lab),
        .. PageAndApi("POST", $"{Project}/replacements", Need.Lab),
        .. PageAndApi("POST", $"{Project}/spellings", Need.Registry),
        new("POST", $"/api{Project}/spellings/preview", Need.Registry),
        .. Page(Project, Need.Reader),
        .. Page($"{Project}/todo", Need.Reader),
        .. PageAndApi("POST", $"{Project}/samples", Need.Developer),
        .. Page($"{Project}/samples/proposed", Need.Developer),
        .. PageAndApi("POST", $"{Project}/samples/proposed", Need.Developer),
        .. Page($"{Project}/evidence", Need.Reader),
        new("POST", $"{Project}/evidence", Need.Developer),
        .. PageAndApi("POST", $"{Project}/evidence/move", Need.Developer),
        new("GET", $"{Project}/evidence/preview", Need.Reader, $"?path={Site.Photograph}"),
        new("GET", $"/api{Project}/evidence/preview", Need.Reader, $"?path={Site.Photograph}"),
        .. Page(Mapping, Need.Developer),
        .. PageAndApi("POST", Mapping, Need.Developer),
        .. Page($"{Project}/batches", Need.Reader),
        .. Page($"{Project}/batch", Need.Reader, "?id=RB-001"),
        .. Page($"{Project}/runs", Need.Reader, "?batch=RB-001"),
        .. Page($"{Project}/deliveries", Need.Reader),
        .. Page($"{Project}/trips", Need.Reader),
        .. Page($"{Project}/equipment", Need.Reader),
        .. Page($"{Project}/sampling", Need.Reader),
        .. Page($"{Project}/notices", Need.Reader),
        .. Page($"{Project}/factors", Need.Reader),
        .. Page($"{Project}/ledger", Need.Reader),
        .. Page(Period, Need.Reader),
        .. Page($"{Period}/charges", Need.Reader),
        .. Page($"{Period}/checklist", Need.Reader),
        .. Page($"{Period}/nets", Need.Reader),
        .. Page($"{Period}/findings", Need.Reader),
        .. PageAndApi("GET", $"{Period}/package.zip", Need.Reviewer),
        .. PageAndApi("GET", $"{Period}/evidence.zip", Need.Reviewer),
        .. PageAndApi("GET", $"{Period}/statement.json", Need.Reviewer),
        .. PageAndApi("GET", $"{Period}/statement.html", Need.Reviewer),
        .. Page(Verification, Need.Reader),
        .. Page($"{Period}/verification", Need.Reader),
        .. PageAndApi("POST", $"{Period}/verification/samples", Need.Verifier),
        .. Page($"{Verification}/samples/{{number}}", Need.Reviewer),
        .. PageAndApi("POST", $"{Verification}/samples/{{number}}/ticks", Need.Verifier),
        .. PageAndApi("POST", $"{Period}/verification/findings", Need.Verifier),
        .. PageAndApi("POST", $"{Verification}/findings/{{number}}/answer", Need.Developer),
        .. PageAndApi("POST", $"{Verification}/findings/{{number}}/close", Need.Verifier),
        .. PageAndApi("POST", $"{Verification}/findings/{{number}}/reopen", Need.Verifier),
        new("PUT", $"/api{Verification}/report", Need.Verifier),
        .. PageAndApi("POST", $"{Period}/verification/opinions", Need.Verifier),
        .. PageAndApi("POST", $"{Verification}/opinions/{{number}}/withdraw", Need.Reviewer),
        .. PageAndApi("GET", $"{Verification}/opinions/{{number}}/report", Need.Reviewer),
        .. Page($"{Period}/issuance", Need.Registry),
        .. PageAndApi("POST", $"{Period}/issuance", Need.Registry),
        .. PageAndApi("POST", $"{Project}/reversals", Need.Registry),
        .. Page($"{Project}/decisions", Need.Reviewer),
        .. PageAndApi("POST", $"{Project}/decisions", Need.Registry),
        new("POST", $"/api{Project}/decisions/preview", Need.Registry),
        .. Page($"{Project}/settings", Need.Reviewer),
        .. PageAndApi("POST", $"{Project}/settings", Need.Registry),
        .. PageAndApi("POST", $"{Project}/settings/text", Need.Registry),
        new("POST", $"/api{Project}/settings/preview", Need.Registry),
        new("POST", $"/api{Project}/settings/text/preview", Need.Registry),
        .. Page($"{Project}/temperatures", Need.Reviewer),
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

    private static Route[] PageAndApi(string method, string pattern, Need need) =>
        [new(method, pattern, need), new(method, "/api" + pattern, need)];

    private static Route[] Page(string pattern, Need need, string query = "") =>
        [new("GET", pattern, need, query) { IsPage = true }, new("GET", "/api" + pattern, need, query)];
}
