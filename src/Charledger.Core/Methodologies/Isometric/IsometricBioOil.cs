using Charledger.Core.Batches;
using Charledger.Core.Carbon;
using Charledger.Core.Credits;
using Charledger.Core.Equations;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Core.Requirements;
using Charledger.Core.Sampling;

namespace Charledger.Core.Methodologies.Isometric;

/// <summary>
/// Net removal is its Equations 1 and 2, what is stored its Equations 3 and 4, and emissions its Equation 7.
/// </summary>
internal sealed class IsometricBioOil : IsometricProtocol
{
    private const string Name = IsometricTexts.BioOil;

    private static readonly Durability Injected = new(
        new Parameter(
            "Durable_injection",
            1,
            "",
            "The durable fraction of injected bio-oil",
            Citation.Stated(Name, "Equation 3, which takes off no decay")
        ),
        $"{Name}: all injected carbon counts as stored"
    );

    public override string Id => "isometric-bio-oil";

    public override string Title => Name;

    public override IReadOnlyList<int> Durabilities { get; } = [1000];

    public override IReadOnlyList<RecordKind> OwnRecords { get; } = [RecordKind.Instruments, RecordKind.Wells];

    public override IReadOnlyList<Requirement> Requirements => IsometricRequirements.OfBioOil;

    public override Product Product => Product.BioOil;

    public override Parameter SamplesPerBatch { get; } =
        new(
            "Samples_per_batch",
            1,
            "sample",
            "The measurements that a batch needs",
            Citation.Stated(Name, "Minimum number of samples per Batch")
        );

    public override Parameter CarbonToCo2 { get; } = MolarMassRatio(Citation.Module(Name, "C_CO2 of Equation 3"));

    public override bool ChargesFollowDeliveries => true;

    public override bool CountsByInjection => true;

    protected override SamplingPlan Sampling { get; } =
        MethodBRules.Plan("measured batches", (process, day) => process.MeasuredBatchesBefore(day));

    public override bool ClampsOutliers(ProjectSettings settings) => true;

    public override Hold? MissingFor(int years, BatchCarbon carbon) => null;

    public override IEnumerable<Hold> Holds(Batch batch, BatchCarbon? carbon, JoinedProject project) => [];

    public override Durability? DurabilityOf(EndUse endUse, int years, ProjectSettings settings) =>
        endUse == EndUse.Injection ? Injected : null;

    public override IEnumerable<Finding> Findings(JoinedProject project, PeriodAccount period) =>
        base.Findings(project, period).Concat(WellBuffers.Warnings(project));

    public override IEnumerable<Parameter> Limits(ProjectSettings settings, int years) =>
        base.Limits(settings, years).Concat(WellBuffers.All);
}
