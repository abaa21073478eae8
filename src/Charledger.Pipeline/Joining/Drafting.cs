using Charledger.Core.Findings;
using Charledger.Core.Sources;
using Charledger.Core.Statements;
using Charledger.Pipeline.Arrivals;
using Charledger.Reports;
using Charledger.Reports.Json;
using Charledger.Storage.Files;
using Charledger.Storage.Projects;

namespace Charledger.Pipeline.Joining;

/// <summary>Runs the calculation that <c>calc</c> runs, and stores the drafts that have changed.</summary>
internal sealed class Drafting(Drafts drafts, IssuedSettings issued, VerificationBriefs briefs, TimeProvider clock)
{
    private static readonly Finding SettingsMissing = new(
        "no-settings",
        Severity.Blocking,
        $"{ProjectLayout.SettingsFile} has not arrived. The other files are kept, and are joined as soon as registry staff add it."
    )
    {
        File = ProjectLayout.SettingsFile,
    };

    public async Task<Joined> DraftAsync(
        string project,
        LoadedSnapshot loaded,
        ProjectState? previous,
        CancellationToken cancel
    )
    {
        var snapshot = loaded.Snapshot;
        var state = new ProjectState(project, clock.GetUtcNow())
        {
            Basis = snapshot.Basis,
            Release = Release.Version,
            Troubles = previous?.Troubles ?? [],
        };

        // Intake holds project.json to the ledger too, but may have read it in the moment before a period was issued.
        var settingsFile = snapshot.SettingsReading is { } read ? await issued.GuardAsync(project, read, cancel) : null;
        if (settingsFile?.Settings is not { } settings)
        {
            var unusable = state with
            {
                Faults = [.. settingsFile?.Findings.Take(Receipt.MostFindings) ?? [SettingsMissing]],
                Files = Count(snapshot.Current.Select(receipt => receipt.Status)),
            };
            return new(unusable, snapshot, loaded.ChangedReceipts, null, []);
        }

        var calculation = await OwnThread.RunAsync(() => ProjectCalculation.Of(settings, snapshot.Readings));
        var statements = await OwnThread.RunAsync(() => calculation.Statements().ToList());
        var periods = await StoreAllAsync(project, statements, snapshot.Edition, previous, cancel);
        var verifications = await briefs.OfAsync(project, calculation, statements, cancel);
        var drafted = state with
        {
            Settings = settings,
            Periods = [.. periods.Zip(verifications, (period, brief) => period with { Verification = brief })],
            Files = Count(calculation.Project.Files.Files.Select(file => file.Status)),
        };
        return new(drafted, snapshot, loaded.ChangedReceipts, calculation, statements);
    }

    private async Task<List<PeriodState>> StoreAllAsync(
        string project,
        List<Statement> statements,
        int edition,
        ProjectState? previous,
        CancellationToken cancel
    )
    {
        List<PeriodState> periods = [];
        foreach (var statement in statements)
        {
            var stored = await StoreAsync(project, statement, previous?.FindPeriod(statement.Period), cancel);
            periods.Add(stored with { Edition = edition });
        }

        return periods;
    }

    private async Task<PeriodState> StoreAsync(
        string project,
        Statement statement,
        PeriodState? previous,
        CancellationToken cancel
    )
    {
        var hash = StatementJson.Sha256(statement);
        if (hash != previous?.Hash)
            await drafts.SaveAsync(project, hash, statement, cancel);

        var findings = statement.Findings.ToLookup(finding => finding.Severity);
        var counts = new FindingCounts(
            findings[Severity.Blocking].Count(),
            findings[Severity.Held].Count(),
            findings[Severity.Warning].Count()
        );
        return new(
            statement.Period,
            statement.Start,
            statement.End,
            hash,
            statement.Status,
            statement.Totals,
            counts,
            statement.Reviews.Count
        )
        {
            Outlook = statement.Outlook,
            Closed = previous?.Closed,
        };
    }

    private static FileCounts Count(IEnumerable<ReadStatus> statuses)
    {
        var files = statuses.ToLookup(status => status);
        return new(
            files[ReadStatus.Accepted].Count(),
            files[ReadStatus.Held].Count(),
            files[ReadStatus.Refused].Count()
        );
    }
}
