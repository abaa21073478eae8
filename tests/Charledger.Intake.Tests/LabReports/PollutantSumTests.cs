using Charledger.Core.Labs;
using Charledger.Core.Projects;
using Charledger.Core.Sources;
using Charledger.Testing;
using ClosedXML.Excel;

namespace Charledger.Intake.Tests.LabReports;

public class PollutantSumTests
{
    private const string Carbon = "Organic carbon|80.0|% dry";
    private const string Moisture = "Moisture|20.0|%";

    private static readonly LabKey[] Sums = [LabKey.PcddfNgKg, LabKey.PcbMgKg, LabKey.Pah16MgKg];

    [Fact]
    public void The_template_has_a_column_for_each_sum()
    {
        var report = Reports.Of("sample_id|c_org_pct|pcddf_ng_kg|pcb_mg_kg|pah16_mg_kg\nB-1|80.0|1.5|<0.01|4.2");

        Assert.Empty(report.Findings);
        Assert.Equal("pcddfNgKg 1.5, pcbMgKg <0.01, pah16MgKg 4.2", SumsOf(report.Accepted()));
    }

    [Theory]
    [InlineData("WHO(2005)-PCDD/F TEQ (upper-bound)|1.5|ng/kg dw", 1.5)]
    [InlineData("WHO(2005)-PCDD/F TEQ incl. LOQ|1.5|ng/kg dry", 1.5)]
    [InlineData("I-TEQ (NATO/CCMS) lower-bound|1.5|ng/kg DM", 1.5)]
    [InlineData("Dioxins/Furans (PCDD/Fs)|1.5|ng/kg WHO-TEQ dry", 1.5)]
    [InlineData("Dioxins and furans (EPA 8290A)|1.5|ng TEQ/kg dry", 1.5)]
    [InlineData("Mid Point PCDD/F TEQ (WHO 2005)|1.5|pg/g dry", 1.5)]
    [InlineData("PCDD/F TEQ (ND=1/2 DL)|1.5|pg/g dry", 1.5)]
    [InlineData("Sum of 17 PCDD/F|0.0015|µg TEQ/kg dry", 1.5)]
    [InlineData("PCDD/F TEQ|1.2|ng/kg as received", 1.5)]
    [InlineData("PCDD/F TEQ|1.5 ng/kg dry|", 1.5)]
    [InlineData("WHO(2005)-PCDD/F TEQ inkl. BG|1.5|ng/kg TS", 1.5)]
    [InlineData("Dioxine und Furane (PCDD/F)|1.5|ng I-TE/kg TM", 1.5)]
    [InlineData("Dioxines et furanes TEQ OMS 2005, limite supérieure|1.5|ng/kg MS", 1.5)]
    [InlineData("Dioxinas y furanos (límite superior)|1.5|ng EQT/kg s.m.s.", 1.5)]
    [InlineData("PCDD/F TEQ|35|ng/kg dry", 35)]
    public void Dioxins_are_read_as_their_toxic_equivalent(string row, double value) =>
        AssertOnly(LabKey.PcddfNgKg, value, row);

    [Theory]
    [InlineData("Total 6 ndl-PCB (upper-bound)|12|µg/kg dw")]
    [InlineData("Polychlorinated Biphenyls (PCBs)|0.012|mg/kg dry")]
    [InlineData("PCBs, total (EPA 8082A)|12|ppb dry")]
    [InlineData("Sum of 7 PCBs|12|ng/g dry")]
    [InlineData("Sum PCB (28, 52, 101, 138, 153, 180)|0.012|ppm dry")]
    [InlineData("12 WHO PCB|12000|ng/kg dry")]
    [InlineData("Summe 6 DIN-PCB exkl. BG|0.012|mg/kg TS")]
    [InlineData("Summe PCB (7)|0.012|mg/kg TS")]
    [InlineData("Somme des 7 PCB|0.012|mg/kg MS")]
    [InlineData("Suma de bifenilos policlorados|0.012|mg/kg s.m.s.")]
    public void Pcb_are_read_as_their_sum(string row) => AssertOnly(LabKey.PcbMgKg, 0.012, row);

