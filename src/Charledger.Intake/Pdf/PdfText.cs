using Charledger.Intake.Pdf.Painting;
using Charledger.Intake.Refusals;
using Charledger.Intake.Values;
using UglyToad.PdfPig;
using UglyToad.PdfPig.Exceptions;

namespace Charledger.Intake.Pdf;

/// <summary>Reads the text of a PDF by where it stands on each page.</summary>
internal static class PdfText
{
    private const int MostPages = 500;

    /// <summary>How far from each end of the file its first and last marks may stand.</summary>
    private const int Margin = 1024;

    public static bool IsPdf(ReadOnlySpan<byte> bytes) =>
        bytes[..Math.Min(bytes.Length, Margin)].IndexOf("%PDF-"u8) >= 0;

    /// <exception cref="UnreadableReportException">The file is damaged, has a password, or passes a limit.</exception>
    public static List<TextPage> Read(byte[] bytes, CancellationToken cancellation)
    {
        var filters = new BoundedFilters(cancellation);
        try
        {
            return ReadPages(bytes, filters, cancellation);
        }
        catch (PdfDocumentEncryptedException)
        {
            throw new UnreadableReportException(
                "password",
                "the PDF is protected by a password. Send a copy without one."
            );
        }
        catch (Exception error) when (error is not (UnreadableReportException or OutOfMemoryException))
        {
            // A malformed file surfaces as whatever PdfPig's parsers happen to throw.
            cancellation.ThrowIfCancellationRequested();
            throw filters.Passed is { } limit ? UnpacksPast(limit) : Damaged();
        }
    }

    /// <summary>Opens a file, unless it is one that PdfPig would read in part or not survive.</summary>
    public static PdfDocument Open(byte[] bytes, BoundedFilters filters, CancellationToken cancellation)
    {
        // PdfPig recovers what it can of a file that was cut short, and the pages that it loses might be the bad news.
        var content = bytes.AsSpan().TrimEnd((byte)0);
        var isCutShort = content[Math.Max(0, content.Length - Margin)..].IndexOf("%%EOF"u8) < 0;
        filters.References.AddFile(bytes);
        if (isCutShort || filters.References.AreEndless)
            throw Damaged();
        var document = PdfDocument.Open(bytes, new ParsingOptions { FilterProvider = filters });
        if (!new ResourceLoops(document, cancellation).AreThere())
            return document;
        document.Dispose();
        throw Damaged();
    }

    private static List<TextPage> ReadPages(byte[] bytes, BoundedFilters filters, CancellationToken cancellation)
    {
        using var document = Open(bytes, filters, cancellation);
        if (document.NumberOfPages > MostPages)
        {
            throw new UnreadableReportException(
                "too-many-pages",
                "the PDF is over the limit of 500 pages for a report. Split it into several files."
            );
        }

        var (pages, limits) = (new List<TextPage>(), new DrawingLimits(cancellation));
        foreach (var page in CanvasFactory.PagesOf(document, limits))
        {
            cancellation.ThrowIfCancellationRequested();
            if (filters.Passed is { } limit)
                throw UnpacksPast(limit);
            pages.Add(TextOf(page, limits));
        }

        return pages;
    }

    private static TextPage TextOf(Canvas page, DrawingLimits limits)
    {
        var letters = new LetterIndex(page.Letters, limits.Overlaps);
        var isRecognised = Visibility.Judge(page, letters);
        var frame = PageFrame.Of(page);
        new StrikeOuts(page, letters, frame).Mark();

        var found = new WordFinder(page.Letters, frame);
        limits.Words.Spend(found.Words.Count + found.Stamps.Count);
        var (seen, written) = Corrections.Settle(found.Words, limits.Overlaps);
        var isAllSeen = written.TrueForAll(word => word.Look.IsRead());

        // A page with words that are not seen is laid out twice.
        limits.Words.Spend(isAllSeen ? 0 : written.Count);
        var rules = new Rules(page, frame);
        var stamps = page.Comments.Where(comment => comment.Kind != CommentKind.Note).Select(comment => comment.Text);
        return new(page.Number, frame, LinesOf(seen), [.. found.Stamps, .. stamps], isRecognised)
        {
            MayBePicture = isRecognised || MayBePicture(page),
            AsWritten = isAllSeen ? null : LinesOf(written),
            Comments = page.Comments,
        };

        List<TextLine> LinesOf(List<Word> words) => CellFinder.Find(LineFinder.Find(words), rules);
    }

    /// <summary>
    /// A scan may have a typed page number or a cover note. A letterhead has the page's text on it, and a logo is small.
    /// </summary>
    private static bool MayBePicture(Canvas page)
    {
        const double LeastShare = 0.12;
        const int MostLettersOnPicture = 200;
        const int FewestOutlinedLetters = 100;
        if (page.Letters.TrueForAll(letter => letter.IsSpace))
            return page.PictureArea > 0 || page.Patches.Count >= FewestOutlinedLetters;
        return page.PictureArea >= LeastShare * page.Bounds.Width * page.Bounds.Height
            && page.Letters.Count(letter => letter.Background is null) <= MostLettersOnPicture;
    }

    private static UnreadableReportException Damaged() =>
        new("damaged-pdf", "the PDF is damaged or cut short. Send it again.");

    private static UnreadableReportException UnpacksPast(string limit) =>
        new(
            "pdf-too-large",
            $"the PDF unpacks to more than the limit of {limit}. "
                + "Send it without its drawings, or send the results as CSV."
        );
}
