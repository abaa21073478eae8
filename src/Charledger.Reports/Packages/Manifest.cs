namespace Charledger.Reports.Packages;

internal sealed record ManifestEntry(string Path, long Size, string Sha256);

/// <summary>
/// Every other file of a package, in order of path. Its own hash therefore stands for the whole package.
/// </summary>
internal sealed record Manifest
{
    public const int CurrentFormatVersion = 1;

    public int FormatVersion { get; init; } = CurrentFormatVersion;

    public required string ProductVersion { get; init; }

    public required string Project { get; init; }

    public required string Period { get; init; }

    /// <summary>The version of the methodology. A manifest that names none is of the first.</summary>
    public string ProtocolVersion { get; init; } = Core.Projects.Period.FirstProtocolVersion;

    public required string StatementSha256 { get; init; }

    public required IReadOnlyList<ManifestEntry> Files { get; init; }
}
