using Charledger.Intake.Rasters;
using Charledger.Storage.Accounts;
using Microsoft.Extensions.Configuration;

namespace Charledger.Pipeline.SoilMaps;

/// <summary>Where a soil temperature raster is kept.</summary>
internal abstract class SoilMapSource(string place)
{
    public const string BlobSetting = "SoilMap:Blob";
    public const string FileSetting = "SoilMap:File";

    /// <summary>In words, for a message.</summary>
    public string Place => place;

    /// <summary>Null where the deployment names no raster.</summary>
    public static SoilMapSource? NamedBy(IConfiguration? settings, StorageAccount account)
    {
        if (settings?[FileSetting] is { Length: > 0 } path)
            return new SoilMapFile(Path.GetFullPath(path));
        return settings?[BlobSetting] is { Length: > 0 } name ? new SoilMapBlob(account, name, citedAs: name) : null;
    }

    /// <summary>
    /// Something that changes whenever the raster does, and is cheap to ask for. Null while it is not there.
    /// </summary>
    public abstract Task<string?> VersionAsync(CancellationToken cancel);

    /// <summary>Lends the raster to work that may block. Each version of it is hashed once.</summary>
    public abstract Task<T> UseAsync<T>(Func<SoilMap, T> work, CancellationToken cancel);

    protected StorageException Gone() =>
        new($"The soil temperature map, {place}, is not there, or changed while it was being read.");
}
