using Charledger.Core.Equations;
using Charledger.Core.Joining;
using Charledger.Core.Loads;
using Charledger.Core.Records;
using Charledger.Core.Requirements;

namespace Charledger.Core.Methodologies.SharedRequirements;

/// <summary>An empty cell counts as 0, so leaving one of these figures out would earn more than stating it.</summary>
/// <param name="asksRetained">False where the protocol has a least share of its own.</param>
internal sealed class FeedstockEffects(Citation source, bool asksRetained)
    : Requirement("feedstock-effects", source),
        IBatchCheck
{
    public override string Title => "What taking the feedstock changes";

    public override string Rule =>
        "A feedstock with the fate bioenergy or other states the emissions of replacing it."
        + (
            asksRetained
                ? " One with the fate soil, landfill or other states how much of its carbon would have stayed stored."
                : ""
        );

    public override string Remedy => "Fill in that column in feedstocks, with 0 if there is none.";

    public override Consequence Consequence => Consequence.BatchHeld;

    public override RecordKind MendedIn => RecordKind.Feedstocks;

    public Func<CheckedBatch, Shortfall?> BatchCheckIn(JoinedProject project) =>
        batch => batch.Batch.Feedstocks.Select(Check).FirstOrDefault(shortfall => shortfall is not null);

    private Shortfall? Check(FeedstockRow row) =>
        row switch
        {
            { Fate: Fate.Bioenergy or Fate.Other, ReplacementKgPerT: null } => new(this, "no replacement_kg_per_t"),
            { Fate: Fate.Landfill or Fate.Soil or Fate.Other, RetainedPct: null } when asksRetained => new(
                this,
                "no retained_pct"
            ),
            _ => null,
        };
}
