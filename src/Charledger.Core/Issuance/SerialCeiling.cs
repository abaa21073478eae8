namespace Charledger.Core.Issuance;

/// <summary>
/// The most serials that a project may have: its periods' credits, less the deficit that the last of them carries out.
/// Credits never go below 0, so without this a charge that is moved from an issued period into a lean one would be
/// earned back.
/// </summary>
/// <param name="periods">From the first up to the latest that is issued.</param>
internal sealed class SerialCeiling(IReadOnlyList<PeriodCredits> periods)
{
    // Avoidance against a baseline is part of a period's credits. Rainbow's stands apart from them, and bears no
    // deficit.
    private readonly bool hasBaseline = periods.Any(period => period.Totals.BaselineTco2e > 0);

    public long Deficit => (long)Math.Ceiling(periods[^1].Totals.DeficitOutTco2e);

    private long Most => Math.Max(0, periods.Sum(period => period.Totals.Credits) - Deficit);

    /// <summary>By how many credits these are above the ceiling.</summary>
    public long ExcessOf(IEnumerable<LotCredits> lines) =>
        Math.Max(0, lines.Where(line => Covers(line.Lot)).Sum(line => line.Credits) - Most);

    /// <summary>
    /// What of the issuable credits has to wait: removals before avoidance, the supplier's before the buffer's, and the
    /// newest first.
    /// </summary>
    public IReadOnlyList<LotCredits> Withheld(IEnumerable<LotCredits> issued, IReadOnlyList<LotCredits> issuable)
    {
        var excess = ExcessOf(issued.Concat(issuable));
        var inOrder = issuable
            .Where(line => Covers(line.Lot))
            .Reverse()
            .OrderBy(line => line.Lot.Series)
            .ThenBy(line => line.Lot.Holder);
        List<LotCredits> withheld = [];
        foreach (var line in inOrder)
        {
            withheld.Add(line with { Credits = Math.Min(excess, line.Credits) });
            excess -= withheld[^1].Credits;
        }
        return LotCredits.Sum(withheld);
    }

    private bool Covers(Lot lot) => lot.Series == CreditSeries.Removal || hasBaseline;
}
