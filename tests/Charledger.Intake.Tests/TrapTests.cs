using System.Text.Json.Nodes;
using Charledger.Core.Labs;
using Charledger.Core.Sources;
using Charledger.Core.Statements;
using Charledger.Intake.LabReports;
using Charledger.Testing;

namespace Charledger.Intake.Tests;

/// <summary>
/// Invented files whose plain cells say one thing, and whose look or status says another. They are model-made and
/// model-labelled. Each must give its right value, and the finding that is named here.
/// </summary>
public class TrapTests
{
    private static readonly string Folder = Repository.PathTo("tests/Fixtures/traps");

    [Theory]
    [InlineData("formula-never-calculated", "error-cell", null)]
    [InlineData("void-load", "void-row", 53L)]
    [InlineData("not-approved-load", "void-row", 53L)]
    [InlineData("cancelled-in-a-remark", "void-row", 53L)]
    [InlineData("reversed-load", "out-of-range", 53L)]
    [InlineData("struck-load", "struck-row", 53L)]
    [InlineData("hidden-column", "hidden-column", 112L)]
    [InlineData("hidden-load", "hidden-row", 53L)]
    [InlineData("unit-in-number-format", null, 136L)]
    [InlineData("filled-subtotal", "subtotal-row", 112L)]
    [InlineData("replicates-across-a-limit", "report-held", 0L)]
    [InlineData("dry-bulk-density", null, 168L)]
    public void A_project_is_credited_rightly_or_blocked(string name, string? code, long? credits)
    {
        var folder = ProjectFolder.Read(Path.Combine(Folder, name));

        var statement = ProjectCalculation.Of(folder.Settings!, folder.Readings).Statements().Single();

        Assert.Equal(credits, statement.Status == StatementStatus.Ready ? statement.Totals.Credits : null);
        Assert.Equal(code, statement.Findings.FirstOrDefault(finding => finding.File is not null)?.Code);
        if (credits is not null)
            Assert.Contains(credits.Value, Expected(name)["credits"]!.AsArray().Select(each => (long)each!));
    }

    [Theory]
    [InlineData("formula-never-calculated.xlsx", "unreadable-value", false)]
    [InlineData("struck-result.xlsx", "result-left-out", true)]
    [InlineData("struck-result.pdf", "result-left-out", true)]
    [InlineData("retracted.csv", "result-left-out", true)]
    [InlineData("original-and-corrected.csv", "result-left-out", true)]
    [InlineData("annotation-over-value.pdf", "result-left-out", true)]
    [InlineData("white-text.pdf", "hidden-result", false)]
    [InlineData("footnote-mark.xlsx", null, true)]
    [InlineData("bound-in-own-column.csv", "only-a-bound", false)]
    [InlineData("bounded-moisture.csv", null, true)]
    [InlineData("carbonate-as-co2.csv", null, true)]
    public void A_report_is_read_rightly_or_held(string name, string? code, bool isAccepted)
    {
        var report = LabReportReader.Read(name, File.ReadAllBytes(Path.Combine(Folder, name)), null);

        Assert.Equal(isAccepted, report.Status == ReadStatus.Accepted);
        Assert.Equal(code, report.Findings.Select(finding => finding.Code).FirstOrDefault());
        foreach (var (key, value) in isAccepted ? Expected(name)["values"]!.AsObject() : [])
        {
            var read = report
                .Samples.Single()
                .Values.GetValueOrDefault(LabQuantity.All.Single(each => each.Name == key).Key);
            Assert.Equal((double?)value, read is null ? null : Math.Round(read.Value, 3));
        }
    }

    private static JsonNode Expected(string name) =>
        JsonNode.Parse(File.ReadAllText(Path.Combine(Folder, "expected.json")))![name]!;
}
