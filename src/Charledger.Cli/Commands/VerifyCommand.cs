using System.CommandLine;
using Charledger.Cli.Messages;
using Charledger.Core;
using Charledger.Core.Credits;
using Charledger.Core.Quantities;
using Charledger.Core.Statements;
using Charledger.Reports;
using Charledger.Reports.Json;
using Charledger.Reports.Markup;
using Charledger.Reports.Verifying;

namespace Charledger.Cli.Commands;

internal static class VerifyCommand
{
    private const int HashDigits = 64;

    public static Command Create(Terminal terminal)
    {
        var package = new Argument<string>("PACKAGE.zip")
        {
            Description = "The package to check. It is read in place, and nothing is unpacked.",
        };
        var expect = new Option<string>("--expect")
        {
            Description = "The statement's or the package's SHA-256, from the ledger. The package's covers more.",
            HelpName = "HASH",
        };
        var evidence = new Option<string>("--evidence")
        {
            Description = "Also checks the files of evidence: their zip, or a folder that has evidence/ in it.",
            HelpName = "ZIP|DIR",
        };
        var format = Listings.FormatOption();
        var command = new Command(
            "verify",
            "Checks a package's hashes and draws, works it out again from its sources, and names each difference."
        )
        {
            package,
            expect,
            evidence,
            format,
        };
        command.SetAction(
            async (call, cancellation) =>
            {
                var (path, expected) = (call.GetRequiredValue(package), call.GetValue(expect)?.Trim());
                CheckArguments(path, expected, call.GetValue(evidence));

                var verification = await terminal.WithProgressAsync("Checking the hashes", report => Task.Run(() =>
                        {
                            using var zip = File.OpenRead(path);
                            return PackageCheck.Of(zip, expected, report, call.GetValue(evidence), cancellation);
                        })
                        .WaitAsync(cancellation));
                if (call.GetValue(format) == Listings.Json)
                    PublishedJson.Write(verification, terminal.Output);
                else
                    Show(verification, terminal.Result);
                return verification.Status == VerificationStatus.Verified ? ExitCode.Success : ExitCode.NeedsAttention;
            }
        );
        return command;
    }

    private static void CheckArguments(string path, string? expected, string? evidence)
    {
        if (evidence is not null && !Path.Exists(evidence))
            throw new CommandException($"There is no {evidence}. Give --evidence the zip that came with the package.");
        if (Directory.Exists(evidence) && !EvidenceCheck.HasEvidenceIn(evidence))
            throw new CommandException($"{evidence} has no folder evidence/. Give --evidence the folder that has.");

        if (expected is not null && !(expected.Length == HashDigits && expected.All(char.IsAsciiHexDigit)))
        {
            throw new CommandException(
                $"--expect takes a whole SHA-256, which is {HashDigits} hexadecimal digits. Copy it from the ledger."
            );
        }

        if (!File.Exists(path))
        {
            throw new CommandException($"There is no file {path}. Name a package's zip, such as calc --out writes.");
        }
    }

    private static void Show(Verification verification, Terminal terminal)
    {
        ShowPackage(verification, terminal);

        if (verification.EvidenceFiles is { } found)
            terminal.Line($"Evidence: {found.Counted("file matches", "files match")} the package.");
        foreach (var note in verification.Notes)
            terminal.Line($"note: {note.Message}");
        foreach (var difference in verification.Differences)
            terminal.Error($"{verification.Status.Word()}: {difference.Message}");
        if (verification.Outdated is { } outdated)
            ShowOutdated(outdated, verification, terminal);

        terminal.Heading(
            verification switch
            {
                { Outdated: { } older } => "NOT VERIFIED by this release. To reproduce its figures, "
                    + $"verify it with Charledger {older.ReproducedBy}.",
                { Status: not VerificationStatus.Verified } => "NOT VERIFIED.",
                { Recalculated.Status: StatementStatus.Blocked } =>
                    "Verified: the statement follows from its sources. It is blocked, and cannot be issued.",
                _ => "Verified: the statement follows from its sources.",
            }
        );
        if (
            verification is { Status: VerificationStatus.Verified, Pinned: not Pin.Package }
            && verification.Notes.Any(note => note.Code == PackageCheck.OtherReleaseCode)
        )
        {
            terminal.Error(
                "That holds for the figures in statement.json alone. "
                    + "Do not rely on the page, the workbook or the tables until --expect has confirmed the "
                    + "package's hash."
            );
        }
    }

    private static void ShowPackage(Verification verification, Terminal terminal)
    {
        if (verification.Recalculated is { } fresh)
        {
            terminal.Table(
                ["Project", "Period", "Status", "Credits that its sources give", "Files", "Written by"],
                [
                    [
                        fresh.Project,
                        fresh.Period,
                        fresh.Status.Word(),
                        fresh.Totals.Credits.Grouped(),
                        $"{verification.Files?.Grouped()}",
                        $"Charledger {verification.ProductVersion}",
                    ],
                ],
                3,
                4
            );
        }

        if (verification.StatementSha256 is not null)
        {
            terminal.Line(
                "Statement's hash: "
                    + $"{verification.StatementSha256}{(verification.Pinned == Pin.Statement ? " (as expected)" : "")}"
            );
            terminal.Line(
                "Package's hash:   "
                    + $"{verification.PackageSha256}{(verification.Pinned == Pin.Package ? " (as expected)" : "")}"
            );
            terminal.Line();
        }
    }

    private static void ShowOutdated(Outdated outdated, Verification verification, Terminal terminal)
    {
        terminal.Heading(
            $"The files are intact, but Charledger {Release.Version} works out other figures from them than "
                + "the package states."
        );
        if (verification.Pinned == Pin.Nothing)
        {
            terminal.Line(
                "They match the package's own manifest. "
                    + "Only --expect can show that this is the package that was issued."
            );
        }

        string[] Row(string release, Totals totals) =>
            [
                release,
                totals.StoredTco2e.Show(),
                totals.EmissionsTco2e.Show(),
                totals.NetTco2e.Show(),
                totals.Credits.Grouped(),
                totals.BufferCredits.Grouped(),
                totals.AvoidanceCredits.Grouped(),
            ];
        List<string[]> rows = [Row($"As stated by {outdated.ReproducedBy}", outdated.Stated)];
        if (verification.Recalculated is { } fresh)
            rows.Add(Row($"As worked out by {Release.Version}", fresh.Totals));
        terminal.Table(
            ["Totals", "Stored, t CO2e", "Emitted, t CO2e", "Net, t CO2e", "Credits", "Buffer", "Avoidance"],
            rows,
            1,
            2,
            3,
            4,
            5,
            6
        );
        terminal.List(
            $"Corrections since {outdated.ReproducedBy}",
            [.. outdated.Corrections.Select(correction => $"{correction.Release}: {correction.Description}")]
        );
    }
}
