using System.Text;
using Charledger.Core.Decisions;
using Charledger.Core.Labs;
using Charledger.Intake;
using Charledger.Intake.Registry;
using Charledger.Reports.Changes;
using Charledger.Reports.Tests.Packages;
using Charledger.Reports.Verifying;

namespace Charledger.Reports.Tests.Changes;

public class ReplacedReportTests
{
    private const string First = "labs/northfield/results.csv";
    private const string Corrected = "labs/northfield/results rev1.csv";
    private const string Header = "sample_id,moisture_pct,c_org_pct,h_corg\n";

    private readonly EditedProject project = EditedProject
        .OfCase("rainbow-one-batch")
        .With(First, Header + "S0001,10,60,0.4\n")
        .With(Corrected, Header + "S0001,10,80,0.4\n");

    public ReplacedReportTests() =>
        Decide(DecisionKind.Replace, decision =>
            decision with
            {
                ReplacedBy = Corrected,
                ReplacedBySha256 = TestPackage.Sha256(project.Bytes(Corrected)),
            }
        );

    [Fact]
    public void A_replacement_is_listed_with_the_values_before_and_after_in_a_package_that_verifies()
    {
        var package = TestPackage.Of(project.Calculate(), Listed(), (path, _) => project.Bytes(path));

        Assert.Collection(
            ChangeGroup.Of(Listed()).Select(group => group.InWords()),
            line => Assert.StartsWith($"The report {First} was replaced with {Corrected} by kim on 1970", line),
            line => Assert.Equal($"Replacing {First} changed 1 result: S0001 (from cOrgPct 60 to cOrgPct 80).", line)
        );
        Assert.Equal(189, project.Calculate().Statements().First().Totals.Credits);
        Assert.Equal(VerificationStatus.Verified, package.Verify().Status);
    }

    [Fact]
    public void The_value_before_is_the_one_that_counted()
    {
        var entered = new Dictionary<LabKey, double> { [LabKey.COrgPct] = 65 };
        Decide(DecisionKind.Correct, decision => decision with { SampleId = "S0001", Values = entered });

        Assert.Contains(Listed().Changes, change => change is { Before: "cOrgPct 65", After: "cOrgPct 80" });
    }

    [Fact]
    public void A_replacement_that_has_lapsed_is_listed_as_such()
    {
        project.With(Corrected, Header + "S0002,10,80,0.4\n");

        Assert.Equal("the decision has no effect now", Assert.Single(Listed().Changes).After);
    }

    private void Decide(DecisionKind kind, Func<Decision, Decision> about)
    {
        var decision = new Decision(kind, "A slip.", "kim", DateTimeOffset.UnixEpoch)
        {
            Path = First,
            Sha256 = TestPackage.Sha256(project.Bytes(First)),
        };
        project.With($"decisions/{kind}.json", Encoding.UTF8.GetString(DecisionFile.Write(about(decision))));
    }

    private ChangeList Listed()
    {
        var files = project.Calculate().Project.Files;
        var versions = files.Sources.Select(source => new SourceVersion(
            source.Path,
            source.Sha256,
            DateTimeOffset.UnixEpoch,
            () => SourceReader.Read(source.Path, project.Bytes(source.Path), null)
        ));
        return VersionComparison.Of([.. versions], files.Files, files.Decisions);
    }
}
