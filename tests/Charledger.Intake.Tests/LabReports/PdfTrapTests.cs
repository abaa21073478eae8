using Charledger.Core.Labs;
using Charledger.Core.Sources;
using Charledger.Testing;
using CsCheck;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Fonts.Standard14Fonts;
using UglyToad.PdfPig.Writer;
using static Charledger.Testing.Pdfs;

namespace Charledger.Intake.Tests.LabReports;

/// <summary>PDFs whose text says one thing, and whose pages show another.</summary>
public class PdfTrapTests
{
    private const string Picture = "BI /W 1 /H 1 /CS /G /BPC 8 ID x EI";
    private const string OverCadmium = "/Rect [298 637 330 650]";
    private const string BesideCadmium = "/Rect [480 637 560 650]";

    /// <summary>The certificate with a row for cadmium, whose figure is left for each test to draw at (300, 640).</summary>
    private static readonly string Blank = Pdfs.Certificate + Text(50, 640, "Cadmium") + Text(400, 640, "mg/kg dry");

    private static readonly string Ten = Text(300, 640, "10.5");

    public static TheoryData<string, string, string, string> LostFigures =>
        new()
        {
            { "a line", "struck-result", $"{Ten} 298 643 m 321 643 l S", "" },
            { "a thin rectangle, drawn first", "struck-result", $"1 0 0 rg 300 642.6 19.5 0.6 re f 0 g {Ten}", "" },
            { "a double line", "struck-result", $"{Ten} 300 642 20 0.4 re 300 644 20 0.4 re f", "" },
            { "a line through the row", "struck-result", $"{Ten} 40 643 m 560 643 l S", "" },
            {
                "markup",
                "struck-result",
                Ten,
                $"/StrikeOut {OverCadmium} /QuadPoints [300 649 320 649 300 638 320 638]"
            },
            { "a line annotation", "struck-result", Ten, $"/Line {OverCadmium} /L [297 643 324 643] /C [1 0 0]" },
            { "markup as thin as its line", "struck-result", Ten, "/StrikeOut /Rect [299 642 321 643]" },
            { "white", "hidden-result", $"1 g {Ten}", "" },
            { "the colour of its cell", "hidden-result", $"0.2 0.4 0.6 rg 290 636 60 14 re f {Ten}", "" },
            { "unpainted", "hidden-result", $"3 Tr {Ten}", "" },
            { "transparent", "hidden-result", $"/Clear gs {Ten}", "" },
            { "tiny", "hidden-result", Text(300, 640, "10.5", 1), "" },
            { "off the page", "hidden-result", Text(700, 640, "10.5"), "" },
            { "clipped", "hidden-result", $"0 0 9 9 re W n {Ten}", "" },
            { "clipped after its first digit", "hidden-result", $"0 0 306 800 re W n {Ten}", "" },
            { "a white first digit", "hidden-result", "BT /F 10 Tf 300 640 Td 1 g (1) Tj 0 g (0.5) Tj ET", "" },
            { "in a hidden layer", "hidden-result", $"/OC /Off BDC {Ten} EMC", "" },
            { "under a white box", "hidden-result", $"{Ten} 1 g 295 637 40 12 re f", "" },
            { "under a broad white line", "hidden-result", $"{Ten} 1 G 12 w 295 643 m 330 643 l S", "" },
            { "under a picture", "hidden-result", $"{Ten} 40 0 0 12 295 637 cm {Picture}", "" },
            { "under another figure", "hidden-result", Ten + Text(301, 640, "0.12"), "" },
            { "typed over with crosses", "hidden-result", Ten + Text(300, 640, "XXX"), "" },
            { "under a filled square", "hidden-result", Ten, $"/Square {OverCadmium} /IC [1 1 1]" },
            { "marked for redaction", "hidden-result", Ten, $"/Redact {OverCadmium}" },
            { "under a black highlight", "hidden-result", Ten, $"/Highlight {OverCadmium} /C [0 0 0]" },
            { "under a clear text box", "hidden-result", Ten, $"/FreeText {OverCadmium} /Contents (0.12)" },
            { "in a hidden field", "hidden-result", "", $"/Widget /FT /Tx /F 2 {OverCadmium} /V (10.5)" },
        };

