namespace Charledger.Core.Credits;

/// <summary>From stored tonnes to credits. Tonnes are shown to 6 decimals.</summary>
internal sealed record Totals(
    double StoredTco2e,
    double BaselineTco2e,
    double CounterfactualTco2e,
    double EmissionsTco2e,
    double NetTco2e,
    double DeductionTco2e,
    double DeficitInTco2e,
    double DeficitOutTco2e,
    long Credits,
    long BufferCredits,
    long SupplierCredits,
    long AvoidanceCredits
)
{
    /// <summary>The part of <see cref="Credits"/> that is carbon taken out of the air.</summary>
    public long RemovalCredits => Credits - BaselineCredits;

    /// <summary>
    /// The part of <see cref="Credits"/> that is emissions avoided against a baseline, which only ACR has.
    /// <see cref="AvoidanceCredits"/>, by contrast, are no part of them.
    /// </summary>
    public long BaselineCredits { get; init; }

    /// <summary>The part of <see cref="BufferCredits"/> that is taken from <see cref="BaselineCredits"/>.</summary>
    public long BaselineBufferCredits { get; init; }
}
