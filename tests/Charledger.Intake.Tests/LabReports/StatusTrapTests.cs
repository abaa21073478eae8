using Charledger.Core.Labs;
using Charledger.Core.Sources;
using Charledger.Intake.Tests.Tables;
using Charledger.Testing;

namespace Charledger.Intake.Tests.LabReports;

/// <summary>Exports in which a result says that it does not count, or not as it is printed.</summary>
public class StatusTrapTests
{
    [Theory]
    [InlineData("Status", "Superseded", "Final")]
    [InlineData("Result status", "VOID", "Approved by JM")]
    [InlineData("result_status", "invalidated", "released")]
    [InlineData("Status", "zurückgezogen", "freigegeben")]
    [InlineData("Statut", "annulé", "validé")]
    [InlineData("Estado", "rechazado", "aprobado")]
    [InlineData("Qualifier", "R", "")]
    [InlineData("Validator qualifiers", "J,R", "J")]
    [InlineData("Accepted", "no", "yes")]
    [InlineData("Reportable", "N", "Y")]
    [InlineData("reportable_result", "No", "Yes")]
    [InlineData("Is deleted", "TRUE", "FALSE")]
    [InlineData("Comment", "Rejected: leak in the furnace", "")]
    [InlineData("Comment", "do not use", "retest")]
    [InlineData("Edition", "original", "amended")]
    [InlineData("Version", "original", "corrected")]
    public void A_result_that_is_taken_back_gives_way_to_its_replacement(string heading, string old, string current)
    {
        var report = Export(heading, $"Organic carbon|79.0|% dry|{old}", $"Organic carbon|77.0|% dry|{current}");

        Assert.Equal((77, "result-left-out"), (report.ValueOf(LabKey.COrgPct), report.Codes()));
    }

    [Theory]
    [InlineData("withdrawn-result", "Status", "final", "10|mg/kg dry|retracted")]
    [InlineData("withdrawn-result", "Status", "final", "|mg/kg dry|rejected")]
    [InlineData("withdrawn-result", "Q", "", "10|mg/kg dry|R")]
    [InlineData("withdrawn-result", "Used", "yes", "10|mg/kg dry|no")]
    [InlineData("withdrawn-result", "Note", "", "10 (void)|mg/kg dry|")]
    [InlineData("unclear-status", "Status", "final", "10|mg/kg dry|parked")]
    [InlineData("unclear-status", "Status", "final", "10|mg/kg dry|approved with reservations")]
    [InlineData("withdrawn-result", "Superseded by", "", "10|mg/kg dry|R-2291-2")]
    [InlineData("unclear-status", "Comment", "", "10|mg/kg dry|Sample mixed up with B-8")]
    [InlineData("unclear-status", "Flag", "", "10|mg/kg dry|Z")]
    [InlineData("unclear-status", "Flag", "", "10|mg/kg dry|E")]
    [InlineData("unclear-status", "Accepted", "x", "10|mg/kg dry|")]
    [InlineData("unclear-status", "Remarks", "", "10|mg/kg dry|the client says this was withdrawn")]
    [InlineData("unclear-status", "State", "verified", "10|mg/kg dry|parked")]
    [InlineData("unclear-status", "QC", "PASS", "10|mg/kg dry|FAIL")]
    [InlineData("unclear-status", "Code", "", "10|mg/kg dry|R")]
    [InlineData("unclear-status", "Comment", "", "10|mg/kg dry|corrected to 12.5 on 5 May")]
    [InlineData("draft", "Approved", "yes", "10|mg/kg dry|no")]
    [InlineData("draft", "Status", "final", "10|mg/kg dry|pending")]
    [InlineData("only-a-bound", "Operator", "=", "10|mg/kg dry|>")]
    public void A_result_in_doubt_holds_its_sample(string code, string heading, string ofCarbon, string cadmium) =>
        Export(heading, $"Organic carbon|77.0|% dry|{ofCarbon}", $"Cadmium|{cadmium}").HeldFor(code);

    [Theory]
    [InlineData("Status", "Validated")]
    [InlineData("Status", "Pass")]
    [InlineData("Status", "")]
    [InlineData("Qualifier", "J")]
    [InlineData("Accreditation status", "U")]
    [InlineData("Accredited", "N")]
    [InlineData("Site", "R")]
    [InlineData("Operator", "R")]
    [InlineData("Approved", "JM")]
    [InlineData("Reported", "2025-05-03")]
    [InlineData("Q", "28.1")]
    [InlineData("Uncertainty", "n.d.")]
    [InlineData("Comment", "corrected for moisture")]
    [InlineData("Comment", "not rejected")]
    [InlineData("Comment", "replaces the withdrawn result")]
    public void A_column_that_casts_no_doubt_changes_nothing(string heading, string cell)
    {
        var report = Export(heading, $"Organic carbon|77.0|% dry|{cell}", $"Hydrogen|2.1|% dry|{cell}");

        Assert.Equal((77, ""), (report.ValueOf(LabKey.COrgPct), report.Codes()));
    }

