using Charledger.Core.Labs;
using Charledger.Intake.Pdf;
using Charledger.Intake.Refusals;
using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Filters;
using UglyToad.PdfPig.Graphics;
using UglyToad.PdfPig.Graphics.Colors;

namespace Charledger.Web.Sources;

/// <summary>
/// A page of a PDF drawn again as SVG: its paths, then its pictures, then its text in the browser's fonts, each word stretched
/// to where it stands. It comes from the parser that read the values, so a value's box fits it, and no native code meets the file.
/// </summary>
/// <param name="IsPartial">A picture on it is in a format that cannot be drawn.</param>
internal sealed record PageDrawing(int Number, int Pages, double Width, double Height, byte[] Svg, bool IsPartial)
{
    private const long MostPixels = 60_000_000;
    private const double ThinnestLine = 0.4;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    /// <returns>Null for a file that is damaged, has a password or passes a limit.</returns>
    public static PageDrawing? Of(byte[] pdf, int number, IReadOnlyList<PageBox>? ownValues = null)
    {
        using var limit = new CancellationTokenSource(Patience);
        var filters = new BoundedFilters(limit.Token);
        try
        {
            if (DrawsTooMuch(pdf, limit.Token))
                return null;
            using var document = PdfText.Open(pdf, filters, limit.Token);
            return Draw(
                document.GetPage(Math.Clamp(number, 1, document.NumberOfPages)),
                document.NumberOfPages,
                filters,
                ownValues
            );
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // A malformed file surfaces as whatever PdfPig's parsers happen to throw.
            return null;
        }
    }

    public static string Colour(IColor? colour)
    {
        var (red, green, blue) =
            colour is null || colour.ColorSpace == ColorSpace.Pattern ? (0.5, 0.5, 0.5) : colour.ToRGBValues();
        return "#"
            + Convert.ToHexString([
                .. new[] { red, green, blue }.Select(part => (byte)Math.Round(Math.Clamp(part, 0, 1) * 255)),
            ]);
    }

    /// <summary>PdfPig's own pages know no limits, so the reader's are tried first. A file that is damaged in part may still be drawn.</summary>
    private static bool DrawsTooMuch(byte[] pdf, CancellationToken cancellation)
    {
        try
        {
            PdfText.Read(pdf, cancellation);
            return false;
        }
        catch (UnreadableReportException refusal)
        {
            return refusal.Code == "pdf-too-large";
        }
    }

    private static PageDrawing Draw(Page page, int pages, IFilterProvider filters, IReadOnlyList<PageBox>? ownValues)
    {
        var text = PageText.Of(page, ownValues);
        var pictures = page.GetImages().Select(image => Picture(image, filters)).ToList();
        Html svg = $"""
            <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {page.Width:0.##} {page.Height:0.##}"><rect width="100%" height="100%" fill="#fff"/>
            <g transform="matrix(1 0 0 -1 0 {page.Height:0.##})">{Html.Each(
                page.Paths.Where(path => path.IsFilled || path.IsStroked),
                Shape
            )}{pictures}{text}</g></svg>
            """;
        return new(page.Number, pages, page.Width, page.Height, svg.ToUtf8(), pictures.Any(picture => picture.IsEmpty));
    }

    private static Html Shape(PdfPath path) =>
        $"""
            <path d="{Html.Each(path.SelectMany(part => part.Commands), Command)}" fill="{(
                path.IsFilled ? Colour(path.FillColor ?? GrayColor.Black) : "none"
            )}"
            {Html.If(path.FillingRule == FillingRule.EvenOdd, $" fill-rule=\"evenodd\"")}
            {Html.If(
                path.IsStroked,
                $" stroke=\"{Colour(path.StrokeColor ?? GrayColor.Black)}\" stroke-width=\"{Math.Clamp(path.LineWidth, ThinnestLine, 3):0.##}\""
            )}/>
            """;

    private static Html Command(PdfSubpath.IPathCommand command) =>
        command switch
        {
            PdfSubpath.Move move => $"M{At(move.Location)}",
            PdfSubpath.Line line => $"L{At(line.To)}",
            PdfSubpath.CubicBezierCurve curve =>
                $"C{At(curve.FirstControlPoint)} {At(curve.SecondControlPoint)} {At(curve.EndPoint)}",
            PdfSubpath.QuadraticBezierCurve curve => $"Q{At(curve.ControlPoint)} {At(curve.EndPoint)}",
            _ => Html.Of($"Z"),
        };

    private static Html At(PdfPoint point) => $"{point.X:0.##} {point.Y:0.##}";

    // The order of pictures and paths is not known. Multiplying lets each show through the other's white.
    private static Html Picture(IPdfImage image, IFilterProvider filters)
    {
        if ((long)image.WidthInSamples * image.HeightInSamples > MostPixels || DataOf(image, filters) is not { } data)
            return Html.Empty;
        var (corner, right, below) = (
            image.BoundingBox.TopLeft,
            image.BoundingBox.TopRight,
            image.BoundingBox.BottomLeft
        );
        return $"""
            <image width="1" height="1" preserveAspectRatio="none" style="mix-blend-mode:multiply" href="{data}"
            transform="matrix({right.X - corner.X:0.##} {right.Y - corner.Y:0.##} {below.X - corner.X:0.##} {below.Y
                - corner.Y:0.##} {At(corner)})"/>
            """;
    }

    /// <summary>PdfPig does not decode JPEG, and need not: the browser does, once the filters around it are undone.</summary>
    private static string? DataOf(IPdfImage image, IFilterProvider filters)
    {
        if (image.TryGetPng(out var png))
            return $"data:image/png;base64,{Convert.ToBase64String(png)}";
        var bytes = image.RawMemory;
        foreach (
            var (index, filter) in filters
                .GetFilters(image.ImageDictionary)
                .TakeWhile(filter => filter.IsSupported)
                .Index()
        )
        {
            bytes = filter.Decode(bytes, image.ImageDictionary, filters, index);
        }

        return bytes.Span is [0xFF, 0xD8, ..] ? $"data:image/jpeg;base64,{Convert.ToBase64String(bytes.Span)}" : null;
    }
}
