namespace Charledger.Core.Issuance;

/// <summary>The buffer's credits that no reversal has cancelled.</summary>
internal sealed class BufferPool(IEnumerable<SerialRange> issued, IEnumerable<SerialRange> cancelled)
{
    // A range is always cancelled from its start, so what is left of it is one range.
    private readonly List<SerialRange> held =
    [
        .. issued
            .Where(range => range.Lot.Holder == CreditHolder.Buffer)
            .Select(range =>
                range with
                {
                    First = range.First + cancelled.Where(part => Within(part, range)).Sum(part => part.Credits),
                }
            )
            .Where(range => range.Credits > 0),
    ];

    public IReadOnlyList<SerialRange> Held => held;

    /// <summary>
    /// As much of a loss as the buffer holds: removals before avoidance, the reversed period's own first, then the
    /// oldest.
    /// </summary>
    public IReadOnlyList<SerialRange> Cover(long tonnes, Id period)
    {
        List<SerialRange> cover = [];
        foreach (
            var range in held.OrderBy(range => range.Lot.Series)
                .ThenBy(range => period != range.Lot.Period)
                .TakeWhile(_ => tonnes > 0)
        )
        {
            cover.Add(range with { Last = range.First + Math.Min(tonnes, range.Credits) - 1 });
            tonnes -= cover[^1].Credits;
        }

        return cover;
    }

    private static bool Within(SerialRange part, SerialRange range) =>
        part.Lot == range.Lot && part.First >= range.First && part.Last <= range.Last;
}
