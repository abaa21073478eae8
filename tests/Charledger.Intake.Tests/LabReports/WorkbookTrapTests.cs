using Charledger.Core.Labs;
using Charledger.Core.Sources;
using Charledger.Intake.Tests.Tables;
using ClosedXML.Excel;

namespace Charledger.Intake.Tests.LabReports;

/// <summary>Workbooks whose cells hold one thing, and show another.</summary>
public class WorkbookTrapTests
{
    private static readonly Dictionary<string, (string Code, Action<IXLWorksheet> Change)> Doubts = new()
    {
        ["a struck figure"] = ("struck-result", sheet => sheet.Cell("B6").Style.Font.Strikethrough = true),
        ["a struck row"] = ("struck-result", sheet => sheet.Range("A6:C6").Style.Font.Strikethrough = true),
        ["a struck label"] = ("struck-result", sheet => sheet.Cell("A6").Style.Font.Strikethrough = true),
        ["a struck digit"] = ("hidden-result", sheet => Correct(sheet.Cell("B6"), "1", "0.5")),
        ["a hidden row"] = ("hidden-result", sheet => sheet.Row(6).Hide()),
        ["a hidden replicate"] = ("hidden-result", sheet =>
            Add(sheet, "A7", "Organic carbon", 74.0, "% dry").Row(7).Hide()
        ),
        ["a white figure"] = ("hidden-result", sheet => sheet.Cell("B6").Style.Font.FontColor = XLColor.White),
        ["a hidden status"] = ("hidden-result", sheet =>
            Add(Add(sheet, "D3", "Status"), "D5", "rejected").Column(4).Hide()
        ),
        ["a hidden sheet with a result of its own"] = ("hidden-result", sheet =>
            AddHidden(sheet, "Lead", 400, "mg/kg dry")
        ),
        ["a failed formula"] = ("unreadable-value", sheet => sheet.Cell("B6").Value = XLError.DivisionByZero),
        ["a sign in a number format"] = ("only-a-bound", sheet =>
            sheet.Cell("B4").Style.NumberFormat.Format = "\">\"0.0"
        ),
        ["a comment"] = ("annotated-result", sheet => sheet.Cell("B5").CreateComment().AddText("should be 71")),
    };

    private static readonly Dictionary<string, Action<IXLWorksheet>> Corrections = new()
    {
        ["in one cell"] = sheet => Correct(sheet.Cell("B5"), "79.0", " 77.0"),
        ["in a later row"] = sheet =>
            Add(Add(sheet, "B5", 79.0), "A7", "Organic carbon", 77.0, "% dry").Range("A5:C5").Style.Font.Strikethrough =
                true,
        ["beside a hidden column"] = sheet => Add(Add(sheet, "D3", "Result"), "D5", 79.0).Column(4).Hide(),
        ["on a hidden sheet"] = sheet => AddHidden(sheet, "Organic carbon", 79.0, "% dry"),
    };

    public static TheoryData<string> KindsOfDoubt => [.. Doubts.Keys];

    public static TheoryData<string> KindsOfCorrection => [.. Corrections.Keys];

    [Theory]
    [MemberData(nameof(KindsOfDoubt))]
    public void A_result_that_is_lost_or_in_doubt_holds_its_sample(string kind) =>
        Read(Doubts[kind].Change).HeldFor(Doubts[kind].Code);

    [Theory]
    [MemberData(nameof(KindsOfCorrection))]
    public void The_result_that_shows_counts_and_the_old_one_is_named(string kind)
    {
        var report = Read(Corrections[kind]);

        Assert.Equal((77, "result-left-out"), (report.ValueOf(LabKey.COrgPct), report.Codes()));
    }

    [Fact]
    public void A_number_format_gives_the_name_and_the_unit()
    {
        var sample = Read(sheet =>
            {
                sheet.Cell("B1").SetValue(7).Style.NumberFormat.Format = "\"K-\"000";
                sheet.Cell("B5").SetValue(770).Style.NumberFormat.Format = "0\" g/kg\"";
                sheet.Cell("C5").Value = "dry";
            })
            .Accepted();

        Assert.Equal(("K-007", 77), (sample.SampleId, sample.Values[LabKey.COrgPct].Value));
    }

    [Fact]
    public void A_raised_mark_points_to_its_footnote()
    {
        var report = Read(sheet =>
        {
            sheet.Cell("B5").CreateRichText().ClearText().AddText("60").AddText("2").VerticalAlignment =
                XLFontVerticalTextAlignmentValues.Superscript;
            Add(Add(sheet, "C5", "%"), "A8", "2) as received");
        });

        Assert.Equal(75, report.ValueOf(LabKey.COrgPct));
    }

    [Fact]
    public void Hidden_workings_that_agree_or_hold_no_result_change_nothing()
    {
        var report = Read(sheet =>
        {
            AddHidden(sheet, "Organic carbon", 77.0, "% dry");
            Add(Add(sheet, "D3", "Crucible"), "D5", 14).Column(4).Hide();
        });

        Assert.Equal((77, ""), (report.ValueOf(LabKey.COrgPct), report.Codes()));
    }

    [Fact]
    public void A_sample_that_is_filtered_out_is_held_without_values()
    {
        var report = Reports.Of(
            Workbooks.Of(book =>
                book.AddRows("Results", ["Sample ID", "Corg (% dry)"], ["B-1", 77.5], ["B-2", 61.5]).Row(3).Hide()
            )
        );

        Assert.Equal(
            [("B-1", ReadStatus.Accepted, 1), ("B-2", ReadStatus.Held, 0)],
            report.Samples.Select(sample => (sample.SampleId, sample.Status, sample.Values.Count))
        );
        Assert.Equal("hidden-result", report.Codes());
    }

    private static void Correct(IXLCell cell, string struck, string rest)
    {
        var text = cell.SetValue("").CreateRichText().ClearText();
        text.AddText(struck).Strikethrough = true;
        text.AddText(rest).Strikethrough = false;
    }

    private static IXLWorksheet Add(IXLWorksheet sheet, string first, params XLCellValue[] cells)
    {
        foreach (var (at, value) in cells.Index())
            sheet.Cell(first).CellRight(at).Value = value;
        return sheet;
    }

    private static void AddHidden(IXLWorksheet sheet, params XLCellValue[] row) =>
        sheet.Workbook.AddRows("Workings", ["Parameter", "Result", "Unit"], row).Hide();

    private static LabReport Read(Action<IXLWorksheet> change) =>
        Reports.Of(
            Workbooks.Of(book =>
                change(
                    book.AddRows(
                        "Report",
                        ["Sample ID", "B-1"],
                        [],
                        ["Parameter", "Result", "Unit"],
                        ["Moisture", 20.0, "%"],
                        ["Organic carbon", 77.0, "% dry"],
                        ["Cadmium", 10.5, "mg/kg dry"]
                    )
                )
            )
        );
}
