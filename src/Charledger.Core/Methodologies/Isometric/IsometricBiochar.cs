using Charledger.Core.Batches;
using Charledger.Core.Carbon;
using Charledger.Core.Equations;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Methodologies.Common;
using Charledger.Core.Processes;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Core.Requirements;
using Charledger.Core.Sampling;

namespace Charledger.Core.Methodologies.Isometric;

/// <summary>
/// Net removal is its Equation 1, what is stored its Equations 2 and 3, and emissions its Equations 6 to 8.
/// </summary>
internal sealed class IsometricBiochar : IsometricProtocol
{
    public override string Id => "isometric-biochar";

    public override string Title => IsometricTexts.Biochar;

    public override IReadOnlyList<int> Durabilities { get; } = [200, 1000];

    public override IReadOnlyList<RecordKind> OwnRecords { get; } = [RecordKind.Instruments];

    public override IReadOnlyList<Requirement> Requirements =>
        field ??= IsometricRequirements.OfBiochar(SamplesPerBatch);

    public override Parameter SamplesPerBatch { get; } =
        new(
            "Samples_per_batch",
            3,
            "samples",
            "The measurements that a batch needs",
            Citation.Stated(IsometricTexts.Biochar, "Minimum number of samples per Batch")
        );

    public override Parameter CarbonToCo2 { get; } =
        MolarMassRatio(Citation.Stated(IsometricTexts.Biochar, "Equation 2"));

    public override Parameter MonthsToDeliver { get; } =
        new(
            "Months_to_deliver",
            12,
            "months",
            "How long after its batch's end a delivery can still be credited",
            Citation.Module(IsometricTexts.SoilModule, "stockpiling")
        );

    protected override SamplingPlan Sampling { get; } =
        MethodBRules.Plan("measurements", (process, day) => process.MeasurementsBefore(day));

    public override bool ClampsOutliers(ProjectSettings settings) => settings.MethodB;

    public override Hold? MissingFor(int years, BatchCarbon carbon)
    {
        if (years == 200)
            return HydrogenRatio.Missing(carbon);

        var needed = ThousandYears.LeastSamples.Count;
        var found = carbon.Reflectance?.N ?? 0;
        return found < needed ? ReflectanceSamples.Missing(needed, found) : null;
    }

    public override IEnumerable<Hold> Holds(Batch batch, BatchCarbon? carbon, JoinedProject project) =>
        BiocharLimits.Holds(batch, carbon);

    public override Durability? DurabilityOf(EndUse endUse, int years, ProjectSettings settings) =>
        endUse switch
        {
            EndUse.Soil or EndUse.Horticulture => years == 200 ? TwoHundredYears.InSoil : ThousandYears.InSoil,
            EndUse.Burial or EndUse.Concrete => SetByRegistry(endUse, settings),
            _ => null,
        };

    public override Hold NotCredited(EndUse endUse)
    {
        if (endUse is not (EndUse.Burial or EndUse.Concrete))
            return base.NotCredited(endUse);
        return new Hold(
            "durable-fraction-missing",
            $"The registry has set no durable fraction for {endUse.Word()}. "
                + $"It can add one to {SettingLabels.Place("durableFractions")}."
        );
    }

    public override IEnumerable<Parameter> Limits(ProjectSettings settings, int years)
    {
        var limits = BiocharLimits.All.Concat(base.Limits(settings, years));
        return years == 200 ? limits : limits.Append(ThousandYears.LeastSamples);
    }

    /// <summary>Burial and concrete have modules of their own, whose result the registry enters.</summary>
    private static Durability? SetByRegistry(EndUse endUse, ProjectSettings settings)
    {
        if (settings.DurableFractions is not { } fractions || !fractions.TryGetValue(endUse, out var fraction))
            return null;

        var use = endUse.Word();
        var source = Citation.Project($"durableFractions.{use}");
        return new Durability(
            new Parameter($"Durable_{use}", fraction, "", $"The durable fraction for {use}", source),
            $"The registry's figure for {use} in project.json"
        );
    }
}