    [Theory]
    [InlineData("Total 16 EPA-PAH excl. LOQ|4.2|mg/kg dry")]
    [InlineData("Σ16 PAH|4200|µg/kg dry")]
    [InlineData("PAH16|4.2|g/t dry")]
    [InlineData("PAHs, total (sum of 16 US EPA PAHs)|4.2|mg/kg dry")]
    [InlineData("Summe 16 EPA-PAK inkl. BG|4.2|mg/kg TS")]
    [InlineData("Summe PAK nach EPA|4.2|mg/kg TS")]
    [InlineData("Somme des 16 HAP (EPA)|4.2|mg/kg MS")]
    [InlineData("Suma de 16 HAP|4.2|mg/kg s.m.s.")]
    public void The_sixteen_pah_are_read_as_their_sum(string row) => AssertOnly(LabKey.Pah16MgKg, 4.2, row);

    [Theory]
    [InlineData("2,3,7,8-TCDD|50|ng TEQ/kg dry")]
    [InlineData("2,3,7,8-Tetrachlorodibenzo-p-dioxin|50|ng TEQ/kg dry")]
    [InlineData("OCDD (TEQ)|50|ng/kg dry")]
    [InlineData("Total tetra-dioxins|50|ng/kg dry")]
    [InlineData("Sum of 17 PCDD/F|350|ng/kg dry")]
    [InlineData("WHO(2005)-PCB TEQ (upper-bound)|0.5|ng/kg dry")]
    [InlineData("Sum dl-PCB|0.5|ng TEQ/kg dry")]
    [InlineData("PCB 28|0.5|mg/kg dry")]
    [InlineData("PCB-153|0.5|mg/kg dry")]
    [InlineData("PCB (118)|0.5|mg/kg dry")]
    [InlineData("Aroclor 1254 (PCB)|0.5|mg/kg dry")]
    [InlineData("PCB surrogate|85|%")]
    [InlineData("PCB limit|0.2|mg/kg dry")]
    [InlineData("Naphthalene (EPA PAH)|3.0|mg/kg dry")]
    [InlineData("Total PAH|3.0|mg/kg dry")]
    [InlineData("Total PAH (EPA 8270E)|3.0|mg/kg dry")]
    [InlineData("Sum of 15 EPA PAH|3.0|mg/kg dry")]
    [InlineData("Total EPA PAH without naphthalene|3.0|mg/kg dry")]
    [InlineData("Sum of carcinogenic EPA PAH|3.0|mg/kg dry")]
    [InlineData("16 EPA PAH (TEQ)|3.0|mg/kg dry")]
    [InlineData("Total 8 EFSA-PAH (EPA 8270E)|0.5|mg/kg dry")]
    public void A_compound_or_another_sum_is_not_taken_for_one(string row)
    {
        var report = Reports.Certificate(Carbon, row);

        Assert.Equal(("", ""), (SumsOf(report.Accepted()), report.Codes()));
    }

    [Fact]
    public void Of_the_sums_in_a_full_panel_the_highest_of_each_kind_counts()
    {
        var report = Reports.Of(
            """
            Sample ID|B-1

            Parameter|Method|Limit|LOQ|Unit|As received|Dry basis
            Moisture|DIN 51718||0.1|%|20.0|-
            Organic carbon|DIN 51732||0.2|%|64.0|80.0
            Naphthalene|DIN EN 17503||0.1|mg/kg|2.0|2.5
            Total 8 EFSA-PAH excl. LOQ|calculated|1||mg/kg|0.2|0.3
            Total 16 EPA-PAH excl. LOQ|calculated|6||mg/kg|2.7|3.4
            Total 16 EPA-PAH incl. LOQ|calculated|||mg/kg|3.7|4.6
            OCDD|DIN EN 16190||2|ng/kg|240|300
            Sum of 17 PCDD/F|calculated|||ng/kg|280|350
            WHO(2005)-PCDD/F TEQ (lower-bound)|calculated|||ng/kg|0.08|0.10
            WHO(2005)-PCDD/F TEQ (upper-bound)|calculated|20||ng/kg|0.72|0.90
            I-TEQ (NATO/CCMS) (upper-bound)|calculated|20||ng/kg|0.64|0.80
            WHO(2005)-PCB TEQ (upper-bound)|calculated|||ng/kg|20|25
            WHO(2005)-PCDD/F+PCB TEQ (upper-bound)|calculated|||ng/kg|20.7|25.9
            PCB 28|DIN EN 16167||0.1|µg/kg|0.8|1.0
            Total 6 ndl-PCB (lower-bound)|calculated|||µg/kg|(n. c.)|(n. c.)
            Total 6 ndl-PCB (upper-bound)|calculated|200||µg/kg|1.2|1.5
            """
        );

        Assert.Empty(report.Findings);
        Assert.Equal("pcddfNgKg 0.9, pcbMgKg 0.0015, pah16MgKg 4.6", SumsOf(report.Accepted()));
        Assert.Equal(0.3, report.ValueOf(LabKey.Pah8MgKg));
    }

