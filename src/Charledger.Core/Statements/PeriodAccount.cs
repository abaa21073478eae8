using Charledger.Core.Charges;
using Charledger.Core.Credits;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using Charledger.Core.Stock;

namespace Charledger.Core.Statements;

/// <summary>One period's sums, unrounded: net = stored + baseline − counterfactual − emissions, and on from there to credits.</summary>
internal sealed class PeriodAccount
{
    public PeriodAccount(Period period, Deliveries deliveries, IReadOnlyList<Charge> charges, Tco2e deficitIn)
    {
        var (settings, methodology) = (deliveries.Project.Settings, deliveries.Project.Methodology);
        (Period, Deliveries) = (period, deliveries);
        Delivered = [.. deliveries.Stocks.Where(stock => !stock.LoadsIn(period).IsEmpty)];
        SharedFraction = methodology.SharedFraction(period);
        Charges =
        [
            .. charges
                .Select(charge => new DueCharge(
                    charge,
                    charge.Timing.ShareIn(period),
                    charge.Shared ? SharedFraction : Fraction.All,
                    charge.Total * charge.Timing.DeferredAfter(period)
                ))
                .Where(due => due.Share.Value > 0 || CreditBalance.Rounded(due.Deferred.Value) > 0),
        ];

        Stored = new Tco2e(Delivered.Sum(stock => stock.OutflowIn(period).Stored.Value));
        Net = Stored + Sum(Account.Baseline) - Sum(Account.Counterfactual) - Sum(Account.Emissions);
        DiscountPct = methodology.DeductsUncertainty ? null : settings.DiscountPct ?? methodology.LeastDiscountPct;
        Inputs = methodology.DeductsUncertainty ? UncertainInput.Of(period, Delivered, Charges) : [];
        Uncertainty = methodology.DeductsUncertainty ? UncertaintyDeduction.Of(Inputs, Net, settings, period) : null;
        Balance = new CreditBalance(
            Net,
            Uncertainty?.Amount ?? CreditBalance.Discount(Net, DiscountPct!.Value),
            deficitIn,
            settings.BufferPct
        );
    }

    public Period Period { get; }

    public Deliveries Deliveries { get; }

    /// <summary>The batches with a delivery in the period.</summary>
    public IReadOnlyList<BatchStock> Delivered { get; }

    /// <summary>The charges that fall on the period or are deferred past it.</summary>
    public IReadOnlyList<DueCharge> Charges { get; }

    public Fraction SharedFraction { get; }

    public Tco2e Stored { get; }

    public Tco2e Net { get; }

    public double? DiscountPct { get; }

    public IReadOnlyList<UncertainInput> Inputs { get; }

    public UncertaintyDeduction? Uncertainty { get; }

    public CreditBalance Balance { get; }

    /// <summary>The deferred charges that will lower the credits.</summary>
    public IEnumerable<DueCharge> Deferred =>
        Charges.Where(due =>
            due.Deferred.Value > 0 && due.Charge.Account is Account.Emissions or Account.Counterfactual
        );

    public Tco2e Sum(Account account) =>
        new(Charges.Where(due => due.Charge.Account == account).Sum(due => due.Amount.Value));

    public Totals Totals()
    {
        // Avoidance bears all of the project's emissions a second time, and is never added to removals.
        var avoided = Sum(Account.Avoidance) - Sum(Account.Emissions);
        var removals = Balance.RemovalsAlone(Sum(Account.Baseline), DiscountPct ?? 0);
        return new Totals(
            Shown(Stored),
            Shown(Sum(Account.Baseline)),
            Shown(Sum(Account.Counterfactual)),
            Shown(Sum(Account.Emissions)),
            Shown(Net),
            Shown(Balance.Deduction),
            Shown(Balance.DeficitIn),
            Shown(Balance.DeficitOut),
            Balance.Credits,
            Balance.BufferCredits,
            Balance.SupplierCredits,
            AvoidanceCredits: CreditBalance.Whole(avoided - CreditBalance.Discount(avoided, DiscountPct ?? 0))
        )
        {
            BaselineCredits = Balance.Credits - removals.Credits,
            BaselineBufferCredits = Balance.BufferCredits - removals.BufferCredits,
        };

        static double Shown(Tco2e tonnes) => CreditBalance.Rounded(tonnes.Value);
    }
}
