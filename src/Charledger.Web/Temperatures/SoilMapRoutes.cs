using Charledger.Core.Records;
using Charledger.Core.Stock;
using Charledger.Intake.Rasters;
using Charledger.Pipeline.Orchestrating;
using Charledger.Pipeline.SoilMaps;
using Charledger.Storage.Files;
using Charledger.Web.Files;
using Charledger.Web.Views;
using Microsoft.AspNetCore.Mvc;

namespace Charledger.Web.Temperatures;

/// <param name="Confirm">Must be true.</param>
internal sealed record MapChange(bool Confirm);

/// <summary>Uploading a project's soil temperature map, and the ways back from a wrong one.</summary>
internal static class SoilMapRoutes
{
    private const string Pattern = TemperatureRoutes.Pattern;

    private const string BeforeReading =
        "Afterwards means: once the old values are gone, and before any map has been read. "
        + "Its values may restate issued periods.";

    public static void Map(PortalRoutes routes)
    {
        routes.Form<MapChange>(
            $"{Pattern}/reread",
            Need.Registry,
            "Read every point from the map again",
            RereadAsync,
            (_, links) => new(links.To("temperatures"), "The points are being read again.")
        );
        routes
            .FormWithoutApi<string>($"{Pattern}/map", Need.Registry, UploadMapAsync, (name, links) =>
                new(links.To("temperatures"), $"{name} is now this project's map.")
            )
            .WithMetadata(new RequestSizeLimitAttribute(FileRoutes.LargestUpload));
        routes.Form<MapChange>(
            $"{Pattern}/map/remove",
            Need.Registry,
            "Remove the project's map",
            RemoveAsync,
            (_, links) => new(links.To("temperatures"), "The map and its values are removed.")
        );
    }

    /// <summary>The way back from a wrong map, since a value that has been read is otherwise kept.</summary>
    private static async Task<MapChange> RereadAsync(
        OpenProject opened,
        Input<MapChange> input,
        ProjectMaps maps,
        TemperatureChanges changes
    )
    {
        if (!input.Value.Confirm || await maps.OfAsync(opened.Id, opened.Cancel) is null)
        {
            throw RefusalException.Invalid(
                "Upload a map first, and then confirm that its values are to replace the old ones."
            );
        }

        var asking = new Asking("Read every point from the map again?", "Read them again")
        {
            IsAlwaysAsked = true,
            Warning = BeforeReading,
        };
        await changes.MakeAsync(opened, rows => [.. rows.Where(row => !TemperatureTable.IsFromMap(row))], asking);
        return input.Value;
    }

    private static async Task<string> UploadMapAsync(
        OpenProject opened,
        HttpRequest request,
        ProjectMaps maps,
        Joins joins
    )
    {
        if (request.Form.Files is not [var file])
            throw RefusalException.Invalid("Choose a map first.");

        var name = file.FileName.Split('/', '\\')[^1];
        if (Inbox.FaultOf(opened.Id, name) is { } unfit)
            throw RefusalException.Invalid(unfit);

        await using var raster = file.OpenReadStream();
        if (await maps.AddAsync(opened.Id, name, raster, opened.Cancel) is { } fault)
        {
            throw RefusalException.Invalid(
                $"{name} was not stored: {fault}. A map is a GeoTIFF with one band, in °C, by latitude and longitude."
            );
        }

        await joins.AskAsync(opened.Id, opened.Cancel);
        return name;
    }

    private static async Task<MapChange> RemoveAsync(
        OpenProject opened,
        Input<MapChange> input,
        ProjectMaps maps,
        TemperatureChanges changes,
        Joins joins
    )
    {
        if (!input.Value.Confirm || await maps.UploadedAsync(opened.Id, opened.Cancel) is not { } name)
        {
            throw RefusalException.Invalid(
                "Only a map that was uploaded for this project can be removed. Confirm that it is to go."
            );
        }

        var asking = new Asking($"Remove {name} and its values?", "Remove the map")
        {
            IsAlwaysAsked = true,
            Warning = BeforeReading,
            // Otherwise the next join would read the same values again.
            First = () => maps.RemoveAsync(opened.Id, opened.Cancel),
        };
        await changes.MakeAsync(opened, rows => [.. rows.Where(row => !TemperatureTable.IsFromMap(row, name))], asking);
        await joins.AskAsync(opened.Id, opened.Cancel);
        return input.Value;
    }
}
