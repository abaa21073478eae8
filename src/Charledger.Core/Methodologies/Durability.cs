using Charledger.Core.Carbon;
using Charledger.Core.Joining;
using Charledger.Core.Labs;
using Charledger.Core.Quantities;

namespace Charledger.Core.Methodologies;

internal enum TemperatureNeed
{
    None,
    Soil,
    Air,
}

/// <summary>One way of finding F, the share of a delivery's carbon that lasts. The batch has the values that it needs.</summary>
internal abstract class Durability(string citation, TemperatureNeed temperature = TemperatureNeed.None)
{
    public string Citation => citation;

    public TemperatureNeed Temperature => temperature;

    public abstract Fraction Of(BatchCarbon batch, Celsius temperature);

    /// <summary>The equation with its numbers filled in.</summary>
    public abstract string Working(BatchCarbon batch, Celsius temperature);
}

/// <summary>A fraction that is set, and does not depend on the batch.</summary>
internal sealed class FixedDurability(Fraction fraction, string citation) : Durability(citation)
{
    public override Fraction Of(BatchCarbon batch, Celsius temperature) => fraction;

    public override string Working(BatchCarbon batch, Celsius temperature) => fraction.Value.Show(6);
}

/// <summary>The holds on H/Corg that the biochar methodologies share.</summary>
internal static class HydrogenRatio
{
    public static Hold? Missing(BatchCarbon carbon) =>
        carbon.HCorg is not null
            ? null
            : new Hold(
                "h-corg-missing",
                carbon.Estimate is null
                    ? "No report gives its H/Corg. A report with that ratio, or with hydrogen beside organic carbon, releases it."
                    : "Too few measurements in its pool give an H/Corg. Reports with that ratio, or a full set of samples of its own, release it."
            );

    /// <summary>Checked wherever the ratio is known, even where the durable fraction does not need it.</summary>
    public static IEnumerable<Hold> TooHigh(Batch batch, BatchCarbon? carbon, double limit, bool limitAllowed = false)
    {
        if (
            (carbon?.HCorg?.Value ?? batch.Mean(LabKey.HCorg)) is { } known
            && Math.Round(known, 9) is var ratio
            && (limitAllowed ? ratio > limit : ratio >= limit)
        )
        {
            yield return new Hold(
                "h-corg-too-high",
                $"Its H/Corg is {ratio.Show(4)} and must be {(limitAllowed ? "at most" : "under")} {limit.Show()}. Only a corrected result releases it."
            );
        }
    }
}