    [Theory]
    [InlineData("Dioxins and furans", "pcddfNgKg 1.5")]
    [InlineData("Dioxin-like PCB", "")]
    public void An_equivalent_that_names_no_family_is_of_its_heading(string heading, string sums) =>
        Assert.Equal(sums, SumsOf(Reports.Certificate(Carbon, heading, "TEQ-Upperbound|1.5|ng/kg dry").Accepted()));

    [Theory]
    [InlineData("Total PCB|0.01|mg/kg dry\nTotal PCB|0.15|mg/kg dry", "pcbMgKg 0.15")]
    [InlineData("Total PCB|0.01|mg/kg dry\nTotal PCB|0.9|mg/kg dry", "pcbMgKg 0.9")]
    [InlineData("Total PCB|0.01|mg/kg dry\nTotal PCB|0.08|mg/kg as received", "pcbMgKg 0.1")]
    [InlineData("Total PCB|0.01|mg/kg dry\nSum of 7 PCB|<0.07|mg/kg dry", "pcbMgKg <0.07")]
    public void A_sum_that_is_given_twice_holds_nothing(string rows, string sums) =>
        Assert.Equal(sums, SumsOf(Reports.Certificate(Moisture, Carbon, rows).Accepted()));

    [Theory]
    [InlineData("Total PCB|0.01|")]
    [InlineData("Total PCB|<1|")]
    [InlineData("Total 6 ndl-PCB|0.3|µg/kg 88% DM")]
    [InlineData("Sum of 12 WHO PCB|30|ng/kg 88% DM")]
    [InlineData("Total PCB|see annex 3|mg/kg dry")]
    [InlineData("Total PCB|0.01|mg/kg as received")]
    [InlineData("Total PCB|-0.01|mg/kg dry")]
    [InlineData("Total xyz PCB|0.01|mg/kg dry")]
    [InlineData("PCB 7|0.01|mg/kg dry")]
    [InlineData("PCDD/F|1.5|ng/kg dry")]
    [InlineData("Dioxins|1.5|ng TEQ/kg dry")]
    [InlineData("Total TEQ|1.5|ng/kg dry")]
    [InlineData("PCDD/F + PCB TEQ|1.5|ng/kg dry")]
    [InlineData("Sum of 16 PAH|>400|mg/kg dry")]
    [InlineData("Retene (16 EPA PAH)|0.4|mg/kg dry")]
    public void A_doubtful_sum_that_cannot_fail_is_left_out_with_a_warning(string row) =>
        AssertLeftOut(Reports.Certificate(Carbon, row));

    [Theory]
    [InlineData("Total PCB|12|", "unclear-unit")]
    [InlineData("Total PCB|>0.1|mg/kg dry", "only-a-bound")]
    [InlineData("Total PCB|0.15|mg/kg as received", "unclear-basis")]
    [InlineData("Moisture|20.0|%\nTotal PCB|0.19|mg/kg", "unclear-basis")]
    [InlineData("Total PCB|0.01|mg/kg dry\nTotal xyz PCB|0.5|mg/kg dry", "unclear-label")]
    [InlineData("PCDD/F|35|ng/kg dry", "unclear-label")]
    [InlineData("PCDD/F + PCB TEQ|35|ng/kg dry", "unclear-label")]
    public void A_doubtful_sum_that_may_fail_holds_its_sample(string rows, string code) =>
        Reports.Certificate(Carbon, rows).HeldFor(code);

    [Fact]
    public void A_withdrawn_sum_holds_its_sample_only_if_it_fails()
    {
        const string Table = $"Sample ID|B-1\n\nParameter|Result|Unit|Status\n{Carbon}|final\n";

        AssertLeftOut(Reports.Of(Table + "Total PCB|0.01|mg/kg dry|rejected"));
        Reports.Of(Table + "Total PCB|0.5|mg/kg dry|rejected").HeldFor("withdrawn-result");
    }

