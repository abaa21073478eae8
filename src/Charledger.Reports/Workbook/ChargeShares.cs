using Charledger.Core.Charges;
using Charledger.Core.Loads;
using Charledger.Reports.Workbook.Grid;

namespace Charledger.Reports.Workbook;

/// <summary>
/// The columns that give the period's share of a charge. One that is all or nothing, or whose timing has no formula
/// here, is taken as given.
/// </summary>
internal sealed class ChargeShares(
    Worksheet charges,
    WorkbookScope scope,
    ConstantsSheet constants,
    BatchesSheet? batches,
    StoredSheet stored
)
{
    /// <summary>A formula may have 8192 characters, and each batch takes about a hundred.</summary>
    private const int MostBatchesInFormula = 50;

    private readonly WorksheetColumn from = charges.Number("Spread from", Formats.Date, 13);
    private readonly WorksheetColumn over = charges.Number("Spread over (days or t)", Formats.AsTyped, 14);
    private readonly WorksheetColumn creditedBefore = charges.Number("Share credited before", Formats.Ratio, 14);
    private readonly WorksheetColumn creditedNow = charges.Number("Share credited now", Formats.Ratio, 14);
    private readonly WorksheetColumn share = charges.Number("Period's share", Formats.Ratio);

    public Area Add(Line line, DueCharge due)
    {
        var formula = due.Charge.Timing switch
        {
            WithBatch timing => OfProduced(timing.Stock, sums =>
                Formula.Of($"({sums[stored.Credited]}+{sums[stored.Lost]})")
            ),
            WithCreditedMass timing => CreditedShare(timing.Stock),
            OverDays timing => ByDays(line.Given(from, timing.From), line.Input(over, timing.Days)),
            OverTonnes timing => ByTonnes(line.Input(over, timing.Over.Value), timing.Deliveries),
            AsCredited { Batches.Count: <= MostBatchesInFormula } timing => AsCredited(line, timing),
            _ => null,
        };
        return formula is null ? line.Given(share, due.Share.Value) : line.Set(share, formula);
    }

    private FormulaPart? OfProduced(BatchStock stock, Func<Line, FormulaPart> mass) =>
        stored.Find(stock) is { } sums && batches?.Find(stock, batches.Produced) is { } produced
            ? Formula.Of($"IF({produced}>0,MIN(1,{mass(sums)}/{produced}),0)")
            : null;

    private FormulaPart? CreditedShare(BatchStock stock) => OfProduced(stock, sums => sums[stored.Credited]);

    /// <summary>The first period also takes the days before the project's start.</summary>
    private FormulaPart ByDays(FormulaPart first, FormulaPart days) =>
        scope.Period.Index == 0
            ? PassedByEnd(first, days)
            : Formula.Of($"{PassedByEnd(first, days)}-{PassedBefore(first, days)}");

    /// <summary>
    /// The growth, over the period, of the share of its days that have passed × the share of its batches that is
    /// credited.
    /// </summary>
    private FormulaPart? AsCredited(Line line, AsCredited timing)
    {
        var delivered = timing
            .Batches.Where(batch => batch.Stock.OutflowIn(scope.Period).Credited.Value > 0)
            .Select(batch => (batch.Part, Share: CreditedShare(batch.Stock)))
            .ToList();
        if (delivered.Any(batch => batch.Share is null))
            return null;

        var first = line.Given(from, timing.First);
        var days = line.Given(over, timing.Last.DayNumber - timing.First.DayNumber + 1);
        var parts = delivered.Select(batch =>
            batch.Part == 1 ? batch.Share! : Formula.Of($"{batch.Part}*{batch.Share!}")
        );
        var now =
            delivered.Count == 0
                ? line.Given(creditedNow, 0)
                : line.Set(creditedNow, parts.Aggregate((sum, part) => Formula.Of($"{sum}+{part}")));

        if (scope.Period.Index == 0)
            return Formula.Of($"{PassedByEnd(first, days)}*{now}");

        var previous = scope.Project.Periods[scope.Period.Index - 1];
        var before = line.Given(
            creditedBefore,
            timing.Batches.Sum(batch =>
                batch.Part
                * batch.Stock.ShareOfProduced(batch.Stock.Through(previous, outflow => outflow.Credited)).Value
            )
        );
        return Formula.Of($"{PassedByEnd(first, days)}*({before}+{now})-{PassedBefore(first, days)}*{before}");
    }

    private FormulaPart PassedByEnd(FormulaPart first, FormulaPart days) =>
        Formula.Of($"MAX(0,MIN(1,({constants.PeriodEnd}-{first}+1)/{days}))");

    private FormulaPart PassedBefore(FormulaPart first, FormulaPart days) =>
        Formula.Of($"MAX(0,MIN(1,({constants.PeriodStart}-{first})/{days}))");

    private FormulaPart? ByTonnes(FormulaPart tonnes, Deliveries deliveries)
    {
        if (stored.Sheet.All is not { } sums)
            return null;
        var before = constants.Given(
            "Charged_before",
            deliveries.ChargedBefore(scope.Period.Index).Value,
            $"The mass credited and lost in earlier periods, in {scope.MassUnit}",
            "The earlier statements"
        );
        return Formula.Of(
            $"MIN(1,({before}+SUM({sums[stored.Credited]},{sums[stored.Lost]}))/{tonnes})-MIN(1,{before}/{tonnes})"
        );
    }
}
