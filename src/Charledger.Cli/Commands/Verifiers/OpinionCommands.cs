using System.CommandLine;
using System.Globalization;
using Charledger.Cli.Commands.Registry;
using Charledger.Cli.Messages;
using Charledger.Core;
using Charledger.Core.Verification;
using Charledger.Pipeline.Verification;
using static Charledger.Cli.Commands.Verifiers.VerifierCalls;

namespace Charledger.Cli.Commands.Verifiers;

internal static class OpinionCommands
{
    public static Command Give(Terminal terminal)
    {
        var period = RegistryCommand.Period();
        var digest = Text("--digest", "That of the figures which you checked, from status or digest.", required: true);
        var outcome = Choice<OpinionOutcome>("--outcome", "Your opinion.");
        var body = Text("--body", "The verification body's name.", required: true);
        var report = new Option<string>("--report")
        {
            Description = "Your report.",
            HelpName = "FILE",
            Required = true,
        };
        var visit = new Option<string>("--site-visit")
        {
            Description = "Its day, if there was one.",
            HelpName = "YYYY-MM-DD",
        };
        var note = Text("--note", "Anything else. The developer reads it too.");
        Symbol[] symbols = [period, digest, outcome, body, report, visit, note];
        return Act("opinion", "Records an opinion on a period's figures.", terminal, symbols, (call, actor) =>
        {
            var line = call.Line;
            var order = new OpinionOrder(
                line.GetRequiredValue(digest),
                line.Chosen<OpinionOutcome>(outcome),
                line.GetRequiredValue(body)
            )
            {
                SiteVisit = DayOf(line.GetValue(visit)),
                Note = line.GetValue(note),
            };
            return GiveAsync(call, actor, line.GetRequiredValue(period), order, line.GetRequiredValue(report));
        });
    }

    public static Command Withdraw(Terminal terminal)
    {
        var (number, reason) = (Number("opinion"), RegistryCommand.Reason());
        const string Description = "Withdraws an opinion, for its verifier or for registry staff.";
        return Act("withdraw", Description, terminal, [number, reason], WithdrawAsync, isForVerifiers: false);

        async Task<int> WithdrawAsync(RegistryCall call, Actor actor)
        {
            var withdrawal = new OpinionWithdrawal(call.Line.GetValue(number), call.Line.GetRequiredValue(reason));

            // Whoever holds the storage account and has no role in the project is of the registry.
            var withdrawn = await call.Get<Verifying>()
                .WithdrawAsync(actor.Project, withdrawal, actor.Name, isRegistry: actor.Role is null, call.Cancel);
            return call.Show(withdrawn, (output, made) =>
                output.Line($"Opinion {made.Withdrawal!.Opinion} is withdrawn.")
            );
        }
    }

    private static async Task<int> GiveAsync(
        RegistryCall call,
        Actor actor,
        string period,
        OpinionOrder order,
        string file
    )
    {
        if (!File.Exists(file))
            throw new CommandException($"There is no file \"{file}\". Give --report the path of your report.");

        var verifying = call.Get<Verifying>();
        await using var content = File.OpenRead(file);
        var report = await verifying.KeepReportAsync(actor.Project, Path.GetFileName(file), content, call.Cancel);
        if (report.IsRefused)
            return call.Refuse(report.Refusal);

        var given = await verifying.GiveOpinionAsync(
            actor.Project,
            period,
            order with
            {
                Report = report.Value,
            },
            actor.Name,
            call.Cancel
        );
        return call.Show(given, (output, made) =>
            output.Line($"Opinion {made.Opinion!.Number} on {made.Period} is recorded as {order.Outcome.Word()}.")
        );
    }

    private static DateOnly? DayOf(string? text)
    {
        if (text is null)
            return null;
        return DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
            ? day
            : throw new CommandException(
                $"--site-visit is \"{text}\". Write it as year-month-day, such as 2026-03-31."
            );
    }
}
