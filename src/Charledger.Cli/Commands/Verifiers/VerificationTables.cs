using Charledger.Cli.Messages;
using Charledger.Core;
using Charledger.Core.Quantities;
using Charledger.Core.Verification;
using Charledger.Pipeline.Verification;
using Charledger.Reports.Markup;

namespace Charledger.Cli.Commands.Verifiers;

/// <summary>Shows a verification and its parts in a terminal.</summary>
internal static class VerificationTables
{
    public static void Verification(this Terminal terminal, PeriodVerification period)
    {
        terminal.Heading($"Verification of {period.Period}: {period.Totals.Credits.Grouped()} credits");
        terminal.Line($"Digest: {period.Digest}");
        terminal.Line(period.Message);
        if (period is { OpinionIsNeeded: true, IsIssued: false })
            terminal.Line("It is issued only with a current positive opinion, and with every finding closed.");

        terminal.Section("Samples", period.Samples ?? [], ["Sample", "Of", "Seed", "Items"], sample =>
            [sample.Number.Grouped(), sample.Of.Word(), sample.Seed, sample.InWords()]
        );
        foreach (var finding in period.Findings)
        {
            terminal.List(
                $"Finding {finding.Number}, {finding.State.Word()}: {finding.About}",
                [.. finding.Steps.Select(step => $"{step.At.Stamp()}, {step.By}, {step.State.Word()}. {step.Text}")]
            );
        }

        terminal.Section(
            "Opinions",
            period.Opinions,
            ["Opinion", "Outcome", "State", "Credits", "Body", "By", "Site visit"],
            CellsOf,
            3
        );
    }

    public static void Sample(this Terminal terminal, SampleStanding sample)
    {
        var summary = sample.Summary;
        terminal.Section(
            $"Sample {summary.Number}: {summary.Size} of {summary.OutOf.Grouped()} {summary.Of.Word()} of {summary.Period}, with the seed {summary.Seed}",
            sample.Items,
            ["Item", "t CO2e", "Source", "Evidence", "Fingerprint", "Tick"],
            item =>
                [
                    item.Key,
                    item.Tco2e.Fixed(1),
                    SourceOf(item.Now),
                    item.Now?.Evidence ?? "",
                    item.Now?.Fingerprint ?? "",
                    TickOf(item.Tick),
                ],
            1
        );
    }

    public static string SourceOf(ItemAsItIs? item) =>
        item switch
        {
            null => "no longer in the period",
            { Value.AsRead: { } value } => $"{value.File}, {value.Source}",
            _ => item.Source.ToString(),
        };

    private static string[] CellsOf(OpinionStanding standing) =>
        [
            standing.Opinion.Number.Grouped(),
            standing.Opinion.Outcome.Word(),
            standing.State.Word(),
            standing.Opinion.Totals.Credits.Grouped(),
            standing.Opinion.Body,
            standing.By,
            standing.Opinion.SiteVisit?.Iso() ?? "none",
        ];

    private static string TickOf(TickLine? tick) =>
        tick switch
        {
            null => "",
            { IsOutdated: true } => "changed since the tick",
            _ => $"{tick.Result.Word()}. {tick.Note}",
        };
}
