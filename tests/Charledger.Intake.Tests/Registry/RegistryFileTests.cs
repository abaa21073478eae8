using System.Text;
using Charledger.Core.Decisions;
using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Core.Sources;
using Charledger.Intake.Registry;
using Charledger.Intake.Tests.Records;

namespace Charledger.Intake.Tests.Registry;

public class RegistryFileTests
{
    private const string Settings = """
        { "id": "riverbend", "name": "Río", "methodology": "isometric-biochar", "start": "2025-01-01",
          "periods": [ { "id": "H1", "end": "2025-06-30", "durabilityYears": 200, "energyMj": { "product": 9, "coProducts": 3 } } ],
          "bufferPct": 2, "uncertainty": "monte-carlo", "durableFractions": { "concrete": 0.8 },
          "reading": { "dateOrder": "dmy", "labs": { "north": { "spellings": { "C-Geh.": "cOrgPct" } } } } }
        """;

    private static readonly DateOnly Day = new(2025, 3, 4);

    private static readonly Decision Correction = new(
        DecisionKind.Correct,
        "The lab confirmed it.",
        "registry@example.org",
        new(2025, 3, 4, 9, 0, 0, TimeSpan.Zero)
    )
    {
        Path = "labs/north/1.pdf",
        Sha256 = new string('a', 64),
        SampleId = "S1",
        Values = new Dictionary<LabKey, double> { [LabKey.COrgPct] = 78.4 },
    };

    [Fact]
    public void Settings_read_back_as_they_were_written()
    {
        var written = SettingsFile.Write(
            SourceReader.Read("project.json", Encoding.Unicode.GetBytes(Settings), null).Settings!
        );

        var settings = SourceReader.Read("project.json", written, null).Settings!;

        Assert.Equal(
            ("Río", UncertaintyMethod.MonteCarlo, 0.8, 3),
            (
                settings.Name,
                settings.Uncertainty,
                settings.DurableFractions![EndUse.Concrete],
                settings.Periods[0].EnergyMj!.CoProducts
            )
        );
        Assert.Equal("cOrgPct", settings.Reading!.Of("NORTH")!.Spellings!["C-Geh."]);
    }

    [Theory]
    [InlineData("\"bufferPct\"", "\"buffer\"", "the key buffer is unknown")]
    [InlineData("\"bufferPct\": 2,", "", "the key bufferPct is missing")]
    [InlineData("\"bufferPct\": 2", "\"bufferPct\": 2, \"bufferPct\": 0", "the key bufferPct is there 2 times")]
    [InlineData("\"bufferPct\": 2", "\"bufferPct\": \"2\"", "bufferPct is \"2\", but must be a number")]
    [InlineData("\"bufferPct\": 2", "\"bufferPct\": 1e999", "bufferPct is 1e999, but must be a number")]
    [InlineData(
        "\"bufferPct\": 2",
        "\"formatVersion\": 2, \"novelty\": 1",
        "formatVersion is 2, but this Charledger reads only up to 1"
    )]
    [InlineData("\"riverbend\"", "null", "id is null")]
    [InlineData("bufferPct", "\\ud800", "escape")]
    [InlineData("[ {", "[ null, {", "periods[0] is null")]
    [InlineData("2025-06-30", "30/06/2025", "periods[0].end is \"30/06/2025\", but must be a date")]
    [InlineData("coProducts", "coproducts", "the key periods[0].energyMj.coproducts is unknown")]
    [InlineData("concrete", "asphalt", "the key durableFractions.asphalt is unknown")]
    [InlineData("concrete", "soil, burial", "is unknown")]
    [InlineData("dmy", "ymd", "must be one of \"dmy\", \"mdy\"")]
    [InlineData("200", "100", "durabilityYears 100")]
    [InlineData("2, \"unc", "2 \"unc", "line 3 is not valid JSON")]
    public void Unusable_settings_are_refused_by_name(string right, string wrong, string message)
    {
        var reading = SourceReader.Read(
            "project.json",
            Encoding.UTF8.GetBytes(Settings.Replace(right, wrong, StringComparison.Ordinal)),
            null
        );

        Assert.Equal((ReadStatus.Refused, null), (reading.Status, reading.Settings));
        Assert.Contains(message, reading.Findings[0].Message);
    }

