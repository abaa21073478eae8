using Charledger.Core.Batches;
using Charledger.Core.Carbon;
using Charledger.Core.Equations;
using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Methodologies.Common;
using Charledger.Core.Quantities;

namespace Charledger.Core.Methodologies.Isometric;

/// <summary>What a batch of biochar must keep to before any of it is credited.</summary>
internal static class BiocharLimits
{
    private static readonly Citation Quality = Citation.Module(
        IsometricTexts.SoilModule,
        "characterization of biochar"
    );

    private static readonly Parameter HCorgLimit = new(
        "H_Corg_limit",
        0.5,
        "molar",
        "A batch's H/Corg must be under this",
        Quality
    );

    private static readonly Parameter OCorgLimit = new(
        "O_Corg_limit",
        0.2,
        "molar",
        "A batch's O/Corg must be under this",
        Quality
    );

    private static readonly Parameter BatchMonths = new(
        "Batch_months",
        1,
        "month",
        "A batch must last less than this",
        Citation.Stated(IsometricTexts.Biochar, "the definition of a production batch")
    );

    public static readonly (LabKey Key, Parameter Limit)[] Contaminants =
    [
        Contaminant(LabKey.PbMgKg, "Pb", 300),
        Contaminant(LabKey.CdMgKg, "Cd", 5),
        Contaminant(LabKey.CuMgKg, "Cu", 200),
        Contaminant(LabKey.NiMgKg, "Ni", 100),
        Contaminant(LabKey.HgMgKg, "Hg", 2),
        Contaminant(LabKey.ZnMgKg, "Zn", 1000),
        Contaminant(LabKey.CrMgKg, "Cr", 200),
        Contaminant(LabKey.AsMgKg, "As", 20),
        Contaminant(LabKey.Pah8MgKg, "PAH8", 1),
    ];

    public static IEnumerable<Parameter> All =>
        [HCorgLimit, OCorgLimit, BatchMonths, .. Contaminants.Select(contaminant => contaminant.Limit)];

    public static IEnumerable<Hold> Holds(Batch batch, BatchCarbon? carbon) =>
        HydrogenRatio
            .TooHigh(batch, carbon, HCorgLimit)
            .Concat(new[] { TooLong(batch), TooMuchOxygen(batch) }.OfType<Hold>())
            .Concat(batch.Samples.SelectMany(OverLimits));

    public static bool GivesAContaminant(Sample sample) =>
        Contaminants.Any(contaminant => sample[contaminant.Key] is not null);

    public static (LabKey, Parameter) Contaminant(LabKey key, string symbol, double limit, string unit = "mg/kg dry") =>
        (key, new($"Most_{symbol}", limit, unit, $"The most {LabQuantity.Of(key).Label} in a sample", Quality));

    private static Hold? TooLong(Batch batch)
    {
        if (batch.Row is not { } row || row.End < row.Start.AddMonths(BatchMonths.Count))
            return null;
        return new Hold(
            "batch-too-long",
            $"It runs from {row.Start.Iso()} to {row.End.Iso()}, and a batch must last less than a month. "
                + "Correct its dates, or split it."
        );
    }

    private static Hold? TooMuchOxygen(Batch batch)
    {
        if (batch.Mean(LabKey.OCorg) is not { } ratio || Math.Round(ratio, 9) < OCorgLimit.Value)
            return null;
        return new Hold(
            "o-corg-too-high",
            $"Its O/Corg is {ratio.Show(4)} and must be under {OCorgLimit}. Only a corrected result releases it."
        );
    }

    private static IEnumerable<Hold> OverLimits(Sample sample) =>
        from contaminant in Contaminants
        where sample[contaminant.Key] > contaminant.Limit.Value
        let found = sample.Values[contaminant.Key]
        select new Hold(
            "contaminant-over-limit",
            $"Sample {sample.Row.SampleId} has {found.Value.Show(found.Bound)} mg/kg of "
                + $"{LabQuantity.Of(contaminant.Key).Label} ({found.File}, {found.Source}), "
                + $"and the limit is {contaminant.Limit}. Only a corrected result releases it."
        );
}
