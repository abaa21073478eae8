using Charledger.Core.Carbon;
using Charledger.Core.Joining;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using Charledger.Core.Records;

namespace Charledger.Core.Methodologies.Isometric;

internal sealed class IsometricBioOil : IsometricProtocol
{
    private const string Name = "Isometric Bio-oil Geological Storage";
    private static readonly Durability Injected = new FixedDurability(
        Fraction.All,
        $"{Name}: all injected carbon counts as stored"
    );

    public override string Id => "isometric-bio-oil";

    public override string Title => Name;

    public override IReadOnlyList<int> Durabilities { get; } = [1000];

    public override Product Product => Product.BioOil;

    public override bool ChargesFollowDeliveries => true;

    public override string UnlockUnit => "measured batches";

    public override int UnlockCount(ProcessHistory process, DateOnly before) => process.MeasuredBatchesBefore(before);

    public override bool ClampsOutliers(ProjectSettings settings) => true;

    public override Hold? MissingFor(int years, BatchCarbon carbon) => null;

    public override IEnumerable<Hold> Holds(Batch batch, BatchCarbon? carbon, JoinedProject project) => [];

    public override Durability? DurabilityOf(EndUse endUse, int years, ProjectSettings settings) =>
        endUse == EndUse.Injection ? Injected : null;
}
