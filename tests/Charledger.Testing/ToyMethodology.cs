using Charledger.Core.Batches;
using Charledger.Core.Carbon;
using Charledger.Core.Charges;
using Charledger.Core.Equations;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Loads;
using Charledger.Core.Methodologies.Common;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using static Charledger.Core.Carbon.StorageConditions.Symbols;
using static Charledger.Core.Equations.Maths;

namespace Charledger.Testing;

/// <summary>
/// An invented methodology that the product has never heard of. It has a durable fraction, a limit and a charge of
/// its own, and is the smallest example to start a real one from.
/// </summary>
internal class ToyMethodology : Methodology
{
    public const string Name = "Toy Standard for Biochar";

    private static readonly Citation Section1 = Citation.Stated(Name, "section 1");
    private static readonly Citation Section2 = Citation.Stated(Name, "section 2");

    private static readonly Parameter HCorgLimit = new("H_Corg_limit", 0.6, "molar", "The highest H/Corg", Section1);
    private static readonly Parameter Mild = new("Mild_soil", 10, "°C", "Warmer soil decays biochar faster", Section2);
    private static readonly Parameter Dust = new("Dust_rate", 0.02, "t CO2e/dry t", "What dust is charged", Section2);

    private static readonly Equation Warmth = new("W", Max(1, Temperature / Mild));

    public override string Id => "toy-biochar";

    public override string Title => Name;

    public override IReadOnlyList<int> Durabilities => [50];

    public override Parameter SamplesPerBatch { get; } = new("Samples", 1, "samples", "Samples a batch", Section1);

    public override Parameter CarbonToCo2 { get; } = new("C_to_CO2", 3.5, "t CO2/t C", "A round ratio", Section1);

    public override WarmingPotentials Gwp => SixthAssessment.Gwp;

    protected virtual Parameter DecayRate { get; } = new("Decay_rate", 0.5, "", "k, the rate of decay", Section2);

    public override Durability? DurabilityOf(EndUse endUse, int years, ProjectSettings settings) =>
        endUse == EndUse.Soil ? new(Exp(-DecayRate * Warmth * HCorg), $"{Name}, Eq. 1") : null;

    public override Hold? MissingFor(int years, BatchCarbon carbon) => HydrogenRatio.Missing(carbon);

    public override IEnumerable<Hold> Holds(Batch batch, BatchCarbon? carbon, JoinedProject project) =>
        HydrogenRatio.TooHigh(batch, carbon, HCorgLimit);

    public override IEnumerable<Parameter> Limits(ProjectSettings settings, int years) => [HCorgLimit];

    public override IEnumerable<Charge> OwnCharges(Deliveries deliveries, List<Finding> findings) =>
        from stock in deliveries.Stocks
        let factors = new ChargeFactor[] { new("dry t produced", new ProducedMass(stock)), new("dust", Dust) }
        select new Charge(
            $"{stock.Batch.Id} dust",
            Account.Emissions,
            "dust",
            factors,
            new WithBatch(stock),
            stock.Batch.Source
        )
        {
            BatchId = stock.Batch.Id,
        };
}

/// <summary>A revision overrides what it changes, and nothing else.</summary>
internal class RevisedToyMethodology : ToyMethodology
{
    public override string Version => "2";

    protected override Parameter DecayRate { get; } =
        new("Decay_rate", 1, "", "k, the rate of decay", Citation.Stated(Name, "section 2, as revised"));
}
