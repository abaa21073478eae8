using System.Text.Json;
using Charledger.Core.Labs;
using Charledger.Core.Sources;
using Charledger.Testing;

namespace Charledger.Intake.Tests.LabReports;

/// <summary>Whole reports against the values that they were labelled with.</summary>
public class LabelledReportTests
{
    private static readonly string Fixtures = Repository.PathTo("tests/Fixtures/lab-reports");

    public static TheoryData<string> Files =>
        [
            .. Directory
                .GetDirectories(Fixtures)
                .SelectMany(folder =>
                    Labels(folder).EnumerateObject().Select(report => $"{Path.GetFileName(folder)}/{report.Name}")
                ),
        ];

    [Theory]
    [MemberData(nameof(Files))]
    public void An_invented_report_is_read_as_labelled(string file) => Check(Path.Combine(Fixtures, file));

    [SharedFact("lab-reports/real")]
    public void Real_reports_are_read_as_labelled()
    {
        var files = Directory.GetFiles(Repository.Shared("lab-reports/real"), "*.pdf");

        Assert.NotEmpty(files);
        Assert.All(files, Check);
    }

    [Theory]
    [MemberData(nameof(Cases.Names), MemberType = typeof(Cases))]
    public void The_template_is_accepted_as_written(string name)
    {
        foreach (
            var file in Directory.GetFiles(
                Path.Combine(Cases.Project(name), "labs"),
                "*.csv",
                SearchOption.AllDirectories
            )
        )
        {
            var rows = File.ReadAllLines(file).Select(line => line.Split(',')).ToList();
            var written =
                from row in rows.Skip(1)
                from cell in rows[0].Zip(row).Skip(1)
                where cell.Second.Length > 0
                select (row[0], cell.First, JsonSerializer.Deserialize<double>(cell.Second));

            var report = Reports.Of(File.ReadAllBytes(file));

            Assert.Empty(report.Findings);
            Assert.Equal(
                written.Order(),
                report
                    .Samples.SelectMany(sample =>
                        sample.Values.Select(pair =>
                            (sample.SampleId!, LabQuantity.Of(pair.Key).Column, pair.Value.Value)
                        )
                    )
                    .Order()
            );
        }
    }

    private static JsonElement Labels(string folder) =>
        JsonSerializer.Deserialize<JsonElement>(File.ReadAllBytes(Path.Combine(folder, "expected.json")));

    private static void Check(string file) => Check(file, Reports.Of(File.ReadAllBytes(file)));

    internal static void Check(string file, LabReport report)
    {
        var expected = Labels(Path.GetDirectoryName(file)!).GetProperty(Path.GetFileName(file));

        Assert.DoesNotContain(report.Findings, finding => finding.Code == "reader-fault");
        if (expected.GetProperty("status").GetString() != "accepted")
        {
            Assert.NotEqual(ReadStatus.Accepted, report.Status);
            Assert.Contains(expected.GetProperty("code").GetString(), report.Findings.Select(finding => finding.Code));
            return;
        }

        Assert.True(
            report.Status == ReadStatus.Accepted,
            string.Join('\n', report.Findings.Select(finding => finding.Message))
        );
        var samples = expected.GetProperty("samples");
        Assert.Equal(
            samples.EnumerateObject().Select(sample => sample.Name).Order(),
            report.Samples.Select(sample => sample.SampleId).Order()
        );
        Assert.All(report.Samples, sample =>
            Assert.All(samples.GetProperty(sample.SampleId!).EnumerateObject(), value => Check(sample, value))
        );
    }

    private static void Check(LabSample sample, JsonProperty expected)
    {
        var read = sample.Values.FirstOrDefault(pair => LabQuantity.Of(pair.Key).Name == expected.Name).Value;
        if (expected.Name == "labSampleId")
        {
            Assert.Equal(expected.Value.GetString(), sample.LabSampleId);
        }
        else if (expected.Value.ValueKind == JsonValueKind.Null)
        {
            Assert.Null(read);
        }
        else
        {
            Assert.Equal(
                expected.Value.GetDouble(),
                read?.Value ?? double.NaN,
                Math.Max(0.001, expected.Value.GetDouble() / 1000)
            );
        }
    }
}
