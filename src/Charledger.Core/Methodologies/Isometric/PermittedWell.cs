using Charledger.Core.Equations;
using Charledger.Core.Joining;
using Charledger.Core.Loads;
using Charledger.Core.Records;
using Charledger.Core.Requirements;

namespace Charledger.Core.Methodologies.Isometric;

/// <summary>Bio-oil counts as stored only in a well that may take it, and that brings no fossil carbon up.</summary>
internal sealed class PermittedWell(Citation source) : Requirement("well", source), ILoadCheck, IExpiring
{
    public override string Title => "Permitted wells";

    public override string Rule =>
        "An injection names a well whose permit covers its date, and which is not used to recover oil or gas.";

    public override string Remedy =>
        "Fill in well_id in deliveries, and add each of that well's permits to wells. An injection that recovers oil or gas is recorded as other.";

    public override Consequence Consequence => Consequence.LoadHeld;

    public override RecordKind MendedIn => RecordKind.Wells;

    public Func<CheckedLoad, Shortfall?> LoadCheckIn(JoinedProject project)
    {
        var permits = project.Records.Wells.ToLookup(row => row.WellId);
        var unnamed = new Shortfall(this, "no well_id");
        return load =>
            load.Row switch
            {
                { EndUse: not EndUse.Injection } => null,
                { WellId.IsEmpty: true } => unnamed,
                var row => Gap(row, permits[row.WellId]) is { } reason ? new(this, reason) : null,
            };
    }

    public IEnumerable<Expiry> Expiries(JoinedProject project) =>
        from well in project.Records.Wells.GroupBy(row => row.WellId)
        let latest = well.MaxBy(row => row.ValidTo)!
        select new Expiry(
            $"The permit of well {well.Key}",
            latest.ValidTo,
            "Have it renewed, and add a row for the new permit to wells.",
            latest.Source
        );

    private static string? Gap(DeliveryRow injection, IEnumerable<WellRow> permits)
    {
        var current = permits.Where(permit => permit.Covers(injection.Date)).ToList();
        if (current.Count == 0)
            return $"a day that no permit of well {injection.WellId} in wells covers";
        if (current.Exists(permit => permit.RecoversHydrocarbons == true))
            return $"well {injection.WellId}, which recovers oil or gas";

        // Only a reservoir has oil or gas to recover.
        return current.Exists(permit => permit is { Storage: WellStorage.Reservoir, RecoversHydrocarbons: null })
            ? $"well {injection.WellId}, a reservoir with no yes or no under recovers_hydrocarbons"
            : null;
    }
}
