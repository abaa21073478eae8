using System.Text;
using Charledger.Intake.Refusals;
using Charledger.Intake.Tables;
using Charledger.Intake.Tables.Sheets;
using ClosedXML.Excel;
using CsCheck;

namespace Charledger.Intake.Tests.Tables;

public class TableFileTests
{
    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public void The_encoding_is_told_from_the_bytes(string name, bool marked)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);

        var rows = Rows([
            .. marked ? encoding.GetPreamble() : [],
            .. encoding.GetBytes("sep=;\r\nid;Größe\r\nB–1;5 m³\r\n"),
        ]);

        Assert.Equal("1:id¦Größe 2:B–1¦5 m³", rows);
    }

    [Theory]
    [InlineData("a,b\n1,2", "1:a¦b 2:1¦2")]
    [InlineData("a;b\r1,5;2,5\r", "1:a¦b 2:1,5¦2,5")]
    [InlineData("Loads, March, 2025\n\na\tb\n1,5\t2\n", "1:Loads, March, 2025 3:a¦b 4:1,5¦2")]
    [InlineData("a,b\n1,\"x;y;z\"\n2,\"x;y;z\"", "1:a¦b 2:1¦x;y;z 3:2¦x;y;z")]
    [InlineData("a, b\n\"two\nlines\", \" \"\"q\"\"\"\n,,\n3,12\" pipe,,", "1:a¦b 2:two\nlines¦\"q\" 4:3¦12\" pipe")]
    [InlineData("id,n\n=\"007\",\u00A05\u200B", "1:id¦n 2:007¦5")]
    [InlineData("", "")]
    public void Text_is_split_and_numbered_as_a_spreadsheet_would(string text, string rows) =>
        Assert.Equal(rows, Rows(Encoding.UTF8.GetBytes(text)));

    [Theory]
    [InlineData("a,b\n1,\"open\n2,x\n", "unclosed-quote")]
    [InlineData("a,b\n1,\"open\n2,\"x\"\n3,y", "unclosed-quote")]
    [InlineData("%PDF-1.7", "not-a-table")]
    [InlineData("<html><table>", "not-a-table")]
    [InlineData("GIF89a\u0001\0\u0001\0\0\u0002", "not-a-table")]
    [InlineData("PK\u0003\u0004 and no more", "damaged-workbook")]
    public void What_is_no_sound_table_is_refused(string text, string code) =>
        Assert.Equal(code, Assert.Throws<UnreadableTableException>(() => Rows(Encoding.UTF8.GetBytes(text))).Code);

    [Fact]
    public void A_workbook_keeps_types_formats_merges_and_hidden_sheets()
    {
        using var file = TableFile.Open(
            Workbooks.Of(book =>
            {
                book.AddRows("notes", ["x"]).Hide();
                var sheet = book.AddRows(
                    "data",
                    [],
                    [7, 0.125, 12.5, 0.5, 0.1 + 0.2, new DateTime(2025, 3, 4, 10, 0, 0), XLError.DivisionByZero, "007"]
                );
                foreach (var (index, format) in new[] { "000", "0.0%", "0.0\"%\"", "0.00", "0" }.Index())
                    sheet.Cell(2, index + 1).Style.NumberFormat.Format = format;
                sheet.Range("H2:H3").Merge();
            })
        );

        var row = Assert.Single(file.Sheets[1].Rows());
        Assert.Equal(
            ["007", "12.5%", "12.5%", "0.50", "0.3", "2025-03-04", "#DIV/0!", "007"],
            row.Cells.Select(cell => cell.Text)
        );
        Assert.Equal(
            (2, 0.125, true, false),
            (row.Number, row.Cells[1].Number, row.Cells[1].IsPercent, row.Cells[2].IsPercent)
        );
        Assert.Equal(
            [CellKind.Number, CellKind.Date, CellKind.Error, CellKind.Text],
            row.Cells.Skip(4).Select(cell => cell.Kind)
        );
        Assert.Equal([new MergedRange(2, 7, 3, 7)], file.Sheets[1].Merged);
        Assert.Equal([true, false], file.Sheets.Select(sheet => sheet.IsHidden));
        Assert.Equal("x", file.Sheets[0].Rows().Single().Cells[0].Text);
    }

    [Fact]
    public void A_formula_without_a_result_is_an_error_and_not_an_empty_cell()
    {
        using var file = TableFile.Open(
            Workbooks.WithSheetData([
                """<row r="1"><c r="A1"><f>1+1</f><v/></c><c r="B1" t="str"><f>""</f><v></v></c><c r="C1"><f>1+1</f><v>2</v></c></row>""",
            ])
        );

        Assert.Equal(
            [CellKind.Error, CellKind.Empty, CellKind.Number],
            file.Sheets[0].Rows().Single().Cells.Select(cell => cell.Kind)
        );
    }

    [Fact]
    public void Only_text_is_guarded_against_formulas() =>
        Assert.Equal(
            "a,b,c\n'=1+1,-1.5,2025-03-04\n",
            Encoding.UTF8.GetString(
                CsvText.Write(
                    ["a", "b", "c"],
                    [
                        ["=1+1", -1.5, new DateOnly(2025, 3, 4)],
                    ]
                )
            )
        );

    [Fact]
    public void What_we_write_reads_back_unchanged() =>
        Gen.String[Gen.Char["'=+-@\",;|\t\n a1é"], 0, 8]
            .Select(text => text.Trim())
            .Array[3]
            .Sample(
                texts =>
                {
                    using var file = TableFile.Open(
                        CsvText.Write(
                            ["a", "b", "c", "d"],
                            [
                                [.. texts, "end"],
                            ]
                        )
                    );
                    Assert.Equal([.. texts, "end"], file.Sheets[0].Rows().Last().Cells.Select(cell => cell.Text));
                },
                seed: "000000000001",
                iter: 3000,
                threads: 1
            );

    private static string Rows(byte[] bytes)
    {
        using var file = TableFile.Open(bytes);
        return string.Join(
            ' ',
            file.Sheets[0].Rows().Select(row => $"{row.Number}:{string.Join('¦', row.Cells.Select(cell => cell.Text))}")
        );
    }
}
