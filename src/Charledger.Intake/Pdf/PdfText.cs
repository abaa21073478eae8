using Charledger.Intake.LabReports;
using UglyToad.PdfPig;
using UglyToad.PdfPig.Annotations;
using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Exceptions;
using UglyToad.PdfPig.Tokens;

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
        catch (Exception error) when (error is not UnreadableReportException)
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

        var pages = new List<TextPage>();
        foreach (var page in document.GetPages())
        {
            cancellation.ThrowIfCancellationRequested();
            if (filters.Passed is { } limit)
                throw UnpacksPast(limit);
            pages.Add(TextOf(page));
        }

        return pages;
    }

    private static TextPage TextOf(Page page)
    {
        var frame = PageFrame.Of(page);
        var words = new WordFinder(page.Letters, frame);
        var lines = CellFinder.Find(LineFinder.Find(words.Words), new Rules(page, frame));
        var isRecognised =
            2 * page.Letters.Count(letter => letter.RenderingMode == TextRenderingMode.Neither) > page.Letters.Count;
        return new(
            page.Number,
            frame,
            lines,
            [.. words.Stamps, .. StampsOn(page)],
            isRecognised,
            page.NumberOfImages > 0
        );
    }

    /// <summary>What was stamped on the page afterwards, and is no part of its text.</summary>
    private static IEnumerable<string> StampsOn(Page page) =>
        from annotation in page.GetAnnotations()
        where annotation.Type is AnnotationType.Stamp or AnnotationType.Watermark or AnnotationType.FreeText
        select annotation.AnnotationDictionary.TryGet(NameToken.Name, out NameToken name)
            ? $"{name.Data} {annotation.Content}".Trim()
            : annotation.Content ?? "";

    private static UnreadableReportException Damaged() =>
        new("damaged-pdf", "the PDF is damaged or cut short. Send it again.");

    private static UnreadableReportException UnpacksPast(string limit) =>
        new(
            "pdf-too-large",
            $"the PDF unpacks to more than the limit of {limit}. Send it without its drawings, or send the results as CSV."
        );
}
