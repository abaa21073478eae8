using Charledger.Core.Credits;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Quantities;
using Charledger.Core.Statements;

namespace Charledger.Core.Methodologies.Isometric;

/// <summary>What Isometric asks for and a period seems to lack.</summary>
internal static class IsometricWarnings
{
    public static IEnumerable<Finding> Of(JoinedProject project, PeriodAccount period)
    {
        var batches = period.Delivered.Select(stock => stock.Batch).Where(batch => batch.Row is not null).ToList();
        var withFlue = project.Records.Flue.Select(row => row.BatchId).ToHashSet();
        var untested = batches
            .Select(batch => batch.ProcessId)
            .Distinct()
            .Where(process => !project.FindProcess(process)!.Batches.Any(TestedForContaminants));
        var unstated = period.Inputs.Where(input =>
            input.Unstated >= UncertainInput.MinorShare * Math.Abs(period.Net.Value) && input.Unstated > 0
        );

        return new[]
        {
            PeriodWarnings.Listing(
                "contaminants-untested",
                untested,
                "process",
                "processes",
                "never tested for heavy metals or PAH",
                "Have a sample of each tested."
            ),
            PeriodWarnings.Listing(
                "flue-missing",
                batches.Where(batch => !withFlue.Contains(batch.Id)).Select(batch => batch.Id),
                "batch",
                "batches",
                "with no flue row",
                "Add the hours that each ran to flue."
            ),
            PeriodWarnings.Listing(
                "sampled-on-one-day",
                batches.Where(SampledOnOneOfSeveralDays).Select(batch => batch.Id),
                "batch",
                "batches",
                "made over several days but sampled on one",
                "Spread a batch's samples over its run."
            ),
            PeriodWarnings.Listing(
                "uncertainty-unstated",
                unstated.Select(input => input.Name),
                "input",
                "inputs",
                "worth 1 % of net or more with no stated uncertainty",
                "Fill in uncertainty_pct in each of their rows."
            ),
            LowBuffer(project),
            project.Settings.DiscountPct > 0
                ? new Finding(
                    "discount-unused",
                    Severity.Warning,
                    "project.json: discountPct has no effect, because Isometric deducts for uncertainty instead. Remove it."
                )
                : null,
        }.OfType<Finding>();
    }

    private static bool TestedForContaminants(Batch batch) =>
        batch.Samples.Any(sample =>
            IsometricBiochar.ContaminantLimits.Any(contaminant => sample[contaminant.Key] is not null)
        );

    private static bool SampledOnOneOfSeveralDays(Batch batch) =>
        batch.Row!.End > batch.Row.Start
        && batch.Samples.Count > 0
        && batch.Samples[0].Row.Date == batch.Samples[^1].Row.Date;

    private static Finding? LowBuffer(JoinedProject project) =>
        project.Settings.Risk?.Assess() is { } risk && project.Settings.BufferPct < risk.SuggestedBufferPct
            ? new Finding(
                "buffer-under-suggestion",
                Severity.Warning,
                $"project.json: bufferPct is {project.Settings.BufferPct.Show()}, but a risk score of {risk.Score} suggests at least {risk.SuggestedBufferPct.Show()}. Raise it, or acknowledge this."
            )
            : null;
}
