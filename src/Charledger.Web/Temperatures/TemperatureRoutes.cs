using Charledger.Core.Records;
using Charledger.Core.Stock;
using Charledger.Intake.Registry;
using Charledger.Pipeline.SoilMaps;
using Charledger.Web.Views;

namespace Charledger.Web.Temperatures;

/// <summary>A site's soil temperature. The site is a recipient, or else a circle.</summary>
/// <param name="Source">Where the figure comes from.</param>
internal sealed record SiteTemperature(double SoilTempC, string Source)
{
    public string? Recipient { get; init; }

    public double? Latitude { get; init; }

    public double? Longitude { get; init; }

    public double? RadiusKm { get; init; }
}

/// <param name="Place">The site in words, by which it is removed.</param>
internal sealed record SiteLine(string Place, double? SoilTempC, string Source);

internal sealed record SiteName(string Place);

/// <param name="Map">Where the raster that serves the project is kept, if there is one.</param>
/// <param name="MappedPoints">How many points have been read from a map.</param>
/// <param name="Waiting">The first of the sites whose deliveries are held for want of a temperature.</param>
internal sealed record TemperatureSetUp(
    string? Map,
    int MappedPoints,
    Paged<WaitingSite> Waiting,
    Paged<SiteLine> Sites
)
{
    /// <summary>The map's file name, if it was uploaded for this project.</summary>
    public string? UploadedMap { get; init; }

    /// <summary>At how many of the points that were read the map had no value.</summary>
    public int EmptyPoints { get; init; }
}

/// <summary>The page of soil temperatures, and the sites that registry staff enter there.</summary>
internal static class TemperatureRoutes
{
    public const string Pattern = "/projects/{project}/temperatures";

    public static void Map(PortalRoutes routes)
    {
        routes.Page<TemperaturesPage>(Pattern, Need.Reviewer, "List soil temperatures", ReadAsync);
        routes.Form<SiteName>(Pattern, Need.Registry, "Enter a site's soil temperature", SaveAsync, (site, links) =>
            new(links.To("temperatures"), $"Saved: {site.Place}.")
        );
        routes.Form<SiteName>($"{Pattern}/remove", Need.Registry, "Remove a site", RemoveAsync, (site, links) =>
            new(links.To("temperatures"), $"Removed: {site.Place}.")
        );
    }

    private static async Task<TemperatureSetUp> ReadAsync(
        OpenProject opened,
        [AsParameters] Paging paging,
        ProjectMaps maps
    )
    {
        var view = await opened.ViewAsync();
        var sites = view.Get(ViewLists.Sites);
        var lines = sites
            .Range(0, sites.Count)
            .Select(row => new SiteLine(TemperatureRecords.PlaceOf(row), row.SoilTempC, row.Citation));
        return new(
            (await maps.OfAsync(opened.Id, opened.Cancel))?.Place,
            view.Get(ViewLists.MappedPoints).Range(0, 1).SingleOrDefault(),
            view.Get(ViewLists.WaitingSites).Page(new()),
            paging.Of(lines, site => site.Place)
        )
        {
            EmptyPoints = view.Get(ViewLists.EmptyPoints).Range(0, 1).SingleOrDefault(),
            UploadedMap = await maps.UploadedAsync(opened.Id, opened.Cancel),
        };
    }

    private static async Task<SiteName> SaveAsync(
        OpenProject opened,
        Input<SiteTemperature> input,
        TemperatureChanges changes
    )
    {
        var asked = input.Value;
        var row = new TemperatureRow(asked.Latitude, asked.Longitude, asked.SoilTempC, asked.Source)
        {
            RadiusKm = asked.RadiusKm,
            Recipient = string.IsNullOrWhiteSpace(asked.Recipient) ? null : asked.Recipient.Trim(),
        };
        if (!row.IsOfSite())
            throw RefusalException.Invalid("Give a recipient, or else a latitude, a longitude and a radius.");

        var place = TemperatureRecords.PlaceOf(row);
        await changes.MakeAsync(
            opened,
            rows =>
                [
                    .. rows.Where(other => !IsSite(other, place)),
                    row.InPlaceOf(rows.FirstOrDefault(other => IsSite(other, place))),
                ],
            new($"Save {place}?", "Save the site")
        );
        return new(place);
    }

    private static async Task<SiteName> RemoveAsync(
        OpenProject opened,
        Input<SiteName> input,
        TemperatureChanges changes
    )
    {
        var place = input.Value.Place;
        await changes.MakeAsync(opened, Without, new($"Remove {place}?", "Remove it") { IsAlwaysAsked = true });
        return input.Value;

        IReadOnlyList<TemperatureRow> Without(IReadOnlyList<TemperatureRow> rows) =>
            rows.Any(row => IsSite(row, place))
                ? [.. rows.Where(row => !IsSite(row, place))]
                : throw RefusalException.NotFound("The project has no such site.");
    }

    private static bool IsSite(TemperatureRow row, Id place) =>
        row.IsOfSite() && place == TemperatureRecords.PlaceOf(row);
}
