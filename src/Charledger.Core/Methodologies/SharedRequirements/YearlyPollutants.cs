using System.Text.RegularExpressions;
using Charledger.Core.Batches;
using Charledger.Core.Equations;
using Charledger.Core.Joining;
using Charledger.Core.Labs;
using Charledger.Core.Loads;
using Charledger.Core.Records;
using Charledger.Core.Requirements;

namespace Charledger.Core.Methodologies.SharedRequirements;

/// <summary>
/// A process is tested for pollutants every year. These protocols leave the limits to other standards, so the verifier
/// compares the results with those.
/// </summary>
internal sealed partial class YearlyPollutants(Citation source)
    : Requirement("pollutants", source),
        IBatchCheck,
        IExpiring
{
    private readonly Parameter months = new(
        "Pollutant_test_months",
        12,
        "months",
        "How long a test for pollutants speaks for its process",
        source
    );

    public override string Title => "Pollutants";

    public override string Rule =>
        $"The process has a panel of the eight metals and PAH, or a certificate, from the {months} months up to the batch's end.";

    public override string Remedy =>
        "Have a sample tested for the metals and PAH. If its report has nothing else, registry staff must accept it. Or upload a certificate as evidence, with \"certificate\" in its "
        + "name, and name it in the row of the sample or batch that it was issued on.";

    public override Consequence Consequence => Consequence.BatchHeld;

    public override RecordKind MendedIn => RecordKind.Samples;

    public override bool TakesEvidence => true;

    public override IEnumerable<Parameter> Limits => [months];

    public Func<CheckedBatch, Shortfall?> BatchCheckIn(JoinedProject project)
    {
        var tests = TestsIn(project);
        return batch =>
        {
            var end = batch.Row.End;
            var isTested = tests[batch.Row.ProcessId]
                .Any(test =>
                    test.Batch == batch.Batch || (test.Day <= end && test.Day >= end.AddMonths(-months.Count))
                );
            return isTested
                ? null
                : new(this, $"no panel or certificate of process {batch.Row.ProcessId} in that time");
        };
    }

    public IEnumerable<Expiry> Expiries(JoinedProject project) =>
        from process in TestsIn(project)
        let latest = process.MaxBy(test => test.Day)!
        select new Expiry(
            $"The test for pollutants of process {process.Key}",
            latest.Day.AddMonths(months.Count),
            "Have a new sample tested.",
            latest.Source
        );

    private static ILookup<Id, Test> TestsIn(JoinedProject project) =>
        project.Batches.SelectMany(batch => TestsOf(batch, project)).ToLookup(test => test.Batch.ProcessId);

    private static IEnumerable<Test> TestsOf(Batch batch, JoinedProject project)
    {
        if (batch.Row is { } row && NamesCertificate(row, project))
            yield return new(batch, row.End, row.Source);
        foreach (var sample in batch.Samples.Where(sample => IsPanel(sample) || NamesCertificate(sample.Row, project)))
            yield return new(batch, sample.Row.Date, sample.Row.Source);
    }

    private static bool IsPanel(Sample sample) =>
        (sample.Vouches(LabKey.Pah8MgKg) || sample.Vouches(LabKey.Pah16MgKg))
        && LabQuantity.All.Where(quantity => quantity.Group == LabGroup.Metal).All(metal => sample.Vouches(metal.Key));

    /// <summary>Evidence is never read, so only its name can tell a certificate from a photograph.</summary>
    private static bool NamesCertificate(Row row, JoinedProject project) =>
        row.Evidence is not null && project.Evidence.Of(row).Any(file => CertificateName().IsMatch(file.Path));

    [GeneratedRegex(
        "(?<![a-z])cert|certifi|zertifi|pollutant",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex CertificateName();

    private sealed record Test(Batch Batch, DateOnly Day, RowSource Source);
}
