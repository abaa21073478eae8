namespace Charledger.Core.Nets;

/// <summary>
/// One batch's or injection's part of a period's net: stored + baseline − counterfactual − emissions. The lines of a
/// period add up to its totals, to the last decimal. Its property names are the keys of the published JSON.
/// </summary>
/// <param name="Id">Null for what a period with no credited or lost mass cannot share out.</param>
/// <param name="CreditedT">In the statement's mass unit.</param>
/// <param name="SharedOutTco2e">The part of its emissions that is its share of those which do not name it.</param>
internal sealed record NetLine(
    string? Id,
    double CreditedT,
    double StoredTco2e,
    double BaselineTco2e,
    double CounterfactualTco2e,
    double EmissionsTco2e,
    double SharedOutTco2e,
    double NetTco2e
)
{
    public const string Rule =
        "A charge that names a load or a batch goes to it. All others are shared out by the mass that was credited or "
        + "lost in the period. The deduction is taken from the period as a whole.";

    /// <summary>For each credited tonne. Null where none is.</summary>
    public double? NetPerT => CreditedT > 0 ? Math.Round(NetTco2e / CreditedT, 6) : null;
}

/// <summary>What a batch's undelivered stock might earn. It is an estimate, and is in no total.</summary>
/// <param name="ChargesTco2e">Its share of the charges that wait for its batch to be delivered.</param>
internal sealed record StockEstimate(string Id, double StockT, double StoredTco2e, double ChargesTco2e, double NetTco2e)
{
    public const string Rule =
        "This is an estimate, and earns nothing. It supposes that the stock is used like the period's least durable "
        + "credited load. It leaves out baselines, the deduction, and emissions that are still to come, such as delivery.";
}
