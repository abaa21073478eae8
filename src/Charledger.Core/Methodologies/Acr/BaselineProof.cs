using Charledger.Core.Equations;
using Charledger.Core.Joining;
using Charledger.Core.Loads;
using Charledger.Core.Records;
using Charledger.Core.Requirements;

namespace Charledger.Core.Methodologies.Acr;

/// <summary>Bioenergy is the default baseline. Any other earns more and bears no leakage, so it must be shown.</summary>
internal sealed class BaselineProof(Citation source) : Requirement("baseline-proof", source), IBatchCheck
{
    public override string Title => "Proof of the baseline";

    public override string Rule =>
        "A feedstock whose fate is soil, burned, landfill or lagoon has evidence of that fate.";

    public override string Remedy =>
        "Upload the supplier's statement or records as evidence, and name them in a row of that feedstock in feedstocks. Or give it the fate bioenergy.";

    public override Consequence Consequence => Consequence.BatchHeld;

    public override RecordKind MendedIn => RecordKind.Feedstocks;

    public override bool TakesEvidence => true;

    /// <summary>One row's evidence speaks for every row with the same feedstock, source and fate.</summary>
    public Func<CheckedBatch, Shortfall?> BatchCheckIn(JoinedProject project)
    {
        var proven = project.Records.Feedstocks.Where(row => project.Evidence.Of(row).Any()).Select(Claim).ToHashSet();
        return batch =>
            batch.Batch.Feedstocks.Find(row =>
                row.Fate is not (Fate.Bioenergy or Fate.Other) && !proven.Contains(Claim(row))
            )
                is { } unproven
                ? new(this, $"no evidence of the fate {unproven.Fate.Word()} for {unproven.Feedstock}")
                : null;
    }

    private static (Id Feedstock, Id Origin, Fate Fate) Claim(FeedstockRow row) =>
        (row.Feedstock, row.Origin ?? "", row.Fate);
}
