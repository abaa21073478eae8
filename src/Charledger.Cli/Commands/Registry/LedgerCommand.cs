using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Charledger.Cli.Messages;
using Charledger.Core.Issuance;
using Charledger.Core.Methodologies;
using Charledger.Core.Quantities;
using Charledger.Pipeline.Registry;
using Charledger.Storage.Projects;
using Charledger.Storage.Registry;

namespace Charledger.Cli.Commands.Registry;

internal static class LedgerCommand
{
    public static Command Create(Terminal terminal) =>
        new("ledger", "Lists and checks a project's ledger, saves an issued package, and records reversals.")
        {
            List(terminal),
            Check(terminal),
            Package(terminal),
            Reverse(terminal),
        };

    private static RegistryCommand List(Terminal terminal)
    {
        var project = RegistryCommand.Project();
        return new("list", "Shows every entry, what the buffer holds and what is owed.", terminal, [project], call =>
            WithLedgerAsync(call, project, async chain =>
            {
                var ledger = chain.Ledger;
                var credits = (await call.Get<ProjectStates>().FindAsync(chain.Project, call.Cancel))?.Value.Credits()
                    ?? [];
                var debts = Debt.AllOf(ledger, credits);
                call.Show(
                    new
                    {
                        chain.Project,
                        Intact = chain.IsIntact,
                        chain.Faults,
                        chain.Head,
                        chain.Entries,
                        Buffer = ledger.Buffer.Held,
                        Owed = ledger.OwedBy(credits),
                        ledger.Uncovered,
                        Debts = debts,
                    },
                    (output, _) =>
                    {
                        foreach (var entry in chain.Entries)
                            output.Entry(entry, ledger.NewlyWithheldBy(entry.Entry));
                        output.Serials("The buffer now holds", ledger.Buffer.Held);
                        output.Debts(debts);
                        ShowVerdict(output, chain);
                    }
                );
                return chain.IsIntact ? ExitCode.Success : ExitCode.NeedsAttention;
            })
        );
    }

    private static RegistryCommand Check(Terminal terminal)
    {
        var project = RegistryCommand.Project();
        var expect = new Option<string>("--expect")
        {
            Description =
                "The hash of an entry, as you kept it elsewhere. It vouches for that entry and all before it.",
            HelpName = "HASH",
        };
        return new(
            "check",
            "Checks the chain of hashes, and that each issued statement and package is the one that its entry names.",
            terminal,
            [project, expect],
            call => WithLedgerAsync(call, project, async stored =>
                {
                    var chain = await call.Get<IssuedPackages>()
                        .CheckAsync(
                            call.Line.GetValue(expect) is { } hash ? stored.Expecting(hash) : stored,
                            call.Cancel
                        );
                    call.Show(
                        new
                        {
                            chain.Project,
                            Intact = chain.IsIntact,
                            chain.Faults,
                            chain.Head,
                        },
                        (output, _) => ShowVerdict(output, chain)
                    );
                    return chain.IsIntact ? ExitCode.Success : ExitCode.NeedsAttention;
                })
        );
    }

    private static RegistryCommand Package(Terminal terminal)
    {
        var (project, period) = (RegistryCommand.Project(), RegistryCommand.Period());
        var file = new Option<FileInfo>("--out")
        {
            Description = "The file to write. It must not exist yet.",
            HelpName = "PACKAGE.zip",
            Required = true,
        };
        return new("package", "Saves a period's package as it was issued.", terminal, [project, period, file], call =>
            WithLedgerAsync(call, project, chain =>
                SavePackageAsync(call, chain, call.Line.GetRequiredValue(period), call.Line.GetRequiredValue(file))
            )
        );
    }

