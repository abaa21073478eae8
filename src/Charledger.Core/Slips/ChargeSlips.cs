using Charledger.Core.Charges;
using Charledger.Core.Joining;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Statements;

namespace Charledger.Core.Slips;

/// <summary>Charges that no period will bear, that stand out from their series, or that a monthly series lacks.</summary>
internal static class ChargeSlips
{
    // Bills come on no fixed day, so a month is a span of days.
    private const int ShortestMonth = 24;
    private const int LongestMonth = 38;
    private const int ShortestGap = 50;

    private const int FewestInSeries = 3;

    private static readonly SlipKind Late = new(
        Code: "charge-after-last-period",
        "No period bears it yet. Correct the date if it is wrong; if not, the registry can add a period that takes it."
    );

    private static readonly SlipKind Unusual = new(Code: "quantity-unusual", "Check its quantity and its unit.");

    private static readonly SlipKind Gap = new(
        Code: "month-missing",
        "Add what is missing, with a quantity of 0 if nothing was used."
    );

    public static IEnumerable<Slip> In(JoinedProject project, IEnumerable<Charge> charges)
    {
        var lastRun = project.Batches.Max(batch => batch.Row?.End);
        var activities = project
            .Records.Emissions.OrderBy(row => row.Date)
            .ThenBy(row => row.EmissionId)
            .GroupBy(row => (row.Category, row.Unit, row.Gas));
        return
        [
            .. AfterLastPeriod(charges, project.Periods[^1].End),
            .. activities.SelectMany(StandingOut),
            .. activities.SelectMany(rows => Gaps([.. rows.Where(IsBill)], lastRun)),
        ];
    }

    private static IEnumerable<Slip> AfterLastPeriod(IEnumerable<Charge> charges, DateOnly lastEnd) =>
        from charge in charges
        where charge.Account is Account.Emissions or Account.Counterfactual
        let date = (charge.Timing as OnDate)?.Date ?? (charge.Timing as OverDays)?.From
        where date > lastEnd && charge.Total.Value > 0
        select new Slip(
            Late,
            charge.Source,
            $"{charge.Id}, of {charge.Total.Value.Show()} t CO2e, is dated {date.Value.Iso()}, after the last period"
        );

    /// <summary>Trips differ as their distances do, so a row that names a delivery is in no series.</summary>
    private static IEnumerable<Slip> StandingOut(IEnumerable<EmissionRow> rows) =>
        from series in rows.Where(row => row.Quantity > 0 && row.DeliveryId.IsEmpty)
            .GroupBy(FactorOf)
            .Select(series => series.ToList())
        from odd in Neighbours.StandingOut(series.ConvertAll(row => row.Quantity))
        let row = series[odd.Index]
        select new Slip(
            Unusual,
            row.Source,
            $"{row.EmissionId} has a quantity of {row.Quantity.Show()}, where those around it have about {odd.Usual.Show()}",
            row.Date
        );

    /// <summary>What names a batch or a delivery comes as they do, and not by the month.</summary>
    private static bool IsBill(EmissionRow row) =>
        row.BatchId.IsEmpty && row.DeliveryId.IsEmpty && row.Category != Category.Avoided;

    private static (Id, double?) FactorOf(EmissionRow row) => (row.FactorId, row.FactorKg);

    /// <summary>
    /// Two fuels in one unit are told apart by their factors. A grid's factor may change each month, so a factor that is
    /// rarely used makes no series of its own, and may stand in any.
    /// </summary>
    private static IEnumerable<Slip> Gaps(List<EmissionRow> bills, DateOnly? lastRun)
    {
        var byFactor = bills.GroupBy(FactorOf).ToLookup(series => series.Count() >= FewestInSeries);
        var strays = byFactor[false].SelectMany(series => series).ToList();
        return byFactor[true]
            .Select(series => series.Concat(strays).OrderBy(row => row.Date).ToList())
            .SelectMany(series => GapsIn(series, until: null))
            .Concat(GapsIn(bills, lastRun))
            .DistinctBy(slip => slip.Source);
    }

    /// <param name="until">The day up to which the series should go on.</param>
    private static IEnumerable<Slip> GapsIn(List<EmissionRow> series, DateOnly? until)
    {
        var days = series.DistinctBy(row => row.Date).ToList();
        var steps = days.Zip(days.Skip(1), (row, next) =>
                (Row: row, Next: next.Date, Days: next.Date.DayNumber - row.Date.DayNumber)
            )
            .ToList();
        var monthly = steps.Count(step => step.Days is >= ShortestMonth and <= LongestMonth);
        if (monthly < FewestInSeries - 1 || monthly * 2 < steps.Count)
            yield break;
        foreach (var (row, next, _) in steps.Where(step => step.Days >= ShortestGap))
            yield return After(row, $"until {next.Iso()}");
        if (until is { } end && end.DayNumber - days[^1].Date.DayNumber >= ShortestGap)
            yield return After(days[^1], $"although batches were made until {end.Iso()}");
    }

    private static Slip After(EmissionRow row, string extent) =>
        new(
            Gap,
            row.Source,
            $"{row.EmissionId} of {row.Date.Iso()} is one of a monthly series, and none follows it {extent}"
        )
        {
            From = row.Date.AddDays(ShortestMonth),
        };
}
