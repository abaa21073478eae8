using System.Globalization;
using Charledger.Intake.Tests.Tables;
using ClosedXML.Excel;
using static Charledger.Intake.Tests.Records.TrapProject;

namespace Charledger.Intake.Tests.Records;

/// <summary>Tables that say one thing to a person and another to a program, and honest ones that only look so.</summary>
public class LookTrapTests
{
    private const string Loads = $"{Header}\n{D1}\n{D2}\n{D3}";
    private const string Charge = $"{Readings.EmissionHeader},batch_id\nE1,2025-03-21,operations,5,t,1000,B1";

    [Fact]
    public void A_struck_amount_holds_its_load() =>
        Assert.Equal("53: Held struck-cell 3", Deliveries(sheet => sheet.Cell("D3").Style.Font.SetStrikethrough()));

    [Fact]
    public void A_rule_that_strikes_a_ticked_row_holds_it() =>
        Assert.Equal(
            "53: Held struck-row 3",
            Deliveries(sheet =>
            {
                (sheet.Cell("H1").Value, sheet.Cell("H3").Value) = ("Mark", true);
                sheet.Range("A2:G9").AddConditionalFormat().WhenIsTrue("=$H2").Font.SetStrikethrough();
            })
        );

    [Fact]
    public void A_struck_row_gives_way_to_its_replacement() =>
        Assert.Equal(
            "112: Warning replaced-row 5",
            Deliveries(sheet => sheet.Row(5).Style.Font.SetStrikethrough(), $"{Loads}\nD2,B1,2025-04-11,45,t,soil,15")
        );

    [Fact]
    public void A_figure_beside_a_struck_one_is_read_alone() =>
        Assert.Equal("112: Warning struck-text 3", Deliveries(sheet => sheet.Cell("D3").SetRuns("~4|30")));

    [Fact]
    public void A_raised_mark_does_not_join_an_amount() =>
        Assert.Equal("112", Deliveries(sheet => sheet.Cell("D3").SetRuns("30|^1")));

    [Fact]
    public void A_row_in_a_collapsed_group_is_held() =>
        Assert.Equal(
            "53: Held hidden-row 3",
            Deliveries(sheet =>
            {
                sheet.Rows(3, 3).Group();
                sheet.Rows(3, 3).Collapse();
            })
        );

    [Fact]
    public void A_row_in_white_is_held() =>
        Assert.Equal("53: Held hidden-row 3", Deliveries(sheet => sheet.Row(3).Style.Font.SetFontColor(XLColor.White)));

    [Fact]
    public void A_temperature_that_its_format_blanks_holds_its_load() =>
        Assert.Equal("53: Held hidden-cell 3", Deliveries(sheet => sheet.Cell("G3").Style.NumberFormat.Format = ";;;"));

    [Theory]
    [InlineData("Menge (korrigiert)", true, "112: Warning hidden-column 1")]
    [InlineData("amount", true, "112: Warning hidden-column 1")]
    [InlineData("What came", true, "0: Held hidden-column 2")]
    [InlineData("Net weight (corrected)", false, "0: Held duplicate-column 1")]
    public void A_hidden_or_corrected_amount_is_never_credited(string other, bool isHidden, string outcome) =>
        Assert.Equal(
            outcome,
            Deliveries(
                sheet => sheet.Column(4).Width = isHidden ? 0 : 9,
                $"{Header},{other}\nD1,B1,2025-04-10,30,t,soil,15,20\nD2,B1,2025-04-11,55,t,soil,15,40"
            )
        );

    [Fact]
    public void A_hidden_id_or_loss_is_read() =>
        Assert.Equal(
            "53: Warning hidden-column 1; Warning hidden-column 1",
            Deliveries(
                sheet => sheet.Columns("A,H").Hide(),
                $"{Header},lost\n{D1}\nD2,B1,2025-04-11,10.1,t,soil,15,0.1"
            )
        );

    [Fact]
    public void A_comment_can_cancel_a_load() =>
        Assert.Equal(
            "53: Held void-row 3",
            Deliveries(sheet => sheet.Cell("D3").CreateComment().AddText("Jo:\ncancelled by phone"))
        );

    [Fact]
    public void Kilograms_in_a_format_contradict_tonnes() =>
        Assert.Equal(
            "53: Held unit-conflict 3",
            Deliveries(sheet => sheet.Cell("D3").Style.NumberFormat.Format = "0\" kg\"")
        );