    private static async Task<int> SavePackageAsync(RegistryCall call, LedgerChain chain, string id, FileInfo zip)
    {
        if (chain.Ledger.EntryOf(id)?.Entry.Issuance is not { } issuance)
        {
            return call.Refuse(new("period-not-issued", $"The ledger of {chain.Project} has no issuance of \"{id}\"."));
        }

        if (
            !await SaveAsync(zip, stream =>
                call.Get<IssuedPackages>().CopyAsync(chain.Project, issuance, OutputFile.Package, stream, call.Cancel)
            )
        )
        {
            return call.Refuse(
                new(
                    "package-missing",
                    $"The package of {issuance.Period} is missing. Restore it from a backup, or from the storage account's earlier versions."
                )
            );
        }

        call.Show(
            new
            {
                File = zip.FullName,
                issuance.StatementHash,
                issuance.PackageHash,
            },
            (output, saved) =>
                output.Line($"Saved. To check it: charledger verify \"{zip}\" --expect {saved.PackageHash}")
        );
        return ExitCode.Success;
    }

    private static RegistryCommand Reverse(Terminal terminal)
    {
        var project = RegistryCommand.Project();
        var period = RegistryCommand.Period();
        var reason = RegistryCommand.Reason();
        var by = RegistryCommand.By();

        var tonnes = new Option<long>("--tonnes")
        {
            Description = "The CO2e that was released, in whole tonnes.",
            HelpName = "N",
            Required = true,
            CustomParser = WholeTonnes,
        };
        var after = new Option<string>("--after")
        {
            Description = "The hash of the ledger's last entry. With it, a call that is repeated records nothing more.",
            HelpName = "HASH",
        };
        return new(
            "reverse",
            "Records that carbon of an issued period was released, and cancels as many buffer credits.",
            terminal,
            [project, period, tonnes, reason, by, after],
            call => WithLedgerAsync(call, project, async chain =>
                {
                    Reversal reversal = new(
                        call.Line.GetRequiredValue(period),
                        call.Line.GetRequiredValue(tonnes),
                        call.Line.GetRequiredValue(reason)
                    );
                    var who = call.Line.GetRequiredValue(by);
                    var recorded = await call.Get<Reversals>()
                        .RecordAsync(chain.Project, reversal, who, call.Line.GetValue(after), call.Cancel);
                    return call.Show(recorded, (output, made) => output.Entry(made, newlyWithheld: []));
                })
        );
    }

    private static long WholeTonnes(ArgumentResult given)
    {
        if (
            !long.TryParse(
                given.Tokens[0].Value,
                NumberStyles.AllowLeadingSign,
                CultureInfo.InvariantCulture,
                out var tonnes
            )
        )
        {
            given.AddError(
                "--tonnes takes a whole number without separators, since credits are whole. Round a part of a tonne up."
            );
        }

        return tonnes;
    }

    // A mistyped id has an empty ledger, which must not pass for a sound one.
    private static async Task<int> WithLedgerAsync(
        RegistryCall call,
        Argument<string> project,
        Func<LedgerChain, Task<int>> work
    )
    {
        var id = call.Line.GetRequiredValue(project);
        if (!SettingsRules.IsName(id))
            return call.Refuse(CurrentProjects.Unknown(id));

        var chain = await call.Get<Ledgers>().ReadAsync(id, call.Cancel);
        var isEmpty = chain is { Entries: [], IsIntact: true };
        if (isEmpty && await call.Get<ProjectStates>().FindAsync(id, call.Cancel) is null)
            return call.Refuse(CurrentProjects.Unknown(id));
        return await work(chain);
    }

    private static async Task<bool> SaveAsync(FileInfo file, Func<Stream, Task<bool>> write)
    {
        var saved = false;
        var stream = file.Open(FileMode.CreateNew, FileAccess.Write);
        try
        {
            return saved = await write(stream);
        }
        finally
        {
            await stream.DisposeAsync();
            if (!saved)
                file.Delete();
        }
    }

    private static void ShowVerdict(Terminal terminal, LedgerChain chain)
    {
        var verdict = chain switch
        {
            { IsIntact: false } => "does not pass its check",
            { Head: null } => "has no entries",
            _ => $"is intact: {chain.Entries.Count.Counted("entry", "entries")}, the last with the hash {chain.Head}",
        };
        terminal.Heading($"The ledger of {chain.Project} {verdict}.");

        foreach (var fault in chain.Faults)
            terminal.Error(fault);
    }
}
