using System.Globalization;
using Charledger.Cli.Messages;
using Charledger.Core;
using Charledger.Core.Credits;
using Charledger.Core.Findings;
using Charledger.Core.Quantities;
using Charledger.Core.Statements;
using Charledger.Reports.Markup;

namespace Charledger.Cli.Commands;

/// <summary>Shows a statement in a terminal. Long lists are cut short unless it has detail.</summary>
internal sealed class StatementTables(Terminal terminal, Statement statement)
{
    private const int LinesShown = 40;

    private readonly int limit = statement.Deliveries is null ? LinesShown : int.MaxValue;
    private readonly Totals totals = statement.Totals;

    public void Show()
    {
        terminal.Line(
            $"{statement.ProjectName}, period {statement.Period} ({statement.Start.Iso()} to {statement.End.Iso()})"
        );
        terminal.Line(
            $"{statement.Rules.Title}, {statement.DurabilityYears} years, rules version {statement.ProtocolVersion}"
        );
        Section("From stored tonnes to credits", [.. Steps()], ["Step", "t CO2e"], step => [step.Name, step.Figure], 1);
        ShowBatches();

        ShowDetail();

        Section("Open reviews", statement.Reviews, ["Process", "Trigger", "Opened", "By"], review =>
            [review.ProcessId, review.Trigger.Word(), review.Opened.Iso(), review.Events.Some()]
        );
        List(
            "Method B",
            [
                .. statement
                    .Processes.Where(process => process.Advice is not null)
                    .Select(process => $"{process.Id}: {process.Advice!.Message}"),
            ]
        );
        List("Warnings", Messages(Severity.Warning));
        List("Held, and what would release it", Messages(Severity.Held));
        List("What blocks the statement", Messages(Severity.Blocking));
        terminal.Heading(
            statement.Status == StatementStatus.Ready
                ? $"Ready: {totals.Credits.Grouped()} credits, of which {totals.SupplierCredits.Grouped()} go to the supplier and {totals.BufferCredits.Grouped()} to the buffer."
                : $"Blocked: the {totals.Credits.Grouped()} credits shown cannot be issued, and may change when the faults above are mended."
        );
    }

    private static string Fixed(double? value, int decimals = 3) =>
        value is { } known
            ? (Math.Round(known, decimals) + 0.0).ToString($"N{decimals}", CultureInfo.InvariantCulture)
            : "";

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
            where finding.Severity == severity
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
