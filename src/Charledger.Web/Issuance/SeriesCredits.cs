using Charledger.Core.Credits;
using Charledger.Core.Issuance;

namespace Charledger.Web.Issuance;

/// <summary>Credits counted by series, since the two are never added.</summary>
internal sealed record SeriesCredits(long Removal, long Avoidance)
{
    public static SeriesCredits Of(params IReadOnlyList<Totals> periods) =>
        new(
            periods.Sum(totals => totals.RemovalCredits),
            periods.Sum(totals => totals.AvoidanceCredits + totals.BaselineCredits)
        );

    public static SeriesCredits Of(IEnumerable<SerialRange> ranges) =>
        Of(ranges.Select(range => new LotCredits(range.Lot, range.Credits)));

    public static SeriesCredits Of(IEnumerable<LotCredits> lines)
    {
        var series = lines.ToLookup(line => line.Lot.Series, line => line.Credits);
        return new(series[CreditSeries.Removal].Sum(), series[CreditSeries.Avoidance].Sum());
    }

    public string InWords() =>
        Avoidance == 0
            ? $"{Removal.Grouped()} credits"
            : $"{Removal.Grouped()} removal and {Avoidance.Grouped()} avoidance credits";
}
