using Charledger.Intake.Refusals;
using Charledger.Intake.Tables;
using Charledger.Intake.Tables.Sheets;
using Charledger.Intake.Values;
using ClosedXML.Excel;

namespace Charledger.Intake.Tests.Tables;

public class CellLookTests
{
    [Theory]
    [InlineData(30, "0\" kg\"", "30 kg")]
    [InlineData(1234.5, "#,##0.00\\ \"t\"", "1234.50 t")]
    [InlineData(30, "General\" kg\"", "30 kg")]
    [InlineData(30, "0.0 lbs", "30.0 lbs")]
    [InlineData(41, "0\\°\\F", "41°F")]
    [InlineData(21, "\">\"0.0", ">21.0")]
    [InlineData(7, "\"K-\"000", "K-007")]
    [InlineData(25007, "\"B\"00\\-000", "B25-007")]
    [InlineData(30450, "0.0,\" t\"", "30.45 t")]
    [InlineData(30000, "#,##0,", "30")]
    [InlineData(1234567, "#\\ ###\\ ##0", "1234567")]
    [InlineData(0.04, "[<0.1]\"<0.1\";0.00", "<0.1")]
    [InlineData(0.4, "[<0.1]\"<0.1\";0.00", "0.40")]
    [InlineData(-30, "#,##0.0_);[Red](#,##0.0)", "-30.0")]
    [InlineData(-30, "0\" kg\";\\-0\" kg\"", "-30 kg")]
    [InlineData(0, "_(* #,##0.00_);_(* (#,##0.00);_(* \"-\"??_);_(@_)", "0")]
    [InlineData(0, "0;-0;;@", "0")]
    [InlineData(0.00012, "0.00E+00", "0.00012")]
    [InlineData(1.5, "# ?/?", "1.5")]
    [InlineData(8, "0\"²\"", "8")]
    [InlineData(5, "[$-407]0.0\" m³\"", "5.0 m³")]
    [InlineData(45757.5, "[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy", "2025-04-10")]
    [InlineData(45757.5, "dd.mm.yyyy hh:mm:ss.000;@", "2025-04-10")]
    [InlineData(0.5, "h:mm AM/PM", "12:00:00")]
    public void A_number_reads_with_the_text_of_its_format(double number, string format, string text)
    {
        var cell = CellOf(cell => cell.SetValue(number).Style.NumberFormat.Format = format);

        Assert.Equal((text, false), (cell.Text, cell.IsHidden));
    }

    [Theory]
    [InlineData("8|^2", "8")]
    [InlineData("8.5|^a)| %", "8.5 %")]
    [InlineData("8|^1,2", "8")]
    [InlineData("8²", "8")]
    [InlineData("8 %¹⁾", "8 %")]
    [InlineData("110¹²", "110")]
    [InlineData("5 m|^3", "5 m³")]
    [InlineData("2×10|^-3", "2×10⁻³")]
    [InlineData("2x10³", "2x10³")]
    [InlineData("10|^2", "10²")]
    [InlineData("41|^o|F", "41°F")]
    [InlineData("CO₂", "CO₂")]
    public void A_raised_mark_does_not_join_its_number(string runs, string text) =>
        Assert.Equal(text, CellOf(cell => cell.SetRuns(runs)).Text);

    [Theory]
    [InlineData("~76| 71", "71", false, "76")]
    [InlineData("~7|~6| ", "76", true, null)]
    [InlineData("7|6", "76", false, null)]
    public void Struck_runs_are_kept_apart(string runs, string text, bool isStruck, string? struck)
    {
        var cell = CellOf(cell => cell.SetRuns(runs));

        Assert.Equal((text, isStruck, struck), (cell.Text, cell.IsStruck, cell.StruckText));
    }

    [Fact]
    public void What_nobody_sees_is_hidden()
    {
        Action<IXLCell>[] ways =
        [
            cell => cell.WorksheetRow().Hide(),
            cell => cell.WorksheetRow().Height = 0.5,
            cell => cell.WorksheetColumn().Hide(),
            cell => cell.Style.NumberFormat.Format = ";;;",
            cell => cell.Style.NumberFormat.Format = "[White]0",
            cell => cell.Style.Font.FontColor = XLColor.FromTheme(XLThemeColor.Background1),
            cell => cell.Style.Fill.SetBackgroundColor(XLColor.Red).Font.SetFontColor(XLColor.FromIndex(10)),
            cell => cell.AddConditionalFormat().WhenGreaterThan(5).Font.SetFontColor(XLColor.White),
        ];

        Assert.All(ways, hide =>
            Assert.True(CellOf(cell => hide(cell.SetValue(30))) is { IsHidden: true, Text: "30" })
        );
        Assert.False(
            CellOf(cell =>
                cell.SetValue(30).Style.Fill.SetBackgroundColor(XLColor.Navy).Font.SetFontColor(XLColor.White)
            ).IsHidden
        );
    }

