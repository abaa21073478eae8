using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Fonts.Standard14Fonts;
using UglyToad.PdfPig.Writer;

namespace Charledger.Web.Tests;

/// <summary>Invented reports as PDF.</summary>
internal static class InventedPdf
{
    /// <param name="pages">Each page's lines. A tab begins the next column.</param>
    public static byte[] Of(params string[][] pages)
    {
        using var document = new PdfDocumentBuilder();
        var font = document.AddStandard14Font(Standard14Font.Helvetica);
        foreach (var lines in pages)
        {
            var page = document.AddPage(PageSize.A4);
            foreach (var (row, line) in lines.Index())
            {
                foreach (var (column, cell) in line.Split('\t').Index().Where(each => each.Item.Length > 0))
                    page.AddText(cell, 11, new(60 + (column * 200), 780 - (row * 24)), font);
            }
        }

        return document.Build();
    }

    /// <summary>A page that is one picture, of a single pixel.</summary>
    public static byte[] Scan()
    {
        using var document = new PdfDocumentBuilder();
        var pixel = Convert.FromBase64String(
            "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAIAAACQd1PeAAAADElEQVR4nGNoaGgAAAMEAYFL09IQAAAAAElFTkSuQmCC"
        );
        document.AddPage(PageSize.A4).AddPng(pixel, new PdfRectangle(10, 20, 510, 820));
        return document.Build();
    }

    public static string[] Analysis(string sample, string organicCarbon) =>
        [
            "Biochar analysis (invented)",
            $"Sample ID: {sample}",
            "Parameter\tResult\tUnit",
            "Moisture (as received)\t10.0\t%",
            "Total carbon (dry basis)\t81.0\t%",
            $"Organic carbon (dry basis)\t{organicCarbon}\t%",
            "H/Corg (molar)\t0.40",
        ];
}