    [Theory]
    [InlineData("Status", "final", "retest")]
    [InlineData("Status", "final", "corrected")]
    [InlineData("Revision", "1", "2")]
    public void A_later_result_is_not_averaged_with_one_that_was_never_taken_back(
        string heading,
        string first,
        string later
    ) =>
        Export(heading, $"Organic carbon|79.0|% dry|{first}", $"Organic carbon|78.0|% dry|{later}")
            .HeldFor("unclear-status");

    [Theory]
    [InlineData("Parameter|Unit|Original|Corrected\nOrganic carbon|% dry|79.0|77.0\nHydrogen|% dry|2.1|")]
    [InlineData("Parameter|Unit|Amended value|Result\nOrganic carbon|% dry|77.0|79.0")]
    [InlineData("Parameter|Unit|Superseded result|Result\nOrganic carbon|% dry|79.0|77.0")]
    [InlineData("Parameter|Einheit|Alter Wert|Korrigierter Wert\nCorg|% TS|79,0|77,0")]
    [InlineData("Paramètre|Unité|Résultat initial|Résultat corrigé\nCarbone organique|% MS|79,0|77,0")]
    [InlineData("Parameter|Unit|Result\nOrganic carbon (superseded)|% dry|79.0\nOrganic carbon|% dry|77.0")]
    [InlineData("Organic carbon|77.0|% dry\n\nSuperseded results\nOrganic carbon|79.0|% dry")]
    [InlineData("Organic carbon|79.0|% dry|retracted\nOrganic carbon|77.0|% dry")]
    public void The_corrected_result_counts(string table)
    {
        var report = Reports.Of($"Sample ID|B-1\n\n{table}");

        Assert.Equal((77, "result-left-out"), (report.ValueOf(LabKey.COrgPct), report.Codes()));
    }

    [Theory]
    [InlineData("Parameter|Prefix|Result|Unit\nCorg||77.0|% dry\nCadmium|<|0.2|mg/kg dry")]
    [InlineData("Parameter|Result||Unit\nCorg|77.0||% dry\nCadmium|0.2|<|mg/kg dry")]
    [InlineData("Parameter|Result|Qual|RL|Unit\nCorg|77.0||0.1|% dry\nCadmium|0.2|U|0.2|mg/kg dry")]
    [InlineData("Parameter|Result|Flag|RL|Unit\nCorg|77.0||0.1|% dry\nCadmium||ND|0.2|mg/kg dry")]
    [InlineData("Parameter|Result|Unit|detect_flag\nCorg|77.0|% dry|Y\nCadmium|0.2|mg/kg dry|N")]
    [InlineData("Parameter|Result|Unit|Remark\nCorg|77.0|% dry|\nCadmium|0.2|mg/kg dry|< LOQ")]
    [InlineData("Sample ID|Corg (% dry)|Flag|Cd (mg/kg dry)|Flag|Pb (mg/kg dry)|Flag\nB-1|77.0||0.2|<|9|")]
    [InlineData("Sample ID|Sign|Corg (% dry)|Sign|Cd (mg/kg dry)|Sign|Pb (mg/kg dry)\nB-1||77.0|<|0.2||9")]
    [InlineData("Sample ID|Cd qualifier|Corg (% dry)|Cd (mg/kg dry)\nB-1|U|77.0|0.2")]
    [InlineData("Sample ID|Corg (% dry)|Cd <>|Cd (mg/kg dry)\nB-1|77.0|<|0.2")]
    [InlineData("Corg|77.0|% dry\nCadmium|<|0.2|mg/kg dry")]
    [InlineData("Corg|77.0|% dry\nCadmium|0.2|mg/kg dry|<")]
    public void A_sign_in_a_column_of_its_own_belongs_to_its_figure(string table)
    {
        var values = Reports.Of($"Sample ID|B-1\n\n{table}").Accepted().Values;

        Assert.Equal((0.2, BoundKind.Below), (values[LabKey.CdMgKg].Value, values[LabKey.CdMgKg].Bound));
        Assert.Equal(LabKey.CdMgKg, Assert.Single(values, value => value.Value.Bound is not null).Key);
    }

    [Fact]
    public void A_sign_that_may_be_either_neighbours_holds_the_sample() =>
        Reports.Of("Sample ID|Moisture (%)||Cd (mg/kg dry)|Corg (% dry)\nB-1|10|<|0.2|77.0").HeldFor("unclear-status");

    [Fact]
    public void The_sign_of_a_limit_is_not_the_results()
    {
        var report = Reports.Of(
            "Sample ID|B-1\n\nParameter|Unit|Result||Limit\nCorg|% dry|77.0|>|50\nCadmium|mg/kg dry|0.2|<|1.5"
        );

        Assert.All(report.Accepted().Values.Values, value => Assert.Null(value.Bound));
    }