    [Theory]
    [InlineData("$B1=\"VOID\"", true, false)]
    [InlineData("$B1<>\"void\"", false, false)]
    [InlineData("AND(A1>5,ISNUMBER(SEARCH(\"oi\",$B1)))", true, false)]
    [InlineData("OR($C1,LEN(TRIM($C1))>0)", false, false)]
    [InlineData("COUNTIF(Z:Z,$A1)>0", false, true)]
    public void A_rule_strikes_where_its_row_tells(string rule, bool isStruck, bool mayBe)
    {
        var cell = CellOf(cell =>
        {
            cell.SetValue(30).CellRight().SetValue("void");
            cell.AddConditionalFormat().WhenIsTrue($"={rule}").Font.SetStrikethrough();
        });

        Assert.Equal((isStruck, mayBe), (cell.IsStruck, cell.MayBeStruck));
    }

    [Theory]
    [InlineData("A1*B1", "0", true, true)]
    [InlineData("A1*B1", "0", false, true)]
    [InlineData("A1-B1", "0", true, false)]
    [InlineData("IF(A1>B1,A1-B1,0)", "0", true, false)]
    [InlineData("Fuel!A1", "0", true, true)]
    [InlineData("Fuel!A1", "0", false, false)]
    [InlineData("SUM(A1:B1)", "100", true, false)]
    [InlineData("SUM(A1:B1)", "70", true, true)]
    public void A_saved_result_stands_unless_it_is_a_stand_in(
        string formula,
        string saved,
        bool awaitsCalculation,
        bool isError
    )
    {
        using var file = TableFile.Open(
            Workbooks.WithSheetData(
                [$"<row><c><v>50</v></c><c><v>50</v></c><c><f>{formula}</f><v>{saved}</v></c></row>"],
                awaitsCalculation
            )
        );

        Assert.Equal(isError ? CellKind.Error : CellKind.Number, file.Sheets[0].Rows().Single().Cells[2].Kind);
    }

    [Fact]
    public void After_one_stand_in_no_0_is_taken_on_trust()
    {
        using var file = TableFile.Open(
            Workbooks.WithSheetData([
                "<row><c><v>50</v></c><c><f>A1*2</f><v>0</v></c><c><f>Fuel!A1</f><v>0</v></c></row>",
            ])
        );

        Assert.Equal(CellKind.Error, file.Sheets[0].Rows().Single().Cells[2].Kind);
    }

    [Fact]
    public void A_strict_sheet_with_prefixed_elements_is_read()
    {
        using var file = TableFile.Open(
            Workbooks.WithSheet([
                """<s:worksheet xmlns:s="http://purl.oclc.org/ooxml/spreadsheetml/main"><s:sheetData>""",
                """<s:row hidden="true"><s:c><s:v>7</s:v></s:c></s:row></s:sheetData></s:worksheet>""",
            ])
        );

        Assert.True(file.Sheets[0].Rows().Single().Cells is [{ Number: 7, IsHidden: true }]);
    }

    [Theory]
    [InlineData("""<row r="1000000"><c r="XFD1000000"><v>1</v></c></row>""", "workbook-too-large")]
    [InlineData("""<row><c r="ZZZ1"><v>1</v></c></row>""", "too-many-columns")]
    [InlineData("""<row><c t="s"><v>99</v></c></row>""", "damaged-workbook")]
    [InlineData("<row><c>", "damaged-workbook")]
    public void A_sheet_that_is_unsound_is_refused(string xml, string code) =>
        Assert.Equal(
            code,
            Assert
                .Throws<UnreadableTableException>(() =>
                {
                    using var file = TableFile.Open(Workbooks.WithSheetData([xml]));
                    return file.Sheets[0].Rows().ToList();
                })
                .Code
        );

    [Theory]
    [InlineData("2,5×10⁻³", 0.0025)]
    [InlineData("2 x 10³", 2000)]
    public void A_power_of_ten_keeps_its_meaning(string text, double value) =>
        Assert.Equal(value, PrintedNumber.Parse(Cell.OfText(text).Text)?.Value(null));

    [Fact]
    public void Inline_texts_escapes_and_cells_without_references_are_read()
    {
        using var file = TableFile.Open(
            Workbooks.WithSheetData([
                """<row r="2"><c r="B2" t="inlineStr"><is><t>a_x000D_b_x005F_x0041_</t><rPh><t>guide</t></rPh></is></c><c t="b"><v>1</v></c></row>""",
                """<row><c t="d"><v>2025-03-04T23:00:00Z</v></c></row>""",
            ])
        );

        Assert.Equal(
            ["2:¦a\rb_x0041_¦True", "3:2025-03-04"],
            file.Sheets[0].Rows().Select(row => $"{row.Number}:{string.Join('¦', row.Cells.Select(cell => cell.Text))}")
        );
    }

    [Fact]
    public void Days_may_be_counted_from_1904() =>
        Assert.Equal(
            "2025-04-10",
            CellOf(cell =>
            {
                cell.Worksheet.Workbook.Use1904DateSystem = true;
                cell.SetValue(44295).Style.NumberFormat.NumberFormatId = 14;
            }).Text
        );

    private static Cell CellOf(Action<IXLCell> fill)
    {
        using var file = TableFile.Open(Workbooks.Of(book => fill(book.AddWorksheet().Cell(1, 1))));
        return file.Sheets[0].Rows().Single().Cells[0];
    }
}
