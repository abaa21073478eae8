using System.IO.Compression;
using Charledger.Reports.Json;

namespace Charledger.Reports.Packages;

/// <summary>The two hashes that the ledger records.</summary>
/// <param name="Statement">
/// Of <c>statement.json</c>. It pins the sources, and through them all that is worked out from them.
/// </param>
/// <param name="Package">Of <c>manifest.json</c>. It pins every file, the list of changes too.</param>
internal sealed record PackageHashes(string Statement, string Package);

/// <summary>
/// Copies a file as it was received. It may be an earlier version than the one that is now at <paramref name="path"/>.
/// </summary>
internal delegate void CopySource(string path, string sha256, Stream destination);

/// <summary>
/// Writes the zip from which a verifier can work a statement out again. The same contents give the same bytes.
/// </summary>
internal static class Package
{
    /// <summary>The earliest that a zip can record.</summary>
    public static readonly DateTimeOffset NoTime = new(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);

    /// <exception cref="IOException">A source is no longer what was read.</exception>
    public static PackageHashes Write(PackageContents contents, CopySource copySource, Stream output)
    {
        var statementHash = StatementJson.Sha256(contents.Json);
        using var zip = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        List<ManifestEntry> entries =
        [
            Add(zip, PackageFile.Of(PackageLayout.Statement, () => contents.Json)),
            Add(zip, PackageFile.Of(PackageLayout.Page, () => contents.Page)),
            Add(zip, PackageFile.Of(PackageLayout.ChangeList, () => PublishedJson.Bytes(contents.Changes))),
            .. contents.Others().Select(file => Add(zip, file)),
        ];
        foreach (var (entry, path, sha256) in Received(contents))
        {
            entries.Add(Add(zip, new PackageFile(entry, destination => copySource(path, sha256, destination))));
            if (entries[^1].Sha256 != sha256)
            {
                throw new IOException(
                    $"{path} is no longer the file that was read, so no package was written. "
                        + "Try again once nothing is changing it."
                );
            }
        }

        var manifest = new Manifest
        {
            ProductVersion = Release.Version,
            Project = contents.Statement.Project,
            Period = contents.Statement.Period,
            ProtocolVersion = contents.Statement.ProtocolVersion,
            StatementSha256 = statementHash,
            Files = [.. entries.OrderBy(entry => entry.Path, StringComparer.Ordinal)],
        };
        return new PackageHashes(
            statementHash,
            Add(zip, PackageFile.Of(PackageLayout.Manifest, () => PublishedJson.Bytes(manifest))).Sha256
        );
    }

    /// <summary>
    /// A source has no hash while storage will not give up its bytes. The statement then says so itself.
    /// </summary>
    private static IEnumerable<(string Entry, string Path, string Sha256)> Received(PackageContents contents)
    {
        var names = PackageLayout.EntriesOf(contents.Statement.Sources);
        return contents
            .Statement.Sources.Select(source => (Entry: names[source.Path], source.Path, source.Sha256))
            .Concat(
                contents.Changes.Changes.Select(change =>
                    (Entry: PackageLayout.EarlierVersionOf(change), Path: change.File, Sha256: change.EarlierSha256)
                )
            )
            .Where(file => file.Sha256.Length > 0)
            .DistinctBy(file => file.Entry);
    }

    private static ManifestEntry Add(ZipArchive zip, PackageFile file)
    {
        var entry = zip.CreateEntry(file.Path, CompressionLevel.Optimal);
        entry.LastWriteTime = NoTime;
        using var content = entry.Open();
        return file.CopyTo(content);
    }
}
