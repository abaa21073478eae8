using Charledger.Core.Credits;
using Charledger.Core.Statements;
using Charledger.Pipeline.Registry;
using Charledger.Reports.Charts;
using Charledger.Storage.Projects;
using Charledger.Web.Batches;
using Charledger.Web.Projects;

namespace Charledger.Web.Periods;

/// <summary>A period's credits, with a link from each figure to the lines that make it.</summary>
internal static class PeriodPage
{
    public static Screen Show(PeriodDetail period, Visit visit)
    {
        var (standing, summary, links) = (period.Standing, period.Summary, visit.Links);
        var noBatches = Parts.Empty(
            "Nothing delivered in this period",
            $"A batch counts in the period in which it is delivered. {Parts.Link(links.To("files"), "Upload deliveries")}."
        );
        Html body = $"""
            {Standing(standing, links)}
            {Tiles(summary.Totals)}
            <div class="columns">
            <div>{Parts.Section(
                "From stored tonnes to credits",
                Parts.Card(CreditChart.Of(summary.Totals, summary.Rules))
            )}{Downloads(period, visit)}</div>
            <div>{Charges(summary.ChargeGroups, standing.Id, links)}{Uncertainty(summary.Uncertainty, visit)}</div>
            </div>
            {Parts.Section(
                "Stored, by batch",
                Pager.Around(
                    visit,
                    period.Batches,
                    "batches",
                    BatchRoutes.Table(period.Batches.Items, period.MassUnit, links, standing.Id),
                    noBatches
                )
            )}
            {Parts.Section(
                "Resting on the developer's word",
                Parts.FlushCard(Listing.Items("items", summary.Claims, claim => Claim(claim, visit)))
            )}
            """;
        return new($"Period {standing.Id}", body)
        {
            Tab = "",
            Lead =
                $"{standing.Tag()} {Parts.Days(standing.Start, standing.End)} · durable for {summary.DurabilityYears.Grouped()} years",
            Actions = Html.If(
                visit.IsRegistry && standing.MayBeIssued,
                Parts.Button(links.Period(standing.Id, "issuance"), "Issue this period")
            ),
        };
    }

    private static Html Standing(PeriodBrief period, Links links)
    {
        var (blocking, held, warnings) = period.Findings;
        (int Count, string Kind)[] kinds = [(blocking, "blocking finding"), (held, "hold"), (warnings, "warning")];
        var counted = string.Join(
            ", ",
            kinds.Where(each => each.Count > 0).Select(each => each.Count.Counted(each.Kind))
        );
        var findings =
            counted.Length == 0
                ? Html.Of($"It has no findings.")
                : $"It has {Parts.Link(links.Period(period.Id, "findings"), counted)}.";
        return period switch
        {
            { Issuance: { } issued } when issued.StatementHash != period.StatementHash => Parts.Note(
                "plain",
                $"This period is {Parts.Link(links.To("ledger"), $"issued {period.AsIssued()}".TrimEnd())}, and its files or the release of Charledger have changed since. The figures here are today's; any change in credits is settled with the next issuance."
            ),
            { Issuance: not null } when period.AsIssued() is { } serials => Parts.Note(
                "plain",
                $"This statement is {Parts.Link(links.To("ledger"), $"issued {serials}")}. The ledger says what was withheld, and why. {findings}"
            ),
            { Issuance: not null } => Parts.Note(
                "good",
                $"This statement is {Parts.Link(links.To("ledger"), "issued")}. {findings}"
            ),
            { Status: StatementStatus.Blocked } => Parts.Note(
                "bad",
                $"This statement cannot be issued, and its figures may change. {findings}"
            ),
            { Stage: PeriodStage.Running } => Parts.Note(
                "plain",
                $"The period is still running, so these are the credits so far. {findings}"
            ),
            _ => Parts.Note("good", $"Nothing blocks this statement. {findings}"),
        };
    }

    private static Html Tiles(Totals totals) =>
        Parts.Tiles([
            ("Credits", totals.Credits.Grouped()),
            ("To the supplier", totals.SupplierCredits.Grouped()),
            ("To the buffer", totals.BufferCredits.Grouped()),
            totals.BaselineCredits > 0 ? ("Of all, avoided emissions", totals.BaselineCredits.Grouped())
            : totals.AvoidanceCredits > 0 ? ("Avoidance credits, apart", totals.AvoidanceCredits.Grouped())
            : ("Net, t CO₂e", totals.NetTco2e.Fixed(1)),
        ]);

    private static Html Charges(IReadOnlyList<ChargeGroup> groups, string period, Links links) =>
        Parts.Section(
            "Charges",
            Parts.FlushCard(
                new Listing<ChargeGroup>("Charges", groups)
                    .Text("Category", group =>
                        Parts.Link(
                            links.Period(period, "charges", ("q", $"{group.Account.Word()} {group.Category}")),
                            group.Category.Capitalised()
                        )
                    )
                    .Word("Goes into", group => $"{group.Account.Word()}")
                    .Minor()
                    .Figure("t CO₂e", group => group.Tco2e.Fixed())
                    .Figure("Deferred", group => group.DeferredTco2e.Fixed())
                    .ToHtml()
            ),
            Parts.Link(links.Period(period, "charges"), "Each charge")
        );

    private static Html Uncertainty(Uncertainty? uncertainty, Visit visit) =>
        Parts.Section(
            "The inputs that matter most",
            Parts.FlushCard(
                new Listing<InputLine>("Inputs by sensitivity", [.. uncertainty?.Inputs.Take(5) ?? []])
                    .Text("Input", input =>
                        input.Source is { } row ? Parts.Link(visit.Links.Row(row), input.Name) : $"{input.Name}"
                    )
                    .Figure("t CO₂e", input => input.Tco2e.Fixed())
                    .Figure("Uncertainty (σ)", input => input.SigmaTco2e.Fixed())
                    .ToHtml()
            )
        );

    private static Html Claim(Claim claim, Visit visit) =>
        $"""
            <div><p>{claim.Message}</p><p class="leads">{Html.Each(claim.Sources, row =>
                Parts.Row(visit, row)
            )}</p></div>
            <p class="releases"><strong>{claim.Tco2e.Fixed(1)} t</strong> CO₂e</p>
            """;

    private static Html Downloads(PeriodDetail period, Visit visit)
    {
        if (!visit.IsRegistry || !period.HasOutputs)
            return Html.Empty;
        Html Button(OutputFile file, string text) =>
            Parts.Button(visit.Links.Period(period.Standing.Id, file.Name), text, quiet: true);
        return Parts.Section(
            period.Standing.Issuance is null ? "For the verifier" : "For the verifier, as issued",
            Parts.Card(
                $"""
                <div class="actions">{Button(OutputFile.Package, "Download the package")}{Button(
                    OutputFile.Page,
                    "Statement"
                )}{Button(OutputFile.Json, "JSON")}</div>
                <p class="aside">The statement's SHA-256 is <code class="hash">{period.Standing.Issuance?.StatementHash
                    ?? period.Standing.StatementHash}</code></p>
                """
            )
        );
    }
}
