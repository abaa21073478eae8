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

    /// <summary>The part of an area that is in the picture and off its edges. It is empty if there is none.</summary>
    public SKRectI Within(SKRect area) =>
        SKRectI.Intersect(SKRectI.Round(area), new(0, 1, Width, Height - 1)) is { Width: > 0, Height: > 0 } part
            ? part
            : default;

    /// <summary>The width of the widest strip of bare paper that runs from an area's top to its bottom.</summary>
    public int WidestGapIn(SKRect area)
    {
        var box = Within(area);
        var (paper, _) = LevelsIn(box);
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

    public SKBitmap ToBitmap() => BitmapOf(levels, Width, Height);

    /// <summary>A part of the picture, without the ink that is much paler than its print.</summary>
    public SKBitmap DarkestInkIn(SKRect area)
    {
        var (box, (paper, print)) = (SKRectI.Round(area), LevelsIn(Within(area)));
        var cut =
            from y in Enumerable.Range(box.Top, Math.Max(1, box.Height))
            from x in Enumerable.Range(box.Left, Math.Max(1, box.Width))
            select Hardened(this[Math.Clamp(x, 0, Width - 1), Math.Clamp(y, 0, Height - 1)], paper, print);
        return BitmapOf([.. cut], Math.Max(1, box.Width), Math.Max(1, box.Height));
    }

    private static SKBitmap BitmapOf(byte[] levels, int width, int height)
    {
        using var image = SKImage.FromPixelCopy(new SKImageInfo(width, height, SKColorType.Gray8), levels);
        using var grey = SKBitmap.FromImage(image);
        return grey.Copy(SKColorType.Bgra8888);
    }

    /// <summary>Whatever is nearer to the paper than to the print becomes paper.</summary>
    private static byte Hardened(byte level, byte paper, byte print) =>
        level >= paper ? level : (byte)Math.Clamp(print + 2 * (level - print), 0, paper);

    /// <summary>Paper is what most of an area's pixels are, and print what its darkest few are.</summary>
    private (byte Paper, byte Print) LevelsIn(SKRectI area)
    {
        List<byte> all = [];
        for (var y = area.Top; y < area.Bottom; y++)
            all.AddRange(levels.AsSpan(y * Width + area.Left, area.Width));
        all.Sort();
        return all.Count == 0 ? (byte.MaxValue, byte.MinValue) : (all[all.Count / 2], all[all.Count / 60]);
    }

    /// <summary>Takes out what is coloured, or pale beside the print. A stamp on a grey scan has no colour.</summary>
    private void Bleach(ReadOnlySpan<byte> pixels, SKRectI area)
    {
        const int TintOfPaper = 20;
        var (paper, print) = LevelsIn(area);
        for (var y = area.Top; y < area.Bottom; y++)
        {
            for (var i = y * Width + area.Left; i < y * Width + area.Right; i++)
            {
                var lightest = Math.Max(pixels[4 * i], Math.Max(pixels[4 * i + 1], pixels[4 * i + 2]));
                var colour = lightest - Math.Min(pixels[4 * i], Math.Min(pixels[4 * i + 1], pixels[4 * i + 2]));
                var isColoured = colour > TintOfPaper && lightest > paper / 2;
                levels[i] = isColoured
                    ? (byte)Math.Min(paper, lightest + 2 * (colour - TintOfPaper))
                    : Hardened(lightest, paper, print);
            }
        }
    }
}
