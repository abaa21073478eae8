using Charledger.Intake.Isolation;
using Charledger.Intake.Tests.LabReports;
using Charledger.Reader.Recognition;
using Charledger.Testing;
using SkiaSharp;

namespace Charledger.Intake.Tests.Scans;

/// <summary>A page takes seconds, so each picture here has several faults. The portal's tests recognise a photograph.</summary>
public class RecognitionTests
{
    private static readonly string Examples = Repository.PathTo("tests/Fixtures/scans/examples");

    [Theory]
    [InlineData("image-only-german-skewed-stamp-on-table.pdf")]
    [InlineData("upside-down-one-bit.tif")]
    public void A_scans_values_are_proposed_as_labelled(string name)
    {
        var file = Path.Combine(Examples, name);
        var bytes = File.ReadAllBytes(file);

        var pages = Reports.Of(bytes).ScannedPages!.Select(number => IsolatedReader.Recognise(bytes, number).Page);

        LabelledReportTests.Check(file, IsolatedReader.Propose(name, bytes, null, [.. pages]).Report);
    }

    [Fact]
    public void A_picture_that_is_cut_short_or_too_large_is_not_recognised()
    {
        var photograph = File.ReadAllBytes(Path.Combine(Examples, "phone-photo-perspective-shadow-exif.jpg"));
        using var huge = new SKBitmap(9000, 9000, SKColorType.Gray8, SKAlphaType.Opaque);
        using var jpeg = huge.Encode(SKEncodedImageFormat.Jpeg, 1);

        Assert.StartsWith("is damaged", IsolatedReader.Recognise(photograph[..^50_000], 1).Page.Fault);
        Assert.StartsWith("is over the limit", IsolatedReader.Recognise(jpeg.ToArray(), 1).Page.Fault);
    }

    [Theory]
    [InlineData("8l.7", "81.7")]
    [InlineData("<O,5 %", "<0,5 %")]
    [InlineData("78 ,4", "78,4")]
    [InlineData("2 62", "2.62")]
    [InlineData("1 200", "1 200")]
    [InlineData("-4,8", "-4,8")]
    [InlineData("68; 0", "68,0")]
    [InlineData("0rganic carbon", "Organic carbon")]
    [InlineData("HICorg", "H/Corg")]
    [InlineData("mglkg", "mg/kg")]
    [InlineData("B-O14", "B-O14")]
    [InlineData("KT-0A", "KT-0A")]
    [InlineData("12, 14 and 0.5ppm", "12, 14 and 0.5ppm")]
    public void Characters_that_look_alike_are_settled_by_their_neighbours_and_marked(string read, string mended)
    {
        var glyphs = LookAlikes.Mended([.. read.Select(character => new Glyph(character, 0, Confidence: 1))]);

        Assert.Equal((mended, read != mended), (glyphs.Text(), glyphs.Exists(glyph => glyph.IsDoubtful)));
    }
}
