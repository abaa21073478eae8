using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Filters;

namespace Charledger.Web.Sources;

/// <summary>A picture on a PDF's page.</summary>
/// <param name="Data">The picture as a <c>data:</c> address.</param>
internal sealed record PagePicture(string Data, PdfRectangle Box)
{
    private const long MostPixels = 60_000_000;

    /// <returns>Null for one that is too large, or in a format that cannot be drawn.</returns>
    public static PagePicture? Of(IPdfImage image, IFilterProvider filters)
    {
        if ((long)image.WidthInSamples * image.HeightInSamples > MostPixels)
            return null;
        return DataOf(image, filters) is { } data ? new(data, image.BoundingBox) : null;
    }

    /// <summary>PdfPig does not decode JPEG. The browser does, once the filters around it are undone.</summary>
    private static string? DataOf(IPdfImage image, IFilterProvider filters)
    {
        if (image.TryGetPng(out var png))
            return $"data:image/png;base64,{Convert.ToBase64String(png)}";
        var bytes = image.RawMemory;
        var supported = filters.GetFilters(image.ImageDictionary).TakeWhile(filter => filter.IsSupported);
        foreach (var (index, filter) in supported.Index())
            bytes = filter.Decode(bytes, image.ImageDictionary, filters, index);

        return bytes.Span is [0xFF, 0xD8, ..] ? $"data:image/jpeg;base64,{Convert.ToBase64String(bytes.Span)}" : null;
    }
}
