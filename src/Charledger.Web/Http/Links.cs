using System.Globalization;
using Charledger.Core.Labs;
using Charledger.Core.Records;
using Charledger.Storage.Access;
using Microsoft.AspNetCore.Routing;

namespace Charledger.Web.Http;

/// <summary>The addresses of a project's pages. Users' names enter an address only here, escaped.</summary>
internal sealed record Links(string Project)
{
    /// <summary>The id of a page's list, on which a search lands.</summary>
    public const string ResultsId = "results";

    public string Home => $"/projects/{Uri.EscapeDataString(Project)}";

    /// <summary>The addresses of the project that a request's route names.</summary>
    public static Links Of(HttpContext context) => new(context.GetRouteValue("project") as string ?? "");

    /// <summary>A laboratory sees only its files.</summary>
    public string HomeOf(Role? role) => role == Role.Lab ? To("files") : Home;

    /// <param name="page">Part of a route, never a user's text.</param>
    public string To(string page, params (string Name, object? Value)[] query) =>
        $"{Home}/{page}{Query(query)}{(query.Any(pair => pair.Name == "q") ? $"#{ResultsId}" : "")}";

    public string Period(string period, string? page = null, params (string Name, object? Value)[] query) =>
        To($"periods/{Uri.EscapeDataString(period)}{(page is null ? "" : "/" + page)}", query);

    /// <summary>A batch's id may be any text, even "..", which a path could not carry.</summary>
    public string Batch(string id, string? period = null) => To("batch", ("id", id), ("period", period));

    public string Receipt(string path, string? version = null) => OfFile("receipts", path, ("version", version));

    public string Mapping(string path, string? sheet) => OfFile("mapping", path, ("sheet", sheet));

    public string Row(RowSource row) => OfFile("sources", row.File, ("sheet", row.Sheet), ("row", row.Row)) + "#marked";

    public string Value(string path, string? sample, LabKey key) =>
        OfFile("sources", path, ("sample", sample), ("value", LabQuantity.Of(key).Name)) + "#marked";

    /// <param name="number">Its place, from 1, among the report's figures that are not understood.</param>
    public string Figure(string path, int number) => OfFile("sources", path, ("figure", number));

    /// <summary>It names the file's content too, so that a browser may keep the picture.</summary>
    public string Preview(string path, string sha256, bool isLarge = false) =>
        To("evidence/preview", ("path", path), ("sha256", sha256), ("large", isLarge ? "true" : null));

    public string OfFile(string page, string path, params (string Name, object? Value)[] query) =>
        To($"{page}/{string.Join('/', path.Split('/').Select(Uri.EscapeDataString))}", query);

    public static string Query(params IEnumerable<(string Name, object? Value)> query) =>
        QueryString
            .Create(
                query
                    .Where(pair => pair.Value is not (null or ""))
                    .Select(pair =>
                        KeyValuePair.Create(pair.Name, Convert.ToString(pair.Value, CultureInfo.InvariantCulture))
                    )
            )
            .ToUriComponent();
}
