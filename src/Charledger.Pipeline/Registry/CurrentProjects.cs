using Charledger.Core;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using Charledger.Core.Sources;
using Charledger.Core.Statements;
using Charledger.Pipeline.Arrivals;
using Charledger.Storage.Files;
using Charledger.Storage.Projects;

namespace Charledger.Pipeline.Registry;

/// <summary>A project as intake has read it by now, whether or not a join has caught up.</summary>
/// <param name="IsJoined">Whether one has, with all that a join may add to the files.</param>
internal sealed record CurrentProject(string Id, Snapshot Snapshot, ProjectCalculation Calculation, bool IsJoined)
{
    public ProjectSettings Settings => Calculation.Project.Settings;
}

/// <summary>What the registry acts on. The stored drafts will not do, because they lag behind the files while a join runs.</summary>
internal sealed class CurrentProjects(Inbox inbox, Snapshots snapshots)
{
    public static Refusal Unknown(string project) =>
        new("project-unknown", $"There is no project \"{project}\". Ids are told apart by letter case.");

    public async Task<Outcome<LoadedSnapshot>> FilesAsync(string project, CancellationToken cancel) =>
        SettingsRules.IsName(project)
        && await snapshots.LoadAsync(project, cancel) is { Snapshot.Current.Count: > 0 } loaded
            ? loaded
            : Unknown(project);

    public async Task<Outcome<CurrentProject>> LoadAsync(string project, CancellationToken cancel)
    {
        var files = await FilesAsync(project, cancel);
        if (files.IsRefused)
            return files.Refusal;

        var snapshot = files.Value.Snapshot;
        if (snapshot.Settings is { } settings)
        {
            return new CurrentProject(
                project,
                snapshot,
                ProjectCalculation.Of(settings, snapshot.Readings),
                IsJoined: files.Value.ChangedReceipts.Count == 0
            );
        }

        return new Refusal(
            "settings-unusable",
            snapshot.SettingsReading?.Findings is [var fault, ..]
                ? fault.Message
                : $"{project} has no {ProjectLayout.SettingsFile} yet. Add it."
        );
    }

    /// <summary>Null if the inbox holds nothing that the snapshot lacks, and no file waits to be read under new settings.</summary>
    public async Task<Refusal?> UnreadAsync(string project, Snapshot snapshot, CancellationToken cancel)
    {
        var settings = snapshot.Settings;
        var unread = (await inbox.ListAsync(project, cancel))
            .ExceptBy(snapshot.Current.Select(receipt => (receipt.Version.Path, receipt.Version.Tag)), file =>
                (file.Path, file.Tag)
            )
            .Select(file => file.Path)
            .Union(
                snapshot
                    .Current.Where(receipt => settings is not null && FileIntake.IsStale(receipt, settings.Reading))
                    .Select(receipt => receipt.Version.Path)
            )
            .ToList();
        return unread.Count == 0
            ? null
            : new Refusal(
                "files-unread",
                $"{unread.Count.Counted("file is", "files are")} still to be read: {unread.Some(3)}. Try again in a moment."
            );
    }
}
