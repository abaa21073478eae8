using Charledger.Intake.Rasters;

namespace Charledger.Pipeline.SoilMaps;

/// <summary>A raster on the host's own disk.</summary>
internal sealed class SoilMapFile(string path) : SoilMapSource($"the file {Path.GetFileName(path)}")
{
    private readonly Lock gate = new();
    private (string Version, string Sha256)? hashed;

    public override Task<string?> VersionAsync(CancellationToken cancel) => Task.FromResult(Version());

    public override Task<T> UseAsync<T>(Func<SoilMap, T> work, CancellationToken cancel) =>
        OwnThread.RunAsync(() =>
        {
            var version = Version() ?? throw Gone();
            using var file = File.OpenRead(path);
            var result = work(SoilMap.InFile(file, HashOf(version, file)));
            return Version() == version ? result : throw Gone();
        });

    private string? Version() =>
        new FileInfo(path) is { Exists: true } file
            ? FormattableString.Invariant($"{file.Name} {file.Length} {file.LastWriteTimeUtc:O}")
            : null;

    private string HashOf(string version, FileStream file)
    {
        lock (gate)
        {
            if (hashed?.Version != version)
                hashed = (version, SoilMap.HashOf(file));
            return hashed.Value.Sha256;
        }
    }
}
