using Charledger.Core;
using Charledger.Core.Methodologies;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using Charledger.Core.Sources;
using Charledger.Core.Statements;
using Charledger.Pipeline.Arrivals;
using Charledger.Pipeline.Joining;
using Charledger.Storage.Files;
using Charledger.Storage.Projects;

namespace Charledger.Pipeline.Registry;

/// <summary>A project as intake has read it by now, whether or not a join has caught up.</summary>
/// <param name="IsJoined">Whether one has, with all that a join may add to the files.</param>
internal sealed record CurrentProject(string Id, Snapshot Snapshot, ProjectSettings Settings, bool IsJoined)
{
    /// <summary>Why it must not be worked out: these very files have been taking hosts down.</summary>
    public Refusal? Abandonment { get; init; }

    public ProjectCalculation Calculation => field ??= ProjectCalculation.Of(Settings, Snapshot.Readings);
}

/// <summary>
/// What the registry acts on. The stored drafts will not do, because they lag behind the files while a join runs.
/// </summary>
internal sealed class CurrentProjects(Inbox inbox, Snapshots snapshots, ProjectStates states)
{
    public static Refusal Unknown(string project) =>
        new("project-unknown", $"There is no project \"{project}\". Ids are told apart by letter case.");

    public async Task<Outcome<LoadedSnapshot>> FilesAsync(string project, CancellationToken cancel) =>
        SettingsRules.IsName(project)
        && await snapshots.LoadAsync(project, cancel) is { Snapshot.Current.Count: > 0 } loaded
            ? loaded
            : Unknown(project);

    /// <summary>For a caller that needs its calculation.</summary>
    public async Task<Outcome<CurrentProject>> LoadAsync(string project, CancellationToken cancel)
    {
        var current = await OpenAsync(project, cancel);
        return current.Value?.Abandonment ?? current;
    }

    public async Task<Outcome<CurrentProject>> OpenAsync(string project, CancellationToken cancel)
    {
        var files = await FilesAsync(project, cancel);
        if (files.IsRefused)
            return files.Refusal;

        var snapshot = files.Value.Snapshot;
        if (snapshot.Settings is not { } settings)
        {
            return new Refusal(
                "settings-unusable",
                snapshot.SettingsReading?.Findings is [var fault, ..]
                    ? fault.Message
                    : $"{project} has no {ProjectLayout.SettingsFile} yet. Add it."
            );
        }

        // Changes stay in the log while a notice or a package keeps failing, although the drafts follow from them.
        var state = (await states.FindAsync(project, cancel))?.Value;
        var isJoined =
            files.Value.ChangedReceipts.Count == 0
            || (state is { Troubles.Count: > 0 } && state.Basis == snapshot.Basis);
        return new CurrentProject(project, snapshot, settings, isJoined)
        {
            Abandonment = state?.Faults is [{ Code: GiveUpJoin.AbandonedCode } cause]
                ? new(cause.Code, cause.Message)
                : null,
        };
    }

    /// <summary>Null if the inbox holds nothing that the snapshot lacks, and no file waits to be read again.</summary>
    public async Task<Refusal?> UnreadAsync(string project, Snapshot snapshot, CancellationToken cancel)
    {
        var unread = (await inbox.ListAsync(project, cancel))
            .ExceptBy(snapshot.Current.Select(receipt => (receipt.Version.Path, receipt.Version.InboxTag)), file =>
                (file.Path, file.Tag)
            )
            .Select(file => file.Path)
            .Union(snapshot.StalePaths())
            .ToList();
        return unread.Count == 0
            ? null
            : new Refusal(
                "files-unread",
                $"{unread.Count.Counted("file is", "files are")} still to be read: {unread.Some(3)}. Try again in a moment."
            );
    }
}
