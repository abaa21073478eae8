using Charledger.Core;
using Charledger.Core.Batches;
using Charledger.Core.Carbon;
using Charledger.Core.Labs;
using Charledger.Core.Processes;
using Charledger.Core.Quantities;
using Charledger.Core.Statements;
using Charledger.Reports.Markup;
using Charledger.Reports.Packages;

namespace Charledger.Reports.Pages;

/// <summary>One batch's equation with its numbers filled in, and where each of them came from.</summary>
internal static class BatchSection
{
    private const int MostSamples = 12;
    private const int MostClamps = 20;

    public static Html Of(BatchLine batch, Rules rules, string anchor = "batch") =>
        $"""
            <div class="batch" id="{anchor}"><div class="together">
            <h3>Batch {batch.Id} {Status(batch)} <span class="stores">{batch.StoredTco2e.Fixed()} t CO₂e</span></h3>
            <p class="aside">{Origin(batch)}</p>
            {Listing.Items("findings are-held", batch.Holds, hold => $"{hold}", most: MostClamps)}
            {Steps(batch, rules)}</div>
            {Clamps(batch)}
            {Samples(batch)}</div>

            """;

    /// <summary>The equation alone, for a page that shows the batch's origin and samples in its own way.</summary>
    public static Html Working(BatchLine batch, Rules rules) => $"{Steps(batch, rules)}{Clamps(batch)}";

    public static Html Status(BatchLine batch) =>
        $"<span class=\"tag {batch.Status.Word()}\">{batch.Status.Word()}</span>";

    private static string Origin(BatchLine batch) =>
        string.Join(
            " · ",
            new[]
            {
                batch.ProcessId.Length > 0 ? $"Process {batch.ProcessId}" : null,
                batch.Feedstock,
                batch is { Start: { } start, End: { } end } ? $"{start.Iso()} to {end.Iso()}" : null,
                batch.Source.ToString(),
            }.OfType<string>()
        );

    private static Html Steps(BatchLine batch, Rules rules) =>
        $"""
            <dl class="working">{Mass(batch, rules.MassUnit)}{Carbon(batch)}{Reflectance(batch.Reflectance)}{Terms(
                batch.Terms,
                rules
            )}</dl>
            """;

    private static Html Clamps(BatchLine batch) =>
        $"""
            {Clamps("Its own values, clamped to μ ± 3σ of the other batches'", batch.Clamps)}{Clamps(
                "Values of its pool, winsorized to μ ± 3σ",
                batch.Estimate?.Winsorized ?? []
            )}
            """;

    private static Html Step(string name, Html working) => $"<dt>{name}</dt><dd>{working}</dd>";

    private static Html Mass(BatchLine batch, string unit)
    {
        (double? Tonnes, string Fate)[] fates =
        [
            (batch.CreditedT, "credited"),
            (batch.LostT, "lost"),
            (batch.OtherT, "put to other uses"),
            (batch.HeldT, "held"),
            (batch.StockT, "left in stock"),
        ];
        var outflow = string.Join(
            ", ",
            fates.Where(fate => fate.Tonnes > 0).Select(fate => $"{fate.Tonnes!.Value.Show(4)} {unit} {fate.Fate}")
        );
        var produced = $"{batch.ProducedT?.Show(6)} {unit}";
        return $"""
            {Html.If(
                batch.ProducedT is not null,
                Step(
                    "Produced",
                    $"{(batch.ProducedWorking == produced ? "" : $"{batch.ProducedWorking} = ")}{produced}"
                )
            )}
            {Html.If(outflow.Length > 0, Step("This period", $"{outflow}"))}
            """;
    }

    private static Html Carbon(BatchLine batch)
    {
        if (batch.CarbonPct is not { } carbon)
            return Html.Empty;
        if (batch.Estimate is not { } pool)
        {
            var clamped = Html.If(
                batch.Clamps.Count > 0,
                $"<span class=\"aside\">That is before clamping. What is stored follows from the clamped values.</span>"
            );
            return Step(
                "Carbon",
                $"{carbon.Show(4)} %{(batch.HCorg is { } ratio ? $", with H/Corg {ratio.Show(6)}" : "")}, from the samples below{clamped}"
            );
        }

        var winsorized = Html.If(
            pool.Winsorized.Count > 0,
            $"<span class=\"aside\">Before winsorizing, μ = {pool.RawMean.Show(4)} and σ = {pool.RawSigma.Show(4)}.</span>"
        );
        return $"""
            {Step(
                "Pool",
                $"n = {pool.N}, μ = {pool.Mean.Show(4)} %, σ = {pool.Sigma.Show(4)}, from {pool.From} to {pool.To}{winsorized}"
            )}
            {Step("Carbon", $"{pool.Working} = {pool.CarbonPct.Show(4)} %{OwnSamples(carbon, pool.CarbonPct)}")}
            {Html.If(
                pool.HCorg is not null,
                Step("H/Corg", $"{pool.HCorgWorking} = {pool.HCorg?.Show(6)}{OwnSamples(batch.HCorg, pool.HCorg)}")
            )}
            """;
    }

