using Charledger.Core.Loads;
using Charledger.Core.Statements;

namespace Charledger.Web.Views;

/// <summary>The batches, newest first, and their deliveries in the same order.</summary>
internal static class BatchLists
{
    /// <returns>Each batch's latest line.</returns>
    public static IReadOnlyList<BatchLine> AddTo(
        ProjectView view,
        ProjectCalculation calculation,
        IReadOnlyList<Statement> statements,
        DeveloperRedaction redaction
    )
    {
        var stocks = calculation.Deliveries.Stocks.Reverse().ToList();
        var records = RecordsOf(stocks, calculation, statements, redaction);
        view.Add(ViewLists.BatchRecords, records, batch => batch.Summary.Id);
        AddSummaries(view, ViewLists.Batches, records.Select(batch => batch.Summary), calculation);
        foreach (var statement in statements)
        {
            AddSummaries(
                view,
                ViewLists.BatchesOf(statement.Period),
                statement.Batches.Reverse().Select(line => Summary(line)),
                calculation
            );
        }

        var all = stocks
            .SelectMany(stock => DeliveriesOf(stock, calculation))
            .Concat(calculation.Project.Orphans.Select(DetailLines.Orphan));
        view.Add(
            ViewLists.Deliveries,
            all,
            line => line.Id,
            line => $"{line.BatchId} {line.Date.Iso()} {line.Status.Word()} {line.Ticket}"
        );
        FaultyDeliveries.AddTo(view, calculation.Project, redaction);
        view.Add(ViewLists.SampledInjections, InjectionsOf(statements, redaction), line => line.Id);
        RunLists.AddTo(view, calculation.Project);
        return [.. records.Select(batch => batch.Lines[^1].Line)];
    }

    private static IEnumerable<InjectionLine> InjectionsOf(
        IReadOnlyList<Statement> statements,
        DeveloperRedaction redaction
    ) =>
        from statement in statements
        from line in statement.SampledInjections ?? []
        select line with
        {
            Holds = [.. line.Holds.Select(redaction.ForDeveloper)],
        };

    private static List<BatchRecord> RecordsOf(
        List<BatchStock> stocks,
        ProjectCalculation calculation,
        IReadOnlyList<Statement> statements,
        DeveloperRedaction redaction
    )
    {
        var delivered = statements
            .SelectMany(statement => statement.Batches.Select(line => new BatchInPeriod(statement.Period, line)))
            .ToLookup(part => new Id(part.Line.Id));
        var (records, firstDelivery) = (new List<BatchRecord>(), 0);
        foreach (var stock in stocks)
        {
            var id = stock.Batch.Id;
            var parts = delivered.Contains(id) ? delivered[id] : [Undelivered(stock, calculation)];
            List<BatchInPeriod> lines = [.. parts.Select(part => part with { Line = Redacted(part.Line) })];
            var deliveries = lines.Sum(part => part.Line.DeliveryCount);
            records.Add(new(Summary([.. lines.Select(part => part.Line)]), lines, firstDelivery, deliveries));
            firstDelivery += deliveries;
        }

        return records;

        BatchLine Redacted(BatchLine line) => line with { Holds = [.. line.Holds.Select(redaction.ForDeveloper)] };
    }

    private static void AddSummaries(
        ProjectView view,
        ViewList<BatchSummary> list,
        IEnumerable<BatchSummary> batches,
        ProjectCalculation calculation
    )
    {
        view.Add(list, batches, batch => batch.Id, Words);

        string Words(BatchSummary batch)
        {
            var samples = calculation.Project.FindBatch(batch.Id)!.Samples.Select(sample => sample.Row.SampleId);
            return $"{batch.ProcessId} {batch.Status.Word()} {batch.Start?.Iso()} {string.Join(' ', samples)}";
        }
    }

    private static BatchSummary Summary(params BatchLine[] lines)
    {
        var last = lines[^1];
        return new(
            last.Id,
            last.Status,
            last.ProcessId,
            last.Start,
            last.Samples.Count,
            last.ProducedT,
            lines.Sum(line => line.CreditedT),
            last.StockT,
            lines.Sum(line => line.StoredTco2e)
        );
    }

    private static BatchInPeriod Undelivered(BatchStock stock, ProjectCalculation calculation)
    {
        var periods = calculation.Project.Periods;
        var period = periods.FirstOrDefault(period => stock.Batch.Row is { } row && period.Takes(row.End))
            ?? periods[^1];
        return new(period.Id, BatchLines.Of(stock, period));
    }

    private static List<DeliveryLine> DeliveriesOf(BatchStock stock, ProjectCalculation calculation)
    {
        List<DeliveryLine> lines = [];
        foreach (var period in calculation.Project.Periods)
        {
            foreach (ref readonly var load in stock.LoadsIn(period))
                lines.Add(DetailLines.Of(load, stock));
        }

        return lines;
    }
}
