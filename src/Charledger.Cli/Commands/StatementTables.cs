using System.Globalization;
using Charledger.Cli.Messages;
using Charledger.Core;
using Charledger.Core.Checklists;
using Charledger.Core.Credits;
using Charledger.Core.Findings;
using Charledger.Core.Nets;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using Charledger.Core.Requirements;
using Charledger.Core.Statements;
using Charledger.Reports.Markup;
using Charledger.Reports.Pages;

namespace Charledger.Cli.Commands;

/// <summary>Shows a statement in a terminal. Long lists are cut short unless it has detail.</summary>
internal sealed class StatementTables(Terminal terminal, Statement statement)
{
    private const int LinesShown = 40;

    private readonly int limit = statement.Deliveries is null ? LinesShown : int.MaxValue;
    private readonly Totals totals = statement.Totals;

    /// <param name="expiries">The project's, of which those that are near are shown.</param>
    public void Show(DateOnly today, IEnumerable<Expiry> expiries)
    {
        terminal.Line(
            $"{ProjectSettings.Title(statement.Project, statement.ProjectName)}, period {statement.Period} ({statement.Start.Iso()} to {statement.End.Iso()})"
        );
        terminal.Line(
            $"{statement.Rules.Title}, {statement.DurabilityYears} years, rules version {statement.ProtocolVersion}"
        );
        Section("From stored tonnes to credits", [.. Steps()], ["Step", "t CO2e"], step => [step.Name, step.Figure], 1);
        ShowBatches();
        ShowSampledInjections();
        ShowNets();
        ShowDetail();

        Section("Open reviews", statement.Reviews, ["Process", "Trigger", "Opened", "By"], review =>
            [review.ProcessId, review.Trigger.Word(), review.Opened.Iso(), review.Events.Some()]
        );
        List(
            $"Method B, as of {statement.End.Iso()}",
            [
                .. statement
                    .Processes.Where(process => process.Advice is not null)
                    .Select(process => $"{process.Id}: {process.Advice!.Message}"),
            ]
        );
        ShowRequirements();
        List(
            "Running out",
            [.. expiries.Where(expiry => expiry.IsNear(today)).Select(expiry => expiry.AsOf(today).Message)]
        );
        List("Warnings", Messages(Severity.Warning));
        List("Held, and what would release it", Messages(Severity.Held));
        List("What blocks the statement", Messages(Severity.Blocking));
        ShowOutlook(hasEnded: statement.End < today);
    }

    private static string Fixed(double? value, int decimals = 3) =>
        value is { } known
            ? (Math.Round(known, decimals) + 0.0).ToString($"N{decimals}", CultureInfo.InvariantCulture)
            : "";

    private void ShowOutlook(bool hasEnded)
    {
        var credits =
            totals.Credits > 0 && statement.Status == StatementStatus.Ready
                ? $"{totals.Credits.Grouped()} credits, of which {totals.SupplierCredits.Grouped()} go to the supplier and {totals.BufferCredits.Grouped()} to the buffer."
                : $"{totals.Credits.Grouped()} credits.";
        terminal.Heading($"{statement.OutlookOrStatus().AsOf(hasEnded).InWords()}: {credits}");
        terminal.Line(OutlookWords.Explained(statement, hasEnded).Replace('₂', '2'));
    }

    private void ShowRequirements()
    {
        var lines = statement.Requirements.InOrderShown();
        Section(
            $"Requirements, {statement.RequirementMode.Word()}",
            lines,
            ["Requirement", "Id", "Status", "At stake, t CO2e"],
            line => [line.Title, line.Id, line.Status.Word(), line.Tco2e > 0 ? Fixed(line.Tco2e, 1) : ""],
            3
        );
        List(
            "What would meet them",
            [
                .. from line in lines
                where line.Status == RequirementStatus.Unmet
                select $"{line.Id}: {string.Join(' ', line.Reasons)} {line.Effect(statement.RequirementMode)} {line.Remedy}",
            ]
        );
        List(
            "Waivers",
            [
                .. from line in lines
                from waiver in line.Waivers
                select $"{line.Id} is waived for {waiver.Covers}, by {waiver.By}: {waiver.Reason}",
            ]
        );
    }

    private void ShowBatches()
    {
        Section(
            "Batches",
            statement.Batches,
            ["Batch", "Status", $"Credited, {statement.Rules.MassUnit}", "Carbon, %", "H/Corg", "Stored, t CO2e"],
            batch =>
                [
                    batch.Id,
                    batch.Status.Word(),
                    Fixed(batch.CreditedT),
                    Fixed(batch.CarbonPct, 2),
                    Fixed(batch.HCorg),
                    Fixed(batch.StoredTco2e),
                ],
            2,
            3,
            4,
            5
        );
    }