    [Fact]
    public void On_a_page_a_sign_after_a_figure_is_not_the_next_figures() =>
        Reports
            .Of(
                Pdfs.Of(
                    Pdfs.Certificate
                        + Pdfs.Text(335, 680, "Flag")
                        + Pdfs.Text(335, 660, ">")
                        + Pdfs.Text(370, 680, "LOQ")
                        + Pdfs.Text(370, 660, "0.1")
                )
            )
            .HeldFor("only-a-bound");

    [Theory]
    [InlineData("withdrawn-result", "Accepted: no")]
    [InlineData("withdrawn-result", "Accepted|yes|no")]
    [InlineData("withdrawn-result", "Sample status|Cancelled")]
    [InlineData("unclear-status", "Status: parked")]
    [InlineData("unclear-status", "* Result retracted after a review.")]
    [InlineData("unclear-status", "The organic carbon above was withdrawn on 3 May.")]
    [InlineData("draft", "These results have been retracted.")]
    public void A_status_outside_the_table_holds_the_sample(string code, string line) =>
        Reports.Certificate("Organic carbon|77.0*|% dry", "", line).HeldFor(code);

    [Theory]
    [InlineData("Status: Final, issued 3 May 2025")]
    [InlineData("Qualifiers: R = rejected, X = cancelled")]
    [InlineData("This report replaces report 12 on sample B-1, which is withdrawn.")]
    [InlineData("This certificate is void if altered.")]
    public void Small_print_holds_nothing(string line) =>
        Assert.Equal(77, Reports.Certificate("Organic carbon|77.0|% dry", "", line).ValueOf(LabKey.COrgPct));

    [Theory]
    [InlineData("Sample ID|Corg (% dry)|Status\nB-1|77.0|final\nB-2|61.0|void")]
    [InlineData("Parameter|Unit|B-1|Q|B-2|Q\nCorg|% dry|77.0||61.0|R")]
    public void A_void_sample_is_held_without_values_and_the_others_count(string table)
    {
        var report = Reports.Of(table);

        Assert.Equal(
            [("B-1", ReadStatus.Accepted, 1), ("B-2", ReadStatus.Held, 0)],
            report.Samples.Select(sample => (sample.SampleId, sample.Status, sample.Values.Count))
        );
        Assert.Equal("withdrawn-result", report.Codes());
    }

    [Fact]
    public void A_column_that_is_taken_for_a_control_but_may_be_a_sample_is_named()
    {
        var report = Reports.Of("Parameter|Unit|Kiln 1|Kiln 2|Standard kiln Rival\nCorg|% dry|77.0|76.0|61.0");

        Assert.Equal("taken-for-control", report.Codes());
        Assert.Contains("\"Standard kiln Rival\"", report.Findings[0].Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Two_columns_that_could_each_be_the_result_hold_the_sample() =>
        Reports.Of("Sample ID|B-1\n\nParameter|Unit|Result|Value\nCorg|% dry|77.0|76.0").HeldFor("unclear-column");

    /// <summary>A long export of sample B-1, with one more column.</summary>
    private static LabReport Export(string heading, params string[] rows) =>
        Reports.Of(
            $"Client sample ID|Analyte|Result|Unit|{heading}\n{string.Join('\n', rows.Select(row => $"B-1|{row}"))}"
        );

    [Theory]
    [InlineData("Status", "Not accredited")]
    [InlineData("Comment", "Retest confirmed the result; no outliers rejected")]
    [InlineData("Superseded by", "-")]
    public void Words_that_only_resemble_a_withdrawal_change_nothing(string heading, string words) =>
        Assert.Equal(76, Export(heading, $"Organic carbon|76.0|% dry|{words}").ValueOf(LabKey.COrgPct));

    [Fact]
    public void An_erratum_that_names_no_result_holds_them_all() =>
        Reports
            .Certificate("Organic carbon|76.0|% dry", "", "Erratum: the results on page 1 are wrong and are withdrawn.")
            .HeldFor("unclear-status");

    [Fact]
    public void An_erratum_holds_the_result_that_it_names() =>
        Assert.Equal(
            "unclear-status",
            Reports
                .Certificate("Organic carbon|76.0|% dry", "", "Erratum: the organic carbon above should read 71.0 %.")
                .Codes()
        );

    [Theory]
    [InlineData("DRAFT - NOT APPROVED", "draft")]
    [InlineData("This certificate is void if it is altered in any way", "")]
    public void A_sheets_page_header_may_mark_it_as_a_draft(string header, string code)
    {
        var bytes = Workbooks.Of(book =>
            book.AddRows("Results", ["sample_id", "c_org_pct"], ["B-1", 76])
                .PageSetup.Header.Center.AddText(header)
                .SetBold()
        );

        Assert.Equal(code, Reports.Of(bytes).Codes());
    }
}
