using System.Diagnostics;
using System.Security.Cryptography;
using Charledger.Core.Joining;
using Charledger.Core.Methodologies;
using Charledger.Core.Sources;
using Charledger.Intake;
using Charledger.Pipeline.Arrivals;
using Charledger.Storage;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;

namespace Charledger.Web.Deposits;

/// <summary>A file that has been stored, and is about to be read.</summary>
/// <param name="Receipt">The address in the API at which its receipt will be.</param>
internal sealed record Deposit(string Path, string Version, string Receipt);

/// <summary>Every write of a project's file by the portal, and the rules on who may write what.</summary>
internal sealed class ProjectFileWriter(
    Uploads uploads,
    Inbox inbox,
    Receipts receipts,
    ChangeLog changes,
    IssuedSettings issued,
    PortalSettings portal
)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan PatienceForJoin = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    /// <summary>Stores a file that a user sent.</summary>
    public async Task<Deposit> UploadAsync(
        Caller caller,
        string project,
        string path,
        Stream content,
        CancellationToken cancel
    )
    {
        await RefuseUnlessAllowedAsync(caller, project, path, cancel);
        var version = ProjectLayout.KindOf(path) switch
        {
            SourceKind.Litter => throw RefusalException.Invalid(
                "This is a file that a system or an office program keeps for itself, so it would never be read."
            ),
            SourceKind.Settings => await PutSettingsAsync(project, await WholeAsync(), default, cancel),
            SourceKind.Decision => await PutDecisionAsync(caller, project, path, await WholeAsync(), cancel),
            SourceKind.Evidence => await PutEvidenceAsync(project, path, content, cancel),
            _ => await uploads.PutAsync(project, path, content, cancel),
        };
        return Stored(project, path, version);

        Task<byte[]> WholeAsync() => BufferAsync(path, content, cancel);
    }

    /// <summary>
    /// Stores a file that a form has made, and waits for its receipt, so that the next page knows that a join is due.
    /// </summary>
    public async Task<Deposit> ChangeAsync(
        string project,
        string path,
        byte[] content,
        Precondition condition,
        CancellationToken cancel
    )
    {
        var deposit = Stored(
            project,
            path,
            path == ProjectLayout.SettingsFile
                ? await PutSettingsAsync(project, content, condition, cancel)
                : await uploads.PutAsync(project, path, content, condition, cancel)
        );
        await UntilReadAsync(project, path, deposit.Version, cancel);
        return deposit;
    }

    /// <summary>Gives up quietly: the file is stored, and will be read.</summary>
    public Task UntilReadAsync(string project, string path, string version, CancellationToken cancel) =>
        UntilAsync(async () => await receipts.FindAsync(project, path, version, cancel) is not null, Patience, cancel);

    /// <summary>Lets the next page show a change. A large project takes longer, and its page says that it is updating.</summary>
    public Task UntilJoinedAsync(string project, CancellationToken cancel) =>
        UntilAsync(async () => await changes.CountAsync(project, cancel) == 0, PatienceForJoin, cancel);

    private static async Task UntilAsync(Func<Task<bool>> isDone, TimeSpan patience, CancellationToken cancel)
    {
        var began = Stopwatch.GetTimestamp();
        while (Stopwatch.GetElapsedTime(began) < patience && !await isDone())
            await Task.Delay(Pause, cancel);
    }

    private async Task RefuseUnlessAllowedAsync(Caller caller, string project, string path, CancellationToken cancel)
    {
        if (!SettingsRules.IsName(project))
            throw RefusalException.Invalid("A project's id has only letters, digits, dots, hyphens and underscores.");
        if (Inbox.FaultOf(project, path) is { } fault)
            throw RefusalException.Invalid(fault);
        if (!caller.MayWrite(project, path))
        {
            throw RefusalException.Forbidden(
                $"You can write only under {string.Join("/ or ", caller.WritableFoldersIn(project))}/."
            );
        }

        // No project can be deleted, so a mistyped id must not make one. Any other role has a grant, and so a project.
        var mayBeMistyped = caller.IsRegistry && ProjectLayout.KindOf(path) != SourceKind.Settings;
        if (mayBeMistyped && !await ExistsAsync(project, cancel))
        {
            throw RefusalException.NotFound(
                $"There is no project \"{project}\". Check its id, or send its {ProjectLayout.SettingsFile} first."
            );
        }
    }

    /// <summary>Serial numbers carry a project's id, and people do not tell ids apart by their capitals.</summary>
    private async Task<string?> InAnyCaseAsync(string project, CancellationToken cancel)
    {
        var projects = await inbox.ProjectsAsync(cancel);
        return projects.FirstOrDefault(known => known.Equals(project, StringComparison.OrdinalIgnoreCase));
    }

    private async Task<bool> ExistsAsync(string project, CancellationToken cancel) =>
        await inbox.FindAsync(project, ProjectLayout.SettingsFile, cancel) is not null
        || await inbox.ListAsync(project, cancel) is not [];

    /// <summary>
    /// People send a whole folder of photographs again to add a few, which must not make new versions of all.
    /// </summary>
    private async Task<string> PutEvidenceAsync(string project, string path, Stream content, CancellationToken cancel)
    {
        if (
            await receipts.CurrentAsync(project, path, cancel)
            is not { Value: { IsOfEvidence: true, Version: var known } }
        )
        {
            return await uploads.PutAsync(project, path, content, cancel);
        }

        await using var copy = await TemporaryFile.CopyOfAsync(content, cancel);
        var isSame = Convert.ToHexStringLower(await SHA256.HashDataAsync(copy, cancel)) == known.Sha256;
        if (isSame && (await inbox.FindAsync(project, path, cancel))?.Tag == known.InboxTag)
            return known.Tag;

        copy.Position = 0;
        return await uploads.PutAsync(project, path, copy, cancel);
    }

    private async Task<string?> PutSettingsAsync(
        string project,
        byte[] content,
        Precondition condition,
        CancellationToken cancel
    )
    {
        await UsableSettingsAsync(project, content, cancel);
        return await uploads.PutAsync(project, ProjectLayout.SettingsFile, content, condition, cancel);
    }

    /// <summary>
    /// Unusable settings would stop every statement, so they are refused before they replace good ones.
    /// </summary>
    public async Task<FileReading> UsableSettingsAsync(string project, byte[] content, CancellationToken cancel)
    {
        var reading = SourceReader.Read(ProjectLayout.SettingsFile, content, null);
        if (reading.Settings is not { } settings)
            throw RefusalException.Invalid(reading.Findings.Select(finding => finding.Message));
        if (settings.Id != project)
        {
            throw RefusalException.Invalid(
                $"{ProjectLayout.SettingsFile} has the id \"{settings.Id}\", but this project is \"{project}\"."
            );
        }

        if (!await ExistsAsync(project, cancel) && await InAnyCaseAsync(project, cancel) is { } known)
            throw RefusalException.Conflict($"There is a project {known} already. Spell its id so, or choose another.");
        if (await issued.FaultsAsync(project, settings, cancel) is [_, ..] faults)
            throw RefusalException.Conflict(string.Join('\n', faults.Select(fault => fault.Message)));
        return reading;
    }

    // Without a provider nobody has a name to keep to, and a folder that is pushed brings its decisions with it.
    private async Task<string?> PutDecisionAsync(
        Caller caller,
        string project,
        string path,
        byte[] content,
        CancellationToken cancel
    )
    {
        var reading = SourceReader.Read(path, content, null);
        if (reading.Decision is not { } decision)
            throw RefusalException.Invalid(reading.Findings.Select(finding => finding.Message));
        if (portal.HasProvider && Caller.Canonical(decision.By) != caller.Name)
        {
            throw RefusalException.Forbidden(
                $"This decision is by {decision.By}, and you are {caller.Name}. "
                    + "Nobody can record a decision in another's name."
            );
        }

        return await uploads.PutAsync(project, path, content, Precondition.Absent, cancel)
            ?? throw RefusalException.Conflict("A decision is never overwritten. Withdraw it, and record another.");
    }

    private static async Task<byte[]> BufferAsync(string path, Stream content, CancellationToken cancel)
    {
        using var whole = new MemoryStream();
        var block = new byte[16 * 1024];
        while (await content.ReadAsync(block, cancel) is > 0 and var count)
        {
            whole.Write(block, 0, count);
            if (SourceReader.IsTooLarge(path, whole.Length))
            {
                throw new RefusalException(
                    StatusCodes.Status413PayloadTooLarge,
                    SourceReader.RefuseTooLarge(path, "").Findings[0].Message
                );
            }
        }

        return whole.ToArray();
    }

    private static Deposit Stored(string project, string path, string? version) =>
        version is null
            ? throw RefusalException.Conflict($"{path} was changed by someone else meanwhile. Load the page again.")
            : new(path, version, RequestKinds.ApiPrefix + new Links(project).Receipt(path, version));
}
