using System.CommandLine;
using Charledger.Cli.Messages;
using Charledger.Core.Findings;
using Charledger.Core.Issuance;
using Charledger.Core.Quantities;
using Charledger.Pipeline.Registry;
using Charledger.Reports.Changes;
using Charledger.Storage.Projects;
using Charledger.Storage.Registry;
using Charledger.Web.Issuance;

namespace Charledger.Cli.Commands.Registry;

internal static class IssueCommand
{
    private const int ChangesShown = 20;

    public static Command Create(Terminal terminal)
    {
        var (project, period, by) = (
            RegistryCommand.Project(),
            RegistryCommand.Period(),
            RegistryCommand.By(required: false)
        );
        var statement = new Option<string>("--statement")
        {
            Description = "The hash of the statement that you have checked. Without it, nothing is issued.",
            HelpName = "HASH",
        };
        var acknowledge = new Option<bool>("--acknowledge-warnings")
        {
            Description = "Records that you have read the statement's warnings.",
        };
        var others = new Option<string[]>("--acknowledge-project")
        {
            Description =
                "Records that you know another project to credit some of the same samples or loads. Give it once for each.",
            HelpName = "PROJECT",
        };
        return new RegistryCommand(
            "issue",
            "Shows what issuing a period would do, or issues it. An issuance cannot be undone.",
            terminal,
            [project, period, statement, by, acknowledge, others],
            async call =>
            {
                var (id, periodId) = (call.Line.GetRequiredValue(project), call.Line.GetRequiredValue(period));
                if (call.Line.GetValue(statement) is not { } hash)
                    return await PreviewAsync(call, id, periodId);

                var issuer = call.Line.GetValue(by) ?? throw new CommandException("Say who issues, with --by.");
                var request = new IssueRequest(id, periodId, hash, issuer, call.Line.GetValue(acknowledge))
                {
                    AcknowledgedProjects = call.Line.GetValue(others) ?? [],
                };
                var before = await call.Get<Ledgers>().ReadAsync(id, call.Cancel);
                return call.Show(await call.Get<Issuing>().IssueAsync(request, call.Cancel), (output, made) =>
                    output.Entry(made, before.Ledger.NewlyWithheldBy(made.Entry))
                );
            }
        );
    }

    private static async Task<int> PreviewAsync(RegistryCall call, string project, string period)
    {
        var preview = await call.Get<Issuing>().PreviewAsync(project, period, call.Cancel);
        if (preview.IsRefused)
            return call.Refuse(preview.Refusal);

        var (statement, entry, newlyWithheld) = preview.Value;
        var warnings = statement.Findings.Where(finding => finding.Severity == Severity.Warning).ToList();
        var state = await call.Get<ProjectStates>().FindAsync(project, call.Cancel);
        var changes = state is null
            ? null
            : await ClosedChanges.OfAsync(state.Value, entry.Issuance!, call.Get<Outputs>(), call.Cancel);
        var verification = state?.Value.FindPeriod(period)?.Verification;
        call.Show(
            new
            {
                Preview = entry.Issuance,
                entry.Cancelled,
                entry.Uncovered,
                Warnings = warnings,
                Changes = changes,
                Verification = verification,
            },
            (output, _) => Show(output, entry, newlyWithheld, warnings, changes, verification)
        );
        return ExitCode.Success;
    }

    private static void Show(
        Terminal terminal,
        LedgerEntry entry,
        IReadOnlyList<LotCredits> newlyWithheld,
        List<Finding> warnings,
        IReadOnlyList<ChangeGroup>? changes,
        VerificationBrief? verification
    )
    {
        var issuance = entry.Issuance!;
        terminal.Heading(
            $"{entry.Project}, period {issuance.Period} ({issuance.Start.Iso()} to {issuance.End.Iso()}), would be issued as entry {entry.Number}"
        );
        terminal.Findings(warnings);
        if (verification?.Objection() is { } objection)
            terminal.Line(objection);
        terminal.Contents(entry, newlyWithheld);
        terminal.List(
            "Changes that could have raised the credits",
            changes?.Select(change => change.InWords()).ToList() ?? [ClosedChanges.Unknown],
            ChangesShown,
            "--format json"
        );

        terminal.Line();
        terminal.Line(FixedTerms.InWords(issuance));

        // A placeholder for the name would be pasted with the rest, and stay in the ledger for good.
        terminal.Heading("Nothing has been issued. To issue this, add --by and your name to:");
        // Nor is another project's acknowledgement there to be pasted unread.
        foreach (var overlap in issuance.AlsoCreditedIn)
            terminal.Line($"(If no tonne is counted twice, also add --acknowledge-project {overlap.Project})");
        terminal.Line(
            $"charledger issue {entry.Project} --period {issuance.Period} --statement {issuance.StatementHash}{(warnings.Count > 0 ? " --acknowledge-warnings" : "")} "
        );
    }
}
