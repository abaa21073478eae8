using Charledger.Core.Credits;
using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Loads;
using Charledger.Core.Quantities;
using Charledger.Core.Records;

namespace Charledger.Core.Statements;

/// <summary>What looks missing from a period under any methodology.</summary>
internal static class PeriodWarnings
{
    private const int StaleStockMonths = 12;

    public static IEnumerable<Finding> Of(PeriodAccount account, Deliveries deliveries) =>
        new[]
        {
            Warnings.Listing(
                "feedstock-missing",
                account.Delivered.Where(stock => stock.Batch.Feedstocks.Count == 0).Select(stock => stock.Batch.Id),
                "batch",
                "batches",
                "with no feedstock row",
                "Add to feedstocks what each was made from, and what would have become of it."
            ),
            NoOperations(account),
            StaleStock(account, deliveries),
            AfterLastPeriod(account, deliveries),
        }.OfType<Finding>();

    private static Finding? NoOperations(PeriodAccount account) =>
        account.Charges.Any(due => due.Share.Value > 0 && due.Charge.Category == Category.Operations.Word())
            ? null
            : new Finding(
                "operations-missing",
                Severity.Warning,
                $"Period {account.Period.Id} bears no operations emission. Add the fuel and electricity that were used to emissions."
            );

    private static Finding? StaleStock(PeriodAccount account, Deliveries deliveries)
    {
        var period = account.Period;
        var stale = deliveries
            .Stocks.Where(stock =>
                stock.Batch.Row?.End.AddMonths(StaleStockMonths) <= period.End && stock.LeftAfter(period)?.Value > 0
            )
            .ToList();
        var ids = stale.Select(stock => stock.Batch.Id).ToHashSet();
        var deferred = account.Deferred.Where(due => ids.Contains(due.Charge.BatchId)).Sum(due => due.Deferred.Value);
        return Warnings.Listing(
            "stock-undelivered",
            stale.Select(stock => stock.Batch.Id),
            "batch",
            "batches",
            $"with stock still undelivered {StaleStockMonths} months after production",
            $"That is {stale.Sum(stock => stock.LeftAfter(period)!.Value.Value).Show()} {deliveries.Project.Product.MassUnit}, with {deferred.Show()} t CO2e of charges deferred. "
                + "Record its delivery, or its loss."
        );
    }

    private static Finding? AfterLastPeriod(PeriodAccount account, Deliveries deliveries)
    {
        var project = deliveries.Project;
        var end = account.Period.End;
        if (end < project.Periods[^1].End)
            return null;

        var late = project
            .Batches.Where(batch => batch.Deliveries.LastOrDefault()?.Date > end)
            .SelectMany(batch => batch.Deliveries)
            .Where(row => row.Date > end)
            .Select(row => row.DeliveryId)
            .Distinct();

        return Warnings.Listing(
            "after-last-period",
            late,
            "delivery",
            "deliveries",
            "dated after the last period",
            "The registry can add a period that takes them."
        );
    }
}
