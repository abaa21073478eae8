using Charledger.Core.Batches;
using Charledger.Core.Charges;
using Charledger.Core.Credits;
using Charledger.Core.Equations;
using Charledger.Core.Loads;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Core.Statements;

namespace Charledger.Core.Verification;

/// <summary>Finds the rows that one period's figures rest on, and none that only a later period's do.</summary>
internal sealed class PeriodRows(ProjectCalculation calculation, Period period)
{
    private static readonly RecordKind[] OfTheProduct =
    [
        RecordKind.Batches,
        RecordKind.Runs,
        RecordKind.Samples,
        RecordKind.Deliveries,
    ];

    private readonly PeriodAccount account = calculation.AccountOf(period);

    /// <summary>The batches with a delivery in the period.</summary>
    public IReadOnlyList<BatchStock> Stocks => account.Delivered;

    /// <summary>Those batches' own rows, and their feedstocks'.</summary>
    public IEnumerable<Row> OfBatches() =>
        Stocks.SelectMany(stock => stock.Batch.Feedstocks.Append<Row?>(stock.Batch.Row)).OfType<Row>();

    public IEnumerable<RunRow> Runs() => Stocks.SelectMany(stock => stock.Batch.Runs);

    /// <summary>The samples of those batches, and of the period's injections.</summary>
    public IEnumerable<Sample> Samples() =>
        Stocks
            .SelectMany(stock => stock.Batch.Samples)
            .Concat(account.Blends.SelectMany(blend => blend.Injection.Samples));

    public IReadOnlyList<BlendPart> BlendPartsOf(BatchStock stock) => stock.BlendPartsIn(period);

    public IEnumerable<Load> Loads() => Stocks.SelectMany(stock => stock.LoadsIn(period).ToArray());

    /// <summary>The scales' certificates and the wells' permits that cover its loads, and no later renewal.</summary>
    public IEnumerable<Row> OfScalesAndWells()
    {
        var records = calculation.Project.Records;
        var loads = Loads().Select(load => load.Row).ToList();
        var weighed = loads.ToLookup(load => load.ScaleId, load => load.Date);
        var injected = loads.ToLookup(load => load.WellId, load => load.Date);
        return
        [
            .. records.Instruments.Where(certificate => weighed[certificate.InstrumentId].Any(certificate.Covers)),
            .. records.Wells.Where(permit => injected[permit.WellId].Any(permit.Covers)),
        ];
    }

    public double StoredBy(BatchStock stock) => stock.OutflowIn(period).Stored.Value;

    /// <summary>The samples that the estimated batches draw on, each once.</summary>
    public IEnumerable<Sample> PooledSamples() =>
        Stocks.Select(PoolOf).Distinct().SelectMany(pool => pool, (_, measurement) => measurement.Sample).Distinct();

    /// <summary>Empty unless the batch is estimated.</summary>
    public ArraySegment<Measurement> PoolOf(BatchStock stock) =>
        stock.AssessedFor(period).Carbon?.Estimate is { } estimate
        && calculation.Project.FindProcess(stock.Batch.ProcessId) is { } process
            ? process.Between(estimate.From, estimate.To.AddDays(1))
            : ArraySegment<Measurement>.Empty;

    /// <summary>The charges of which the period bears some part.</summary>
    public IEnumerable<DueCharge> Charges() => account.Charges.Where(due => due.Share.Value > 0);

    /// <summary>Those charges' rows, with the factors and tests that they draw on, each once.</summary>
    public IEnumerable<Row> OfCharges()
    {
        var byPlace = RecordKinds
            .Tables.Where(table => !OfTheProduct.Contains(table.Kind))
            .SelectMany(table => table.RowsOf(calculation.Project.Records), (table, row) => (table.KeyOf(row).Id, row))
            .ToLookup(each => each.row.Source.ToString());
        return Charges()
            .SelectMany(due => OwnRows(due.Charge, byPlace).Concat(CitedRows(due.Charge, byPlace)))
            .Distinct();
    }

    /// <summary>One line of a sheet may give several records, such as a bill for each month of the year.</summary>
    private static IEnumerable<Row> OwnRows(Charge charge, ILookup<string, (Id Id, Row Row)> byPlace)
    {
        var onItsLine = byPlace[charge.Source.ToString()].ToList();
        var withItsId = onItsLine.FindAll(each => each.Id == charge.Id);
        return (withItsId.Count > 0 ? withItsId : onItsLine).Select(each => each.Row);
    }

    private static IEnumerable<Row> CitedRows(Charge charge, ILookup<string, (Id Id, Row Row)> byPlace) =>
        Expression
            .NamedIn(charge.Factors.Select(factor => factor.Expression))
            .OfType<RecordedValue>()
            .Where(value => value is not ProducedMass)
            .Select(value => value.Place)
            .Append(charge.OwnFactor?.ToString())
            .OfType<string>()
            .Except([charge.Source.ToString()])
            .SelectMany(place => byPlace[place], (_, each) => each.Row);
}