    [Fact]
    public void A_decision_reads_back_as_it_was_written()
    {
        var decision = SourceReader.Read("decisions/1.json", DecisionFile.Write(Correction), null).Decision!;

        Assert.Equal(Correction, decision with { Values = Correction.Values });
        Assert.Equal(Correction.Values, decision.Values);
    }

    [Theory]
    [InlineData("78.4", "784", "values.cOrgPct is 784, but must be from 0 to 100")]
    [InlineData("cOrgPct", "carbon", "the key values.carbon is unknown")]
    [InlineData("cOrgPct", "99", "the key values.99 is unknown")]
    [InlineData("\"S1\"", "\" \"", "needs sample_id")]
    [InlineData("\"correct\"", "\"close-review\"", "needs process_id")]
    [InlineData("\"correct\"", "\"accept\"", "changes no values")]
    [InlineData("aaaa\"", "\"", "sha256 is not 64")]
    [InlineData("+00:00", "", "a time with its zone")]
    public void An_unreadable_decision_blocks(string right, string wrong, string message)
    {
        var text = Encoding
            .UTF8.GetString(DecisionFile.Write(Correction))
            .Replace(right, wrong, StringComparison.Ordinal);

        var reading = SourceReader.Read("decisions/1.json", Encoding.UTF8.GetBytes(text), null);

        Assert.Equal((null, Severity.Blocking), (reading.Decision, reading.Findings[0].Severity));
        Assert.Contains(message, reading.Findings[0].Message);
    }

    [Fact]
    public void The_registrys_tables_read_back_as_they_were_written()
    {
        RoundTrip("labs.csv", new LabRow("007", "=Lab; \"North\", Ltd", "-", Day, null), RegistryTables.Write, set =>
            set.Labs
        );
        RoundTrip("sampling.csv", new SamplingRow("R1", "-P1", Day), RegistryTables.Write, set => set.Sampling);
        RoundTrip("draws.csv", new DrawRow("2025-03", "12e45", null), RegistryTables.Write, set => set.Draws);
        RoundTrip(
            "reviews.csv",
            new ReviewRow("P1", ReviewTrigger.LowOutliers, Day, "#1!\nsee above"),
            RegistryTables.Write,
            set => set.Reviews
        );
        RoundTrip("temperatures.csv", new TemperatureRow(-1.234, 1e-7, -2.345, "map.tif"), RegistryTables.Write, set =>
            set.Temperatures
        );
        RoundTrip(
            "temperatures.csv",
            new TemperatureRow(48.1, 0.1 + 0.2, null, "outside the map"),
            RegistryTables.Write,
            set => set.Temperatures
        );
    }

    [Theory]
    [InlineData("records/a.csv", "dateOrder decimalMark")]
    [InlineData("labs.csv", "dateOrder")]
    [InlineData("labs/NORTH/a.pdf", "north")]
    [InlineData("decisions/1.json", "")]
    public void A_fingerprint_changes_only_with_the_settings_that_touch_its_file(string path, string touching)
    {
        var lab = new LabReadingSettings { Spellings = new Dictionary<string, string> { ["C"] = "cOrgPct" } };
        var changes = new Dictionary<string, ReadingSettings>
        {
            ["dateOrder"] = new() { DateOrder = DateOrder.Dmy },
            ["decimalMark"] = new() { DecimalMark = DecimalMark.Comma },
            ["north"] = new() { Labs = new Dictionary<string, LabReadingSettings> { ["north"] = lab } },
            ["south"] = new() { Labs = new Dictionary<string, LabReadingSettings> { ["south"] = lab } },
        };

        var changed = changes.Where(change =>
            SourceReader.SettingsFingerprint(path, change.Value) != SourceReader.SettingsFingerprint(path, null)
        );

        Assert.Equal(touching, string.Join(' ', changed.Select(change => change.Key)));
    }

    private static void RoundTrip<T>(
        string path,
        T row,
        Func<IEnumerable<T>, byte[]> write,
        Func<RecordSet, IReadOnlyList<T>> rows
    )
        where T : Row =>
        Assert.Equal(
            row with
            {
                Source = new(path, null, 2),
            },
            rows(SourceReader.Read(path, write([row]), new() { DecimalMark = DecimalMark.Comma }).Clean()).Single()
        );
}