    private void ShowSampledInjections() =>
        Section(
            "Sampled injections",
            statement.SampledInjections ?? [],
            ["Injection", "Carbon from", "Blend's, %", "Batches', %", "Credited, t", "Stored, t CO2e"],
            line =>
                [
                    line.Id,
                    line.CarbonFrom?.Word() ?? "not credited",
                    Fixed(line.BlendCarbonPct, 2),
                    Fixed(line.BatchesCarbonPct, 2),
                    Fixed(line.CreditedT),
                    Fixed(line.StoredTco2e),
                ],
            [2, 3, 4, 5]
        );

    private void ShowNets()
    {
        var unit = statement.Rules.MassUnit;
        foreach (
            var (of, lines) in new[] { ("Injection", statement.InjectionNets ?? []), ("Batch", statement.BatchNets) }
        )
        {
            Section(
                $"Net by {of.ToLowerInvariant()}, t CO2e",
                lines,
                [of, "Stored", "Charges", "Of those, shared out", "Net", $"Net for each {unit}"],
                line =>
                    [
                        line.Id ?? "Of none",
                        Fixed(line.StoredTco2e),
                        Fixed(line.StoredTco2e - line.NetTco2e),
                        Fixed(line.SharedOutTco2e),
                        Fixed(line.NetTco2e),
                        Fixed(line.NetPerT),
                    ],
                [1, 2, 3, 4, 5]
            );
        }

        if (statement.BatchNets.Count > 0)
            terminal.Line(NetLine.Rule);
        if (statement.StockEstimates is [_, ..] stock)
        {
            terminal.Line(
                $"{Fixed(stock.Sum(each => each.StockT), 1)} {unit} of undelivered stock might net "
                    + $"{Fixed(stock.Sum(each => each.NetTco2e), 1)} t CO2e. {StockEstimate.Rule}"
            );
        }
    }

    private void ShowDetail()
    {
        Section(
            "Deliveries",
            statement.Deliveries ?? [],
            ["Delivery", "Batch", "Date", "Status", $"Credited, {statement.Rules.MassUnit}", "F", "Stored, t CO2e"],
            load =>
                [
                    load.Id,
                    load.BatchId,
                    load.Date.Iso(),
                    load.Status.Word(),
                    Fixed(load.CreditedT),
                    Fixed(load.DurableFraction, 4),
                    Fixed(load.StoredTco2e),
                ],
            4,
            5,
            6
        );
        Section(
            "Charges",
            statement.Charges ?? [],
            ["Charge", "Account", "Category", "Borne", "t CO2e"],
            charge => [charge.Id, charge.Account.Word(), charge.Category, charge.Timing, Fixed(charge.Tco2e)],
            4
        );
    }

    private IEnumerable<(string Name, string Figure)> Steps()
    {
        (string Name, double Value, int Decimals, bool Always)[] steps =
        [
            ("Stored", totals.StoredTco2e, 3, true),
            ("Baseline", totals.BaselineTco2e, 3, false),
            ("Counterfactual", -totals.CounterfactualTco2e, 3, false),
            ("Emissions", -totals.EmissionsTco2e, 3, true),
            ("Net", totals.NetTco2e, 3, true),
            (
                statement.Rules.DiscountPct is { } discount
                    ? $"Discount of {discount.Show()} %"
                    : "Deduction for uncertainty",
                -totals.DeductionTco2e,
                3,
                true
            ),
            ("Deficit brought in", -totals.DeficitInTco2e, 3, false),
            ("Credits", totals.Credits, 0, true),
            ($"To the buffer, {statement.Rules.BufferPct.Show()} %", totals.BufferCredits, 0, true),
            ("To the supplier", totals.SupplierCredits, 0, true),
            ("Credits that are avoided emissions", totals.BaselineCredits, 0, false),
            ("Avoidance credits, apart from these", totals.AvoidanceCredits, 0, false),
            ("Deficit carried out", totals.DeficitOutTco2e, 3, false),
            ("Charges deferred to later periods", statement.DeferredTco2e, 3, false),
        ];
        return steps
            .Where(step => step.Always || step.Value != 0)
            .Select(step => (step.Name, Fixed(step.Value, step.Decimals)));
    }

    private List<string> Messages(Severity severity) =>
        [
            .. from finding in statement.Findings
            where finding.Severity == severity && (finding.Requirement is null || severity == Severity.Blocking)
            orderby finding.ReleasesTco2e descending
            select finding.ReleasesTco2e is { } tonnes
                ? $"{finding.Message} That would release about {tonnes.Show(1)} t CO2e."
                : finding.Message,
        ];

    private void Section<T>(
        string title,
        IReadOnlyList<T> lines,
        string[] headers,
        Func<T, string[]> cells,
        params int[] figures
    )
    {
        terminal.Section(title, [.. lines.Take(limit)], headers, cells, figures);
        terminal.More(lines.Count - limit, "--detail");
    }

    private void List(string title, List<string> lines) => terminal.List(title, lines, limit, "--detail");
}