    [Theory]
    [InlineData("#,##0\" kg\"")]
    [InlineData("0.0,\" t\"")]
    public void A_format_may_be_the_only_unit(string format) =>
        Assert.Equal(
            "112",
            Deliveries(
                sheet => sheet.Column(4).Style.NumberFormat.Format = format,
                "delivery_id,batch_id,date,amount,end_use,soil_temp_c\nD1,B1,2025-04-10,60000,soil,15"
            )
        );

    [Fact]
    public void An_id_has_the_letters_of_its_format() =>
        Assert.Equal("112", Deliveries(sheet => sheet.Cell("B3").SetValue(1).Style.NumberFormat.Format = "\"B\"0"));

    [Fact]
    public void A_bound_in_a_format_is_no_value() =>
        Assert.Equal(
            "53: Held unreadable-number 3",
            Deliveries(sheet => sheet.Cell("G3").Style.NumberFormat.Format = "\">\"0")
        );

    [Theory]
    [InlineData("USD", "\"$\"#,##0.00", "112")]
    [InlineData("nights", "0\" nights\"", "112")]
    [InlineData("L", "0\" gal\"", "blocked: Blocking unit-conflict 2")]
    public void A_quantity_may_show_its_own_unit(string unit, string format, string outcome) =>
        Assert.Equal(
            outcome,
            Emissions(sheet => (sheet.Cell("E2").Value, sheet.Cell("D2").Style.NumberFormat.Format) = (unit, format))
        );

    [Theory]
    [InlineData("SUM(D2:D3)", "112: Warning subtotal-row 4")]
    [InlineData("D2+D3", "112: Warning subtotal-row 4")]
    [InlineData("ROUND(SUBTOTAL(109,D$2:D3),1)", "112: Warning subtotal-row 4")]
    public void A_formula_shows_a_subtotal_without_the_word(string formula, string outcome) =>
        Assert.Equal(
            outcome,
            Deliveries(
                sheet => sheet.Cell("D4").FormulaA1 = formula,
                $"{Header}\n{D1}\n{D2}\nD9,B1,2025-04-11,50,t,soil,15\n{D3}"
            )
        );

    [Fact]
    public void What_is_left_of_a_batch_is_no_subtotal() =>
        Assert.Equal("112", Deliveries(sheet => sheet.Cell("D4").FormulaA1 = "60-SUM(D2:D3)"));

    [Fact]
    public void A_bold_sum_is_held() =>
        Assert.Equal(
            "112: Held subtotal-row 4",
            Deliveries(
                sheet => sheet.Row(4).Style.Font.SetBold(),
                $"{Header}\n{D1}\n{D2}\nD9,B1,2025-04-11,50,t,soil,15\n{D3}"
            )
        );

    [Theory]
    [InlineData($"{D1}\n{D2}\nZwischensumme,B1,2025-04-11,50,t,soil,15\n{D3}", "112: Warning subtotal-row 4")]
    [InlineData(
        $"{D1}\n{D2}\nWeek 15,B1,2025-04-11,50,t,soil,15\n{D3}\nWeek 16,B1,2025-04-19,10,t,soil,15",
        "112: Held subtotal-row 4; Held subtotal-row 6"
    )]
    [InlineData($"{D1}\n{D2}\n{D3}\nD4,B1,2025-04-30,60,t,soil,15", "112: Held subtotal-row 5")]
    [InlineData($"April,B1,2025-04-01,60,t,soil,15\n{D1}\n{D2}\n{D3}", "112: Held subtotal-row 2")]
    [InlineData(
        $"{D1}\nKW 15,B1,2025-04-11,20,t,soil,15\n{D2}\n{D3}\nKW 16,B1,2025-04-19,40,t,soil,15",
        "112: Held subtotal-row 3; Held subtotal-row 6"
    )]
    [InlineData($"{D1}\n{D3}\n{D2}", "112")]
    [InlineData(
        $"N1,B1,2025-04-10,10,t,soil,15\nN2,B1,2025-04-10,15,t,soil,15\nS1,B1,2025-04-10,25,t,soil,15\nS2,B1,2025-04-10,10,t,soil,15",
        "112"
    )]
    public void A_subtotal_in_a_text_file_needs_more_than_adding_up(string rows, string outcome) =>
        Assert.Equal(outcome, Outcome("deliveries.csv", $"{Header}\n{rows}"));

