using Charledger.Core.Charges;
using Charledger.Core.Checklists;
using Charledger.Core.Credits;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Loads;
using Charledger.Core.Methodologies;
using Charledger.Core.Methodologies.Common;
using Charledger.Core.Nets;
using Charledger.Core.Projects;
using Charledger.Core.Requirements;
using Charledger.Core.Sampling;
using Charledger.Core.Slips;

namespace Charledger.Core.Statements;

/// <summary>
/// A project's statements, as a pure function of its current files. Its stages run in the order of Core's folders:
/// joining, loads, charges, credits, the checklist and the statement. It fills caches as it is asked, so one thread uses it at a time.
/// </summary>
internal sealed class ProjectCalculation
{
    private readonly Methodology[] methodologyByPeriod;
    private readonly Dictionary<Methodology, ProjectCharges> chargesByVersion;
    private readonly Dictionary<Methodology, List<Slip>> slipsByVersion = [];
    private readonly List<PeriodAccount> accounts = [];

    private ProjectCalculation(ProjectSettings settings, IReadOnlyList<FileReading> files)
    {
        methodologyByPeriod = [.. Period.AllOf(settings).Select(period => KnownMethodologies.Of(settings, period))];
        var first = KnownMethodologies.Find(settings.Methodology)!;
        foreach (var version in methodologyByPeriod.Distinct())
            version.RequireFixedRulesOf(first, settings);

        Project = new JoinedProject(settings, first, files);
        Deliveries = new Deliveries(Project, MethodologyOf);
        chargesByVersion = methodologyByPeriod
            .Distinct()
            .ToDictionary(version => version, version => ProjectCharges.Of(Deliveries, version));
    }

    public JoinedProject Project { get; }

    public Deliveries Deliveries { get; }

    public StatedEvidence Evidence => field ??= new(Project);

    /// <summary>The version of the latest period, for what belongs to no one period.</summary>
    public Methodology Methodology => methodologyByPeriod[^1];

    /// <summary>Each charge as a whole, before it is shared among periods, under <see cref="Methodology"/>.</summary>
    public ProjectCharges Charges => chargesByVersion[Methodology];

    /// <param name="settings">Settings in which <see cref="SettingsRules"/> finds no fault.</param>
    /// <param name="files">The current version of each file, in any order.</param>
    public static ProjectCalculation Of(ProjectSettings settings, IReadOnlyList<FileReading> files) =>
        new(settings, files);

    public Methodology MethodologyOf(Period period) => methodologyByPeriod[period.Index];

    public Period? FindPeriod(Id id) => Project.Periods.FirstOrDefault(period => id == period.Id);

    public IEnumerable<Statement> Statements() => Project.Periods.Select(period => StatementOf(period));

    /// <summary>Each period needs the deficit of the one before it.</summary>
    public PeriodAccount AccountOf(Period period)
    {
        while (accounts.Count <= period.Index)
        {
            var next = Project.Periods[accounts.Count];
            var methodology = MethodologyOf(next);
            var deficitIn = accounts.LastOrDefault()?.Balance.DeficitOut ?? default;
            accounts.Add(
                new PeriodAccount(next, Deliveries, chargesByVersion[methodology].All, deficitIn, methodology)
            );
        }

        return accounts[period.Index];
    }

    public SamplingStatus SamplingAsOf(DateOnly day) => SamplingStatus.AsOf(day, Project, Methodology);

    /// <summary>The last day of each accreditation, certificate, permit and test, the earliest first.</summary>
    public IEnumerable<Expiry> Expiries() =>
        Methodology
            .Expiries(Project)
            .OrderBy(expiry => expiry.LastDay)
            .ThenBy(expiry => expiry.What, StringComparer.Ordinal);

