using Charledger.Core.Carbon;
using Charledger.Core.Quantities;

namespace Charledger.Core.Methodologies.Acr;

/// <summary>BC+100, the share of carbon left after 100 years, corrected for the priming of soil carbon.</summary>
internal sealed class AcrHundredYears() : Durability($"{AcrIbiBiochar.Name}, Eq. 33")
{
    public const double PrimingFactor = 0.95;
    public const double StableUnderHCorg = 0.4;
    public const double StableShare = 0.70;
    public const double LessStableShare = 0.50;

    public override Fraction Of(BatchCarbon batch, Celsius temperature) => new(PrimingFactor * BcPlus100(batch));

    public override string Working(BatchCarbon batch, Celsius temperature) =>
        $"{PrimingFactor.Show()} × {BcPlus100(batch).Show()}, for an H/Corg of {batch.HCorg!.Value.Value.Show(6)}";

    private static double BcPlus100(BatchCarbon batch) =>
        Math.Round(batch.HCorg!.Value.Value, 9) < StableUnderHCorg ? StableShare : LessStableShare;
}
