using Charledger.Core.Batches;
using Charledger.Core.Carbon;
using Charledger.Core.Charges;
using Charledger.Core.Credits;
using Charledger.Core.Equations;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Labs;
using Charledger.Core.Loads;
using Charledger.Core.Processes;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Requirements;
using Charledger.Core.Sampling;
using Charledger.Core.Stock;

namespace Charledger.Core.Methodologies.Common;

/// <summary>
/// One version of a methodology: all that it does differently from another. Each stage of the calculation asks through
/// its own interface, and nothing outside a methodology's folder knows its type. The defaults are what most share.
/// </summary>
internal abstract class Methodology : IChargeRules, ICreditRules, ISamplingRules
{
    /// <summary>The same in all of its versions.</summary>
    public abstract string Id { get; }

    /// <summary>What a period names as its <c>protocolVersion</c>.</summary>
    public virtual string Version => Period.FirstProtocolVersion;

    public abstract string Title { get; }

    /// <summary>In years.</summary>
    public abstract IReadOnlyList<int> Durabilities { get; }

    /// <summary>The kinds of record that it reads and most other methodologies do not.</summary>
    public virtual IReadOnlyList<RecordKind> OwnRecords => [];

    /// <summary>Whether a package holds requests for the Certify service.</summary>
    public virtual bool SubmitsToCertify => false;

    // Requirements.

    public virtual IReadOnlyList<Requirement> Requirements => [];

    public IEnumerable<IChargeCheck> ChargeChecks => Requirements.OfType<IChargeCheck>();

    /// <summary>The last day of each accreditation, certificate and test that later credits will need.</summary>
    public virtual IEnumerable<Expiry> Expiries(JoinedProject project) =>
        Requirements.OfType<IExpiring>().SelectMany(requirement => requirement.Expiries(project));

    // Joining.

    public virtual Product Product => Product.Biochar;

    public abstract Parameter SamplesPerBatch { get; }

    public virtual PoolRules? Pools => null;

    public virtual bool PoolsMeasurements(ProjectSettings settings) =>
        EstimationOf(settings) is not null || ClampsOutliers(settings);

    public virtual LabValue Restated(LabKey key, LabValue value) => value;

    // Carbon.

    public virtual bool ClampsOutliers(ProjectSettings settings) => false;

    /// <summary>The equations that <see cref="Estimator"/> applies. Null where it estimates nothing.</summary>
    public virtual PoolEstimation? EstimationOf(ProjectSettings settings) => null;

    public virtual Func<Batch, CarbonOrHold> Estimator(JoinedProject project) =>
        batch => new Hold(
            "unsampled",
            $"It has {batch.Measurements.Count} of the {SamplesPerBatch.Count.Counted("measurement")} of "
                + $"{LabQuantity.Of(Product.Carbon).Label} that it needs. "
                + "Sample it, add a row to samples for each sample, and have a laboratory report on them."
        );

    public abstract Hold? MissingFor(int years, BatchCarbon carbon);

    public abstract IEnumerable<Hold> Holds(Batch batch, BatchCarbon? carbon, JoinedProject project);

    // Loads.

    public abstract Parameter CarbonToCo2 { get; }

    public virtual LoadMoisture LoadMoisture => LoadMoisture.HigherOfOwnAndBatch;

    public virtual Parameter? MonthsToDeliver => null;

    public abstract Durability? DurabilityOf(EndUse endUse, int years, ProjectSettings settings);

    public virtual Hold NotCredited(EndUse endUse) =>
        new(
            "end-use-not-credited",
            $"{Id} does not credit the end use \"{endUse.Word()}\". Correct it, or record the load as \"other\"."
        );

    // Charges.

    public abstract WarmingPotentials Gwp { get; }

    public virtual bool ChargesFollowDeliveries => false;

    public virtual Account? AvoidedAccount => null;

    public virtual string? AvoidedExclusion(JoinedProject project) => null;

