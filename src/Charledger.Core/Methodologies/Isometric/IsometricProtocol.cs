using Charledger.Core.Carbon;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Statements;

namespace Charledger.Core.Methodologies.Isometric;

/// <summary>What Isometric's biochar and bio-oil protocols share.</summary>
internal abstract class IsometricProtocol : Methodology
{
    public override double CarbonToCo2 => 44.01 / 12.01;

    public override bool DeductsUncertainty => true;

    /// <summary>What Method B needs 30 of before it may estimate.</summary>
    public abstract string UnlockUnit { get; }

    public abstract int UnlockCount(ProcessHistory process, DateOnly before);

    public override bool UsesMethodB(ProjectSettings settings) => settings.MethodB;

    public override double LoadMoisturePct(double own, double? batch) => own;

    /// <summary>Allocation by energy content.</summary>
    public override Fraction SharedFraction(Period period) =>
        period.Settings.EnergyMj is { } energy
            ? new Fraction(energy.Product / (energy.Product + energy.CoProducts))
            : Fraction.All;

    /// <summary>What would have stayed stored beyond 15 years.</summary>
    public override Fraction RetainedAnyway(FeedstockRow feedstock) => Fraction.FromPct(feedstock.RetainedPct ?? 0);

    public override Func<Batch, CarbonOrHold> Estimator(JoinedProject project) =>
        project.Settings.MethodB ? new MethodB(this, project).Estimate : base.Estimator(project);

    public override IEnumerable<Finding> Findings(JoinedProject project, PeriodAccount period) =>
        IsometricWarnings.Of(project, period);

    public override IEnumerable<string> SettingsFaults(ProjectSettings settings) =>
        [.. settings.Risk?.Faults() ?? [], .. settings.Certify?.Faults() ?? []];

    public override RiskLine? RiskOf(ProjectSettings settings) => settings.Risk?.Assess();
}
