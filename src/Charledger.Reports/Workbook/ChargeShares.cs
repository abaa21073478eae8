using Charledger.Core.Charges;
using Charledger.Core.Stock;
using Charledger.Reports.Workbook.Grid;

namespace Charledger.Reports.Workbook;

/// <summary>The columns that give the period's share of a charge. A timing that turns on dates alone is taken as given.</summary>
internal sealed class ChargeShares(Table charges, Scope scope, ConstantsSheet constants, BatchesSheet? batches, StoredSheet stored)
{
    private readonly Column from = charges.Number("Spread from", Formats.Date, 13);
    private readonly Column over = charges.Number("Spread over (days or t)", Formats.AsTyped, 14);
    private readonly Column share = charges.Number("Period's share", Formats.Ratio);

    public Area Add(Line line, DueCharge due)
    {
        var formula = due.Charge.Timing switch
        {
            WithBatch timing => OfProduced(timing.Stock, sums => Formula.Of($"({sums[stored.Credited]}+{sums[stored.Lost]})")),
            WithCreditedMass timing => OfProduced(timing.Stock, sums => sums[stored.Credited]),
            OverDays timing => ByDays(line.Given(from, timing.From), line.Input(over, timing.Days)),
            OverTonnes timing => ByTonnes(line.Input(over, timing.Over.Value), timing.Deliveries),
            _ => null,
        };
        return formula is null ? line.Given(share, due.Share.Value) : line.Set(share, formula);
    }

    private Term? OfProduced(BatchStock stock, Func<Line, Term> mass) =>
        stored.Find(stock) is { } sums && batches?.Find(stock, batches.Produced) is { } produced
            ? Formula.Of($"IF({produced}>0,MIN(1,{mass(sums)}/{produced}),0)")
            : null;

    /// <summary>The first period also takes the days before the project's start.</summary>
    private Term ByDays(Term first, Term days)
    {
        var byEnd = Formula.Of($"MAX(0,MIN(1,({constants.PeriodEnd}-{first}+1)/{days}))");
        return scope.Period.Index == 0 ? byEnd : Formula.Of($"{byEnd}-MAX(0,MIN(1,({constants.PeriodStart}-{first})/{days}))");
    }

    private Term? ByTonnes(Term tonnes, Deliveries deliveries)
    {
        if (stored.Table.All is not { } sums)
            return null;
        var before = constants.Given("Charged_before", deliveries.ChargedBefore(scope.Period.Index).Value,
            $"The mass credited and lost in earlier periods, in {scope.MassUnit}", "The earlier statements");
        return Formula.Of($"MIN(1,({before}+SUM({sums[stored.Credited]},{sums[stored.Lost]}))/{tonnes})-MIN(1,{before}/{tonnes})");
    }
}
