using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using Charledger.Core.Sampling;
using Charledger.Core.Sources;
using Charledger.Core.Statements;

namespace Charledger.Core.Issuance;

/// <summary>When an entry may be made, and what an issuance fixes for good.</summary>
internal static class IssuanceRules
{
    public const string SettingsLockedCode = "issued-settings-changed";

    /// <summary>Today's statements from the first period up to the one to issue, if it can be issued.</summary>
    public static Outcome<Statement[]> StatementsToIssue(
        Ledger ledger,
        ProjectCalculation calculation,
        Id periodId,
        DateOnly today
    )
    {
        var project = calculation.Project;
        if (ledger.EntryOf(periodId)?.Entry is { } entry)
        {
            return new Refusal(
                "already-issued",
                $"{entry.Issuance!.Period} was issued by {entry.By} in entry {entry.Number}. A later change to it is settled with the next period."
            );
        }

        if (calculation.FindPeriod(periodId) is not { } period)
            return UnknownPeriod(project, periodId);

        if (NotYet(ledger, project, period, today) is { } refusal)
            return refusal;

        // The adjustments rest on the earlier statements, so those must be sound too.
        Statement[] statements = [.. calculation.Statements().Take(period.Index + 1)];
        if (statements.LastOrDefault(statement => statement.Status == StatementStatus.Blocked) is { } blocked)
            return Refused("statement-blocked", $"The statement of {blocked.Period} is blocked.", blocked.Findings);
        var draws = DrawCheck.Of(project);
        return draws.Any(finding => finding.Severity == Severity.Blocking)
            ? Refused("draws-unsound", "The package would not verify, because of its draws.", draws)
            : statements;
    }

    public static Refusal UnknownPeriod(JoinedProject project, Id periodId) =>
        new(
            "period-unknown",
            $"{project.Settings.Id} has no period \"{periodId}\". It has {project.Periods.Select(known => known.Id).ToList().Some()}."
        );

    public static Refusal? Against(Ledger ledger, Reversal reversal)
    {
        if (ledger.EntryOf(reversal.Period) is null)
        {
            return new Refusal(
                "period-not-issued",
                $"\"{reversal.Period}\" has not been issued, so nothing of it can be reversed. Before issuance, record the loss in the deliveries."
            );
        }

        if (string.IsNullOrWhiteSpace(reversal.Reason))
        {
            return new Refusal(
                "reason-missing",
                "A reversal needs a reason. Say what was released, and how that is known."
            );
        }

        var most = Math.Max(0, ledger.Unreversed(reversal.Period));
        return reversal.Tonnes < 1 || reversal.Tonnes > most
            ? new Refusal(
                "tonnes-out-of-range",
                $"A reversal is of at least 1 t CO2e, and of no more than the {most} removal credits of {reversal.Period} that are not yet reversed."
            )
            : null;
    }

    /// <summary>Each way in which a <c>project.json</c> departs from what has been issued.</summary>
    public static IReadOnlyList<Finding> SettingsFaults(Ledger ledger, ProjectSettings settings) =>
        [
            .. Departures(ledger, settings)
                .Select(departure => new Finding(
                    SettingsLockedCode,
                    Severity.Blocking,
                    $"{ProjectLayout.SettingsFile}: {departure}, which cannot be changed. Restore it."
                )
                {
                    File = ProjectLayout.SettingsFile,
                }),
        ];

    private static Refusal? NotYet(Ledger ledger, JoinedProject project, Period period, DateOnly today)
    {
        if (SettingsFaults(ledger, project.Settings) is [var locked, ..])
            return new Refusal(locked.Code, locked.Message);
        if (period.End >= today)
        {
            return new Refusal(
                "period-not-ended",
                $"{period.Id} runs until the end of {period.End.Iso()} (UTC). Issue it after that day."
            );
        }

        if (period.Index != ledger.Issuances.Count)
        {
            return new Refusal(
                "out-of-order",
                $"Periods are issued in order. Issue {project.Periods[ledger.Issuances.Count].Id} before {period.Id}."
            );
        }

        return null;
    }

    private static IEnumerable<string> Departures(Ledger ledger, ProjectSettings settings)
    {
        if (ledger.Issuances is [var first, ..] && new Id(first.Methodology) != settings.Methodology)
            yield return $"credits have been issued under the methodology {first.Methodology}";

        var periods = Period.AllOf(settings);
        foreach (var (index, issued) in ledger.Issuances.Index())
        {
            var period = periods.ElementAtOrDefault(index);
            var version = issued.ProtocolVersion ?? Period.FirstProtocolVersion;
            if (period is null || (period.Id, period.Start, period.End) != (issued.Period, issued.Start, issued.End))
                yield return $"period {index + 1} has been issued as \"{issued.Period}\", from {issued.Start.Iso()} to {issued.End.Iso()}";
            else if (ledger.DurabilityOf(issued) is { } years && years != period.DurabilityYears)
                yield return $"{issued.Period} has been issued with a durability of {years} years";
            else if (period.ProtocolVersion != version)
                yield return $"{issued.Period} has been issued under protocolVersion \"{version}\"";
        }
    }

    private static Refusal Refused(string code, string cause, IEnumerable<Finding> findings)
    {
        var blocking = findings.Where(finding => finding.Severity == Severity.Blocking).ToList();
        return new Refusal(
            code,
            $"{cause} {blocking[0].Message}{(blocking.Count > 1 ? $" That is the first of {blocking.Count} reasons." : "")}"
        );
    }
}
