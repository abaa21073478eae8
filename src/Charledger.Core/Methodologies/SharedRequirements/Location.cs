using Charledger.Core.Equations;
using Charledger.Core.Joining;
using Charledger.Core.Loads;
using Charledger.Core.Records;
using Charledger.Core.Requirements;

namespace Charledger.Core.Methodologies.SharedRequirements;

/// <summary>A verifier must be able to find the land.</summary>
internal sealed class Location(Citation source) : Requirement("location", source), ILoadCheck
{
    public override string Title => "Coordinates of loads";

    public override string Rule => "A load to soil or horticulture has coordinates.";

    public override string Remedy => "Fill in latitude and longitude in deliveries.";

    public override Consequence Consequence => Consequence.LoadHeld;

    public override RecordKind MendedIn => RecordKind.Deliveries;

    public Func<CheckedLoad, Shortfall?> LoadCheckIn(JoinedProject project)
    {
        var nowhere = new Shortfall(this, "no coordinates");
        return load => load.Row is { EndUse: EndUse.Soil or EndUse.Horticulture, Latitude: null } ? nowhere : null;
    }
}
