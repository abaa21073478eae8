using SkiaSharp;

namespace Charledger.Reader.Pictures;

/// <summary>
/// A picture in which each pixel is as light as its lightest colour. That leaves black print, and fades the coloured
/// ink of stamps and signatures.
/// </summary>
internal sealed class Greys
{
    private readonly byte[] levels;

    /// <param name="stamps">Where coloured ink is to vanish altogether. Elsewhere it may be the report's own.</param>
    public Greys(SKBitmap bgra, params IEnumerable<SKRect> stamps)
    {
        (Width, Height) = (bgra.Width, bgra.Height);
        levels = new byte[Width * Height];
        var pixels = bgra.GetPixelSpan();
        for (var i = 0; i < levels.Length; i++)
            levels[i] = Math.Max(pixels[4 * i], Math.Max(pixels[4 * i + 1], pixels[4 * i + 2]));
        foreach (var stamp in stamps)
            Bleach(pixels, Within(stamp));
    }

    public int Width { get; }

    public int Height { get; }

    public byte this[int x, int y] => levels[y * Width + x];

    public SKRectI Within(SKRect area) => SKRectI.Intersect(SKRectI.Round(area), new(0, 1, Width, Height - 1));

    /// <summary>The level of the paper in an area, which is that of most of its pixels.</summary>
    public byte PaperIn(SKRectI area)
    {
        List<byte> all = [];
        for (var y = area.Top; y < area.Bottom; y++)
            all.AddRange(levels.AsSpan(y * Width + area.Left, area.Width));
        all.Sort();
        return all.Count == 0 ? byte.MaxValue : all[all.Count / 2];
    }

    /// <summary>The width of the widest strip of bare paper that runs from an area's top to its bottom.</summary>
    public int WidestGapIn(SKRect area)
    {
        var box = Within(area);
        var paper = PaperIn(box);
        var inks = Enumerable.Range(box.Left, box.Width).Select(InkAt).ToList();
        var (least, widest, run) = (inks.DefaultIfEmpty().Max() * 0.4, 0, 0);
        foreach (var ink in inks)
        {
            run = ink > least ? 0 : run + 1;
            widest = Math.Max(widest, run);
        }

        return widest;

        int InkAt(int x) => Enumerable.Range(box.Top, box.Height).Max(y => Math.Abs(this[x, y] - paper));
    }

    public SKBitmap ToBitmap()
    {
        using var image = SKImage.FromPixelCopy(new SKImageInfo(Width, Height, SKColorType.Gray8), levels);
        using var grey = SKBitmap.FromImage(image);
        return grey.Copy(SKColorType.Bgra8888);
    }

    private void Bleach(ReadOnlySpan<byte> pixels, SKRectI area)
    {
        const int TintOfPaper = 20;
        var paper = PaperIn(area);
        for (var y = area.Top; y < area.Bottom; y++)
        {
            for (var i = y * Width + area.Left; i < y * Width + area.Right; i++)
            {
                var colour = levels[i] - Math.Min(pixels[4 * i], Math.Min(pixels[4 * i + 1], pixels[4 * i + 2]));
                if (colour > TintOfPaper && levels[i] > paper / 2)
                    levels[i] = (byte)Math.Min(paper, levels[i] + 2 * (colour - TintOfPaper));
            }
        }
    }
}