    private static Html OwnSamples(double? used, double? estimated) =>
        Html.If(
            used is not null && used != estimated,
            $"<span class=\"aside\">Its own samples give {used?.Show(6)}, which earns less and so counts.</span>"
        );

    private static Html Reflectance(ReflectanceLine? samples) =>
        samples is null
            ? Html.Empty
            : Step(
                "Reflectance",
                $"""
                N = {samples.N}; at 2 % or more {samples.RoFraction.Show(6)} (σ {samples.RoSigma.Show(
                    6
                )}); residual {samples.Residual.Show(6)} (σ {samples.ResidualSigma.Show(6)})
                """
            );

    private static Html Terms(IReadOnlyList<StoredTerm> terms, Rules rules) =>
        Html.Each(terms.Index(), term =>
            Term(term.Item, rules, cites: term.Index == 0 || terms[term.Index - 1].Citation != term.Item.Citation)
        );

    private static Html Term(StoredTerm term, Rules rules, bool cites) =>
        $"""
        {Step("Durable, F", $"{(term.Working == term.DurableFraction.Show(6) ? "" : $"{term.DurableFraction.Show(6)} = ")}{term.Working}{Html.If(cites, $"<span class=\"aside\">{term.Citation}</span>")}")}
        {Step("Stored", $"""
            <span class="equation">{term.MassT.Show(6)} {rules.MassUnit} × {term.CarbonPct.Show(4)} % × {term.DurableFraction.Show(6)} × {rules.CarbonToCo2.Show(6)} = <strong>{term.StoredTco2e.Fixed()} t CO₂e</strong></span>
            <span class="aside">{term.DeliveryCount.Counted("delivery", "deliveries")}: {Places.Of(term.Sources, term.DeliveryCount)}</span>
            """)}
        """;

    private static Html Clamps(string title, IReadOnlyList<ClampLine> clamps) =>
        clamps.Count == 0
            ? Html.Empty
            : Html.Of(
                $"""
        <h4>{title}</h4>
        {new Listing<ClampLine>(title, clamps, most: MostClamps)
            .Word("Sample", clamp => $"{clamp.SampleId}")
            .Word("Date", clamp => $"{clamp.Date}")
            .Figure("Raw, %", clamp => clamp.RawPct.Fixed(4))
            .Figure("Clamped, %", clamp => clamp.ClampedPct.Fixed(4))
            .ToHtml()}
        """
            );

    private static Html Samples(BatchLine batch) =>
        batch.Samples.Count == 0
            ? Html.Empty
            : Html.Of(
                $"""
                <div class="scrolls" role="group" aria-label="Samples of batch {batch.Id}" tabindex="0"><table class="samples">
                <thead><tr><th scope="col">Lab value</th><th scope="col" class="figure">Used</th><th scope="col">Printed as</th><th scope="col">Source</th></tr></thead>
                {Html.Each(batch.Samples.Take(MostSamples), Sample)}</table></div>{Listing.Rest(
                    batch.Samples.Count - MostSamples,
                    PackageLayout.MeasurementsTable
                )}
                """
            );

    private static Html Sample(SampleLine sample) =>
        $"""
            <tbody><tr><th scope="rowgroup" colspan="4">Sample {sample.Id} <span>{sample.Date} · {sample.Source}{(
                sample.Values.Count == 0 ? " · no accepted result" : ""
            )}</span></th></tr>
            {Html.Each(sample.Values.OrderBy(entry => entry.Key), entry =>
                Value(LabQuantity.Of(entry.Key), entry.Value)
            )}</tbody>
            """;

    private static Html Value(LabQuantity quantity, SourcedValue value) =>
        $"""
            <tr><td>{quantity.Label}</td><td class="figure">{value.Value.Show(value.Bound, 
                6
            )} {quantity.Unit}</td><td><code>{value.Printed}</code></td><td class="place">{value.File}, {value.Source}{Html.If(
                value.DerivedFrom is not null,
                $"<br>Derived: {value.DerivedFrom}"
            )}</td></tr>

            """;
}
