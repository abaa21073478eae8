using Charledger.Core.Quantities;

namespace Charledger.Core.Loads;

/// <summary>One batch's row of a sampled injection.</summary>
/// <param name="Place">Where it stands among the batch's loads of the period.</param>
internal sealed record BlendPart(InjectedBlend Blend, BatchStock Stock, int Place)
{
    public Load Load => Stock.LoadsIn(Blend.Period)[Place];

    /// <summary>What it would be credited at without the blend's samples. Null unless its batch is measured.</summary>
    public Fraction? OwnCarbon => Stock.AssessedFor(Blend.Period).MeasuredOn(Load.Row.Date);

    /// <summary>Null where it is not credited.</summary>
    public CarbonSource? Source => Load.Status == DeliveryStatus.Credited ? Blend.Source : null;

    /// <summary>Null where it is not credited.</summary>
    public Fraction? Carbon =>
        Source switch
        {
            null => null,
            CarbonSource.Batches when OwnCarbon is { } own => own,
            _ => Blend.Injection.MeanCarbon!.Value.AsFraction,
        };

    /// <summary>The tonnes that rest on the blend's samples.</summary>
    public Tco2e StoredOnBlend => Source == CarbonSource.Blend ? Load.Stored : default;
}
