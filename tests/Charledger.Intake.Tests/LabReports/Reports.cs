using System.Globalization;
using System.Text;
using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Projects;
using Charledger.Core.Sources;
using Charledger.Intake.LabReports;

namespace Charledger.Intake.Tests.LabReports;

internal static class Reports
{
    public const string Path = "labs/northfield/report";

    public static LabReport Of(byte[] bytes, LabReadingSettings? settings = null) =>
        LabReportReader.Read(Path, bytes, settings);

    /// <summary>A table whose cells are parted by bars.</summary>
    public static LabReport Of(string table, LabReadingSettings? settings = null) =>
        Of(Encoding.UTF8.GetBytes(table.Replace('|', '\t')), settings);

    /// <summary>The same with each cell in quotation marks, so that none of its own marks parts it.</summary>
    public static LabReport Typed(string table) =>
        Of(
            string.Join(
                '\n',
                table
                    .Split('\n')
                    .Select(line =>
                        string.Join(
                            '|',
                            line.Split('|')
                                .Select(cell => $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"")
                        )
                    )
            )
        );

    /// <summary>
    /// The report must have been accepted with these samples, as in "B-1: cOrgPct=70 ashPct=9; B-2: cOrgPct=71".
    /// </summary>
    public static void Gives(this LabReport report, string expected)
    {
        Assert.True(
            report.Status == ReadStatus.Accepted,
            string.Join('\n', report.Findings.Select(finding => finding.Message))
        );
        var samples = expected.Split("; ").Select(sample => sample.Split(": ")).ToList();
        Assert.Equal(samples.Select(sample => sample[0]), report.Samples.Select(sample => sample.SampleId));
        foreach (var (sample, wanted) in report.Samples.Zip(samples))
        {
            var values = sample.Values.ToDictionary(pair => LabQuantity.Of(pair.Key).Name, pair => pair.Value.Value);
            foreach (var value in wanted[1].Split(' ').Select(pair => pair.Split('=')))
                Assert.Equal(double.Parse(value[1], CultureInfo.InvariantCulture), values[value[0]], 3);
        }
    }

    /// <summary>A certificate of sample B-1 with these rows of label, result and unit.</summary>
    public static LabReport Certificate(params string[] rows) =>
        Of($"Sample ID|B-1\n\nParameter|Result|Unit\n{string.Join('\n', rows)}");

    /// <summary>The report's only sample, which must have been accepted.</summary>
    public static LabSample Accepted(this LabReport report)
    {
        Assert.True(
            report.Status == ReadStatus.Accepted,
            string.Join('\n', report.Findings.Select(finding => finding.Message))
        );
        return Assert.Single(report.Samples);
    }

    /// <summary>The report's only sample, which must have been held for this reason.</summary>
    public static LabSample HeldFor(this LabReport report, string code)
    {
        var sample = Assert.Single(report.Samples);
        Assert.Equal(ReadStatus.Held, sample.Status);
        Assert.Contains(
            code,
            report.Findings.Where(finding => finding.Severity == Severity.Held).Select(finding => finding.Code)
        );
        return sample;
    }

    /// <summary>The codes of its findings, each once, in order and parted by spaces.</summary>
    public static string Codes(this LabReport report) =>
        string.Join(' ', report.Findings.Select(finding => finding.Code).Distinct().Order(StringComparer.Ordinal));

    public static double ValueOf(this LabReport report, LabKey key) => report.Accepted().Values[key].Value;
}
