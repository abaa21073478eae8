using Charledger.Core.Charges;
using Charledger.Core.Credits;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Methodologies.Acr;
using Charledger.Core.Projects;
using Charledger.Core.Sampling;
using Charledger.Core.Slips;
using Charledger.Core.Sources;
using Charledger.Core.Stock;

namespace Charledger.Core.Statements;

/// <summary>
/// A project's statements, as a pure function of its current files. It fills caches as it is asked, so one thread uses it at a time.
/// </summary>
internal sealed class ProjectCalculation
{
    private readonly List<Charge> charges;
    private readonly List<Finding> chargeFindings = [];
    private readonly List<PeriodAccount> accounts = [];

    private ProjectCalculation(JoinedProject project)
    {
        Project = project;
        Deliveries = new Deliveries(project);
        var targets = new ChargeTargets(Deliveries);
        charges =
        [
            .. new EmissionCharges(Deliveries, targets).All(chargeFindings),
            .. FlueCharges.All(project, targets, chargeFindings),
            .. FeedstockCharges.All(Deliveries, targets),
            .. project.Methodology.OwnCharges(Deliveries, chargeFindings),
        ];
        chargeFindings.AddRange(AcrRecords.Unused(project));
    }

    private List<Slip> Slips =>
        field ??= [
            .. AmountSlips.In(Deliveries),
            .. PlaceSlips.In(Project),
            .. FactorSlips.In(Project.Records),
            .. ChargeSlips.In(Project, charges),
            .. MonthlyGaps.In(Project),
        ];

    public JoinedProject Project { get; }

    public Deliveries Deliveries { get; }

    /// <param name="settings">Settings in which <see cref="SettingsRules"/> finds no fault.</param>
    /// <param name="files">The current version of each file, in any order.</param>
    public static ProjectCalculation Of(ProjectSettings settings, IReadOnlyList<FileReading> files) =>
        new(new JoinedProject(settings, files));

    public Period? FindPeriod(Id id) => Project.Periods.FirstOrDefault(period => id == period.Id);

    public IEnumerable<Statement> Statements() => Project.Periods.Select(period => StatementOf(period));

    /// <summary>Each period needs the deficit of the one before it.</summary>
    public PeriodAccount AccountOf(Period period)
    {
        while (accounts.Count <= period.Index)
        {
            accounts.Add(
                new PeriodAccount(
                    Project.Periods[accounts.Count],
                    Deliveries,
                    charges,
                    accounts.LastOrDefault()?.Balance.DeficitOut ?? default
                )
            );
        }

        return accounts[period.Index];
    }

    public SamplingStatus SamplingAsOf(DateOnly day) => SamplingStatus.AsOf(day, Project);

    /// <param name="detail">Adds a line for each delivery and each charge.</param>
    public Statement StatementOf(Period period, bool detail = false)
    {
        var (settings, methodology) = (Project.Settings, Project.Methodology);
        var account = AccountOf(period);
        var sampling = SamplingAsOf(period.End);
        var repeats = RepeatedLoad.In(account.Delivered, period);
        var slips = Slips.Where(slip => slip.BearsOn(period)).Concat(repeats.Select(repeat => repeat.Slip));
        List<Finding> findings =
        [
            .. Project
                .Findings.Concat(chargeFindings)
                .Concat(sampling.Findings)
                .Concat(HeldFindings.Of(account, Deliveries))
                .Concat(Slip.Warnings(slips))
                .Concat(PeriodWarnings.Of(account, Deliveries))
                .Concat(methodology.Findings(Project, account))
                .Distinct()
                .OrderBy(finding => finding.Severity),
        ];

        return new Statement
        {
            Project = settings.Id,
            ProjectName = settings.Name ?? settings.Id,
            Period = period.Id,
            Start = period.Start,
            End = period.End,
            Methodology = methodology.Id,
            DurabilityYears = period.DurabilityYears,
            Status = findings.Any(finding => finding.Severity == Severity.Blocking)
                ? StatementStatus.Blocked
                : StatementStatus.Ready,
            Totals = account.Totals(),
            Rules = new Rules(
                methodology.Title,
                methodology.Product.MassUnit,
                methodology.CarbonToCo2,
                account.DiscountPct,
                settings.BufferPct,
                methodology.UsesMethodB(settings),
                account.SharedFraction.Value
            ),
            Batches = [.. account.Delivered.Select(stock => BatchLines.Of(stock, period))],
            ChargeGroups = DetailLines.ChargeGroups(account),
            DeferredTco2e = CreditBalance.Rounded(account.Deferred.Sum(due => due.Deferred.Value)),
            Uncertainty = account.Uncertainty?.Shown,
            Risk = methodology.RiskOf(settings),
            Processes = sampling.Processes,
            Reviews = sampling.Reviews,
            Findings = findings,
            Claims = Claims.Of(account, repeats),
            Decisions = Project.Files.Decisions,
            Sources = Project.Files.Sources,
            Deliveries = detail ? DetailLines.Deliveries(account, Project) : null,
            Charges = detail ? [.. account.Charges.Select(DetailLines.Of)] : null,
        };
    }
}
