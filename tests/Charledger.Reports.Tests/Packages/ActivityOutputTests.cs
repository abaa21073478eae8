using System.Text.Json.Nodes;
using Charledger.Reports.Changes;
using Charledger.Reports.Packages;
using Charledger.Reports.Tests.Certify;
using Charledger.Reports.Tests.Workbook;

namespace Charledger.Reports.Tests.Packages;

public sealed class ActivityOutputTests
{
    [Theory]
    [InlineData("T1", "transport", "for the way back", "records/trips.csv")]
    [InlineData("K1", "establishment", "lb of steel", "records/equipment.csv")]
    public void A_trip_or_an_item_can_be_told_in_the_table_the_workbook_and_the_request(
        string id,
        string category,
        string working,
        string file
    )
    {
        var project = Variants.Named("trips-and-equipment");
        var calculation = project.Calculate();

        var package = TestPackage.Of(calculation, ChangeList.Unknown, (path, _) => project.Bytes(path));

        string[] places =
        [
            package
                .Text(TablePaths.Charges)
                .Split('\n')
                .Single(line => line.StartsWith($"{id},", StringComparison.Ordinal)),
            string.Join(
                ' ',
                Sheets.StoredIn(package.Files[PackageLayout.Workbook])["Charges"].Single(row => row[0] == id)
            ),
            JsonNode
                .Parse(package.Files["certify/datapoints.json"])!
                .Bodies()
                .Single(body => body.Reference().EndsWith(id, StringComparison.Ordinal))
                .ToJsonString(),
        ];
        Assert.All(places, place =>
            Assert.All([category, working, file], part => Assert.Contains(part, place, StringComparison.Ordinal))
        );
    }
}
