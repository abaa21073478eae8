using System.Text;
using Charledger.Core.Issuance;
using Charledger.Core.Loads;
using Charledger.Core.Sources;
using Charledger.Intake;
using Charledger.Reports.Changes;
using Charledger.Reports.Packages;
using Charledger.Reports.Tests.Certify;
using Charledger.Reports.Tests.Workbook;

namespace Charledger.Reports.Tests.Packages;

public sealed class SampledBlendOutputTests
{
    private readonly EditedProject project = Variants.WithSampledBlends();

    [Fact]
    public void A_package_shows_which_carbon_counts_and_verifies()
    {
        var package = TestPackage.Of(project.Calculate(), ChangeList.Unknown, (path, _) => project.Bytes(path));

        // (26.4 × 41.6 + 12 × 40) / 38.4 = 41.1
        Assert.Contains(
            "INJ-1,2025-05-06,\"O-01; O-02\",1,41.9,41.1,41.1,batches,38.4,",
            package.Text(TablePaths.SampledInjections)
        );
        Assert.Contains("INJ-3,2025-07-08,O-04,2,41.8,,41.8,blend,18,", package.Text(TablePaths.SampledInjections));
        Assert.Matches(",,TANK-1,2025-05-06,c_as_received_pct,41.9,.*,INJ-1", package.Text(TablePaths.Measurements));
        Assert.Contains("Sample TANK-2-A", package.Text("statement.html"));
        Assert.Contains(
            "Sample TANK-5 (records/samples-more.csv, row 3) has no result",
            package.Text("statement.html")
        );
        Assert.Empty(package.Verify().Differences);

        package.Edit(PackageLayout.Statement, json => json["sampledInjections"]![1]!["blendCarbonPct"] = 45);
        Assert.NotEmpty(package.WithMatchingManifest().Verify().Differences);
    }

    [Fact]
    public void Certify_gets_each_tank_sample_and_the_carbon_of_each_injection()
    {
        var figures = project
            .Files()
            .Values.Single()
            .Bodies()
            .ToDictionary(body => body.Reference(), body => body.Magnitude("quantity"));

        Assert.Equal(0.419, figures["prairie-wells/sample/TANK-1/carbon"]);
        Assert.Equal(0.411, figures["prairie-wells/2025/delivery/INJ-1/carbon"]);
        Assert.Equal(0.405, figures["prairie-wells/2025/delivery/INJ-2/carbon"]);
        Assert.Equal(0.418, figures["prairie-wells/2025/batch/O-04/carbon"]);
    }

    [Fact]
    public void A_tank_sample_is_marked_as_credited_so_that_no_other_project_can_use_it()
    {
        var calculation = project.Calculate();

        Assert.Contains(CreditMark.AllIn(calculation, calculation.Project.Periods), mark => mark.Name == "TANK-2-A");
    }

    [Theory]
    [InlineData("T,,I2,2025-05-01", "deliveryId I2")]
    [InlineData("T,B1,,2025-05-01", "batchId B1")]
    [InlineData("U,,I1,2025-05-01", "")]
    public void A_tank_sample_that_is_moved_or_removed_after_its_result_is_a_change(string row, string after)
    {
        const string Header = "sample_id,batch_id,delivery_id,date\n";
        SourceVersion[] versions =
        [
            Version("records/samples.csv", $"{Header}T,,I1,2025-05-01", day: 1),
            Version("labs/northfield/tank.csv", "sample_id,c_as_received_pct\nT,30", day: 2),
            Version("records/samples.csv", Header + row, day: 3),
        ];

        var change = Assert.Single(
            VersionComparison.Of(versions, [.. versions[1..].Select(each => each.Read())]).Changes
        );

        Assert.Contains("deliveryId I1", change.Before);
        Assert.Contains(after, change.After);
    }

    [Fact]
    public void The_recalculated_workbooks_include_losses_of_batches_that_a_requirement_holds()
    {
        var calculation = Variants.Named("losses-of-held-batches").Calculate();
        var statement = calculation.StatementOf(calculation.Project.Periods[0], detail: true);

        Assert.Equal(0, statement.Totals.StoredTco2e);
        Assert.Contains(statement.Deliveries!, load =>
            load.Status == DeliveryStatus.Loss && load.Id.Contains("left out")
        );
        Assert.Contains(statement.Charges!, charge => charge is { BatchId: not null, Tco2e: > 0 });
    }

    private static SourceVersion Version(string path, string text, int day)
    {
        var reading = SourceReader.Read(path, Encoding.UTF8.GetBytes(text), null);
        return new(path, reading.Sha256, new DateTimeOffset(2025, 6, day, 0, 0, 0, TimeSpan.Zero), () => reading);
    }
}
