namespace Charledger.Core.Issuance;

/// <summary>
/// Sets credits that were issued in excess against credits that are still to be issued, tonne for tonne within a
/// series. It is worked out afresh at each issuance, so credits that stood in for a debt of another durability are
/// released once that debt's own kind comes in.
/// </summary>
/// <param name="Issuable">What gets serials now.</param>
internal sealed record Settlement(
    IReadOnlyList<LotCredits> Issuable,
    IReadOnlyList<LotCredits> Withheld,
    IReadOnlyList<LotCredits> Owed
)
{
    /// <summary>What may stand against a debt, from the closest match to the loosest.</summary>
    private static readonly Func<Lot, Lot, bool>[] Matches =
    [
        (debt, credit) => debt.Holder == credit.Holder && debt.DurabilityYears == credit.DurabilityYears,
        (debt, credit) => debt.Holder == credit.Holder,
        (_, _) => true,
    ];

    /// <param name="balances">
    /// For each lot, oldest first, the credits that the files support less those that have serials.
    /// </param>
    public static Settlement Of(IReadOnlyList<LotCredits> balances)
    {
        var left = balances.ToDictionary(line => line.Lot, line => line.Credits);
        var (debts, credits) = (Lots(line => line.Credits < 0), Lots(line => line.Credits > 0));
        var pairs =
            from matches in Matches
            from debt in debts
            from credit in credits
            where debt.Series == credit.Series && matches(debt, credit)
            select (debt, credit);
        List<LotCredits> withheld = [];
        foreach (var (debt, credit) in pairs)
        {
            var taken = Math.Min(-left[debt], left[credit]);
            left[debt] += taken;
            left[credit] -= taken;
            withheld.Add(new LotCredits(credit, taken));
        }

        return new Settlement(
            LotCredits.Sum(credits.Select(lot => new LotCredits(lot, left[lot]))),
            LotCredits.Sum(withheld),
            LotCredits.Sum(debts.Select(lot => new LotCredits(lot, -left[lot])))
        );

        List<Lot> Lots(Func<LotCredits, bool> where) => [.. balances.Where(where).Select(line => line.Lot)];
    }
}
