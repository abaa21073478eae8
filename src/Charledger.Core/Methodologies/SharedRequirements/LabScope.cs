using Charledger.Core.Batches;
using Charledger.Core.Equations;
using Charledger.Core.Joining;
using Charledger.Core.Labs;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Core.Requirements;

namespace Charledger.Core.Methodologies.SharedRequirements;

/// <summary>A laboratory is accredited for certain tests, and not for all that it reports.</summary>
internal sealed class LabScope(Product product, Citation source)
    : Requirement("lab-scope", source),
        IValueCheck,
        IExpiring
{
    private const int YearsByReflectance = 1000;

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
        if (labs.Any(lab => lab.Scope is null) || !IsUsed(key, settings))
            return null;
        if (labs.Any(lab => AccreditedScope.Covers(lab.Scope!, key, value)))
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

    /// <summary>A report has many values that no credit rests on.</summary>
    private bool IsUsed(LabKey key, ProjectSettings settings) =>
        LabQuantity.Of(key) switch
        {
            { Group: LabGroup.Density } => true,
            _ when key == product.Carbon => true,
            _ when product != Product.Biochar || key == LabKey.RoMeanPct => false,
            { Group: LabGroup.Durability } => settings.Periods.Any(period =>
                period.DurabilityYears == YearsByReflectance
            ),
            { IsContaminant: true } => true,
            _ => key is LabKey.MoisturePct or LabKey.HCorg or LabKey.OCorg,
        };
}
