using Charledger.Core.Equations;
using Charledger.Core.Joining;
using Charledger.Core.Loads;
using Charledger.Core.Records;
using Charledger.Core.Requirements;

namespace Charledger.Core.Methodologies.SharedRequirements;

/// <summary>A batch with no feedstock row would bear no counterfactual and no leakage.</summary>
internal class FeedstockSource(Citation source) : Requirement("feedstock", source), IBatchCheck
{
    public override string Title => "Feedstock and its source";

    public override string Rule => "Each batch has a row in feedstocks, and each such row names its source.";

    public override string Remedy => "Add the batch to feedstocks, and fill in source.";

    public override Consequence Consequence => Consequence.BatchHeld;

    public override RecordKind MendedIn => RecordKind.Feedstocks;

    public override IReadOnlyList<string> Replaces => ["feedstock-missing"];

    public virtual Func<CheckedBatch, Shortfall?> BatchCheckIn(JoinedProject project) =>
        batch =>
            batch.Batch.Feedstocks switch
            {
                [] => new(this, "no feedstock row"),
                var rows when rows.Exists(row => row.Origin is null) => new(this, "no source"),
                _ => null,
            };
}
