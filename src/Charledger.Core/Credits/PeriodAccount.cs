using Charledger.Core.Carbon;
using Charledger.Core.Charges;
using Charledger.Core.Loads;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using Charledger.Core.Requirements;

namespace Charledger.Core.Credits;

/// <summary>
/// One period's sums, unrounded: net = stored + baseline − counterfactual − emissions, and on from there to credits.
/// </summary>
internal sealed class PeriodAccount
{
    public PeriodAccount(
        Period period,
        Deliveries deliveries,
        IReadOnlyList<Charge> charges,
        Tco2e deficitIn,
        ICreditRules rules
    )
    {
        var settings = deliveries.Project.Settings;
        Period = period;
        Deliveries = deliveries;
        Delivered = [.. deliveries.Stocks.Where(stock => !stock.LoadsIn(period).IsEmpty)];
        SharedFraction = new Fraction(rules.SharedFraction(period)?.Value ?? 1);
        AllCharges = charges;
        var due = charges.Select(Due).Where(IsBorneOrDeferred).ToList();
        FallingShort =
        [
            .. from check in rules.ChargeChecks
            from each in due
            let shortfall = check.Check(each.Charge, settings)
            where shortfall is not null
            select (shortfall, each),
        ];
        Charges = WithoutWhatIsLeftOut(due);
        Stored = new Tco2e(Delivered.Sum(stock => stock.OutflowIn(period).Stored.Value));

        var net = CreditEquations.Net(
            Stored.Value,
            Sum(Account.Baseline).Value,
            Sum(Account.Counterfactual).Value,
            Sum(Account.Emissions).Value
        );
        Net = new Tco2e(net.Value);

        if (rules is { DeductsUncertainty: true, LeastDiscount: not null })
        {
            throw new ArgumentException(
                "A methodology deducts for uncertainty or has a discount, not both.",
                nameof(rules)
            );
        }

        if (rules.DeductsUncertainty)
        {
            Inputs = UncertainInput.Of(period, Delivered, Charges);
            Uncertainty = UncertaintyDeduction.Of(Inputs, Net, settings, period);
        }
        else
        {
            Discount = new Percent(settings.DiscountPct ?? rules.LeastDiscount?.Value ?? 0);
        }

        var deduction = Uncertainty?.Amount ?? CreditBalance.Discount(Net, Discount!.Value);
        Balance = new CreditBalance(Net, deduction, deficitIn, new Percent(settings.BufferPct));
    }

    public Period Period { get; }

    public Deliveries Deliveries { get; }

    /// <summary>The batches with a delivery in the period.</summary>
    public IReadOnlyList<BatchStock> Delivered { get; }

    /// <summary>The sampled injections with a row in the period.</summary>
    public IReadOnlyList<InjectedBlend> Blends => Deliveries.BlendsIn(Period);

    /// <summary>The charges that fall on the period or are deferred past it.</summary>
    public IReadOnlyList<DueCharge> Charges { get; }

    /// <summary>The project's charges, whichever periods bear them.</summary>
    public IReadOnlyList<Charge> AllCharges { get; }

    /// <summary>The charges that fall short of a requirement. Where it is enforced, they are not in <see cref="Charges"/>.</summary>
    public IReadOnlyList<(Shortfall Shortfall, DueCharge Due)> FallingShort { get; }

    public Fraction SharedFraction { get; }

    public Tco2e Stored { get; }

    public Tco2e Net { get; }

    /// <summary>Null where the deduction is for uncertainty instead.</summary>
    public Percent? Discount { get; }

    public IReadOnlyList<UncertainInput> Inputs { get; } = [];

    public UncertaintyDeduction? Uncertainty { get; }

    public CreditBalance Balance { get; }

    /// <summary>The deferred charges that will lower the credits.</summary>
    public IEnumerable<DueCharge> Deferred =>
        Charges.Where(due =>
            due.Deferred.Value > 0 && due.Charge.Account is Account.Emissions or Account.Counterfactual
        );

    /// <summary>The ways of finding F that the period's credited loads used, each once.</summary>
    public List<Durability> CreditedDurabilities()
    {
        List<Durability> used = [];
        foreach (var stock in Delivered)
        {
            foreach (ref readonly var load in stock.LoadsIn(Period))
            {
                if (load.Durability is { } durability && !used.Contains(durability))
                    used.Add(durability);
            }
        }

        return used;
    }

    public Tco2e Sum(Account account) =>
        new(Charges.Where(due => due.Charge.Account == account).Sum(due => due.Amount.Value));

    public Totals Totals()
    {
        var discount = Discount.GetValueOrDefault();
        var removals = Balance.RemovalsAlone(Sum(Account.Baseline), discount);
        var avoidance = CreditEquations.AvoidanceCredits(
            Sum(Account.Avoidance).Value,
            Sum(Account.Emissions).Value,
            discount.Value
        );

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
            AvoidanceCredits: (long)avoidance.Value
        )
        {
            BaselineCredits = Balance.Credits - removals.Credits,
            BaselineBufferCredits = Balance.BufferCredits - removals.BufferCredits,
        };

        static double Shown(Tco2e tonnes) => CreditBalance.Rounded(tonnes.Value);
    }

    private static bool IsBorneOrDeferred(DueCharge due) =>
        due.Share.Value > 0 || CreditBalance.Rounded(due.Deferred.Value) > 0;

    private List<DueCharge> WithoutWhatIsLeftOut(List<DueCharge> due)
    {
        var leftOut = FallingShort
            .Where(each => Deliveries.Project.Enforcement.Applies(each.Shortfall, Period))
            .Select(each => each.Due.Charge)
            .ToHashSet(ReferenceEqualityComparer.Instance);
        return leftOut.Count == 0 ? due : due.FindAll(each => !leftOut.Contains(each.Charge));
    }

    private DueCharge Due(Charge charge) =>
        new(
            charge,
            charge.Timing.ShareIn(Period),
            charge.Shared ? SharedFraction : Fraction.All,
            charge.Total * charge.Timing.DeferredAfter(Period)
        );
}
