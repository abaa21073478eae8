using Charledger.Core.Equations;
using Charledger.Core.Joining;
using Charledger.Core.Loads;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Requirements;

namespace Charledger.Core.Methodologies.Isometric;

/// <summary>Every credit is in proportion to what the scale showed.</summary>
internal sealed class CertifiedScale(Citation source) : Requirement("certified-scale", source), ILoadCheck, IExpiring
{
    public override string Title => "Certified scales";

    public override string Rule => "A weighed load names a scale whose certificate covers its date.";

    public override string Remedy =>
        "Fill in scale_id in deliveries, and add each of that scale's certificates to instruments.";

    public override Consequence Consequence => Consequence.LoadHeld;

    public override RecordKind MendedIn => RecordKind.Instruments;

    public Func<CheckedLoad, Shortfall?> LoadCheckIn(JoinedProject project)
    {
        var certificates = project.Records.Instruments.ToLookup(row => row.InstrumentId);
        var unnamed = new Shortfall(this, "no scale_id");
        return load =>
            load.Row switch
            {
                var row when row.Unit.IsVolume() => null,
                { ScaleId.IsEmpty: true } => unnamed,
                var row when !certificates.Contains(row.ScaleId) => new(
                    this,
                    $"scale {row.ScaleId}, which is not in instruments"
                ),
                var row when certificates[row.ScaleId].Any(certificate => certificate.Covers(row.Date)) => null,
                var row => new(this, $"a day that no certificate of scale {row.ScaleId} covers"),
            };
    }

    public IEnumerable<Expiry> Expiries(JoinedProject project) =>
        from instrument in project.Records.Instruments.GroupBy(row => row.InstrumentId)
        let latest = instrument.MaxBy(row => row.ValidTo)!
        select new Expiry(
            $"The certificate of {latest.Kind} {instrument.Key}",
            latest.ValidTo,
            "Have it calibrated, and add a row for the new certificate to instruments.",
            latest.Source
        );
}
