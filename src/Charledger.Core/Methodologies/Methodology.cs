using Charledger.Core.Carbon;
using Charledger.Core.Charges;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Labs;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Statements;
using Charledger.Core.Stock;

namespace Charledger.Core.Methodologies;

/// <summary>What is stored, and on which basis its mass and carbon are counted.</summary>
internal sealed record Product(string Name, LabKey Carbon, bool CountedDry)
{
    public static Product Biochar { get; } = new("biochar", LabKey.COrgPct, CountedDry: true);

    /// <summary>Its carbon is measured as received, so its water stays in its mass.</summary>
    public static Product BioOil { get; } = new("bio-oil", LabKey.CAsReceivedPct, CountedDry: false);

    public string MassUnit => CountedDry ? "dry t" : "t";
}

/// <summary>Global warming potentials over 100 years, in tonnes of CO2e for a tonne of gas.</summary>
internal sealed record WarmingPotentials(double Methane, double FossilMethane, double NitrousOxide)
{
    /// <summary>From the IPCC's Sixth Assessment Report (2021).</summary>
    public static WarmingPotentials SixthAssessment { get; } = new(27, 29.8, 273);

    public double Of(Gas gas) =>
        gas switch
        {
            Gas.CH4 => Methane,
            Gas.FossilCH4 => FossilMethane,
            Gas.N2O => NitrousOxide,
            _ => 1,
        };
}

/// <summary>All that one methodology does differently from another. The defaults are what most have in common.</summary>
internal abstract class Methodology
{
    public abstract string Id { get; }

    public abstract string Title { get; }

    public abstract IReadOnlyList<int> Durabilities { get; }

    public virtual Product Product => Product.Biochar;

    public virtual double CarbonToCo2 => 44.0 / 12;

    public virtual WarmingPotentials Gwp => WarmingPotentials.SixthAssessment;

    public virtual int SamplesPerBatch => 1;

    public virtual double LeastDiscountPct => 0;

    /// <summary>Whether the deduction is for uncertainty, and not a discount.</summary>
    public virtual bool DeductsUncertainty => false;

    /// <summary>Whether a charge on a batch or a delivery waits for the delivery, and does not go by its date.</summary>
    public virtual bool ChargesFollowDeliveries => false;

    /// <summary>Where <c>avoided</c> rows go; null where they earn nothing.</summary>
    public virtual Account? AvoidedAccount => null;

    /// <summary>How long after its batch's end a delivery can still be credited.</summary>
    public virtual int? MonthsToDeliver => null;

    public Tco2e AsCo2(Tonnes carbon) => new(carbon.Value * CarbonToCo2);

    /// <summary>Why this project's <c>avoided</c> rows earn nothing after all, as a clause.</summary>
    public virtual string? AvoidedExclusion(JoinedProject project) => null;

    /// <summary>A laboratory's value as this methodology would have worked it out.</summary>
    public virtual LabValue Restated(LabKey key, LabValue value) => value;

    public virtual bool UsesMethodB(ProjectSettings settings) => false;

    public virtual bool ClampsOutliers(ProjectSettings settings) => false;

    /// <summary>Whether one batch's measurements bear on another's credits.</summary>
    public virtual bool PoolsMeasurements(ProjectSettings settings) =>
        UsesMethodB(settings) || ClampsOutliers(settings);

    /// <summary>The moisture of a load that states its own. By default the laboratory's is asked for, so the load's can only add to it.</summary>
    public virtual double LoadMoisturePct(double own, double? batch) => Math.Max(own, batch ?? own);

    /// <summary>The product's part of each emission that is marked as shared.</summary>
    public virtual Fraction SharedFraction(Period period) => Fraction.All;

    /// <summary>The share of a feedstock's carbon that would have stayed stored without the project.</summary>
    public virtual Fraction RetainedAnyway(FeedstockRow feedstock) => default;

    /// <summary>Gives the carbon of each batch that lacks a full set of measurements.</summary>
    public virtual Func<Batch, CarbonOrHold> Estimator(JoinedProject project) =>
        batch => new Hold(
            "unsampled",
            $"It has {batch.Measurements.Count} of the {SamplesPerBatch.Counted("measurement")} of {LabQuantity.Of(Product.Carbon).Label} that it needs. "
                + "Sample it, add a row to samples for each sample, and have a laboratory report on them."
        );

    /// <summary>Holds a batch that lacks a value which the durable fraction needs.</summary>
    public abstract Hold? MissingFor(int years, BatchCarbon carbon);

    /// <summary>The methodology's own conditions on a batch whose row is sound.</summary>
    public abstract IEnumerable<Hold> Holds(Batch batch, BatchCarbon? carbon, JoinedProject project);

    /// <summary>Null for an end use that is not credited.</summary>
    public abstract Durability? DurabilityOf(EndUse endUse, int years, ProjectSettings settings);

    public virtual Hold NotCredited(EndUse endUse) =>
        new(
            "end-use-not-credited",
            $"{Id} does not credit the end use \"{endUse.Word()}\". Correct it, or record the load as \"other\"."
        );

    /// <summary>Charges that follow from the records without being rows of their own. Faults in what they need go into the findings.</summary>
    public virtual IEnumerable<Charge> OwnCharges(Deliveries deliveries, List<Finding> findings) => [];

    public virtual IEnumerable<Finding> Findings(JoinedProject project, PeriodAccount period) => [];

    public virtual IEnumerable<string> SettingsFaults(ProjectSettings settings) => [];

    public virtual RiskLine? RiskOf(ProjectSettings settings) => null;
}
