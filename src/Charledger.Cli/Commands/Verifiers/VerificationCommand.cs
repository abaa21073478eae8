using System.CommandLine;
using Charledger.Cli.Commands.Registry;
using Charledger.Cli.Messages;
using Charledger.Pipeline;
using Charledger.Pipeline.Verification;
using Charledger.Storage.Registry;

namespace Charledger.Cli.Commands.Verifiers;

internal static class VerificationCommand
{
    public static Command Create(Terminal terminal) =>
        new("verification", "Shows and records a verifier's samples, findings and opinions.")
        {
            Status(terminal),
            SampleCommands.Draw(terminal),
            SampleCommands.Show(terminal),
            SampleCommands.Tick(terminal),
            FindingCommands.Raise(terminal),
            FindingCommands.Answer(terminal),
            FindingCommands.Close(terminal),
            FindingCommands.Reopen(terminal),
            OpinionCommands.Give(terminal),
            OpinionCommands.Withdraw(terminal),
            VerificationExport.Create(terminal),
        };

    private static RegistryCommand Status(Terminal terminal)
    {
        var (project, period) = (RegistryCommand.Project(), RegistryCommand.Period());
        return new(
            "status",
            "Shows a period's digest, samples, findings and opinions.",
            terminal,
            [project, period],
            call =>
                call.WithPeriodAsync(
                    call.Line.GetRequiredValue(project),
                    call.Line.GetRequiredValue(period),
                    async review =>
                    {
                        var chain = await call.Get<Ledgers>().ReadAsync(review.Project, call.Cancel);
                        var log = await call.LogAsync(review.Project);
                        var verification = PeriodVerification.Of(
                            review,
                            log,
                            chain.Ledger,
                            call.Get<TimeProvider>().Today()
                        );
                        call.Show(verification, VerificationTables.Verification);
                        return log.Damage is null ? ExitCode.Success : ExitCode.NeedsAttention;
                    }
                )
        );
    }
}
