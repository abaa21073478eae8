using Charledger.Core.Batches;
using Charledger.Core.Carbon;
using Charledger.Core.Equations;
using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Quantities;

namespace Charledger.Core.Methodologies.Common;

/// <summary>The holds on H/Corg that the biochar methodologies share.</summary>
internal static class HydrogenRatio
{
    public static Hold? Missing(BatchCarbon carbon)
    {
        if (carbon.HCorg is not null)
            return null;

        var message = carbon.Estimate is null
            ? "No report gives its H/Corg. A report with that ratio, or with hydrogen beside organic carbon, releases it."
            : "Too few measurements in its pool give an H/Corg. "
                + "Reports with that ratio, or a full set of samples of its own, release it.";
        return new Hold("h-corg-missing", message);
    }

    /// <summary>Checked wherever the ratio is known, even where the durable fraction does not need it.</summary>
    /// <param name="limitAllowed">Whether a ratio of exactly the limit passes.</param>
    public static IEnumerable<Hold> TooHigh(
        Batch batch,
        BatchCarbon? carbon,
        Parameter limit,
        bool limitAllowed = false
    )
    {
        if ((carbon?.HCorg?.Value ?? batch.Mean(LabKey.HCorg)) is not { } known)
            yield break;

        var ratio = Math.Round(known, 9);
        var passes = limitAllowed ? ratio <= limit.Value : ratio < limit.Value;
        if (passes)
            yield break;

        var rule = limitAllowed ? $"at most {limit}" : $"under {limit}";
        yield return new Hold(
            "h-corg-too-high",
            $"Its H/Corg is {ratio.Show(4)} and must be {rule}. Only a corrected result releases it."
        );
    }
}
