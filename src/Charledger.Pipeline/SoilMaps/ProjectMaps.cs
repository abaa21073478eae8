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
        await maps.ListAsync(Folder(project), cancel) is [.., var latest]
            ? new SoilMapBlob(account, latest.Name, citedAs: Path.GetFileName(latest.Name))
            : ofDeployment;

    /// <param name="raster">Must be seekable.</param>
    /// <returns>A clause that says why it cannot be used, or null once it is stored.</returns>
    public async Task<string?> AddAsync(string project, string name, Stream raster, CancellationToken cancel)
    {
        if (await OwnThread.RunAsync(() => TemperatureRaster.FaultOf(raster.Length, Read)) is { } fault)
            return fault;

        // Blobs are listed by name, so the time puts the latest last.
        var blob = string.Create(
            CultureInfo.InvariantCulture,
            $"{Folder(project)}{clock.GetUtcNow():yyyyMMdd'T'HHmmss.fff}/{name}"
        );
        raster.Position = 0;
        await maps.WriteAsync(blob, raster, default, cancel);
        return null;

        void Read(long offset, Span<byte> into)
        {
            raster.Position = offset;
            raster.ReadExactly(into);
        }
    }

    private static string Folder(string project) => $"projects/{project}/";
}
