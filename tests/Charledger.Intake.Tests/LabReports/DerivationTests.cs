using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Sources;

namespace Charledger.Intake.Tests.LabReports;

public class DerivationTests
{
    private const string Carbon = "Organic carbon|70.0|% dry";

    [Theory]
    [InlineData("cOrgPct", 79.9, "Total carbon|80.0|% dry", "Inorganic carbon|<0.1|% dry")]
    [InlineData("cOrgPct", 80, "Moisture|20.0|%", "Organic carbon|64.0|% as received")]
    [InlineData("cOrgPct", 80, "Total moisture|20.0|%", "Residual moisture|5.0|%", "Organic carbon|76.0|% air-dried")]
    [InlineData("cOrgPct", 72, "Ash|10.0|% dry", "Organic carbon|80.0|% daf")]
    [InlineData("moisturePct", 12, Carbon, "Dry matter|88.0|%")]
    [InlineData("hCorg", 0.3404, Carbon, "Hydrogen|2.0|% dry")]
    [InlineData("hCorg", 0.3404, Carbon, "Hydrogen|2.0|% dry", "H/Corg (mass ratio)|0.029|")]
    [InlineData("hydrogenPct", 2, Carbon, "Moisture|10.0|%", "Hydrogen (including moisture)|2.919|% as received")]
    [InlineData("residualFraction", 0.93, "Reactive carbon|7.0|% of TOC")]
    [InlineData("residualFraction", 0.9, Carbon, "Residual carbon|63.0|wt% dry")]
    [InlineData("roFraction", 0.9, "Mean Ro|3.0|%", "Number of readings|500|", "Readings ≥ 2 %|450|")]
    [InlineData("cAsReceivedPct", 42, "Water (Karl Fischer)|25.0|%", "Carbon|56.0|% dry")]
    public void A_value_that_is_not_printed_is_derived_and_says_from_what(
        string key,
        double expected,
        params string[] rows
    )
    {
        var value = Reports.Certificate(rows).Accepted().Values[KeyNamed(key)];

        Assert.Equal(expected, value.Value, 0.0001);
        Assert.NotNull(value.DerivedFrom);
    }

    [Theory]
    [InlineData("cOrgPct", 78.8, "Organic carbon|788|g/kg dry")]
    [InlineData("cOrgPct", 78.8, "Organic carbon|0.788|kg/kg dry")]
    [InlineData("cOrgPct", 80, "Moisture|20.0|%", "Organic carbon|80.0|% dry")]
    [InlineData("hCorg", 0.435, Carbon, "H/Corg|0,435|")]
    [InlineData("hCorg", 0.35, Carbon, "Hydrogen|2.0|% dry", "H/Corg|0.35|")]
    [InlineData("hCorg", 0.35, Carbon, "H/C|0.35|molar")]
    [InlineData("ashPct", 9, Carbon, "Ash at 550 °C (% dry)|9.0|")]
    [InlineData("cOrgPct", 70, "Organic carbon (after acid leach)|70.0|% dry")]
    [InlineData("moisturePct", 12, Carbon, "Moisture (halogen balance)|12.0|%")]
    [InlineData("cdMgKg", 0.1, Carbon, "Cadmium|<0.1|mg/kg dry")]
    [InlineData("hgMgKg", 0.05, Carbon, "Mercury|50|µg/kg dry")]
    [InlineData("cuMgKg", 21, Carbon, "Copper|21 ± 20 %|mg/kg dry")]
    [InlineData("bulkDensityTM3", 0.16018, Carbon, "Bulk density|10|lb/cu ft")]
    public void A_printed_value_wins_in_the_unit_of_its_key(string key, double expected, params string[] rows)
    {
        var value = Reports.Certificate(rows).Accepted().Values[KeyNamed(key)];

        Assert.Equal(expected, value.Value, 0.0001);
        Assert.Null(value.DerivedFrom);
    }

    [Fact]
    public void A_plain_H_to_C_is_not_taken_beside_total_carbon() =>
        Assert.DoesNotContain(
            LabKey.HCorg,
            Reports.Certificate(Carbon, "Total carbon|72.0|% dry", "H/C|0.35|").Accepted().Values
        );

    [Fact]
    public void Equal_replicates_still_count()
    {
        var value = Reports.Of("sample_id|c_org_pct\nB-1|80\nb-1|80\nB-1|77").Accepted().Values[LabKey.COrgPct];

        Assert.Equal((79, "80; 80; 77"), (value.Value, value.Printed));
    }

