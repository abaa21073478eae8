using Charledger.Core.Statements;
using Charledger.Reports.Changes;
using Charledger.Reports.Packages;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;
using Charledger.Storage.Projects;

namespace Charledger.Pipeline.Joining;

/// <summary>Writes a statement, its page and its package to the outputs, with the sources from the archive and the history from the receipts.</summary>
internal sealed class Packaging(Outputs outputs, Archive archive, Readings readings)
{
    public async Task WriteAsync(Snapshot snapshot, ProjectCalculation calculation, Statement statement, string hash, CancellationToken cancel)
    {
        // A package may be far larger than memory allows.
        await using var zip = File.Create(Path.Combine(Path.GetTempPath(), Path.GetRandomFileName()), bufferSize: 81_920, FileOptions.DeleteOnClose);
        var contents = await OwnThread.RunAsync(() =>
        {
            var changes = VersionComparison.Of(VersionsIn(snapshot, cancel), calculation.Project.Files.Files);
            var contents = new PackageContents(calculation, calculation.FindPeriod(statement.Period)!, changes);
            Package.Write(contents, (path, sha256, entry) => Copy(statement.Project, path, sha256, entry, cancel), zip);
            return contents;
        });

        // The package comes last, so where it exists the others do.
        zip.Position = 0;
        await KeepAsync(OutputFile.Json, new MemoryStream(contents.Json));
        await KeepAsync(OutputFile.Page, new MemoryStream(contents.Page));
        await KeepAsync(OutputFile.Package, zip);

        Task KeepAsync(OutputFile file, Stream content) => outputs.WriteAsync(statement.Project, statement.Period, hash, file, content, cancel);
    }

    /// <summary>Called only on a thread of the package's own, so waiting takes none from the pool.</summary>
    private static T Waited<T>(Task<T> task) => task.GetAwaiter().GetResult();

    private List<SourceVersion> VersionsIn(Snapshot snapshot, CancellationToken cancel)
    {
        var current = snapshot.Current.ToDictionary(receipt => receipt.Version.Path, receipt => receipt.Version.Tag);
        bool IsCurrent(Receipt receipt) => current[receipt.Version.Path] == receipt.Version.Tag;

        var readNow = snapshot.Readings.ToDictionary(file => file.Path);
        return
        [
            .. snapshot.Versions.Where(receipt => !receipt.IsProvisional).OrderBy(IsCurrent).Select(receipt => new SourceVersion(receipt.Version.Path, receipt.Version.Sha256, receipt.At,
                () => IsCurrent(receipt) ? readNow[receipt.Version.Path] : Waited(readings.LoadAsync(receipt, cancel)))),
        ];
    }

    private void Copy(string project, string path, string sha256, Stream entry, CancellationToken cancel)
    {
        if (!Waited(archive.CopyAsync(project, sha256, entry, cancel)))
            throw new StorageException($"The archive's copy of {path} ({sha256}) is missing, so no package can be written. Restore it from the account's earlier versions.");
    }
}
