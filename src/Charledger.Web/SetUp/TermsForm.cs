using Charledger.Core.Methodologies;
using Charledger.Core.Methodologies.Common;
using Charledger.Core.Methodologies.Isometric;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Pipeline.Registry;

namespace Charledger.Web.SetUp;

/// <summary>The form for <see cref="ProjectTerms"/>.</summary>
internal static class TermsForm
{
    private static readonly (string, string) Unset = ("", "As each file shows");

    /// <param name="issued">The periods that are issued, which are the first.</param>
    public static Html Of(ProjectSettings settings, string? version, IReadOnlyList<string> issued, Visit visit)
    {
        var methodology = KnownMethodologies.Of(settings);
        var periods = Html.Each(settings.Periods.Index(), each =>
            Period(each.Item, each.Index, methodology, each.Index < issued.Count)
        );
        var newPeriod = Period(null, settings.Periods.Count, methodology, isIssued: false);
        return Fields.Form(
            visit,
            visit.Links.To("settings"),
            $"""
            {Fields.Hidden("version", version)}
            {Terms(settings, methodology, issued)}
            {periods}
            {Fields.Folded("Add a period", newPeriod)}
            {Fields.Folded("Sampling and uncertainty", Sampling(settings))}
            {Fields.Folded("Durable fractions by end use", DurableFractions(settings))}
            {Fields.Folded("How records are read", Reading(settings.Reading))}
            <button>Save the settings</button>
            """
        );
    }

    private static Html Terms(ProjectSettings settings, Methodology methodology, IReadOnlyList<string> issued)
    {
        var (isFixed, restates) =
            issued.Count == 0
                ? (null, null)
                : ("Fixed by the first issuance.", $"A change restates the issued {issued.Some(3)}.");
        var least = methodology.DeductsUncertainty
            ? "This methodology deducts for uncertainty instead."
            : $"At least {methodology.LeastDiscountPct.Show()}. {restates}".TrimEnd();

        var name = Fields.Text("Name", "name", settings.Name, required: false);
        var method = Fields.Choice(
            "Methodology",
            "methodology",
            settings.Methodology,
            NewProject.Options(KnownMethodologies.All),
            isFixed
        );
        var start = Fields.Date("Start", "start", settings.Start, hint: isFixed);
        var buffer = Fields.Number("Buffer, %", "bufferPct", settings.BufferPct, hint: restates);
        var discount = Fields.Number("Discount, %", "discountPct", settings.DiscountPct, required: false, hint: least);
        return $"""<div class="fields two">{name}{method}</div><div class="fields">{start}{buffer}{discount}</div>""";
    }

    // No field is required, so that emptying a period's fields removes it.
    private static Html Period(PeriodSettings? period, int index, Methodology methodology, bool isIssued)
    {
        var name = $"periods.{index}";
        var durabilities = methodology
            .Durabilities.Select(years => ($"{years}", $"{years.Grouped()} years"))
            .Prepend(("", "–"));
        Html energy = $"""
            {Fields.Number(
                "Product's energy, MJ",
                $"{name}.energyMj.product",
                period?.EnergyMj?.Product,
                required: false
            )}
            {Fields.Number(
                "Co-products' energy, MJ",
                $"{name}.energyMj.coProducts",
                period?.EnergyMj?.CoProducts,
                required: false
            )}
            """;
        var legend = period is null ? "New period" : $"Period {index + 1}";
        var isFixed = isIssued ? "Fixed by its issuance." : null;
        var id = Fields.Text("Id", $"{name}.id", period?.Id, required: false, isFixed);
        var end = Fields.Date("Last day", $"{name}.end", period?.End, required: false, isFixed);
        var durability = Fields.Choice(
            "Durability",
            $"{name}.durabilityYears",
            $"{period?.DurabilityYears}",
            durabilities,
            isFixed
        );
        var versions = KnownMethodologies.VersionsOf(methodology.Id);
        var version =
            versions.Count > 1
                ? Fields.Choice(
                    "Version of the methodology",
                    $"{name}.protocolVersion",
                    period?.ProtocolVersion,
                    versions.Select(each => (each, each)).Prepend(("", "The first")),
                    isFixed
                )
                : default;
        var hasEnergy = methodology.SharesByEnergy || period?.EnergyMj is not null;
        return $"""
            <fieldset class="fields"><legend>{legend}{Html.If(isIssued, $" {Parts.Tag(PeriodStage.Issued)}")}</legend>
            {id}{end}{durability}{version}{Html.If(hasEnergy, energy)}
            </fieldset>
            """;
    }

    private static Html Sampling(ProjectSettings settings) =>
        $"""
            <p class="aside">These apply under Isometric's protocols.</p>
            {Fields.Check(
                "Method B: estimate unsampled batches from their process's measurements",
                "methodB",
                settings.MethodB
            )}
            <div class="fields">{Fields.Number(
                "Draws for each process in a month",
                "drawsPerMonth",
                settings.DrawsPerMonth
            )}
            {Fields.Choice(
                "Uncertainty",
                "uncertainty",
                settings.Uncertainty.Word(),
                [("variance", "Variance propagation"), ("monte-carlo", "Monte Carlo")]
            )}</div>
            """;

    private static Html DurableFractions(ProjectSettings settings)
    {
        var uses = Enum.GetValues<EndUse>()
            .Where(use =>
                use is not (EndUse.Loss or EndUse.Other) || settings.DurableFractions?.ContainsKey(use) == true
            );
        return $"""
            <p class="aside">From 0 to 1, for an end use whose fraction the methodology leaves to the registry.</p>
            <div class="fields">{Html.Each(uses, use => Fields.Number(use.Word().Capitalised(), $"durableFractions.{use.Word()}",
                settings.DurableFractions?.TryGetValue(use, out var fraction) == true ? fraction : null, required: false))}</div>
            """;
    }

    private static Html Reading(ReadingSettings? reading) =>
        $"""
            <p class="aside">These settle a file that can be read in two ways.</p>
            <div class="fields">{Fields.Choice(
                "Dates",
                "dateOrder",
                reading?.DateOrder?.Word(),
                [Unset, ("dmy", "Day, month, year"), ("mdy", "Month, day, year")]
            )}
            {Fields.Choice(
                "Decimal mark",
                "decimalMark",
                reading?.DecimalMark?.Word(),
                [Unset, ("point", "Point"), ("comma", "Comma")]
            )}</div>
            """;
}
