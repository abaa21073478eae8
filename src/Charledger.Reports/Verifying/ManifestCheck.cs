using Charledger.Core.Statements;
using Charledger.Reports.Packages;

namespace Charledger.Reports.Verifying;

/// <summary>Holds a manifest against the files that are there.</summary>
internal static class ManifestCheck
{
    public static IEnumerable<Remark> Differences(
        Manifest manifest,
        IReadOnlyDictionary<string, ManifestEntry> measured,
        Statement statement,
        string release
    )
    {
        foreach (var listed in manifest.Files)
        {
            if (!measured.TryGetValue(listed.Path, out var found))
            {
                yield return new Remark(
                    "file-missing",
                    $"{listed.Path} is listed in the manifest, but is not in the package.",
                    listed.Path
                );
            }
            else if (found != listed)
            {
                yield return new Remark(
                    "hash-differs",
                    $"{listed.Path} has been changed: its size or hash is not the one in the manifest.",
                    listed.Path
                );
            }
        }

        foreach (
            var name in measured.Keys.Except([PackageLayout.Manifest, .. manifest.Files.Select(file => file.Path)])
        )
        {
            yield return new Remark(
                "file-added",
                $"{name} is in the package, but is not listed in the manifest.",
                name
            );
        }

        var headings = Headings(manifest, statement, release, measured[PackageLayout.Statement].Sha256);

        foreach (var (key, listed, stated) in headings.Where(heading => heading.Listed != heading.Stated))
        {
            yield return new Remark(
                "manifest-differs",
                $"{PackageLayout.Manifest} has the {key} \"{listed}\", and the statement's is \"{stated}\".",
                PackageLayout.Manifest
            );
        }
    }

    private static (string Key, string Listed, string Stated)[] Headings(
        Manifest manifest,
        Statement statement,
        string release,
        string statementHash
    )
    {
        return
        [
            ("project", manifest.Project, statement.Project),
            ("period", manifest.Period, statement.Period),
            ("protocolVersion", manifest.ProtocolVersion, statement.ProtocolVersion),
            ("productVersion", manifest.ProductVersion, release),
            ("statementSha256", manifest.StatementSha256, statementHash),
        ];
    }
}
