using System.Globalization;
using Charledger.Intake.Rasters;
using Charledger.Storage.Accounts;
using Microsoft.Extensions.Configuration;

namespace Charledger.Pipeline.SoilMaps;

/// <summary>
/// Which raster serves a project: the latest that registry staff uploaded for it, or else the deployment's. Earlier
/// uploads stay, since <c>temperatures.csv</c> cites them.
/// </summary>
internal sealed class ProjectMaps(StorageAccount account, TimeProvider clock, IConfiguration? settings = null)
{
    private readonly SoilMapSource? ofDeployment = SoilMapSource.NamedBy(settings, account);
    private readonly Container maps = account.Container(StorageLayout.Maps);

    /// <summary>Null if there is none.</summary>
    public async Task<SoilMapSource?> OfAsync(string project, CancellationToken cancel) =>
        await UploadedBlobAsync(project, cancel) is { } blob
            ? new SoilMapBlob(account, blob, citedAs: Path.GetFileName(blob))
            : ofDeployment;

    /// <summary>The file name of the project's own raster. Null if it has none.</summary>
    public async Task<string?> UploadedAsync(string project, CancellationToken cancel) =>
        Path.GetFileName(await UploadedBlobAsync(project, cancel));

    /// <summary>
    /// Goes back to the deployment's raster, or to none. An empty blob marks that, so that nothing is deleted.
    /// </summary>
    public Task RemoveAsync(string project, CancellationToken cancel) =>
        maps.WriteAsync(NextBlob(project, "none"), BinaryData.Empty, default, cancel);

    /// <param name="raster">Must be seekable.</param>
    /// <returns>A clause that says why it cannot be used, or null once it is stored.</returns>
    public async Task<string?> AddAsync(string project, string name, Stream raster, CancellationToken cancel)
    {
        if (await OwnThread.RunAsync(() => TemperatureRaster.FaultOf(raster.Length, Read)) is { } fault)
            return fault;

        raster.Position = 0;
        await maps.WriteAsync(NextBlob(project, name), raster, default, cancel);
        return null;

        void Read(long offset, Span<byte> into)
        {
            raster.Position = offset;
            raster.ReadExactly(into);
        }
    }

    private static string Folder(string project) => $"projects/{project}/";

    /// <summary>Blobs are listed by name, so the time puts the latest last.</summary>
    private string NextBlob(string project, string name) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"{Folder(project)}{clock.GetUtcNow():yyyyMMdd'T'HHmmss.fff}/{name}"
        );

    private async Task<string?> UploadedBlobAsync(string project, CancellationToken cancel) =>
        await maps.ListAsync(Folder(project), cancel) is [.., { Size: > 0 } latest] ? latest.Name : null;
}
