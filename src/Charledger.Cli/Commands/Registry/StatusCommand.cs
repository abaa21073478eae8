using System.CommandLine;
using Charledger.Cli.Messages;
using Charledger.Core;
using Charledger.Core.Credits;
using Charledger.Core.Findings;
using Charledger.Core.Issuance;
using Charledger.Core.Quantities;
using Charledger.Core.Statements;
using Charledger.Pipeline.Registry;
using Charledger.Reports.Markup;
using Charledger.Storage.Projects;
using Charledger.Storage.Registry;
using Charledger.Web.Issuance;

namespace Charledger.Cli.Commands.Registry;

internal static class StatusCommand
{
    private const int FindingsShown = 20;
    private const int MostNotices = 10_000;

    public static Command Create(Terminal terminal)
    {
        var project = new Argument<string?>("PROJECT")
        {
            Description = "The project's id. Without it, all projects are listed.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var notices = new Option<int>("--notices")
        {
            Description = "How many of the project's latest notices to show.",
            HelpName = "N",
            DefaultValueFactory = _ => 10,
        };
        return new RegistryCommand(
            "status",
            "Shows a project's periods, what waits for the registry, and its latest notices.",
            terminal,
            [project, notices],
            async call =>
            {
                if (call.Line.GetValue(project) is not { } id)
                    return await ListAsync(call);
                if (call.Line.GetValue(notices) is < 1 or > MostNotices)
                    throw new CommandException($"--notices must be from 1 to {MostNotices}.");

                var standing = await call.Get<Standings>().OfAsync(id, call.Line.GetValue(notices), call.Cancel);
                var code = call.Show(standing, Show);
                return standing.Value is { } shown && NeedsAttention(shown) ? ExitCode.NeedsAttention : code;
            }
        );
    }

    private static bool NeedsAttention(ProjectStanding project) =>
        project.LedgerFaults.Count > 0
        || project.Periods.Any(period => period is { Stage: PeriodStage.Ended, Status: StatementStatus.Blocked });

    private static async Task<int> ListAsync(RegistryCall call)
    {
        List<ListedProject> projects = [];
        foreach (var state in await call.Get<ProjectStates>().ListAsync(call.Cancel))
        {
            var chain = await call.Get<Ledgers>().ReadAsync(state.Id, call.Cancel);
            var owed = Debt.AllOf(chain.Ledger, state.Credits()).Sum(debt => debt.Credits);
            var periods = state.Periods.Select(period => new ListedPeriod(period.Id, period.Status, period.Totals));
            projects.Add(new(state.Id, state.Settings?.Methodology, state.Files, state.Faults, owed, [.. periods]));
        }

        call.Show(new { Projects = projects }, (output, _) => ShowList(output, projects));
        return ExitCode.Success;
    }

    private static void ShowList(Terminal terminal, List<ListedProject> projects)
    {
        terminal.Section(
            "Projects",
            projects,
            ["Project", "Methodology", "Files held", "Files refused", "Credits", "Owed", "Blocked"],
            project =>
                [
                    project.Id,
                    project.Methodology ?? "",
                    project.Files.Held.Grouped(),
                    project.Files.Refused.Grouped(),
                    project.Periods.Sum(period => period.Totals.Credits).Grouped(),
                    project.Owed.Grouped(),
                    WhatIsBlocked(project),
                ],
            2,
            3,
            4,
            5
        );
        if (projects.Count == 0)
            terminal.Line("There are no projects yet. Upload one with \"charledger push DIR\".");
    }

    private static string WhatIsBlocked(ListedProject project)
    {
        if (project.Faults is [var fault, ..])
            return fault.Code;
        var blocked = project.Periods.Where(period => period.Status == StatementStatus.Blocked);
        return blocked.Select(period => period.Id).ToList().Some(3);
    }

    private static void Show(Terminal terminal, ProjectStanding project)
    {
        terminal.Section(
            $"{project.Project} ({project.Methodology}), as its files stand",
            project.Periods,
            ["Period", "Ends", "Status", "Verifier", "Credits", "Buffer", "Avoidance", "With serials"],
            period =>
                [
                    period.Id,
                    period.End.Iso(),
                    period.Outlook.InWords(),
                    period.Verification?.Verdict.Word() ?? "",
                    period.Totals.Credits.Grouped(),
                    period.Totals.BufferCredits.Grouped(),
                    period.Totals.AvoidanceCredits.Grouped(),
                    period.Stage == PeriodStage.Issued ? SeriesCredits.Of(period.WithSerials).InWords() : "",
                ],
            4,
            5,
            6
        );
        var next = project.Periods.FirstOrDefault(period => period.Stage != PeriodStage.Issued);
        terminal.Adjustments(
            next is null
                ? "To be settled once a period is added and issued"
                : $"To be settled when {next.Id} is issued",
            project.Adjustments
        );
        terminal.Debts(project.Debts);
        terminal.Section("Held and refused files", project.DoubtfulFiles, ["File", "Status", "SHA-256"], file =>
            [file.Path, file.Status.Word(), file.Sha256]
        );
        ShowSampling(terminal, project);

        terminal.List(
            "Latest notices",
            [.. project.Notices.Select(notice => $"{notice.At.Stamp()}  {notice.Message}")]
        );
        terminal.List(
            "What needs attention",
            [
                .. project.Findings.Select(finding => $"{finding.Severity.Word()}: {finding.Message}"),
                .. from period in project.Periods
                where period.Stage == PeriodStage.Ended && period.Verification?.Obstacle is not null
                select $"verification: {period.Verification!.Obstacle!.Message}",
            ],
            FindingsShown,
            "--format json"
        );
        terminal.List("The ledger does not pass its check", project.LedgerFaults);
        if (project.Unread is { } unread)
            terminal.Heading(unread);
    }

    private static void ShowSampling(Terminal terminal, ProjectStanding project)
    {
        terminal.List("What to sample next", [.. project.Advice.Select(each => $"{each.ProcessId}: {each.Message}")]);
        terminal.Section("Open reviews", project.Reviews, ["Process", "Trigger", "Opened"], review =>
            [review.ProcessId, review.Trigger.Word(), review.Opened.Iso()]
        );
        terminal.Section(
            "Requests that are not answered",
            project.Requests,
            ["Request", "Process", "Shown", "Status", "Batch"],
            open =>
                [
                    open.Request.Id,
                    open.ProcessId,
                    open.Request.Date.Iso(),
                    open.Request.Status.Word(),
                    open.Request.BatchId ?? "the next",
                ]
        );
    }

    private sealed record ListedProject(
        string Id,
        string? Methodology,
        FileCounts Files,
        IReadOnlyList<Finding> Faults,
        long Owed,
        IReadOnlyList<ListedPeriod> Periods
    );

    private sealed record ListedPeriod(string Id, StatementStatus Status, Totals Totals);
}
