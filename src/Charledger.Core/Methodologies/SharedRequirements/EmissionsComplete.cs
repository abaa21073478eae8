using Charledger.Core.Charges;
using Charledger.Core.Credits;
using Charledger.Core.Equations;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Core.Requirements;
using Charledger.Core.Slips;

namespace Charledger.Core.Methodologies.SharedRequirements;

/// <summary>An emission that is never recorded is never charged.</summary>
/// <param name="steps">Those within the protocol's boundary.</param>
internal sealed class EmissionsComplete(IReadOnlyList<EmittingStep> steps, Citation source)
    : Requirement("emissions-complete", source),
        IPeriodCheck
{
    private const string MonthlyBills = "monthly-bills";

    public override string Title => "Every step's emissions";

    public override string Rule =>
        $"Each of these has a charge above 0 that bears on the period: {string.Join(", ", steps.Select(step => step.Label))}. "
        + "No monthly series of bills has a gap.";

    public override string Remedy =>
        "Add what is missing to emissions, trips or equipment, and say under carries what any transport carried. "
        + "Registry staff can waive a step that is done by hand, or is under 1 % of net.";

    public override Consequence Consequence => Consequence.Blocked;

    public override RecordKind MendedIn => RecordKind.Emissions;

    public override IReadOnlyList<string> Parts => [.. steps.Select(step => step.Part), MonthlyBills];

    public override IReadOnlyList<string> Replaces => ["operations-missing"];

    public IEnumerable<Shortfall> Check(PeriodAccount account)
    {
        var activity = new PeriodActivity(account);
        foreach (var step in steps.Where(step => activity.Has(step.Occasion) && !IsCharged(step, account, activity)))
            yield return new(this, $"no charge for {step.Named}") { Part = step.Part };

        var period = account.Period;
        foreach (var gap in MonthlyGaps.In(account.Deliveries.Project).Where(gap => period.Takes(gap.From)))
        {
            yield return new(this, $"a gap in the bills after {gap.Source} (the part {MonthlyBills})")
            {
                Part = MonthlyBills,
            };
        }
    }

    private static bool IsCharged(EmittingStep step, PeriodAccount account, PeriodActivity activity) =>
        account.AllCharges.Any(charge =>
            step.IsChargedBy(charge)
            && (charge.Total + charge.Waived).Value > 0
            && (activity.IsBorneOnBy(charge) || (step.Occasion == Occasion.Once && HasBegun(charge, account.Period)))
        );

    private static bool HasBegun(Charge charge, Period period) =>
        charge.Timing is OverTonnes || charge.Timing.DeferredAfter(period).Value < 1;

    /// <summary>What was made and delivered in a period. A step that did not take place in it needs no charge.</summary>
    private sealed class PeriodActivity(PeriodAccount account)
    {
        private readonly Period period = account.Period;

        private readonly HashSet<Id> made =
        [
            .. from batch in account.Deliveries.Project.Batches
            where
                batch.Row is { } row
                && row.Start <= account.Period.End
                && (account.Period.Index == 0 || row.End >= account.Period.Start)
            select batch.Id,
        ];

        private HashSet<Id> Loads => field ??= [.. StoringLoads.Select(load => load.DeliveryId)];

        private IEnumerable<DeliveryRow> StoringLoads =>
            account
                .Delivered.SelectMany(stock => stock.Batch.Deliveries)
                .Where(load => load.MayStore() && period.Takes(load.Date));

        public bool Has(Occasion occasion) =>
            occasion switch
            {
                Occasion.Production => made.Count > 0,
                Occasion.Delivery => StoringLoads.Any(),
                _ => made.Count > 0 || StoringLoads.Any(),
            };

        /// <summary>A charge that waits for its batch or its load is recorded all the same.</summary>
        public bool IsBorneOnBy(Charge charge) =>
            charge.Timing.ShareIn(period).Value > 0
            || made.Contains(charge.BatchId)
            || (!charge.DeliveryId.IsEmpty && Loads.Contains(charge.DeliveryId));
    }
}
