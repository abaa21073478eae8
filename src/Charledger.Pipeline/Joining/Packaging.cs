using Charledger.Core.Joining;
using Charledger.Core.Statements;
using Charledger.Reports.Changes;
using Charledger.Reports.Packages;
using Charledger.Storage;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;
using Charledger.Storage.Projects;

namespace Charledger.Pipeline.Joining;

/// <summary>
/// Writes a statement, its page and its package to the outputs, with the sources from the archive and the history from
/// the receipts.
/// </summary>
internal sealed class Packaging(Outputs outputs, Archive archive, Readings readings, Bundles bundles)
{
    // A larger file is streamed from the archive. Its own request is little beside its bytes.
    private const long LargestBundled = 4_000_000;

    private const long LargestCompared = 50_000_000;

    /// <param name="sparesMemory">
    /// Whether a very large version that no longer counts is listed in place of being compared.
    /// </param>
    public async Task WriteAsync(
        Snapshot snapshot,
        ProjectCalculation calculation,
        Statement statement,
        string hash,
        bool sparesMemory,
        CancellationToken cancel
    )
    {
        await using var zip = TemporaryFile.Create();
        using var bundle = await bundles.OpenAsync(statement.Project, cancel);
        var contents = await OwnThread.RunAsync(() =>
        {
            var changes = VersionComparison.Of(
                VersionsIn(snapshot, calculation.Project.Files, bundle, sparesMemory, cancel),
                calculation.Project.Files.Files,
                calculation.Project.Files.Decisions
            );
            var contents = new PackageContents(calculation, calculation.FindPeriod(statement.Period)!, changes);
            var versions = snapshot
                .Versions.Where(receipt => !receipt.IsOfEvidence)
                .ToLookup(receipt => receipt.Version.Sha256, receipt => receipt.Version);
            Package.Write(contents, (_, sha256, entry) => Copy(versions[sha256].First(), bundle, entry, cancel), zip);
            return contents;
        });
        await bundles.SaveAsync(statement.Project, bundle, cancel);

        // The package comes last, so where it exists the others do.
        zip.Position = 0;
        await KeepAsync(OutputFile.Json, new MemoryStream(contents.Json));
        await KeepAsync(OutputFile.Page, new MemoryStream(contents.Page));
        await KeepAsync(OutputFile.Package, zip);

        Task KeepAsync(OutputFile file, Stream content) =>
            outputs.WriteAsync(
                statement.Project,
                statement.Period,
                hash,
                file.InEdition(snapshot.Edition),
                content,
                cancel
            );
    }

    /// <summary>Called only on a thread of the package's own, so waiting takes none from the pool.</summary>
    private static T Waited<T>(Task<T> task) => task.GetAwaiter().GetResult();

    private List<SourceVersion> VersionsIn(
        Snapshot snapshot,
        DecidedFiles files,
        Bundle bundle,
        bool sparesMemory,
        CancellationToken cancel
    )
    {
        var current = snapshot.Current.ToDictionary(receipt => receipt.Version.Path, receipt => receipt.Version.Tag);
        var withdrawn = files.Sources.Where(source => source.Withdrawn).Select(source => source.Path).ToHashSet();
        var readNow = snapshot.Readings.ToDictionary(file => file.Path);
        return
        [
            .. snapshot
                .Versions.Where(receipt => receipt is { IsProvisional: false, IsOfEvidence: false })
                .OrderBy(IsCurrent)
                .Select(VersionOf),
        ];

        bool IsCurrent(Receipt receipt) => current[receipt.Version.Path] == receipt.Version.Tag;

        byte[] Packed(Receipt receipt) =>
            bundle.Get(receipt.ReadingHash, () => Waited(readings.LoadPackedAsync(receipt, cancel)));

        SourceVersion VersionOf(Receipt receipt)
        {
            var (path, sha256) = (receipt.Version.Path, receipt.Version.Sha256);
            if (IsCurrent(receipt) && !withdrawn.Contains(path))
                return new(path, sha256, receipt.At, () => readNow[path]);
            return new(path, sha256, receipt.At, () => Readings.Format.Unpack<FileReading>(Packed(receipt)))
            {
                // A very large table may have been withdrawn because no host could load it.
                IsPassedOver =
                    (sparesMemory || IsCurrent(receipt))
                    && StoredFormat.UnpackedSize(Packed(receipt)) > LargestCompared,
            };
        }
    }

    private void Copy(FileVersion file, Bundle bundle, Stream entry, CancellationToken cancel)
    {
        if (file.Size <= LargestBundled)
        {
            entry.Write(bundle.Get(file.Sha256, () => Waited(archive.ReadAsync(file.Project, file.Sha256, cancel))));
        }
        else if (!Waited(archive.CopyAsync(file.Project, file.Sha256, entry, cancel)))
        {
            throw new StorageException(
                $"The archive's copy of {file.Path} ({file.Sha256}) is missing, "
                    + "so no package can be written. Restore it from the account's earlier versions."
            );
        }
    }
}