    /// <param name="detail">Adds a line for each delivery and each charge.</param>
    public Statement StatementOf(Period period, bool detail = false)
    {
        var settings = Project.Settings;
        var methodology = MethodologyOf(period);
        var account = AccountOf(period);
        var sampling = SamplingStatus.AsOf(period.End, Project, methodology);
        var repeats = RepeatedLoad.In(account.Delivered, period);
        var checklist = new Checklist(account, methodology.Requirements);
        var findings = FindingsOf(account, checklist, sampling, repeats);
        var isBlocked = findings.Exists(finding => finding.Severity == Severity.Blocking);
        var (totals, held) = (account.Totals(), HeldLoads.Of(account, checklist.Stakes));
        var sensitivity = new Sensitivity(account);
        return new Statement
        {
            Project = settings.Id,
            ProjectName = settings.Name ?? settings.Id,
            Period = period.Id,
            Start = period.Start,
            End = period.End,
            Methodology = methodology.Id,
            ProtocolVersion = methodology.Version,
            DurabilityYears = period.DurabilityYears,
            Status = isBlocked ? StatementStatus.Blocked : StatementStatus.Ready,
            Outlook = Outlooks.Of(isBlocked, totals, held, checklist.HasUnmet),
            HeldLoads = held,
            Totals = totals,
            RequirementMode = period.Requirements,
            Requirements = checklist.Lines,
            Rules = RulesOf(account, methodology),
            Parameters = [.. UsedParameters.Of(account, methodology).Select(ParameterLine.Of)],
            Settings = [.. Grounds.Settings(account, methodology)],
            Laboratories = Grounds.Laboratories(Project),
            Batches = [.. account.Delivered.Select(stock => BatchLines.Of(stock, period))],
            SampledInjections = account.Blends.Count > 0 ? [.. account.Blends.Select(InjectionLine.Of)] : null,
            BatchNets = NetSheet.ByBatch(account),
            InjectionNets = methodology.CountsByInjection ? NetSheet.ByDelivery(account) : null,
            StockEstimates = StockEstimates.Of(account, methodology),
            ChargeGroups = DetailLines.ChargeGroups(account),
            DeferredTco2e = CreditBalance.Rounded(account.Deferred.Sum(due => due.Deferred.Value)),
            Uncertainty = account.Uncertainty?.Shown.Ranking(sensitivity.RankedOnly),
            Sensitivity = sensitivity.All,
            Risk = methodology.RiskOf(settings),
            Processes = sampling.Processes,
            Reviews = sampling.Reviews,
            Findings = findings,
            Claims = [.. Claims.Of(account, repeats), .. MappingClaims.Of(Project)],
            Decisions = [.. Project.Files.Decisions.Select(line => line.WithoutScan())],
            Sources = Project.Files.Sources,
            Evidence = Evidence.Summary,
            Deliveries = detail ? DetailLines.Deliveries(account, Project) : null,
            Charges = detail ? [.. account.Charges.Select(DetailLines.Of)] : null,
        };
    }

    private Rules RulesOf(PeriodAccount account, Methodology methodology) =>
        new(
            methodology.Title,
            methodology.Product.MassUnit,
            methodology.CarbonToCo2.Value,
            account.Discount?.Value,
            Project.Settings.BufferPct,
            methodology.UsesMethodB(Project.Settings),
            account.SharedFraction.Value
        );

    /// <summary>The gravest first.</summary>
    private List<Finding> FindingsOf(
        PeriodAccount account,
        Checklist checklist,
        SamplingStatus sampling,
        IEnumerable<RepeatedLoad> repeats
    )
    {
        var methodology = MethodologyOf(account.Period);
        var slips = SlipsUnder(methodology).Where(slip => slip.BearsOn(account.Period));
        List<Finding> findings =
        [
            .. Project.Findings,
            .. Evidence.Warnings,
            .. chargesByVersion[methodology].Findings,
            .. UnusedTables.Of(Project.Records, methodology),
            .. sampling.Findings,
            .. checklist.Findings,
            .. HeldFindings.Of(account, checklist.Stakes),
            .. Slip.Warnings(slips.Concat(repeats.Select(repeat => repeat.Slip))),
            .. PeriodWarnings.Of(account, Deliveries),
            .. BlendWarnings.Of(account),
            .. methodology.Findings(Project, account),
        ];
        var replaced = checklist.ReplacedCodes;
        return
        [
            .. findings
                .Where(finding => !replaced.Contains(finding.Code))
                .Distinct()
                .OrderBy(finding => finding.Severity),
        ];
    }

    private List<Slip> SlipsUnder(Methodology methodology)
    {
        if (slipsByVersion.TryGetValue(methodology, out var known))
            return known;
        return slipsByVersion[methodology] = [
            .. AmountSlips.In(Deliveries),
            .. OddRuns.In(Project),
            .. OddSamples.In(Project),
            .. TwinTables.In(Project),
            .. PlaceSlips.In(Project),
            .. FactorSlips.In(Project.Records),
            .. ChargeSlips.In(Project, chargesByVersion[methodology].All),
            .. MonthlyGaps.In(Project),
        ];
    }
}
