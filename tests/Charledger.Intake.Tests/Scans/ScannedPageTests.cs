using Charledger.Core.Sources;
using Charledger.Intake.Tests.LabReports;
using Charledger.Testing;

namespace Charledger.Intake.Tests.Scans;

/// <summary>Which pages are taken for pictures, before anything is recognised.</summary>
public class ScannedPageTests
{
    private static readonly string WholePage = Picture(600, 800);

    [Fact]
    public void A_scan_with_a_typed_page_number_waits_for_its_values_and_is_not_told_to_add_spellings()
    {
        var report = Reports.Of(Pdfs.Of(WholePage + Pdfs.Text(290, 20, "Page 1 of 2"), pages: 2));

        Assert.Equal((ReadStatus.Held, 0, "no-text"), (report.Status, report.Samples.Count, report.Codes()));
        Assert.Equal([1, 2], report.ScannedPages);
    }

    [Theory]
    [InlineData(600, 800)]
    [InlineData(120, 60)]
    public void A_letterhead_or_a_logo_makes_no_scan_of_a_page_with_results(int width, int height)
    {
        var report = Reports.Of(Pdfs.Of(Picture(width, height) + Pdfs.Certificate));

        Assert.Equal((ReadStatus.Accepted, "", null), (report.Status, report.Codes(), report.ScannedPages));
    }

    [Fact]
    public void A_scan_with_more_pages_than_are_recognised_is_refused()
    {
        var report = Reports.Of(Pdfs.Of(WholePage, pages: 21));

        Assert.Equal(
            (ReadStatus.Refused, "too-many-pages", null),
            (report.Status, report.Codes(), report.ScannedPages)
        );
    }

    [Fact]
    public void A_bare_page_number_under_a_heading_makes_no_rival_of_its_column()
    {
        (int X, int Y, string Text)[] cells =
        [
            (50, 740, "Sample ID: B-1"),
            (50, 680, "Parameter"),
            (200, 680, "Unit"),
            (300, 680, "As received"),
            (400, 680, "Dry basis"),
            (50, 660, "Moisture"),
            (200, 660, "%"),
            (310, 660, "32.8"),
            (50, 640, "Organic carbon"),
            (200, 640, "%"),
            (310, 640, "53.2"),
            (425, 640, "79.2"),
            (50, 30, "Northfield Testing"),
            (402, 30, "1"),
        ];

        var report = Reports.Of(Pdfs.Of(string.Concat(cells.Select(cell => Pdfs.Text(cell.X, cell.Y, cell.Text)))));

        Assert.Equal("79.2", report.Accepted().Values[Core.Labs.LabKey.COrgPct].Printed);
    }

    private static string Picture(int width, int height) =>
        $"q {width} 0 0 {height} 0 0 cm BI /W 1 /H 1 /CS /G /BPC 8 ID \u00f0 EI Q\n";
}