    [Fact]
    public void A_hidden_sum_holds_its_sample_only_if_it_fails()
    {
        AssertLeftOut(WithHiddenPcb(0.01));
        WithHiddenPcb(0.5).HeldFor("hidden-result");
    }

    [Fact]
    public void A_note_on_a_family_gives_the_basis_of_its_sum() =>
        Assert.Equal(
            "pcbMgKg 0.1",
            SumsOf(
                Reports
                    .Certificate(Moisture, Carbon, "Total PCB|0.08|mg/kg", "", "PCB results are given as received.")
                    .Accepted()
            )
        );

    [Fact]
    public void Sums_are_read_from_a_page()
    {
        var lines =
            Pdfs.Text(50, 560, "PCB 28: 0.5 mg/kg dry")
            + Pdfs.Text(50, 540, "Total PCB: 0.01 mg/kg dry")
            + Pdfs.Text(50, 520, "PCDD/F: 1.5 ng TEQ/kg dry");

        Assert.Equal("pcddfNgKg 1.5, pcbMgKg 0.01", SumsOf(Reports.Of(Pdfs.Of(Pdfs.Certificate + lines)).Accepted()));
    }

    [Fact]
    public void A_sample_with_only_sums_counts_where_its_material_is_clear()
    {
        const string Table = "\n\nParameter|Result|Unit\nPCDD/F TEQ|1.5|ng/kg dry";
        var unstated = Reports.Of("Sample ID|B-1" + Table);

        Assert.Equal(1.5, Reports.Of("Sample ID|B-1\nMatrix|Biochar" + Table).ValueOf(LabKey.PcddfNgKg));
        Assert.Equal(1.5, Reports.Of("sample_id|pcddf_ng_kg\nB-1|1.5").ValueOf(LabKey.PcddfNgKg));
        Assert.Equal((ReadStatus.Refused, "result-left-out"), (unstated.Status, unstated.Codes()));
    }

    [Fact]
    public void A_projects_spelling_can_name_a_sum()
    {
        var settings = new LabReadingSettings { Spellings = new Dictionary<string, string> { ["BPC"] = "pcbMgKg" } };
        var report = Reports.Of(
            $"Sample ID|B-1\n\nParameter|Result|Unit\n{Carbon}\nBPC 28|0.5|mg/kg dry\nBPC|0.01|mg/kg dry",
            settings
        );

        Assert.Equal(0.01, report.ValueOf(LabKey.PcbMgKg));
    }

    [Fact]
    public void A_sum_does_not_change_the_digest_by_which_a_credited_sample_is_known() =>
        Assert.Equal(
            Reports.Certificate(Carbon).Accepted().Digest(),
            Reports.Certificate(Carbon, "Total PCB|0.01|mg/kg dry").Accepted().Digest()
        );

    private static LabReport WithHiddenPcb(double value)
    {
        using var workbook = new XLWorkbook();
        var sheet = workbook.AddWorksheet("Results");
        object[][] rows =
        [
            ["Sample ID", "B-1"],
            [],
            ["Parameter", "Result", "Unit"],
            ["Organic carbon", 80.5, "% dry"],
            ["Total PCB", value, "mg/kg dry"],
        ];
        sheet.FirstCell().InsertData(rows);
        sheet.Row(5).Hide();
        using var bytes = new MemoryStream();
        workbook.SaveAs(bytes);
        return Reports.Of(bytes.ToArray());
    }

    private static void AssertOnly(LabKey key, double value, string row)
    {
        var report = Reports.Certificate(Moisture, Carbon, row);

        Assert.Equal("", report.Codes());
        Assert.Equal([key], report.Accepted().Values.Keys.Intersect(Sums));
        Assert.Equal(value, report.ValueOf(key), 9);
    }

    private static void AssertLeftOut(LabReport report) =>
        Assert.Equal(("", "result-left-out"), (SumsOf(report.Accepted()), report.Codes()));

    private static string SumsOf(LabSample sample) =>
        string.Join(
            ", ",
            from key in Sums
            where sample.Values.ContainsKey(key)
            select $"{LabQuantity.Of(key).Name} {sample.Values[key].Value.Show(sample.Values[key].Bound, 6)}"
        );
}
