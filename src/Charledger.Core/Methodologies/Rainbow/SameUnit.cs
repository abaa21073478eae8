using Charledger.Core.Equations;
using Charledger.Core.Joining;
using Charledger.Core.Loads;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Requirements;

namespace Charledger.Core.Methodologies.Rainbow;

/// <summary>Eq. 3 divides a load by its batch, which is sound only if both are weighed or both are measured out.</summary>
internal sealed class SameUnit(Citation source) : Requirement("same-unit", source), ILoadCheck
{
    public override string Title => "Loads measured as their batch is";

    public override string Rule => "A load is given in mass or in volume, as its batch is.";

    public override string Remedy => "Give the load in deliveries in the kind of unit that its batch has.";

    public override Consequence Consequence => Consequence.LoadHeld;

    public override RecordKind MendedIn => RecordKind.Deliveries;

    public Func<CheckedLoad, Shortfall?> LoadCheckIn(JoinedProject project)
    {
        var byVolume = new Shortfall(this, "a volume from a batch that was weighed");
        var byMass = new Shortfall(this, "a mass from a batch that was measured by volume");
        return load =>
            (load.Row.Unit.IsVolume(), load.Batch.Row?.Unit.IsVolume()) switch
            {
                (true, false) => byVolume,
                (false, true) => byMass,
                _ => null,
            };
    }
}
