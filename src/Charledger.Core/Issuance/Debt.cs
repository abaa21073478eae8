using static System.FormattableString;

namespace Charledger.Core.Issuance;

/// <summary>Credits that have serials, and that no stored tonne stands behind.</summary>
/// <param name="Code">A stable kebab-case name for its cause.</param>
internal sealed record Debt(string Code, long Credits, string Message)
{
    /// <summary>A debt exists as soon as the files show it, whether or not an issuance has recorded it yet.</summary>
    /// <param name="periods">What today's files give, from the first period. Empty while they give nothing.</param>
    public static IReadOnlyList<Debt> AllOf(Ledger ledger, IReadOnlyList<PeriodCredits> periods)
    {
        var owed = ledger.OwedBy(periods);
        var isAllIssued = periods.Count == ledger.Issuances.Count;
        List<Debt> debts = [.. owed.Select(line => OverIssued(line, isAllIssued))];
        if (ledger.Issuances.Count > 0 && periods.Count >= ledger.Issuances.Count)
        {
            var ceiling = new SerialCeiling([.. periods.Take(ledger.Issuances.Count)]);
            var unborne = ceiling.ExcessOf(ledger.WithSerials.Concat(owed.Select(line => line.Negated())));
            debts.Add(Unborne(unborne, ledger.Issuances[^1].Period));
        }
        debts.Add(Uncovered(ledger.Uncovered));
        return [.. debts.Where(debt => debt.Credits > 0)];
    }

    private static Debt OverIssued(LotCredits line, bool isAllIssued) =>
        new(
            "credits-over-issued",
            line.Credits,
            Invariant(
                $"{line.Lot.Period} has serials for {line.Credits:N0} more {line.Lot.InWords()} than today's files give. "
            )
                + (isAllIssued ? Restatement.NeedsPeriod : "The next issuance withholds as many.")
                + " If a file is wrong or missing, mend it."
        );

    private static Debt Unborne(long credits, string period) =>
        new(
            "deficit-unborne",
            credits,
            Invariant($"{credits:N0} issued credits are offset by the deficit that {period} carries out. ")
                + "The next periods bear that deficit before they earn anything."
        );

    private static Debt Uncovered(long tonnes) =>
        new(
            "reversal-uncovered",
            tonnes,
            Invariant($"The buffer could not cover {tonnes:N0} t CO2e that were released again. ")
                + "Its next credits are cancelled for them."
        );
}
