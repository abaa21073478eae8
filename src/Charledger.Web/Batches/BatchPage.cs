using Charledger.Core.Batches;
using Charledger.Core.Labs;
using Charledger.Core.Statements;
using Charledger.Reports.Pages;
using Charledger.Web.Decisions;

namespace Charledger.Web.Batches;

/// <summary>One batch: its working as the statement has it, its samples with each value's source, and its deliveries.</summary>
internal static class BatchPage
{
    public static Screen Show(BatchDetail batch, Visit visit)
    {
        var (summary, unit, links) = (batch.Summary, batch.Rules.MassUnit, visit.Links);
        var periods = Html.Each(batch.Periods.Where(period => period != batch.Period), period =>
            Parts.Link(links.Batch(summary.Id, period), $"Show {period}")
        );
        var unsampled = batch.Line.Estimate is not null
            ? Parts.Empty(
                "Estimated, not sampled",
                $"Its carbon follows from {Parts.Link(links.To("sampling", ("process", summary.ProcessId)), $"the measurements of process {summary.ProcessId}")}."
            )
            : Parts.Empty(
                "No samples",
                $"Add a row to samples for each one that is taken. Its laboratory's report is then found by the sample's id."
            );
        var key = Html.If(
            batch.Line.Terms.Count > 0,
            $"<p class=\"aside\">Stored is mass × carbon × F × the mass of CO₂ for a mass of carbon. F is the share of the carbon that lasts.</p>"
        );
        var undelivered = Parts.Empty("No deliveries yet", $"A batch earns credits as it is delivered.");
        Html body = $"""
            {Html.Each(batch.Line.Holds, hold => Parts.Note("warn", $"<strong>Held.</strong> {hold}"))}
            {Parts.Tiles(
                ("Stored, t CO₂e", summary.StoredTco2e.Fixed(2)),
                ($"Produced, {unit}", summary.ProducedT.Fixed(2)),
                ($"Credited, {unit}", summary.CreditedT.Fixed(2)),
                ($"In stock, {unit}", summary.StockT.Fixed(2))
            )}
            {Parts.Section(
                $"Working for {batch.Period}",
                Parts.Card($"{BatchSection.Working(batch.Line, batch.Rules)}{key}"),
                $"<span class=\"leads\">{periods}</span>"
            )}
            {Parts.Section(
                "Samples",
                batch.Line.Samples.Count == 0
                    ? unsampled
                    : $"<div class=\"cards\">{Html.Each(batch.Line.Samples, sample => Sample(sample, batch, visit))}</div>"
            )}
            {Parts.Section(
                "Deliveries",
                Pager.Around(
                    visit,
                    batch.Deliveries,
                    "deliveries",
                    BatchRoutes.Table(batch.Deliveries.Items, unit, links),
                    undelivered
                )
            )}
            """;
        return new($"Batch {summary.Id}", body)
        {
            Tab = "batches",
            Lead = $"{Parts.Tag(summary.Status)} {Origin(batch.Line)}{Parts.Row(visit, batch.Line.Source)}",
        };
    }

    private static Html Origin(BatchLine batch) =>
        Html.Each(
            new[]
            {
                batch.ProcessId.Length > 0 ? $"Process {batch.ProcessId}" : null,
                batch.Feedstock,
                batch.End is { } end ? $"{batch.Start?.Iso()} to {end.Iso()}" : null,
            }.OfType<string>(),
            part => $"{part} · "
        );

    private static Html Sample(SampleLine sample, BatchDetail batch, Visit visit)
    {
        var values = new Listing<KeyValuePair<LabKey, SourcedValue>>(
            $"Values of sample {sample.Id}",
            [.. sample.Values.OrderBy(entry => entry.Key)]
        )
            .Text("Value", entry => $"{LabValues.Name(entry.Key)}{Parts.Aside($"{entry.Value.DerivedFrom}")}")
            .Figure("Used", entry => LabValues.Amount(entry.Key, entry.Value.Value, entry.Value.Bound))
            .Text("Printed", entry => Source(sample, entry.Key, entry.Value, batch, visit.Links));
        var files = sample.Values.Values.Select(value => Path.GetFileName(value.File)).Distinct().ToList();
        var report =
            files.Count > 0
                ? Html.Of($"Reported in {files.Some()}")
                : $"No accepted result · {Parts.Link(visit.Links.To("files", ("q", sample.Id)), "Look for its report")}";
        var setAside = Html.If(
            visit.IsRegistry,
            $"<div class=\"padded\">{DecisionForms.SetAside(visit, sample.Id)}</div>"
        );
        return Parts.FlushCard(
            $"""
            <div class="padded"><h3>{sample.Id}</h3>{Parts.Aside(
                $"Taken {sample.Date} · {Parts.Row(visit, sample.Source)}"
            )}{Parts.Aside(report)}</div>
            {values.ToHtml()}{setAside}
            """
        );
    }

    private static Html Source(SampleLine sample, LabKey key, SourcedValue value, BatchDetail batch, Links links) =>
        LabValues.Printed(
            value.Printed,
            value.Source,
            batch.OpenReports.Contains(value.File) ? links.Value(value.File, sample.Id, key) : null
        );
}
