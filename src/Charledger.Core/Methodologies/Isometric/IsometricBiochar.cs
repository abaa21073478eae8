using Charledger.Core.Carbon;
using Charledger.Core.Joining;
using Charledger.Core.Labs;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using Charledger.Core.Records;

namespace Charledger.Core.Methodologies.Isometric;

internal sealed class IsometricBiochar : IsometricProtocol
{
    private const double HCorgLimit = 0.5;
    private const double OCorgLimit = 0.2;
    private static readonly Durability TwoHundredYears = new IsometricTwoHundredYears();
    private static readonly Durability ThousandYears = new IsometricThousandYears();

    /// <summary>In mg for each kg of dry mass.</summary>
    public static IReadOnlyList<(LabKey Key, double Limit)> ContaminantLimits { get; } =
    [
        (LabKey.PbMgKg, 300),
        (LabKey.CdMgKg, 5),
        (LabKey.CuMgKg, 200),
        (LabKey.NiMgKg, 100),
        (LabKey.HgMgKg, 2),
        (LabKey.ZnMgKg, 1000),
        (LabKey.CrMgKg, 200),
        (LabKey.AsMgKg, 20),
        (LabKey.Pah8MgKg, 1),
    ];

    public override string Id => "isometric-biochar";

    public override string Title => "Isometric Biochar Production and Storage";

    public override IReadOnlyList<int> Durabilities { get; } = [200, 1000];

    public override int SamplesPerBatch => 3;

    public override int? MonthsToDeliver => 12;

    public override string UnlockUnit => "measurements";

    public override int UnlockCount(ProcessHistory process, DateOnly before) => process.MeasurementsBefore(before);

    public override bool ClampsOutliers(ProjectSettings settings) => settings.MethodB;

    public override Hold? MissingFor(int years, BatchCarbon carbon) =>
        (years, carbon.Reflectance?.N ?? 0) switch
        {
            (200, _) => HydrogenRatio.Missing(carbon),
            (_, < IsometricThousandYears.LeastSamples and var found) => ReflectanceSamples.Missing(
                IsometricThousandYears.LeastSamples,
                found
            ),
            _ => null,
        };

    public override IEnumerable<Hold> Holds(Batch batch, BatchCarbon? carbon, JoinedProject project)
    {
        foreach (var hold in HydrogenRatio.TooHigh(batch, carbon, HCorgLimit))
            yield return hold;
        if (batch.Row is { } row && row.End >= row.Start.AddMonths(1))
        {
            yield return new Hold(
                "batch-too-long",
                $"It runs from {row.Start.Iso()} to {row.End.Iso()}, and a batch must last less than a month. Correct its dates, or split it."
            );
        }

        if (batch.Mean(LabKey.OCorg) is { } oxygen && Math.Round(oxygen, 9) >= OCorgLimit)
        {
            yield return new Hold(
                "o-corg-too-high",
                $"Its O/Corg is {oxygen.Show(4)} and must be under {OCorgLimit.Show()}. Only a corrected result releases it."
            );
        }

        foreach (var sample in batch.Samples)
        {
            foreach (
                var (key, limit) in ContaminantLimits.Where(contaminant => sample[contaminant.Key] > contaminant.Limit)
            )
            {
                var value = sample.Values[key];
                yield return new Hold(
                    "contaminant-over-limit",
                    $"Sample {sample.Row.SampleId} has {value.Value.Show(value.Bound)} mg/kg of {LabQuantity.Of(key).Label} ({value.File}, {value.Source}), and the limit is {limit.Show()}. "
                        + "Only a corrected result releases it."
                );
            }
        }
    }

    public override Durability? DurabilityOf(EndUse endUse, int years, ProjectSettings settings) =>
        endUse switch
        {
            EndUse.Soil or EndUse.Horticulture => years == 200 ? TwoHundredYears : ThousandYears,
            EndUse.Burial
            or EndUse.Concrete when settings.DurableFractions?.TryGetValue(endUse, out var fraction) == true =>
                new FixedDurability(
                    new Fraction(fraction),
                    $"The registry's figure for {endUse.Word()} in project.json"
                ),
            _ => null,
        };

    public override Hold NotCredited(EndUse endUse) =>
        endUse is EndUse.Burial or EndUse.Concrete
            ? new Hold(
                "durable-fraction-missing",
                $"The registry has set no durable fraction for {endUse.Word()}. It can add one to durableFractions in project.json."
            )
            : base.NotCredited(endUse);
}