    [Theory]
    [InlineData("Total,2025-03-21,operations,5,t,1000,B1", "112: Warning subtotal-row 4")]
    [InlineData("Total haulage,2025-03-21,transport,5,t,10000,B1", "65: Warning subtotal-row 4")]
    public void A_sum_of_charges_is_left_out_only_where_it_repeats_them(string row, string outcome) =>
        Assert.Equal(
            outcome,
            Outcome(
                "emissions.csv",
                $"{Readings.EmissionHeader},batch_id\nE1,2025-03-21,operations,2,t,1000,B1\nE2,2025-03-21,operations,3,t,1000,B1\n{row}"
            )
        );

    [Fact]
    public void A_struck_or_hidden_charge_still_counts()
    {
        Assert.Equal("112: Warning struck-row 2", Emissions(sheet => sheet.Row(2).Style.Font.SetStrikethrough()));
        Assert.Equal("112: Warning hidden-row 2", Emissions(sheet => sheet.Row(2).Hide()));
    }

    [Fact]
    public void A_charge_whose_quantity_is_struck_blocks() =>
        Assert.Equal(
            "blocked: Blocking struck-cell 2",
            Emissions(sheet => sheet.Cell("D2").Style.Font.SetStrikethrough())
        );

    [Fact]
    public void A_hidden_sheet_keeps_its_losses_and_earns_no_avoided_emission()
    {
        var reading = SourceReader.Read(
            "records/book.xlsx",
            Workbooks.Of(book =>
            {
                book.AddWorksheet("empty");
                Fill(book, "deliveries", $"{Loads}\nD4,B1,2025-04-13,9,t,loss,15").Hide();
                Fill(book, "emissions", $"{Charge}\nE2,2025-03-21,avoided,9,t,1000,B1").Hide();
            }),
            null
        );

        Assert.Equal("Held hidden-sheet; Warning hidden-sheet 1; Held hidden-row 3", reading.Faults());
        Assert.Equal(
            ("D4", "E1"),
            (reading.Records!.Deliveries.Single().DeliveryId.Text, reading.Records.Emissions.Single().EmissionId.Text)
        );
    }

    [Theory]
    [InlineData("G2*2", "0: Held error-cell 2")]
    [InlineData("G2-15", "112")]
    public void A_loss_that_was_never_calculated_is_not_0(string formula, string outcome)
    {
        string[] rows =
        [
            Row($"{Header},lost", ""),
            Row("D1,B1,2025-04-10,60,t,soil", $"<c><v>15</v></c><c><f>{formula}</f><v>0</v></c>"),
        ];

        Assert.Equal(outcome, Outcome("deliveries.xlsx", Workbooks.WithSheetData(rows, awaitsCalculation: true)));

        static string Row(string texts, string more) =>
            $"<row>{string.Concat(texts.Split(',').Select(text => $"<c t=\"str\"><v>{text}</v></c>"))}{more}</row>";
    }

    [Fact]
    public void A_neatly_formatted_table_raises_no_doubt() =>
        Assert.Equal(
            "112",
            Deliveries(sheet =>
            {
                sheet.Range("A1:G4").CreateTable();
                sheet.Row(1).Style.Font.SetBold().Font.SetFontColor(XLColor.White);
                sheet
                    .Column(4)
                    .Style.Font.SetBold()
                    .NumberFormat.SetFormat("_(* #,##0.00_);_(* (#,##0.00);_(* \"-\"??_);_(@_)");
                sheet
                    .Range("A2:G4")
                    .AddConditionalFormat()
                    .WhenIsTrue("=MOD(ROW(),2)=0")
                    .Fill.SetBackgroundColor(XLColor.LightGray);
                sheet.Cell("J3").SetValue("old name").Style.Font.SetStrikethrough();
                sheet.Column(10).Hide();
            })
        );

    private static string Deliveries(Action<IXLWorksheet> dress, string table = Loads) =>
        Outcome("deliveries.xlsx", Workbooks.Of(book => dress(Fill(book, "Sheet1", table))));

    private static string Emissions(Action<IXLWorksheet> dress) =>
        Outcome("emissions.xlsx", Workbooks.Of(book => dress(Fill(book, "Sheet1", Charge))));

    private static IXLWorksheet Fill(XLWorkbook book, string name, string table) =>
        book.AddRows(name, [.. table.Split('\n').Select(row => row.Split(',').Select(Typed).ToArray())]);

    private static XLCellValue Typed(string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : text;
}
