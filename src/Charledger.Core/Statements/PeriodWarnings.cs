using Charledger.Core.Credits;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Labs;
using Charledger.Core.Loads;
using Charledger.Core.Methodologies;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using Charledger.Core.Records;

namespace Charledger.Core.Statements;

/// <summary>What looks missing or amiss in a period under any methodology.</summary>
internal static class PeriodWarnings
{
    public const string AfterLastPeriodCode = "after-last-period";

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
            EarlierVersion(account.Period, deliveries.Project),
            NotANumber(account),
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
            AfterLastPeriodCode,
            late,
            "delivery",
            "deliveries",
            "dated after the last period",
            "The registry can add a period that takes them."
        );
    }

    /// <summary>Leaving out <c>protocolVersion</c> means the first, which is easily overlooked when a period is added.</summary>
    private static Finding? EarlierVersion(Period period, JoinedProject project)
    {
        if (period.Index == 0)
            return null;

        var before = project.Periods[period.Index - 1];
        var inOrder = KnownMethodologies.VersionsOf(project.Settings.Methodology).ToList();
        if (inOrder.IndexOf(period.ProtocolVersion) >= inOrder.IndexOf(before.ProtocolVersion))
            return null;
        return new Finding(
            "protocol-version-earlier",
            Severity.Warning,
            $"Period {period.Id} is under version {period.ProtocolVersion} of the methodology, although {before.Id} "
                + $"before it is under version {before.ProtocolVersion}. The registry can set its protocolVersion."
        );
    }

    private static Finding? NotANumber(PeriodAccount account)
    {
        if (!double.IsNaN(account.Balance.Balance.Value))
            return null;
        return new Finding(
            "not-a-number",
            Severity.Blocking,
            $"An equation gives no number for period {account.Period.Id} or one before it. Look for NaN in the detail, "
                + "and check the figures behind it. If they are right, tell whoever maintains Charledger."
        );
    }
}
