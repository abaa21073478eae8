using System.Globalization;
using Charledger.Core.Credits;
using Charledger.Core.Statements;

namespace Charledger.Core.Issuance;

/// <summary>What today's files give one period: all that the ledger needs of its statement.</summary>
internal sealed record PeriodCredits(string Period, DateOnly Start, DateOnly End, int DurabilityYears, Totals Totals)
{
    public static PeriodCredits Of(Statement statement) =>
        new(statement.Period, statement.Start, statement.End, statement.DurabilityYears, statement.Totals);

    /// <summary>
    /// Its credits by lot. The part of them that rests on a baseline is avoided emissions, not removal.
    /// </summary>
    public IReadOnlyList<LotCredits> Lots()
    {
        var removalBuffer = Totals.BufferCredits - Totals.BaselineBufferCredits;
        var avoidanceSupplier = Totals.AvoidanceCredits + Totals.BaselineCredits - Totals.BaselineBufferCredits;
        return LotCredits.Sum([
            Part(CreditSeries.Removal, CreditHolder.Supplier, Totals.RemovalCredits - removalBuffer),
            Part(CreditSeries.Removal, CreditHolder.Buffer, removalBuffer),
            Part(CreditSeries.Avoidance, CreditHolder.Supplier, avoidanceSupplier),
            Part(CreditSeries.Avoidance, CreditHolder.Buffer, Totals.BaselineBufferCredits),
        ]);
    }

    private LotCredits Part(CreditSeries series, CreditHolder holder, long credits)
    {
        var vintage = string.Join(
            '-',
            new[] { Start.Year, End.Year }.Distinct().Select(year => year.ToString(CultureInfo.InvariantCulture))
        );
        return new(
            new Lot(Period, vintage, series, holder, series == CreditSeries.Removal ? DurabilityYears : null),
            credits
        );
    }
}
