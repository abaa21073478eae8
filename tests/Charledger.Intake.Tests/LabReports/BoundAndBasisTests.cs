using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Projects;
using Charledger.Core.Sources;

namespace Charledger.Intake.Tests.LabReports;

public class BoundAndBasisTests
{
    [Fact]
    public void A_limit_is_reported_as_one()
    {
        var values = Reports
            .Certificate("Organic carbon|80|% dry", "Cadmium|<0.2|mg/kg dry", "Lead|4|mg/kg dry")
            .Accepted()
            .Values;

        Assert.Equal((0.2, BoundKind.Below), (values[LabKey.CdMgKg].Value, values[LabKey.CdMgKg].Bound));
        Assert.Null(values[LabKey.PbMgKg].Bound);
    }

    [Fact]
    public void A_bounded_moisture_raises_contaminants_but_not_carbon()
    {
        var report = Reports.Certificate(
            "Moisture|<10|%",
            "Organic carbon|72|% as received",
            "Hydrogen|2.4|% as received",
            "Cadmium|4.68|mg/kg as received"
        );

        Assert.Equal(72, report.ValueOf(LabKey.COrgPct));
        Assert.Equal(BoundKind.Above, report.Accepted().Values[LabKey.COrgPct].Bound);
        Assert.Equal(10, report.ValueOf(LabKey.MoisturePct));
        Assert.Equal(5.2, report.ValueOf(LabKey.CdMgKg), 6);
        Assert.Equal(2.4 / 1.008 / (72 / 12.011), report.ValueOf(LabKey.HCorg), 6);
    }

    [Fact]
    public void A_printed_dry_carbon_fits_any_moisture_within_the_bound() =>
        Assert.Equal(
            78,
            Reports
                .Certificate("Moisture|<10|%", "Organic carbon|72|% as received", "Organic carbon|78|% dry")
                .ValueOf(LabKey.COrgPct)
        );

    [Theory]
    [InlineData("h_corg", "0.62", "0.76")]
    [InlineData("h_corg", "0.6", "0.7")]
    [InlineData("o_corg", "0.14", "0.24")]
    [InlineData("hydrogen_pct", "4.1", "5.1")]
    [InlineData("cd_mg_kg", "1", "8")]
    [InlineData("moisture_pct", "10", "20")]
    public void Replicates_beyond_analytical_scatter_are_held(string column, string one, string other)
    {
        var report = Reports.Of($"sample_id|c_org_pct|{column}\nS1|80|{one}\nS1|80|{other}");

        Assert.Equal(ReadStatus.Held, report.Status);
        Assert.Equal("values-contradict", Assert.Single(report.Findings).Code);
    }

    [Theory]
    [InlineData("h_corg", LabKey.HCorg, "0.40", "0.45", 0.425)]
    [InlineData("cd_mg_kg", LabKey.CdMgKg, "0.1", "0.3", 0.2)]
    [InlineData("pb_mg_kg", LabKey.PbMgKg, "2", "<40", 21)]
    internal void Replicates_within_it_are_averaged(string column, LabKey key, string one, string other, double mean) =>
        Assert.Equal(mean, Reports.Of($"sample_id|c_org_pct|{column}\nS1|80|{one}\nS1|80|{other}").ValueOf(key), 9);

    [Theory]
    [InlineData("Carbonate as CO2|11.0|% dry")]
    [InlineData("Carbonate (CO2)|11.0|% dry")]
    [InlineData("Carbonat-CO2|11.0|% TS")]
    [InlineData("Carbonate|11.0|% CO2 dry")]
    [InlineData("Carbonates (as CaCO3)|25.0|% dry")]
    [InlineData("Carbonates en CaCO3|250|g/kg MS")]
    [InlineData("Inorganic carbon as CaCO3|25.0|% dry")]
    [InlineData("Inorganic carbon|25.0|% CaCO3 dry")]
    [InlineData("Calcium carbonate equivalent|25.0|% dry")]
    [InlineData("CaCO3|<25|% dry")]
    [InlineData("Inorganic carbon (CO2)|3.0|% dry")]
    public void Carbonate_is_taken_from_total_carbon_as_the_carbon_in_it(string row) =>
        Assert.Equal(73, Reports.Certificate("Total carbon|76.0|% dry", row).ValueOf(LabKey.COrgPct), 3);

    [Fact]
    public void Carbonate_of_no_stated_compound_holds_only_where_organic_carbon_rests_on_it()
    {
        var needed = Reports.Certificate("Total carbon|76.0|% dry", "Carbonates|11.0|% dry");
        var beside = Reports.Certificate("Organic carbon|73.0|% dry", "Carbonates|11.0|% dry");

        Assert.Equal((ReadStatus.Held, "unclear-unit"), (needed.Status, Assert.Single(needed.Findings).Code));
        Assert.Equal(73, beside.ValueOf(LabKey.COrgPct));
    }

    [Theory]
    [InlineData("CO2", 73)]
    [InlineData("C", 65)]
    public void A_column_may_say_as_what_inorganic_carbon_is_given(string compound, double organic) =>
        Assert.Equal(
            organic,
            Reports
                .Of(
                    $"Sample ID|Parameter|Unit|Result|Expressed as\nB-1|Total carbon (dry)|%|76.0|C\nB-1|Inorganic carbon (dry)|%|11.0|{compound}"
                )
                .ValueOf(LabKey.COrgPct),
            6
        );

    [Fact]
    public void A_liming_value_is_no_carbonate() =>
        Assert.DoesNotContain(
            LabKey.COrgPct,
            Reports.Certificate("Total carbon|76.0|% dry", "Neutralising value as CaCO3|25|% dry").Accepted().Values
        );

    [Theory]
    [InlineData("Dry bulk density|200|kg/m3", true)]
    [InlineData("Bulk density|200|kg/m3 dry", true)]
    [InlineData("Schüttdichte|200|kg TS/m³", true)]
    [InlineData("Bulk density|200|kg/m3", null)]
    [InlineData("Bulk density (as received)|200|kg/m3", null)]
    public void A_density_keeps_its_basis(string row, bool? isDry)
    {
        var density = Reports.Certificate("Organic carbon|80|% dry", row).Accepted().Values[LabKey.BulkDensityTM3];

        Assert.Equal((0.2, isDry), (density.Value, density.IsDry));
    }

    [Fact]
    public void A_dry_and_a_fresh_density_are_both_kept()
    {
        var report = Reports.Of("sample_id|c_org_pct|bulk_density_t_m3|dry_bulk_density_t_m3\nS1|80|0.33|0.2");

        Assert.Equal((0.33, 0.2), (report.ValueOf(LabKey.BulkDensityTM3), report.ValueOf(LabKey.DryBulkDensityTM3)));
    }

    [Fact]
    public void A_report_that_breaks_the_reader_blocks_and_keeps_its_trace()
    {
        // No file is known to break the reader, so a spelling that project.json could never hold does.
        var broken = new LabReadingSettings { Spellings = new Dictionary<string, string> { ["Corg"] = null! } };

        var report = Reports.Of("sample_id|c_org_pct\nS1|80", broken);

        var finding = Assert.Single(report.Findings);
        Assert.Equal(("reader-fault", Severity.Blocking), (finding.Code, finding.Severity));
        Assert.Contains("Glossary", report.Fault!.StackTrace, StringComparison.Ordinal);
    }
}
