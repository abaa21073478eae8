using Charledger.Core.Statements;
using Charledger.Reports.Workbook.Grid;

namespace Charledger.Reports.Workbook;

/// <summary>A period's calculation as a workbook of live formulas, from lab values and masses to the credits.</summary>
internal static class StatementWorkbook
{
    /// <summary>
    /// Far under the format's 1,048,576: a delivery takes up to twenty formulas, and the file must still open on a
    /// laptop.
    /// </summary>
    public const int DefaultRowLimit = 25_000;

    /// <summary>
    /// ClosedXML takes several times as long to calculate a formula as to write it, and Excel and LibreOffice need no
    /// stored results.
    /// </summary>
    private const int MostWorkForResults = 15_000;

    /// <summary>The same inputs give the same bytes.</summary>
    /// <param name="statement">One of the calculation's statements. It needs no detail.</param>
    /// <param name="rowLimit">
    /// The most deliveries, charges, batches, runs or samples that are listed one by one.
    /// </param>
    public static byte[] Of(ProjectCalculation calculation, Statement statement, int rowLimit = DefaultRowLimit)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(rowLimit);
        var scope = new WorkbookScope(calculation, calculation.FindPeriod(statement.Period)!, rowLimit);
        var constants = new ConstantsSheet(scope);
        var (batches, deliveries, blends, detail) = Detail(scope, constants);
        var stored = new StoredSheet(scope, constants, batches, deliveries);
        var workings = new WorkingsSheet(constants, batches);
        var charges = new ChargesSheet(scope, constants, batches, stored, workings);
        var summary = new SummarySheet(scope, statement, constants, stored, blends, charges).Sheet;
        summary.Sentences.AddRange(NotesSheet.Sums(scope));

        Worksheet?[] all =
        [
            summary,
            NotesSheet.Of(scope),
            charges.Sheet,
            workings.Sheet,
            stored.Sheet,
            .. detail,
            constants.Sheet,
        ];
        List<Worksheet> sheets = [.. all.OfType<Worksheet>().Where(sheet => sheet.Lines.Count > 0)];
        var withResults = Work(sheets, scope) <= MostWorkForResults;
        if (!withResults)
        {
            summary.Sentences.Add(
                "A workbook of this size is calculated as it opens. If its formulas show nothing, leave Protected View."
            );
        }

        return XlsxFile.Of(sheets, constants.Names, withResults);
    }

    /// <summary>In formulas. Reading ten rows of a pool costs about as much as one.</summary>
    private static long Work(List<Worksheet> sheets, WorkbookScope scope)
    {
        var pools = scope.ListsBatches ? scope.Windows : [];
        var pooledRows = pools.Sum(window => (long)window.Process.Between(window.From, window.Before).Count);
        return sheets.Sum(sheet => sheet.FormulaCount) + pooledRows / 10;
    }

    private static (
        BatchesSheet? Batches,
        DeliveriesSheet? Deliveries,
        BlendsSheet? Blends,
        Worksheet?[] Sheets
    ) Detail(WorkbookScope scope, ConstantsSheet constants)
    {
        if (!scope.ListsBatches)
            return (null, null, null, []);

        var samples = new SamplesSheet(scope, constants);
        var measurements = new MeasurementsSheet(scope, samples);
        var pools = new PoolsSheet(scope, constants, measurements);
        var runs = new RunsSheet(scope, constants);
        var batches = new BatchesSheet(scope, constants, samples, pools, runs);
        var clamping = new ClampingSheet(scope, samples, pools, batches);
        var blends = new BlendsSheet(scope, samples);
        var deliveries = scope.ListsDeliveries
            ? new DeliveriesSheet(scope, constants, batches, clamping, blends)
            : null;
        return (
            batches,
            deliveries,
            blends,
            [
                deliveries?.Sheet,
                blends.Sheet,
                clamping.Sheet,
                batches.Sheet,
                runs.Sheet,
                pools.Sheet,
                measurements.Sheet,
                samples.Sheet,
            ]
        );
    }
}
