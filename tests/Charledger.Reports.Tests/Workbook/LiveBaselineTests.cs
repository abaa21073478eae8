using System.Globalization;
using Charledger.Reports.Workbook;
using Charledger.Testing;
using ClosedXML.Excel;

namespace Charledger.Reports.Tests.Workbook;

/// <summary>ACR's lagoon and landfill terms follow their inputs in the workbook as they do in the statement.</summary>
public sealed class LiveBaselineTests
{
    [Theory]
    [InlineData("temp_c", 3)]
    [InlineData("cod_t_m3", 0.01)]
    [InlineData("volume_m3", -50)]
    public void A_lagoons_months_follow_their_figures(string column, double added) =>
        AssertSameBaseline(
            project => project.EachRow("records/lagoons", row => row[column] = Plus(row[column], added)),
            workbook =>
            {
                foreach (var row in workbook.Worksheet("Workings").RowsUsed())
                {
                    if (row.Cell(1).GetText().StartsWith($"{column} in", StringComparison.Ordinal))
                        row.Cell(2).Value = row.Cell(2).GetDouble() + added;
                }
            }
        );

    [Theory]
    [InlineData("strawDecayRate", "0.3")]
    [InlineData("landfillOxidised", "0.6")]
    [InlineData("lagoonBo", "0.1")]
    public void A_baseline_follows_a_parameter(string key, string value) =>
        AssertSameBaseline(
            project =>
                project.Replace(
                    "\"gridFactor\"",
                    $$""" "{{key}}": { "value": {{value}}, "source": "a test" }, "gridFactor" """
                ),
            workbook => workbook.DefinedName(key)!.Ranges.Single().FirstCell().Value = Number(value)
        );

    private static void AssertSameBaseline(Func<EditedProject, EditedProject> inSource, Action<XLWorkbook> inWorkbook)
    {
        var calculation = Sample().Calculate();
        var before = calculation.Statements().First();
        using var workbook = new XLWorkbook(new MemoryStream(StatementWorkbook.Of(calculation, before)));

        inWorkbook(workbook);
        workbook.RecalculateAllFormulas();

        var expected = inSource(Sample()).Calculate().Statements().First().Totals.BaselineTco2e;
        var baseline = workbook.Worksheet("Summary").RowsUsed().Single(row => row.Cell(1).GetText() == "Baseline");
        Assert.NotEqual(before.Totals.BaselineTco2e, expected, tolerance: 0.1);
        Assert.Equal(expected, baseline.Cell(3).GetDouble(), tolerance: 1e-5);
    }

    private static EditedProject Sample() => new(Repository.PathTo("samples/acr-ibi-biochar"));

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static string Plus(string text, double added) =>
        (Number(text) + added).ToString("0.#####", CultureInfo.InvariantCulture);
}