    public virtual Expression RetainedAnyway(FeedstockRow feedstock) => 0;

    public virtual IEnumerable<Charge> OwnCharges(Deliveries deliveries, List<Finding> findings) => [];

    // Credits.

    public virtual bool DeductsUncertainty => false;

    public virtual Parameter? LeastDiscount => null;

    public double LeastDiscountPct => LeastDiscount?.Value ?? 0;

    /// <summary>Whether it has a use for a period's <c>energyMj</c>.</summary>
    public virtual bool SharesByEnergy => false;

    public virtual Expression? SharedFraction(Period period) => null;

    // Sampling.

    public virtual SamplingPlan? SamplingPlanOf(ProjectSettings settings) => null;

    public bool UsesMethodB(ProjectSettings settings) => SamplingPlanOf(settings) is not null;

    // The statement.

    /// <summary>Whether the protocol works out a net for each injection, and not for each batch that is produced.</summary>
    public virtual bool CountsByInjection => false;

    /// <summary>
    /// The limits that its own holds and findings apply. A statement lists them beside the parameters of its
    /// equations, which it finds by itself.
    /// </summary>
    public abstract IEnumerable<Parameter> Limits(ProjectSettings settings, int years);

    public virtual IEnumerable<Finding> Findings(JoinedProject project, PeriodAccount period) => [];

    public virtual RiskLine? RiskOf(ProjectSettings settings) => null;

    // Settings.

    /// <summary>Those of its own settings that allow or raise a period's credits, for a verifier to confirm.</summary>
    public virtual IEnumerable<SettingLine> SettingsInForce(ProjectSettings settings, Period period) => [];

    /// <summary>Whether <see cref="RiskOf"/> scores a project's answers.</summary>
    public virtual bool AsksAboutRisk => false;

    /// <summary>What may be stated under the key <c>acr</c>. Empty where that key means nothing.</summary>
    public virtual IReadOnlyList<StatedParameter> StatedParameters => [];

    /// <summary>A new project's settings, with an empty place for each of the methodology's own.</summary>
    public virtual ProjectSettings WithOwnSettings(ProjectSettings settings) => settings;

    /// <summary>
    /// One sentence for each fault in the keys of <c>project.json</c> that are the methodology's own.
    /// </summary>
    public virtual IEnumerable<string> SettingsFaults(ProjectSettings settings) => [];

    /// <summary>The keys of its own that are set here, and that must not be set under another methodology.</summary>
    public virtual IEnumerable<string> ExclusiveKeysIn(ProjectSettings settings) => [];

    // Versions.

    /// <summary>
    /// A project's periods share one stock and one set of charges, whatever their versions. If these rules differed
    /// between them, a tonne could be drawn twice or a charge fall between two periods. So a revision that changes one
    /// of them must be a methodology of its own. The first version's <see cref="Restated"/> holds for all.
    /// </summary>
    public void RequireFixedRulesOf(Methodology first, ProjectSettings settings)
    {
        if (FixedRules(settings).Except(first.FixedRules(settings)).FirstOrDefault() is ({ } rule, _))
            throw new InvalidOperationException($"Version {Version} of {Id} changes {rule}, which its versions share.");
    }

    private (string Rule, object? Value)[] FixedRules(ProjectSettings settings) =>
        [
            (nameof(Product), Product),
            (nameof(SamplesPerBatch), SamplesPerBatch.Count),
            (nameof(Pools), Pools),
            (nameof(PoolsMeasurements), PoolsMeasurements(settings)),
            (nameof(LoadMoisture), LoadMoisture),
            (nameof(ChargesFollowDeliveries), ChargesFollowDeliveries),
            (nameof(Requirements), string.Join(' ', RequirementsOfJoining.Select(requirement => requirement.Rule))),
        ];

    private IEnumerable<Requirement> RequirementsOfJoining =>
        Requirements.Where(requirement => requirement is ISampleCheck or IValueCheck or IRunCheck);
}
