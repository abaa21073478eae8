using Charledger.Core.Joining;
using Charledger.Core.Quantities;
using Charledger.Core.Records;

namespace Charledger.Core.Slips;

/// <summary>
/// The months that a monthly series of charges lacks. What names a batch or a delivery comes as they do, and is in no
/// such series.
/// </summary>
internal static class MonthlyGaps
{
    // Bills come on no fixed day, so a month is a span of days.
    private const int ShortestMonth = 24;
    private const int LongestMonth = 38;
    private const int ShortestGap = 50;

    private const int FewestInSeries = 3;

    private static readonly SlipKind Gap = new(
        Code: "month-missing",
        "Add what is missing, with a 0 if nothing was used."
    );

    public static IEnumerable<Slip> In(JoinedProject project)
    {
        var lastRun = project.Batches.Max(batch => batch.Row?.End);
        var activities = project
            .Records.Emissions.Where(row =>
                row.BatchId.IsEmpty && row.DeliveryId.IsEmpty && row.Category != Category.Avoided
            )
            .GroupBy(
                row => (row.Category, row.Unit, row.Gas),
                row => new Bill(row.EmissionId, row.Date, row.Source, (row.FactorId, row.FactorKg))
            );
        var flue = project
            .Records.Flue.Where(row => row.BatchId.IsEmpty)
            .Select(row => new Bill(row.FlueId, row.Date, row.Source, default));
        return [.. activities.SelectMany(bills => OfActivity(bills, lastRun)), .. OfSeries(flue, lastRun)];
    }

    /// <summary>
    /// Two fuels in one unit are told apart by their factors. A grid's factor may change each month, so a factor that
    /// is rarely used makes no series of its own, and may stand in any.
    /// </summary>
    private static IEnumerable<Slip> OfActivity(IEnumerable<Bill> bills, DateOnly? lastRun)
    {
        var byFactor = bills.GroupBy(bill => bill.Factor).ToLookup(series => series.Count() >= FewestInSeries);
        var strays = byFactor[false].SelectMany(series => series).ToList();
        return byFactor[true]
            .SelectMany(series => OfSeries(series.Concat(strays), until: null))
            .Concat(OfSeries(bills, lastRun))
            .DistinctBy(slip => slip.Source);
    }

    /// <param name="until">The day up to which the series should go on.</param>
    private static IEnumerable<Slip> OfSeries(IEnumerable<Bill> series, DateOnly? until)
    {
        var days = series.OrderBy(bill => bill.Date).ThenBy(bill => bill.Id).DistinctBy(bill => bill.Date).ToList();
        var steps = days.Zip(days.Skip(1), (bill, next) =>
                (Bill: bill, Next: next.Date, Days: next.Date.DayNumber - bill.Date.DayNumber)
            )
            .ToList();
        var monthly = steps.Count(step => step.Days is >= ShortestMonth and <= LongestMonth);
        if (monthly < FewestInSeries - 1 || monthly * 2 < steps.Count)
            yield break;
        foreach (var (bill, next, _) in steps.Where(step => step.Days >= ShortestGap))
            yield return After(bill, $"until {next.Iso()}");
        if (until is { } end && end.DayNumber - days[^1].Date.DayNumber >= ShortestGap)
            yield return After(days[^1], $"although batches were made until {end.Iso()}");
    }

    private static Slip After(Bill bill, string extent) =>
        new(
            Gap,
            bill.Source,
            $"{bill.Id} of {bill.Date.Iso()} is one of a monthly series, and none follows it {extent}"
        )
        {
            From = bill.Date.AddDays(ShortestMonth),
        };

    private sealed record Bill(Id Id, DateOnly Date, RowSource Source, (Id Id, double? Kg) Factor);
}
