using System.Text;
using Charledger.Core.Labs;
using Charledger.Intake.Pdf;
using Charledger.Intake.Refusals;
using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Filters;

namespace Charledger.Web.Sources;

/// <summary>
/// A page of a PDF drawn again as SVG: its paths, then its pictures, then its text in the browser's fonts, each word
/// stretched to where it stands. It comes from the parser that read the values, so a value's box fits it, and no native
/// code meets the file.
/// </summary>
/// <param name="IsPartial">A picture on it is in a format that cannot be drawn.</param>
internal sealed record PageDrawing(int Number, int Pages, double Width, double Height, byte[] Svg, bool IsPartial)
{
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

    /// <summary>
    /// PdfPig's own pages know no limits, so the reader's are tried first. A file that is damaged in part may still be
    /// drawn.
    /// </summary>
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
        var pictures = page.GetImages().Select(image => PagePicture.Of(image, filters)).ToList();
        var svg = Rendering.ToHtml<PageSvg>(
            (nameof(PageSvg.Page), page),
            (nameof(PageSvg.Pictures), pictures.OfType<PagePicture>().ToList()),
            (nameof(PageSvg.Words), PageText.Of(page, ownValues))
        );
        return new(page.Number, pages, page.Width, page.Height, Encoding.UTF8.GetBytes(svg), pictures.Contains(null));
    }
}
