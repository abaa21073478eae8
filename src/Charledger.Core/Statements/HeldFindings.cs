using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Stock;

namespace Charledger.Core.Statements;

/// <summary>What a period leaves out or cuts short, each with what would release it.</summary>
internal static class HeldFindings
{
    public static List<Finding> Of(PeriodAccount account, Deliveries deliveries)
    {
        var period = account.Period;
        var massUnit = deliveries.Project.Methodology.Product.MassUnit;

        // What a held tonne would store is not known, so it is taken to be like the period's credited ones.
        var credited = account.Delivered.Sum(stock => stock.OutflowIn(period).Credited.Value);
        double? Releases(Tonnes mass) =>
            credited > 0 && mass.Value > 0 ? Math.Round(mass.Value * account.Stored.Value / credited, 1) : null;

        List<Finding> findings = [];
        foreach (var stock in deliveries.Stocks)
        {
            var waiting = default(Tonnes);
            foreach (ref readonly var load in stock.LoadsIn(period))
            {
                var storable = load.Row.EndUse is EndUse.Loss or EndUse.Other ? default : load.Drawn;
                if (load.Hold is { Code: not LoadRules.FaultyRowCode } hold)
                    findings.Add(Held(load.Row, hold) with { ReleasesTco2e = Releases(storable) });
                else if (load is { Status: DeliveryStatus.Held, Hold: null })
                    waiting += storable;
                if (load.Cut)
                    findings.Add(Cut(load, stock, massUnit));
            }

            var batch = stock.Batch;
            if (!stock.LoadsIn(period).IsEmpty || (batch.Row is { } row && period.Takes(row.End)))
            {
                findings.AddRange(
                    stock
                        .AssessedFor(period)
                        .Holds.GroupBy(hold => hold.Code, hold => hold.Message)
                        .Select(holds =>
                            batch.Finding(
                                holds.Key,
                                Severity.Held,
                                $"batch {batch.Id} is held. {string.Join(" ", holds)}"
                            ) with
                            {
                                ReleasesTco2e = Releases(waiting),
                            }
                        )
                );
            }
        }

        findings.AddRange(
            deliveries.Project.Orphans.Where(row => period.Takes(row.Date)).Select(row => Held(row, NoBatch(row)))
        );
        return findings;
    }

    public static Hold NoBatch(DeliveryRow row) =>
        new(
            "delivery-batch-unknown",
            $"It names batch {row.BatchId}, which does not exist. Add the batch, or correct the id."
        );

    private static Finding Held(DeliveryRow row, Hold hold) =>
        About(row, hold.Code, Severity.Held, $"delivery {row.DeliveryId} is held. {hold.Message}");

    private static Finding Cut(in Load load, BatchStock stock, string massUnit) =>
        About(
            load.Row,
            "over-delivered",
            Severity.Warning,
            $"delivery {load.Row.DeliveryId} takes {stock.Mass.WeighingOf(load.Row).Of(load.Row.Amount)!.Value.Value.Show()} {massUnit} from batch {stock.Batch.Id}, "
                + $"but only {load.Drawn.Value.Show()} are left, and no more is counted. Correct its amount, or the batch's ({stock.Batch.Source})."
        );

    private static Finding About(DeliveryRow row, string code, Severity severity, string message) =>
        row.Source.Finding(code, severity, message) with
        {
            BatchId = row.BatchId.Text,
            DeliveryId = row.DeliveryId.Text,
        };
}
