using System.Globalization;
using Charledger.Cli.Messages;
using Charledger.Core;
using Charledger.Core.Issuance;
using Charledger.Core.Quantities;
using Charledger.Reports.Markup;

namespace Charledger.Cli.Commands.Registry;

/// <summary>Shows ledger entries and their parts in a terminal.</summary>
internal static class LedgerTables
{
    private static readonly string[] LotHeaders = ["Period", "Vintage", "Series", "Holder", "Years"];

    public static void Entry(this Terminal terminal, SealedEntry made, IReadOnlyList<LotCredits> newlyWithheld)
    {
        var entry = made.Entry;
        var act = entry.Reversal is { } reversal
            ? $"{reversal.Tonnes.Grouped()} t CO2e of {reversal.Period} reversed"
            : $"{entry.Issuance!.Period} issued";
        terminal.Heading($"Entry {entry.Number}: {act} by {entry.By}, {entry.At.Stamp()}");
        terminal.Line($"Entry's hash: {made.Hash}");
        terminal.Contents(entry, newlyWithheld);
    }

    public static void Contents(this Terminal terminal, LedgerEntry entry, IReadOnlyList<LotCredits> newlyWithheld)
    {
        if (entry.Reversal is { } reversal)
            terminal.Line($"Reason: {reversal.Reason}");
        if (entry.Issuance is { } issuance)
        {
            terminal.Line($"Statement's hash: {issuance.StatementHash}");
            if (issuance.PackageHash is { } package)
                terminal.Line($"Package's hash: {package}");
            foreach (var opinion in issuance.Opinions ?? [])
                terminal.Line($"{opinion.InWords()} Its digest: {opinion.Digest}");
            if (issuance.Acknowledged.Count > 0)
            {
                terminal.Line(
                    $"Warnings: {issuance.Acknowledged.Select(kind => $"{kind.Code} ({kind.Count})").ToList().Some(int.MaxValue)}"
                );
            }

            terminal.Credits("The statement's credits", issuance.Credits);
            terminal.Adjustments("Adjustments for earlier periods", issuance.Adjustments);
            terminal.Credits("Withheld against an earlier excess", newlyWithheld);
            terminal.Credits("Withheld until a later period has borne the deficit", issuance.WithheldForDeficit);
            terminal.Credits("Still owed", issuance.Owed);
            terminal.List(
                "Also credited in another project",
                [.. issuance.AlsoCreditedIn.Select(overlap => overlap.InWords())]
            );
            terminal.Serials("Serial numbers", issuance.Serials);
            if (issuance.Serials.Count == 0)
                terminal.Line("No credits get serial numbers.");
        }

        terminal.Serials("Cancelled from the buffer", entry.Cancelled);
        if (entry.Uncovered > 0)
        {
            terminal.Line(
                $"{entry.Uncovered.Grouped()} reversed t CO2e are not covered. The buffer's next credits will be cancelled for them."
            );
        }
    }

    public static void Debts(this Terminal terminal, IReadOnlyList<Debt> debts) =>
        terminal.List(
            $"Owed: {debts.Sum(debt => debt.Credits).Grouped()} credits",
            [.. debts.Select(debt => debt.Message)]
        );

    public static void Credits(this Terminal terminal, string title, IReadOnlyList<LotCredits> lines) =>
        terminal.Section(
            title,
            lines,
            [.. LotHeaders, "Credits"],
            line => [.. Cells(line.Lot), line.Credits.Grouped()],
            4,
            5
        );

    public static void Adjustments(this Terminal terminal, string title, IReadOnlyList<Adjustment> lines) =>
        terminal.Section(
            title,
            lines,
            [.. LotHeaders, "Was", "Now", "Change"],
            line =>
                [
                    line.Name,
                    .. Cells(line.Lot)[1..],
                    line.Was.Grouped(),
                    line.Now.Grouped(),
                    (line.Credits > 0 ? "+" : "") + line.Credits.Grouped(),
                ],
            4,
            5,
            6,
            7
        );

    public static void Serials(this Terminal terminal, string title, IReadOnlyList<SerialRange> ranges) =>
        terminal.Section(
            title,
            ranges,
            ["Period", "Holder", "Credits", "First", "Last"],
            range =>
                [
                    range.Lot.Period,
                    range.Lot.Holder.Word(),
                    range.Credits.Grouped(),
                    range.FirstSerial,
                    range.LastSerial,
                ],
            2
        );

    private static string[] Cells(Lot lot) =>
        [
            lot.Period,
            lot.Vintage,
            lot.Series.Word(),
            lot.Holder.Word(),
            lot.DurabilityYears?.ToString(CultureInfo.InvariantCulture) ?? "",
        ];
}
