using Charledger.Core;
using Charledger.Core.Statements;
using Charledger.Reports.Markup;
using Charledger.Reports.Packages;

namespace Charledger.Reports.Pages;

/// <summary>A period's batches, as a table and then one by one.</summary>
internal static class BatchSections
{
    private const int MostWorkings = 250;

    public static Section Overview(Statement statement)
    {
        var (batches, unit) = (statement.Batches, statement.Rules.MassUnit);
        if (batches.Count == 0)
            return new Section("batches", "Batches", $"<p class=\"none\">No batch has a delivery in this period.</p>");

        var worked = Worked(batches).Select(batch => batch.Index).ToHashSet();
        var table = new Listing<(int Index, BatchLine Batch)>(
            "Batches",
            [.. batches.Index()],
            PackageLayout.BatchesTable
        )
            .Word("Batch", row =>
                worked.Contains(row.Index)
                    ? Html.Of($"<a href=\"#{Anchor(row.Index)}\">{row.Batch.Id}</a>")
                    : Html.Of($"{row.Batch.Id}")
            )
            .Word("Status", row => BatchSection.Status(row.Batch))
            .Figure("Stored, t CO₂e", row => row.Batch.StoredTco2e.Fixed())
            .Figure($"Credited, {unit}", row => row.Batch.CreditedT.Fixed())
            .Figure("Carbon, %", row => row.Batch.CarbonPct.Fixed(2));
        if (batches.Any(batch => batch.HCorg is not null))
            table.Figure("H/Corg", row => row.Batch.HCorg.Fixed());
        table
            .Figure("Deliveries", row => row.Batch.DeliveryCount.Grouped())
            .Word("Process", row => $"{row.Batch.ProcessId}");

        var statuses = string.Join(
            ", ",
            batches
                .CountBy(batch => batch.Status)
                .OrderBy(count => count.Key)
                .Select(count => $"{count.Value.Grouped()} {count.Key.Word()}")
        );
        return new Section(
            "batches",
            "Batches",
            $"""
            <p class="lead">Each batch with a delivery in the period: {statuses}. Together {batches.Sum(batch =>
                batch.CreditedT
            ).Fixed()} {unit} are credited,
            and store {statement.Totals.StoredTco2e.Fixed()} t CO₂e.</p>
            {table.ToHtml()}
            """
        )
        {
            Count = batches.Count,
        };
    }

    public static Section? Workings(Statement statement) =>
        statement.Batches.Count == 0
            ? null
            : new(
                "workings",
                "Each batch worked out",
                $"""
                <p class="lead">Stored CO₂e = mass × carbon × durable fraction F × {statement.Rules.CarbonToCo2.Fixed(
                    6
                )}, the mass of CO₂ for a mass of carbon.
                {Html.If(
                    statement.Batches.Count > MostWorkings,
                    $"These are the {MostWorkings} batches that store most."
                )}</p>
                {Html.Each(Worked(statement.Batches), row =>
                    BatchSection.Of(row.Batch, statement.Rules, Anchor(row.Index))
                )}
                {Listing.Rest(statement.Batches.Count - MostWorkings, Listing.StatementFile)}
                """
            );

    private static IEnumerable<(int Index, BatchLine Batch)> Worked(IReadOnlyList<BatchLine> batches) =>
        batches.Index().OrderByDescending(row => row.Item.StoredTco2e).Take(MostWorkings).OrderBy(row => row.Index);

    /// <summary>By position, because a batch's id may be any text.</summary>
    private static string Anchor(int index) => $"batch-{index + 1}";
}
