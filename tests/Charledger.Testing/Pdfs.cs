using System.IO.Compression;
using System.Text;

namespace Charledger.Testing;

/// <summary>PDFs written operator by operator, for what producers do and libraries will not.</summary>
internal static class Pdfs
{
    /// <summary>Draws sample B-1 with its organic carbon of 78.4 %, whose baseline starts at (300, 660) on a page of 600 by 800.</summary>
    public static string Certificate { get; } =
        Text(50, 740, "Sample ID: B-1")
        + Text(50, 680, "Parameter")
        + Text(300, 680, "Result")
        + Text(400, 680, "Unit")
        + Text(50, 660, "Organic carbon")
        + Text(300, 660, "78.4")
        + Text(400, 660, "% dry");

    public static string Text(double x, double y, string text, int size = 10) =>
        FormattableString.Invariant($"BT /F {size} Tf {x} {y} Td ({text}) Tj ET\n");

    /// <param name="entries">More of its dictionary.</param>
    public static string Form(string drawing, string box = "0 0 9 9", string entries = "") =>
        $"<< /Type /XObject /Subtype /Form /BBox [{box}] {entries} /Filter /FlateDecode /Length {Packed([drawing]).Length} >>\nstream\n{Packed([drawing])}\nendstream";

    /// <param name="pageEntries">More of each page's dictionary.</param>
    /// <param name="trailerEntries">More of the trailer's.</param>
    public static byte[] Of(string drawing, string pageEntries = "", int pages = 1, string trailerEntries = "") =>
        Of([drawing], pageEntries, pages, trailerEntries);

    /// <param name="forms">Objects numbered from 6, on one page, which can draw the first two as /A and /B.</param>
    /// <param name="resources">More of each page's resources.</param>
    public static byte[] Of(
        IEnumerable<string> drawing,
        string pageEntries = "",
        int pages = 1,
        string trailerEntries = "",
        string[]? forms = null,
        string resources = "",
        string catalogEntries = ""
    )
    {
        var packed = Packed(drawing);
        var named = forms is null ? "" : "/XObject << /A 6 0 R /B 7 0 R >>";
        string[] objects =
        [
            $"<< /Type /Catalog /Pages 2 0 R {catalogEntries} >>",
            $"<< /Type /Pages /Count {pages} /Kids [{string.Concat(Enumerable.Range(5, pages).Select(page => $"{page} 0 R "))}] >>",
            "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>",
            $"<< /Length {packed.Length} /Filter /FlateDecode >>\nstream\n{packed}\nendstream",
            .. Enumerable.Repeat(
                $"<< /Type /Page /Parent 2 0 R /MediaBox [0 0 600 800] /Resources << /Font << /F 3 0 R >> {named} {resources} >> /Contents 4 0 R {pageEntries} >>",
                pages
            ),
            .. forms ?? [],
        ];
        var (body, index) = (new StringBuilder("%PDF-1.4\n"), new StringBuilder());
        foreach (var (number, content) in objects.Index())
        {
            index.Append(FormattableString.Invariant($"{body.Length:D10} 00000 n \n"));
            body.Append(FormattableString.Invariant($"{number + 1} 0 obj\n{content}\nendobj\n"));
        }

        var size = objects.Length + 1;
        return Encoding.Latin1.GetBytes(
            $"{body}xref\n0 {size}\n0000000000 65535 f \n{index}trailer\n<< /Size {size} /Root 1 0 R {trailerEntries} >>\nstartxref\n{body.Length}\n%%EOF\n"
        );
    }

    private static string Packed(IEnumerable<string> drawing)
    {
        using var bytes = new MemoryStream();
        using (var writer = new StreamWriter(new ZLibStream(bytes, CompressionLevel.Fastest), Encoding.Latin1))
        {
            foreach (var piece in drawing)
                writer.Write(piece);
        }

        return Encoding.Latin1.GetString(bytes.ToArray());
    }
}