    public static TheoryData<string, string, string, string> DoubtedFigures =>
        new()
        {
            { "a slash", "struck-result", $"{Ten} 298 638 m 322 649 l S", "" },
            { "a cross over the table", "struck-result", $"{Ten} 40 630 m 560 700 l S", "" },
            { "a scribble", "struck-result", Ten, $"/Ink {OverCadmium} /InkList [[298 640 305 647 310 640 320 647]]" },
            { "nearly white", "hidden-result", $"0.92 g {Ten}", "" },
            { "handwriting beside it", "annotated-result", Ten, $"/Ink {BesideCadmium} /InkList [[490 640 495 648]]" },
            { "a figure beside it", "annotated-result", Ten, $"/FreeText {BesideCadmium} /Contents (10.9)" },
            { "a note beside it", "annotated-result", Ten, $"/Text {BesideCadmium} /Contents (see my email)" },
            { "a proposed replacement", "annotated-result", Ten, "/Caret /Rect [319 637 324 643] /Contents (15)" },
            { "a stamp with a figure", "annotated-result", Ten, $"/Stamp {BesideCadmium} /Contents (read 15.0)" },
            {
                "a note at the head of the page",
                "annotated-result",
                Ten,
                "/Text /Rect [9 770 29 790] /Contents (Cadmium is 15)"
            },
            { "a stamp in French", "draft", Ten, "/Stamp /Rect [9 9 99 49] /Contents (ANNUL\\311)" },
        };

    public static TheoryData<string, string, string> HonestPages =>
        new()
        {
            { "an underline", $"{Ten} 300 638.8 20 0.5 re f", "" },
            { "tight rules", $"{Ten} 40 638 m 560 638 l 40 648 m 560 648 l 296 630 m 296 690 l S", "" },
            { "white on a dark band", $"0.1 g 290 636 60 14 re f 1 g {Ten}", "" },
            { "white on a broad line", $"14 w 290 643 m 350 643 l S 1 g {Ten}", "" },
            { "white on a picture", $"q 40 0 0 12 295 637 cm {Picture} Q 1 g {Ten}", "" },
            {
                "white on a gradient of strips",
                string.Concat(Enumerable.Range(636, 14).Select(y => $"290 {y} 60 1 re f ")) + $"1 g {Ten}",
                ""
            },
            { "a grid line behind its cell's fill", $"292 643 m 340 643 l S 0.9 g 290 636 60 14 re f 0 g {Ten}", "" },
            { "a frame drawn as a filled ring", $"{Ten} 20 20 560 760 re 26 26 548 748 re f*", "" },
            { "a translucent box", $"{Ten} /Half gs 1 1 0 rg 295 637 40 12 re f", "" },
            { "a translucent watermark", $"{Ten} /Half gs 500 0 0 700 50 50 cm {Picture}", "" },
            { "a shadow", $"1 g {Text(300.4, 639.6, "10.5")} 0 g {Ten}", "" },
            { "a layer that is on", $"/OC /On BDC {Ten} EMC", "" },
            { "a draft mark in a hidden layer", $"{Ten} /OC /Off BDC {Text(100, 300, "DRAFT", 80)} EMC", "" },
            { "an unseen anchor for a signature", $"{Ten} 1 g {Text(50, 100, "sign1")}", "" },
            { "a highlight", Ten, $"/Highlight {OverCadmium} /C [1 1 0] /Contents (10.5)" },
            { "a square around it", Ten, $"/Square {OverCadmium} /C [1 0 0]" },
            { "a link", Ten, $"/Link {OverCadmium}" },
            { "a note that signs it off", Ten, $"/Text {BesideCadmium} /Contents (Checked by JM)" },
            { "a stamp of approval", Ten, "/Stamp /Name /Approved /Rect [280 620 420 690]" },
            { "a hidden strike-out", Ten, $"/StrikeOut /F 2 {OverCadmium}" },
            { "a filled field", Text(300, 640, "________"), "/Widget /FT /Tx /Rect [298 636 350 660] /V (10.5)" },
            {
                "a list's choice",
                "",
                $"/Widget {OverCadmium} /Parent << /FT /Ch /V (b) /Opt [[(a) (0.1)] [(b) (10.5)]] >>"
            },
        };

    [Theory]
    [MemberData(nameof(LostFigures))]
    public void A_figure_that_is_struck_or_unseen_is_not_read_and_holds_its_sample(
        string how,
        string code,
        string drawing,
        string annotation
    )
    {
        var sample = Read(drawing, annotation).HeldFor(code);

        Assert.False(sample.Values.ContainsKey(LabKey.CdMgKg), how);
    }