    [Theory]
    [InlineData("values-contradict", "Organic carbon|1.3|% dry", "Total carbon|88.6|% dry")]
    [InlineData("values-contradict", Carbon, "Total carbon|60.0|% dry")]
    [InlineData("values-contradict", Carbon, "Hydrogen|2.0|% dry", "H/Corg|0.029|")]
    [InlineData("values-contradict", Carbon, "Ash|45.0|% dry")]
    [InlineData("values-contradict", Carbon, "Moisture|20.0|%", "Organic carbon|70.0|% as received")]
    [InlineData("values-contradict", "Residual carbon|95.0|% of TOC", "Reactive carbon|15.0|% of TOC")]
    [InlineData("values-contradict", "Mean Ro|1.2|%", "Ro ≥ 2 %|95.0|%")]
    [InlineData("out-of-range", "Organic carbon|788|% dry")]
    [InlineData("out-of-range", Carbon, "H/Corg|0.029|")]
    [InlineData("out-of-range", Carbon, "Lead|-4|mg/kg dry")]
    [InlineData("unclear-basis", "Organic carbon|70.0|%")]
    [InlineData("unclear-basis", Carbon, "Moisture|25.0|% dry basis")]
    [InlineData("unclear-basis", Carbon, "Residual carbon|65.0|%")]
    [InlineData("unclear-unit", Carbon, "Lead|410|")]
    [InlineData("unclear-label", Carbon, "Lead xyz|410|mg/kg dry")]
    [InlineData("unclear-label", Carbon, "Plumbum (Pb) xyz|410|mg/kg dry")]
    [InlineData("unclear-label", "Total carbon|80.0|% dry", "Organic C xyz|78.0|% dry")]
    [InlineData("unclear-label", Carbon, "TM|18.0|%")]
    [InlineData("unclear-unit", "Total carbon|80.0|% dry", "Inorganic carbon|7.5|% CaO dry")]
    [InlineData("unclear-unit", Carbon, "Hydrogen|9.9|at.% dry")]
    [InlineData("unclear-unit", Carbon, "Hydrogen|2.9|% of organic matter, dry")]
    [InlineData("unclear-unit", Carbon, "H/Corg × 10|3.1|")]
    [InlineData("unclear-unit", Carbon, "Lead, xyz|410.5|")]
    [InlineData("only-a-bound", Carbon, "Zinc|>1000|mg/kg dry")]
    [InlineData("unreadable-value", Carbon, "Zinc|see below|mg/kg dry")]
    [InlineData("other-material", "Moisture|20.0|%", "Lead|4|mg/kg dry")]
    [InlineData("other-material", "Organic carbon|2.1|% dry")]
    public void A_doubt_holds_the_sample_with_its_reason_and_keeps_its_values(string code, params string[] rows)
    {
        var report = Reports.Certificate(rows);

        Assert.Equal(ReadStatus.Held, report.Status);
        Assert.NotEmpty(Assert.Single(report.Samples).Values);
        var finding = Assert.Single(report.Findings);
        Assert.Equal(
            (code, Severity.Held, Reports.Path, "B-1"),
            (finding.Code, finding.Severity, finding.File, finding.SampleId)
        );
        Assert.StartsWith(
            $"{Reports.Path}, row {finding.Row}, column 2, sample B-1: ",
            finding.Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("assumed-basis", "Lead|290|mg/kg")]
    [InlineData("partial-pah", "Benzo(a)pyrene|3.0|mg/kg dry")]
    public void A_contaminant_that_is_not_plain_gets_a_warning(string code, string row)
    {
        var finding = Assert.Single(Reports.Certificate(Carbon, row).Findings);

        Assert.Equal((code, Severity.Warning), (finding.Code, finding.Severity));
    }

    [Fact]
    public void Only_the_doubtful_samples_of_a_report_are_held()
    {
        var report = Reports.Of(
            "sample_id|c_org_pct|status\nB-1|80|final\nB-2|800|final\nB-3|eighty|final\nB-4|80|preliminary"
        );

        Assert.Equal(ReadStatus.Held, report.Status);
        Assert.Equal(
            ["B-2", "B-3", "B-4"],
            report.Samples.Where(sample => sample.Status == ReadStatus.Held).Select(sample => sample.SampleId)
        );
        Assert.Equal(["B-2", "B-3", "B-4"], report.Findings.Select(finding => finding.SampleId));
        Assert.Equal(["out-of-range", "unreadable-value", "draft"], report.Findings.Select(finding => finding.Code));
    }

    private static LabKey KeyNamed(string name) => LabQuantity.All.Single(quantity => quantity.Name == name).Key;
}
