using Charledger.Core.Batches;
using Charledger.Core.Credits;
using Charledger.Core.Findings;
using Charledger.Core.Loads;
using Charledger.Core.Projects;
using Charledger.Core.Requirements;

namespace Charledger.Core.Checklists;

/// <summary>
/// Each requirement as met, unmet or waived in one period. It concerns the batches that end or have a load in the
/// period, and those loads.
/// </summary>
internal sealed class Checklist
{
    private readonly PeriodAccount account;
    private readonly Period period;
    private readonly Enforcement enforcement;
    private readonly IReadOnlyList<Requirement> requirements;
    private readonly Dictionary<Requirement, (ShortfallTally Unmet, ShortfallTally Waived)> tallies;

    public Checklist(PeriodAccount account, IReadOnlyList<Requirement> requirements)
    {
        this.account = account;
        this.requirements = requirements;
        period = account.Period;
        enforcement = account.Deliveries.Project.Enforcement;
        tallies = requirements.ToDictionary(each => each, _ => (new ShortfallTally(), new ShortfallTally()));
        Stakes = new Stakes(account);

        foreach (var stock in account.Deliveries.Stocks.Where(stock => stock.BearsOn(period)))
        {
            CheckBatch(stock);
            CheckLoads(stock);
        }

        CheckPeriod();
        Lines = [.. requirements.Select(LineOf)];
    }

    public Stakes Stakes { get; }

    public IReadOnlyList<RequirementLine> Lines { get; }

    public bool HasUnmet => Lines.Any(line => line.Status == RequirementStatus.Unmet);

    /// <summary>One for each requirement that is unmet.</summary>
    public IEnumerable<Finding> Findings =>
        Lines
            .Where(line => line.Status == RequirementStatus.Unmet)
            .Select(line => RequirementFindings.Of(line, period))
            .Concat(RequirementFindings.IdleWaivers(account.Deliveries.Project, requirements))
            .Concat(SparedCharges.Findings(account, Stakes));

    /// <summary>The codes of the warnings that an enforced requirement's finding stands in for.</summary>
    public HashSet<string> ReplacedCodes =>
        [
            .. requirements
                .Where(requirement => period.EnforcesRequirements && !tallies[requirement].Unmet.IsEmpty)
                .SelectMany(requirement => requirement.Replaces),
        ];

    private void CheckBatch(BatchStock stock)
    {
        var tco2e = Stakes.Of(stock);
        foreach (var shortfall in stock.ChecksIn(period).ShortfallsOf(stock.AssessedFor(period), stock.Mass, period))
            TallyFor(shortfall, stock.Batch).AddBatch(shortfall, stock.Batch, tco2e);
    }

    private void CheckLoads(BatchStock stock)
    {
        var (checks, firstCredited) = (stock.ChecksIn(period), stock.FirstCreditedBefore(period));
        List<Shortfall> found = [];
        foreach (ref readonly var load in stock.LoadsIn(period))
        {
            if (!load.Row.MayStore())
                continue;
            checks.FindShortfalls(new CheckedLoad(load.Row, stock.Batch, period, firstCredited), found);
            foreach (var shortfall in found)
                TallyFor(shortfall, stock.Batch).AddLoad(shortfall, stock.Batch, load.Row, Stakes.Of(load));
            if (stock.Batch.InjectionOf(load.Row) is { } injection)
                CheckInjection(injection, stock.Batch, load);
        }
    }

    /// <summary>What its samples fall short of concerns each of its rows.</summary>
    private void CheckInjection(Injection injection, Batch batch, in Load load)
    {
        foreach (var shortfall in injection.Shortfalls)
            TallyFor(shortfall, injection).AddLoad(shortfall, batch, load.Row, Stakes.Of(load));
    }

    private void CheckPeriod()
    {
        foreach (var (shortfall, due) in account.FallingShort.Where(each => each.Due.Amount.Value > 0))
            TallyFor(shortfall).AddCharge(shortfall, due.Charge.Id, due.Charge.Source, due.Amount.Value);
        var whole = new Lazy<double>(() => account.Delivered.Sum(Stakes.Of));
        foreach (var shortfall in requirements.OfType<IPeriodCheck>().SelectMany(check => check.Check(account)))
            TallyFor(shortfall).AddPeriod(shortfall, whole.Value);
    }

    private ShortfallTally TallyFor(Shortfall shortfall, Sampled? sampled = null)
    {
        // Samples and runs were checked under the first version of the methodology, whose rules for them all share.
        if (!tallies.TryGetValue(shortfall.Requirement, out var tally))
            tally = tallies.First(entry => entry.Key.Id == shortfall.Requirement.Id).Value;
        return IsWaived(shortfall, sampled) ? tally.Waived : tally.Unmet;
    }

    private bool IsWaived(Shortfall shortfall, Sampled? sampled) =>
        sampled switch
        {
            null => enforcement.IsWaived(shortfall, period),
            Batch batch => enforcement.IsWaived(shortfall, period, batch.Id, batch.ProcessId),
            _ => IsWaivedForEach(shortfall, sampled.Batches),
        };

    private bool IsWaivedForEach(Shortfall shortfall, IEnumerable<Batch> batches) =>
        batches.All(batch => IsWaived(shortfall, batch));

    private RequirementLine LineOf(Requirement requirement)
    {
        var (status, shown) = tallies[requirement] switch
        {
            ({ IsEmpty: false } unmet, _) => (RequirementStatus.Unmet, unmet),
            (_, { IsEmpty: false } waived) => (RequirementStatus.Waived, waived),
            var (none, _) => (RequirementStatus.Met, none),
        };
        return new RequirementLine(requirement.Id, status, CreditBalance.Rounded(shown.Tco2e))
        {
            Title = requirement.Title,
            Rule = requirement.Rule,
            Citation = requirement.Source.ToString(),
            Authority = requirement.Source.Authority,
            Consequence = requirement.Consequence,
            Batches = shown.Batches,
            Deliveries = shown.Deliveries,
            DeliveryCount = shown.DeliveryCount,
            Reasons = shown.Reasons,
            Remedy = requirement.Remedy,
            MendedIn = requirement.MendedIn,
            Source = shown.Source,
            Parts = shown.Parts,
            Waivers =
            [
                .. from waiver in enforcement.Waivers
                where waiver.IsOf(requirement, period)
                where WaiverScope.FaultOf(waiver.Decision, requirement, account.Deliveries.Project) is null
                select WaiverLine.Of(waiver),
            ],
        };
    }
}