    [Theory]
    [MemberData(nameof(DoubtedFigures))]
    public void A_figure_that_a_mark_or_a_note_puts_in_doubt_holds_its_sample(
        string how,
        string code,
        string drawing,
        string annotation
    ) => Assert.True(Read(drawing, annotation).HeldFor(code).Values.ContainsKey(LabKey.CdMgKg), how);

    [Theory]
    [MemberData(nameof(HonestPages))]
    public void What_hides_nothing_changes_nothing(string how, string drawing, string annotation)
    {
        var report = Read(drawing, annotation);

        Assert.Equal((how, "", 10.5), (how, report.Codes(), report.ValueOf(LabKey.CdMgKg)));
    }

    [Theory]
    [InlineData("300 643 m 320 643 l S", 330, 640)]
    [InlineData("300 643 m 320 643 l S", 319.5, 640)]
    [InlineData("300 643 m 320 643 l S", 275, 640)]
    [InlineData("1 g 295 637 40 12 re f 0 g", 301, 640)]
    public void A_correction_is_read_in_place_of_the_figure_that_it_cancels(string cancelling, double x, double y)
    {
        var report = Read($"{Ten} {cancelling} {Text(x, y, "12.5")}");

        Assert.Equal((12.5, "result-left-out"), (report.ValueOf(LabKey.CdMgKg), report.Codes()));
        Assert.Contains("10.5", report.Findings[0].Message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_next_columns_figure_is_no_correction() =>
        Read($"{Ten} 300 643 m 320 643 l S {Text(335, 680, "LOQ")} {Text(335, 660, "0.5")} {Text(335, 640, "0.1")}")
            .HeldFor("struck-result");

    /// <summary>LibreOffice prints slashes over the text, and clips the last of them.</summary>
    [Fact]
    public void A_figure_in_a_sentence_that_is_struck_with_slashes_holds_the_sample() =>
        Reports
            .Of(
                Of(
                    $"{Pdfs.Certificate} {Text(50, 600, "Cadmium: 10.5 mg/kg dry")} 97 590 20 20 re W n {Text(97.3, 600, "////////")}"
                )
            )
            .HeldFor("hidden-result");

    [Fact]
    public void An_unseen_note_gives_no_basis()
    {
        var drawing =
            Pdfs.Certificate.Replace("% dry", "%", StringComparison.Ordinal)
            + "1 g "
            + Text(50, 600, "All results are on a dry basis.");

        Reports.Of(Of(drawing)).HeldFor("unclear-basis");
    }

    [Fact]
    public void A_struck_name_holds_the_sample_that_is_named_in_its_place() =>
        Assert.Equal(
            "B-2",
            Reports
                .Of(Of($"{Pdfs.Certificate} 100 743 m 117 743 l S {Text(119, 740, "B-2")}"))
                .HeldFor("hidden-result")
                .SampleId
        );

    [Fact]
    public void A_text_box_that_covers_a_figure_is_read_with_a_warning()
    {
        var report = Read(
            Ten,
            $"/FreeText {OverCadmium} /AP << /N 6 0 R >>",
            Appearance("1 g 0 0 32 13 re f 0 g", "12.5")
        );

        Assert.Equal((12.5, "annotated-result result-left-out"), (report.ValueOf(LabKey.CdMgKg), report.Codes()));
    }

    [Theory]
    [InlineData("10.5", "10.5", "F")]
    [InlineData("10.48", "10.5", "F")]
    [InlineData("10.5", "0.1", "Missing")]
    public void A_field_is_read_as_a_viewer_shows_it(string value, string shown, string font) =>
        Assert.Equal(
            10.5,
            Read("", $"/Widget /FT /Tx /V ({value}) {OverCadmium} /AP << /N 6 0 R >>", Appearance("", shown, font))
                .ValueOf(LabKey.CdMgKg)
        );

    [Fact]
    public void A_field_that_shows_an_earlier_value_holds_its_sample() =>
        Read("", $"/Widget /FT /Tx /V (10.5) {OverCadmium} /AP << /N 6 0 R >>", Appearance("", "0.1"))
            .HeldFor("hidden-result");

    [Theory]
    [InlineData("Dry basis||76.5|10.2", 700)]
    [InlineData("Dry basis||76.5|10.2", 611)]
    [InlineData("Basis|as received|as received|dry", 700)]
    [InlineData("Method;Dry basis|oven;0.0|furnace;76.5|own method;10.2", 700)]
    [InlineData("Status|final|rejected|final", 700)]
    public void Columns_that_spill_onto_the_next_page_hold_the_sample(string column, int top) =>
        TwoPages("Parameter;Unit;As received|Moisture;%;21.5|Organic carbon;%;60.1|Cadmium;mg/kg;8.0", column, top)
            .HeldFor("split-table");

    [Fact]
    public void A_table_whose_results_all_spill_is_refused_with_that_cause()
    {
        var report = TwoPages("Parameter;Unit|Moisture;%|Organic carbon;% dry", "Result|21.5|76.5", 700);

        Assert.Equal((ReadStatus.Refused, "split-table"), (report.Status, report.Codes()));
    }

    [Theory]
    [InlineData("Parameter;Unit;Dry basis|Organic carbon;%;76.5", 76.5)]
    [InlineData("Method|DIN 51718|DIN 51732", 76.56)]
    [InlineData("Parameter;Unit;Result|Iodine number;mg/g;212.5|Colour index;-;3.5", 76.56)]
    public void A_second_page_that_lacks_nothing_holds_nothing(string second, double carbon) =>
        Assert.Equal(
            carbon,
            TwoPages("Parameter;Unit;As received|Moisture;%;21.5|Organic carbon;%;60.1", second, 700)
                .ValueOf(LabKey.COrgPct),
            0.01
        );

    [Fact]
    public void Wherever_a_box_falls_a_figure_is_accepted_whole_or_not_at_all() =>
        Gen.Select(
                Gen.Int[285, 322],
                Gen.Int[630, 648],
                Gen.Int[1, 40],
                Gen.Int[1, 16],
                Gen.Int[0, 2].Select(grey => $"0.{4 * grey} g")
            )
            .Sample(
                (x, y, width, height, colour) =>
                {
                    var report = Read($"{Ten} {colour} {x} {y} {width} {height} re f");
                    if (report.Status == ReadStatus.Accepted)
                        Assert.Equal((10.5, 78.4), (report.ValueOf(LabKey.CdMgKg), report.ValueOf(LabKey.COrgPct)));
                    else
                        Assert.Matches("struck-result|hidden-result", report.Codes());
                },
                seed: "0000000000c1",
                iter: 300,
                threads: 1
            );

    private static string Appearance(string background, string text, string font = "F") =>
        Form(
            $"{background} BT /{font} 10 Tf 2 3 Td ({text}) Tj ET",
            "0 0 32 13",
            "/Resources << /Font << /F 3 0 R >> >>"
        );

    private static LabReport Read(string drawing, string annotation = "", string appearance = "null") =>
        Reports.Of(
            Of(
                [Blank, drawing],
                annotation.Length == 0 ? "" : $"/Annots [<< /Type /Annot /Subtype {annotation} >>]",
                forms: [appearance, "null", "<< /Type /OCG /Name (Old) >>", "<< /Type /OCG /Name (New) >>"],
                resources: "/ExtGState << /Clear << /ca 0 >> /Half << /ca 0.4 >> >> /Properties << /Off 8 0 R /On 9 0 R >>",
                catalogEntries: "/OCProperties << /OCGs [8 0 R 9 0 R] /D << /OFF [8 0 R] >> >>"
            )
        );

    /// <summary>Rows are parted by bars and cells by semicolons. The first page's table starts at a height of 700.</summary>
    private static LabReport TwoPages(string first, string second, int topOfSecond)
    {
        using var builder = new PdfDocumentBuilder();
        var font = builder.AddStandard14Font(Standard14Font.Helvetica);
        Add($"Sample ID: B-1||{first}", 740);
        Add(second, topOfSecond);
        return Reports.Of(builder.Build());

        void Add(string table, int top)
        {
            var page = builder.AddPage(600, 800);
            foreach (var (row, cells) in table.Split('|').Index())
            {
                foreach (var (column, cell) in cells.Split(';', StringSplitOptions.RemoveEmptyEntries).Index())
                    page.AddText(cell, 10, new PdfPoint(50 + 150 * column, top - 20 * row), font);
            }
        }
    }
}
