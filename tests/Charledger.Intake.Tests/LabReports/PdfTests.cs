using Charledger.Core.Labs;
using Charledger.Testing;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Fonts.Standard14Fonts;
using UglyToad.PdfPig.Writer;

namespace Charledger.Intake.Tests.LabReports;

public class PdfTests
{
    public static TheoryData<string, string> Drawings =>
        new()
        {
            { "drawn from the bottom up", string.Join('\n', Pdfs.Certificate.Split('\n').Reverse()) },
            { "bold faked by drawing twice", $"{Pdfs.Certificate} 1 0 0 1 0.3 0 cm {Pdfs.Certificate}" },
            { "letters spaced out", $"2.5 Tc {Pdfs.Certificate}" },
            {
                "gaps in place of spaces",
                Pdfs.Certificate.Replace(
                    "(Organic carbon) Tj",
                    "[(Or) 18 (ganic) -300 (carbon)] TJ",
                    StringComparison.Ordinal
                )
            },
            { "a raised footnote number", Pdfs.Certificate + Pdfs.Text(319.5, 664, "2", 6) },
            {
                "a subscript",
                Pdfs.Certificate.Replace("Organic carbon", "C", StringComparison.Ordinal)
                    + Pdfs.Text(57.3, 656, "org", 7)
            },
            {
                "a slanted watermark",
                $"q 0.8 0.6 -0.6 0.8 280 640 cm {Pdfs.Text(0, 0, "COPY 12", 20)} Q {Pdfs.Certificate}"
            },
            { "a pale watermark along a row", $"0.8 g {Pdfs.Text(200, 660, "SPECIMEN 1", 24)} 0 g {Pdfs.Certificate}" },
        };

    [Theory]
    [MemberData(nameof(Drawings))]
    public void Text_is_read_by_where_it_stands(string how, string drawing) =>
        Assert.Equal((how, 78.4), (how, Reports.Of(Pdfs.Of(drawing)).ValueOf(LabKey.COrgPct)));

    [Theory]
    [InlineData("", "", 0.516, 0.171)]
    [InlineData("", "/Rotate 90", 0.829, 0.516)]
    [InlineData("", "/Rotate 180", 0.484, 0.829)]
    [InlineData("", "/Rotate 270", 0.171, 0.484)]
    [InlineData("0 1 -1 0 800 0 cm", "", 0.228, 0.613)]
    [InlineData("", "/CropBox [20 400 520 800]", 0.579, 0.343)]
    public void A_values_box_is_where_a_viewer_shows_it(string turn, string page, double across, double down)
    {
        var value = Reports.Of(Pdfs.Of($"{turn} {Pdfs.Certificate}", page)).Accepted().Values[LabKey.COrgPct];

        Assert.Equal(
            ("78.4", "page 1, line 3", 1, 3),
            (value.Printed, value.Source, value.Place!.Page, value.Place.Line)
        );
        var box = value.Place.Box!;
        Assert.Equal(across, box.Left + box.Width / 2, 0.003);
        Assert.Equal(down, box.Top + box.Height / 2, 0.003);
    }

    [Fact]
    public void A_unit_between_dashes_is_for_the_columns_that_they_reach()
    {
        string[] drawing =
        [
            Pdfs.Text(50, 700, "Sample ID"),
            Pdfs.Text(200, 700, "Corg"),
            Pdfs.Text(260, 700, "Hydrogen"),
            Pdfs.Text(330, 700, "Ash"),
            Pdfs.Text(200, 685, "------------------ % dry ------------------"),
            Pdfs.Text(50, 670, "B-1"),
            Pdfs.Text(200, 670, "78.4"),
            Pdfs.Text(260, 670, "2.10"),
            Pdfs.Text(330, 670, "9.5"),
        ];

        var report = Reports.Of(Pdfs.Of(drawing));

        Assert.Equal((78.4, 9.5), (report.ValueOf(LabKey.COrgPct), report.ValueOf(LabKey.AshPct)));
    }

    [Fact]
    public void A_sample_named_on_a_cover_page_keeps_its_name()
    {
        using var builder = new PdfDocumentBuilder();
        var font = builder.AddStandard14Font(Standard14Font.Courier);
        builder.AddPage(600, 800).AddText("CLIENT SAMPLE ID : B-1", 10, new PdfPoint(50, 700), font);
        builder.AddPage(800, 600).AddText("ORGANIC CARBON (DRY) .......... 78.4 %", 10, new PdfPoint(50, 500), font);

        var sample = Reports.Of(builder.Build()).Accepted();

        Assert.Equal(
            ("B-1", 78.4, 2),
            (sample.SampleId, sample.Values[LabKey.COrgPct].Value, sample.Values[LabKey.COrgPct].Place!.Page)
        );
    }

    [Theory]
    [InlineData("recognised-text", "3 Tr", "")]
    [InlineData("draft", "q 0.8 0.6 -0.6 0.8 100 300 cm BT /F 60 Tf (D R A F T) Tj ET Q", "")]
    [InlineData("draft", "", "/Annots [<< /Type /Annot /Subtype /Stamp /Name /Draft /Rect [0 0 99 99] >>]")]
    public void A_page_that_is_not_the_final_original_is_held(string code, string drawing, string page)
    {
        var report = Reports.Of(Pdfs.Of($"{drawing} {Pdfs.Certificate}", page));

        Assert.Equal(code, Assert.Single(report.Findings).Code);
        Assert.Equal(Core.Sources.ReadStatus.Held, Assert.Single(report.Samples).Status);
    }
}
