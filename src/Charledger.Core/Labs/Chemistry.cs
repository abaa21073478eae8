using Charledger.Core.Quantities;

namespace Charledger.Core.Labs;

/// <summary>How far one sample's values may lie from what the others imply.</summary>
internal static class Chemistry
{
    public const double CarbonMass = 12.011;
    public const double HydrogenMass = 1.008;
    public const double OxygenMass = 15.999;

    /// <summary>Pure calcium carbonate has 12 % carbon, so no ash holds more inorganic carbon.</summary>
    public const double MostInorganicCarbon = 12;

    /// <summary>In points of carbon: what separate determinations on one sample may disagree by.</summary>
    public const double CarbonScatter = 2.5;

    /// <summary>
    /// A molar H/Corg of 0.7, the most that any methodology credits, is this by mass. No biochar's molar ratio is
    /// lower.
    /// </summary>
    public const double HighestMassRatio = 0.06;

    public static double? MolarHydrogenToCarbon(double? hydrogenPct, double? carbonPct) =>
        carbonPct > 0 ? hydrogenPct / HydrogenMass / (carbonPct / CarbonMass) : null;

    public static double RatioScatter(double ratio) => 0.07 * ratio + 0.005;

    /// <summary>Ash gains weight as it is burnt, so a sample's parts may add up to a little over 100 %.</summary>
    public static double MostOfWhole(double ashPct) => 100 + CarbonScatter + 0.05 * ashPct;

    /// <summary>A clause for each way in which a sample's values cannot all be right.</summary>
    public static IEnumerable<string> Contradictions(IReadOnlyDictionary<LabKey, LabValue> values)
    {
        double? Of(LabKey key) => values.GetValueOrDefault(key)?.Value;
        var (organic, total, inorganic) = (Of(LabKey.COrgPct), Of(LabKey.CTotalPct), Of(LabKey.CInorganicPct));
        var (hydrogen, ash, moisture) = (Of(LabKey.HydrogenPct), Of(LabKey.AshPct), Of(LabKey.MoisturePct));

        var exceedsTotal = organic + (inorganic ?? 0) > total + CarbonScatter;
        var fallsShortOfTotal = organic + (inorganic ?? MostInorganicCarbon) < total - CarbonScatter;
        if (exceedsTotal || fallsShortOfTotal)
        {
            yield return $"organic carbon of {organic!.Value.Show()} % "
                + $"does not fit total carbon of {total!.Value.Show()} %";
        }

        if (inorganic > MostInorganicCarbon)
            yield return $"inorganic carbon of {inorganic.Value.Show()} % is more than pure limestone has";
        if ((organic ?? total) is { } carbon && carbon + (hydrogen ?? 0) + (ash ?? 0) > MostOfWhole(ash ?? 0))
            yield return $"carbon of {carbon.Show()} %, hydrogen and ash make more than the whole";
        if (moisture >= 100)
            yield return "a moisture of 100 % leaves nothing else";
        if (Of(LabKey.CAsReceivedPct) is { } asReceived && asReceived + moisture > MostOfWhole(0))
            yield return $"carbon of {asReceived.Show()} % as received and water make more than the whole";
        if (Of(LabKey.HCorg) is { } ratio && FaultOfRatio(ratio, MolarHydrogenToCarbon(hydrogen, organic)) is { } fault)
            yield return $"H/Corg is {ratio.Show(4)}, {fault}";
    }

    /// <param name="implied">The ratio that hydrogen and organic carbon give, where both are known.</param>
    private static string? FaultOfRatio(double given, double? implied) =>
        implied switch
        {
            null when given < HighestMassRatio => "which is too low for a molar ratio",
            { } fromContents when Math.Abs(given - fromContents) > RatioScatter(fromContents) =>
                $"but hydrogen and organic carbon give {fromContents.Show(4)}",
            _ => null,
        };
}
