using Charledger.Core.Labs;
using Charledger.Core.Sources;
using Charledger.Testing;

namespace Charledger.Intake.Tests.LabReports;

/// <summary>Small files that draw a great deal.</summary>
public class PdfLimitTests
{
    private static readonly Dictionary<string, Func<byte[]>> Files = new()
    {
        ["50,000,000 bytes of drawing for a report"] = () => Pdfs.Of(Words(40_000), pages: 499),
        ["20,000 words for a page"] = () => Pdfs.Of(Words(21_000)),
        ["100,000 letters for a page"] = () => Pdfs.Of(Pdfs.Text(0, 0, new string('7', 3_000_000))),
        ["400,000 steps of drawing for a page"] = () =>
            Pdfs.Of(
                ["/A Do"],
                forms: [Pdfs.Form(Repeated("/B Do ", 5_000)), Pdfs.Form(Repeated("0 0 m 9 9 l S ", 5_000))]
            ),
        ["6,000,000 bytes of drawing for a page"] = () =>
            Pdfs.Of(new string(' ', 1_000_000), $"/Contents [{Repeated("4 0 R ", 5_000)}]"),
        ["2,000 annotations and form fields for a page"] = () =>
            Pdfs.Of(Pdfs.Certificate, $"/Annots [{Repeated("<< /Subtype /Text /Rect [0 0 9 9] >> ", 3_000)}]"),
        ["30,000,000 overlaps of shapes and letters for a page"] = () =>
            Pdfs.Of([.. Words(9_000), Repeated("9 0 9 800 re f ", 2_000)]),
    };

    public static TheoryData<string> Limits => [.. Files.Keys];

    [Theory]
    [MemberData(nameof(Limits))]
    public void A_file_that_draws_too_much_is_refused_with_the_limit(string limit)
    {
        var report = Reports.Of(Files[limit]());

        Assert.Equal((ReadStatus.Refused, "pdf-too-large"), (report.Status, report.Codes()));
        Assert.Matches($"^{Reports.Path}: .* limit of {limit}", report.Findings[0].Message);
    }

    [Fact]
    public void A_report_of_500_ordinary_pages_is_read() =>
        Assert.Equal(78.4, Reports.Of(Pdfs.Of(Pdfs.Certificate, pages: 500)).ValueOf(LabKey.COrgPct));

    [Fact]
    public void An_annotation_whose_colours_refer_to_each_other_is_refused_as_damaged()
    {
        var file = Pdfs.Of(
            [Pdfs.Certificate],
            "/Annots [<< /Subtype /Stamp /Rect [0 0 9 9] /AP << /N 8 0 R >> >>]",
            forms:
            [
                "null",
                "null",
                Pdfs.Form("/C cs", entries: "/Resources << /ColorSpace << /C 9 0 R >> >>"),
                "[/Indexed 9 0 R 1 <0000>]",
            ]
        );

        Assert.Equal("damaged-pdf", Reports.Of(file).Codes());
    }

    private static string Repeated(string text, int times) => string.Concat(Enumerable.Repeat(text, times));

    private static IEnumerable<string> Words(int count) =>
        Enumerable.Range(0, count / 100).Select(row => Pdfs.Text(9, 790 - 1.9 * row, Repeated("ab ", 100), 3));
}
