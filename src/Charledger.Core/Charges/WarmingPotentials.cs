using Charledger.Core.Equations;
using Charledger.Core.Records;

namespace Charledger.Core.Charges;

/// <summary>Global warming potentials over 100 years, in tonnes of CO2e for a tonne of gas.</summary>
internal sealed record WarmingPotentials(Parameter Methane, Parameter FossilMethane, Parameter NitrousOxide)
{
    private const string Unit = "t CO2e/t";

    public static WarmingPotentials From(Citation source, double methane, double fossilMethane, double nitrousOxide) =>
        new(
            new("GWP_CH4", methane, Unit, "The warming potential of biogenic methane", source),
            new("GWP_fossil_CH4", fossilMethane, Unit, "The warming potential of fossil methane", source),
            new("GWP_N2O", nitrousOxide, Unit, "The warming potential of nitrous oxide", source)
        );

    public Expression Of(Gas gas) =>
        gas switch
        {
            Gas.CH4 => Methane,
            Gas.FossilCH4 => FossilMethane,
            Gas.N2O => NitrousOxide,
            _ => 1,
        };
}
