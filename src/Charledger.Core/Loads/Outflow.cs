using Charledger.Core.Quantities;

namespace Charledger.Core.Loads;

/// <summary>What left a batch in one period.</summary>
/// <param name="ScaleSigma">
/// One standard deviation of <paramref name="Stored"/> from the stated uncertainty of its masses.
/// </param>
/// <param name="StoredWithoutUncertainty">The part of it whose masses state none.</param>
internal readonly record struct Outflow(
    Tonnes Credited,
    Tonnes Lost,
    Tonnes Other,
    Tonnes Held,
    Tco2e Stored,
    Tco2e ScaleSigma,
    Tco2e StoredWithoutUncertainty
)
{
    /// <summary>The mass that bears charges.</summary>
    public Tonnes Charged => Credited + Lost;

    /// <summary>The mass whose fate is known, so that nothing more will be charged on it.</summary>
    public Tonnes Settled => Charged + Other;

    public Outflow With(in Load load) =>
        new(
            Credited + load.Credited,
            Lost + load.Lost,
            load.Status == DeliveryStatus.Other ? Other + load.Drawn : Other,
            load.Status == DeliveryStatus.Held ? Held + load.Drawn : Held,
            Stored + load.Stored,
            ScaleSigma + load.Stored * load.Row.UncertaintyPct.GetValueOrDefault().AsFraction,
            load.Row.UncertaintyPct is null ? StoredWithoutUncertainty + load.Stored : StoredWithoutUncertainty
        );
}
