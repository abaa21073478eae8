using System.Text;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Records;
using Charledger.Intake.Rasters;
using Charledger.Intake.Registry;

namespace Charledger.Intake.Tests.Registry;

public class SiteRowTests
{
    private const string Header = "latitude,longitude,soil_temp_c,source,radius_km,recipient";

    [Theory]
    [InlineData("0.4,34,22,a station,5,Alder Farm")]
    [InlineData("0.4,34,22,,5,")]
    [InlineData("0.4,34,,a station,5,")]
    [InlineData("0.4,34,22,a station,0,")]
    [InlineData("0.4,34,22,a station,101,")]
    [InlineData(",,22,a station,5,")]
    [InlineData(",,72,a station,,Alder Farm")]
    public void A_site_that_is_unclear_or_has_no_source_blocks(string row)
    {
        var reading = Read(Encoding.UTF8.GetBytes($"{Header}\n{row}"));

        Assert.Contains(reading.Findings, finding => finding.Severity == Severity.Blocking);
        Assert.Empty(reading.Records?.Temperatures ?? []);
    }

    [Theory]
    [InlineData("Alder Farm, \"upper\" field")]
    [InlineData("+254 700 000000")]
    [InlineData("Total")]
    [InlineData("007")]
    public void Points_and_sites_are_read_as_they_were_written(string recipient)
    {
        TemperatureRow[] rows =
        [
            new(1, 2, null, "at sea"),
            new(-0.4, 34, 22, "a station") { RadiusKm = 5 },
            new(null, null, 12, "a station") { Recipient = recipient },
        ];

        var read = Read(RegistryTables.Write(rows)).Records!.Temperatures;

        Assert.Equal(rows, read.Select(row => row with { Source = default }));
    }

    [Theory]
    [InlineData(12.0, "a.tif, sha256 ab", true)]
    [InlineData(null, "a.tif, sha256 ab: it has no data", true)]
    [InlineData(12.0, "a.tif, sha256 ab: it has no data", false)]
    [InlineData(12.0, "a station", false)]
    public void A_value_that_a_person_entered_is_not_the_maps(double? celsius, string source, bool isFromMap) =>
        Assert.Equal(isFromMap, TemperatureTable.IsFromMap(new(1, 2, celsius, source)));

    private static FileReading Read(byte[] table) => SourceReader.Read("temperatures.csv", table, null);
}
