using Charledger.Core.Equations;
using Charledger.Core.Joining;
using Charledger.Core.Loads;
using Charledger.Core.Records;
using Charledger.Core.Requirements;

namespace Charledger.Core.Methodologies.Isometric;

/// <summary>A batch is not split between the two ways of finding its durable fraction.</summary>
internal sealed class OneDurability(Citation source) : Requirement("one-durability", source), ILoadCheck
{
    public override string Title => "One durability for a batch";

    public override string Rule => "A batch is credited at the durability of its first credited load.";

    public override string Remedy =>
        "Correct the load's date or batch if it is wrong. Otherwise ask registry staff to give this period the durability of the earlier one.";

    public override Consequence Consequence => Consequence.LoadHeld;

    public override RecordKind MendedIn => RecordKind.Deliveries;

    public Func<CheckedLoad, Shortfall?> LoadCheckIn(JoinedProject project) =>
        load =>
            load.FirstCredited is { } first && first.DurabilityYears != load.Period.DurabilityYears
                ? new(this, $"a batch that {first.Id} credited at {first.DurabilityYears} years")
                : null;
}
