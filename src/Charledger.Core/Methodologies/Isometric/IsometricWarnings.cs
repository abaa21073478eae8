using Charledger.Core.Batches;
using Charledger.Core.Credits;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Labs;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;

namespace Charledger.Core.Methodologies.Isometric;

/// <summary>What Isometric asks for and a period seems to lack.</summary>
internal static class IsometricWarnings
{
    public static IEnumerable<Finding> Of(JoinedProject project, PeriodAccount period)
    {
        var batches = period.Delivered.Select(stock => stock.Batch).Where(batch => batch.Row is not null).ToList();
        Finding?[] warnings =
        [
            ContaminantsUntested(batches, project),
            FlueMissing(batches, project),
            SampledOnOneDay(batches),
            UncertaintyUnstated(period),
            LowBuffer(project.Settings),
            DiscountUnused(project.Settings),
        ];
        return warnings.OfType<Finding>();
    }

    private static Finding? ContaminantsUntested(List<Batch> batches, JoinedProject project)
    {
        return Warnings.Listing(
            "contaminants-untested",
            batches.Select(batch => batch.ProcessId).Distinct().Where(process => !IsTested(process)),
            "process",
            "processes",
            "never tested for heavy metals or PAH",
            "Have a sample of each tested."
        );

        bool IsTested(Id process) =>
            project
                .FindProcess(process)!
                .Batches.SelectMany(batch => batch.Samples)
                .Any(BiocharLimits.GivesAContaminant);
    }

    private static Finding? FlueMissing(List<Batch> batches, JoinedProject project) =>
        Warnings.Listing(
            "flue-missing",
            batches.Select(batch => batch.Id).Except(project.Records.Flue.Select(row => row.BatchId)),
            "batch",
            "batches",
            "with no flue row",
            "Add the hours that each ran to flue."
        );

    private static Finding? SampledOnOneDay(List<Batch> batches) =>
        Warnings.Listing(
            "sampled-on-one-day",
            from batch in batches
            where batch.Row!.End > batch.Row.Start
            where batch.Samples.Count > 0 && batch.Samples[0].Row.Date == batch.Samples[^1].Row.Date
            select batch.Id,
            "batch",
            "batches",
            "made over several days but sampled on one",
            "Spread a batch's samples over its run."
        );

    private static Finding? UncertaintyUnstated(PeriodAccount period) =>
        Warnings.Listing(
            "uncertainty-unstated",
            UncertaintyStated.Unstated(period).Select(input => input.Name),
            "input",
            "inputs",
            "worth 1 % of net or more with no stated uncertainty",
            "Fill in uncertainty_pct in each of their rows."
        );

    private static Finding? LowBuffer(ProjectSettings settings)
    {
        if (RiskQuestionnaire.Assess(settings.Risk) is not { } risk || settings.BufferPct >= risk.SuggestedBufferPct)
            return null;
        return new Finding(
            "buffer-under-suggestion",
            Severity.Warning,
            $"The buffer is {settings.BufferPct.Show()} %, but a risk score of {risk.Score} suggests "
                + $"at least {risk.SuggestedBufferPct.Show()}. Raise {SettingLabels.Place("bufferPct")}, or acknowledge this."
        );
    }

    private static Finding? DiscountUnused(ProjectSettings settings)
    {
        if (settings.DiscountPct is not > 0)
            return null;
        return new Finding(
            "discount-unused",
            Severity.Warning,
            "The discount has no effect, because Isometric deducts for uncertainty instead. "
                + $"Empty {SettingLabels.Place("discountPct")}."
        );
    }
}
