namespace Charledger.Core.Issuance;

/// <summary>How far the ledger has followed the changes in an issued period's credits.</summary>
/// <param name="IsPending">Whether today's files give other credits than the ledger last recorded.</param>
/// <param name="SettledWith">The latest period whose issuance adjusted this one, if any did.</param>
/// <param name="NextPeriod">The first period that is not issued. Null where every one is.</param>
internal sealed record Restatement(bool IsPending, string? SettledWith, string? NextPeriod)
{
    public const string NeedsPeriod =
        "Every period is issued, so this stays unsettled until registry staff add a period in Set-up and issue it.";

    /// <param name="periods">What today's files give, from the first period.</param>
    public static Restatement Of(Id period, Ledger ledger, IReadOnlyList<PeriodCredits> periods)
    {
        var today = periods.Where(each => period == each.Period).SelectMany(each => each.Lots());
        var recorded = ledger.Recorded.Where(line => period == line.Lot.Period);
        var settling = ledger.Issuances.LastOrDefault(issuance =>
            issuance.Adjustments.Any(adjustment => period == adjustment.Lot.Period)
        );
        return new(
            LotCredits.Sum(today.Concat(recorded.Select(line => line.Negated()))).Count > 0,
            settling?.Period,
            periods.ElementAtOrDefault(ledger.Issuances.Count)?.Period
        );
    }

    public string InWords() =>
        this switch
        {
            { IsPending: true, NextPeriod: null } => $"Its credits differ from the ledger's. {NeedsPeriod}",
            { IsPending: true } => $"The change in its credits will be settled when {NextPeriod} is issued.",
            { SettledWith: not null } => $"The change in its credits was settled when {SettledWith} was issued.",
            _ => "Its credits are the same, so there is nothing to settle.",
        };
}
