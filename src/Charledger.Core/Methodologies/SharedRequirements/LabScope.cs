using Charledger.Core.Equations;
using Charledger.Core.Joining;
using Charledger.Core.Labs;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Core.Requirements;

namespace Charledger.Core.Methodologies.SharedRequirements;

/// <summary>A laboratory is accredited for certain tests, and not for all that it reports.</summary>
internal sealed class LabScope(Citation source) : Requirement("lab-scope", source), IValueCheck, IExpiring
{
    /// <summary>Nothing is worked out from these, unless a value that is derived from them is.</summary>
    private static readonly LabKey[] Unused =
    [
        LabKey.CTotalPct,
        LabKey.CInorganicPct,
        LabKey.HydrogenPct,
        LabKey.AshPct,
        LabKey.RoMeanPct,
    ];

    public override string Title => "Scope of accreditation";

    public override string Rule =>
        "Where labs.csv gives a laboratory a scope, that scope names each of its values that the credits rest on.";

    public override string Remedy =>
        "Have a laboratory that is accredited for it test the sample, or ask registry staff to add the value to the "
        + "laboratory's scope.";

    public override Consequence Consequence => Consequence.LeftOut;

    public override RecordKind MendedIn => RecordKind.Labs;

    public Shortfall? Check(LabKey key, LabValue value, AccreditedResult result, ProjectSettings settings)
    {
        var labs = result.Accreditations;
        if (labs.Any(lab => lab.Scope is null || AccreditedScope.Covers(lab.Scope, key, value)) || Unused.Contains(key))
            return null;
        return new(this, $"{LabQuantity.Of(key).Label} outside the scope of {labs[0].LabId}");
    }

    public IEnumerable<Expiry> Expiries(JoinedProject project) =>
        from lab in project.Records.Labs.GroupBy(row => row.LabId)
        let latest = lab.MaxBy(row => row.ValidTo ?? DateOnly.MaxValue)!
        where latest.ValidTo is not null
        select new Expiry(
            $"The accreditation of laboratory {lab.Key}",
            latest.ValidTo!.Value,
            "Its later reports count once registry staff have entered the renewal.",
            latest.Source
        );
}
