using System.Collections.Concurrent;
using Charledger.Core.Joining;
using Charledger.Core.Projects;
using Charledger.Core.Sources;
using Charledger.Intake;
using Charledger.Storage.Files;
using Charledger.Storage.Projects;

namespace Charledger.Pipeline.Arrivals;

/// <summary>
/// The rules by which a file is read, from the receipts as they are now. They may change a moment later, so the join
/// checks each reading against its own snapshot.
/// </summary>
internal sealed class CurrentRules(Receipts receipts, Readings readings)
{
    private const int PageSize = 1000;

    /// <summary>For each project and path, the last reading that was needed of it.</summary>
    private readonly ConcurrentDictionary<(string Project, string Path), (string Hash, FileReading Reading)> known =
        new();

    public async Task<ReadingRules> ForAsync(string project, string path, CancellationToken cancel)
    {
        var kind = ProjectLayout.KindOf(path);
        if (kind is not (SourceKind.Records or SourceKind.RegistryTable or SourceKind.LabReport))
            return ReadingRules.None;
        var settings = await SettingsAsync(project, cancel);
        var mappings =
            kind == SourceKind.Records ? await InFolderAsync(project, ProjectLayout.MappingsFolder, cancel) : [];
        if (mappings.Count == 0)
            return new(settings, []);
        return ReadingRules.Of(
            settings,
            [.. mappings, .. await InFolderAsync(project, ProjectLayout.DecisionsFolder, cancel)]
        );
    }

    private async Task<ReadingSettings?> SettingsAsync(string project, CancellationToken cancel)
    {
        var receipt = (await receipts.CurrentAsync(project, ProjectLayout.SettingsFile, cancel))?.Value
            ?? await SettingsInAnotherCaseAsync(project, cancel);
        return receipt is null ? null : (await ReadingOfAsync(receipt, cancel)).Settings?.Reading;
    }

    private async Task<Receipt?> SettingsInAnotherCaseAsync(string project, CancellationToken cancel) =>
        Snapshot.SettingsAmong(
            (await receipts.PageAsync(project, ProjectLayout.SettingsFile, size: 100, null, cancel)).Items
        );

    private async Task<List<FileReading>> InFolderAsync(string project, string folder, CancellationToken cancel)
    {
        List<FileReading> files = [];
        string? after = null;
        do
        {
            var page = await receipts.PageAsync(project, $"{folder}/", PageSize, after, cancel);
            foreach (var receipt in page.Items.Where(receipt => ReadingRules.ComeFrom(receipt.Version.Path)))
                files.Add(await ReadingOfAsync(receipt, cancel));
            after = page.Next;
        } while (after is not null);
        return files;
    }

    private async Task<FileReading> ReadingOfAsync(Receipt receipt, CancellationToken cancel)
    {
        var key = (receipt.Version.Project, receipt.Version.Path);
        if (!known.TryGetValue(key, out var last) || last.Hash != receipt.ReadingHash)
            known[key] = last = (receipt.ReadingHash, await readings.LoadAsync(receipt, cancel));
        return last.Reading;
    }
}
