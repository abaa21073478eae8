using Charledger.Reader.Pictures;
using SkiaSharp;

namespace Charledger.Reader.Recognition;

/// <summary>A page that has been turned until its lines are level and the right way up.</summary>
/// <param name="Bands">What a first, rough look found on it, in all colours.</param>
internal sealed record UprightPage(SKBitmap Picture, List<TextBand> Bands) : IDisposable
{
    private const int RoughSide = 1088;
    private const int LinesTried = 6;
    private const int LargestSide = 3600;

    /// <summary>It goes by the text, since a photograph's own note of how the camera was held may be wrong or missing.</summary>
    public static UprightPage Of(SKBitmap picture, Models models)
    {
        var bands = models.Detect(picture, RoughSide);
        var isOnItsSide =
            bands.Sum(band => Math.Sign(band.Height - band.Width) * Math.Max(band.Width, band.Height)) > 0;
        using var level = new UprightPage(picture, bands).Through(SKMatrix.CreateRotationDegrees(isOnItsSide ? 90 : 0));
        using var turned = level.Through(SKMatrix.CreateRotationDegrees(180));
        var upright = turned.Legibility(models) > level.Legibility(models) ? turned : level;
        return upright.Through(Straightening.Of(new(upright.Picture), upright.Bands));
    }

    public void Dispose() => Picture.Dispose();

    private UprightPage Through(SKMatrix transformation)
    {
        var bounds = transformation.MapRect(SKRect.Create(Picture.Width, Picture.Height));
        var onSheet = transformation.PostConcat(SKMatrix.CreateTranslation(-bounds.Left, -bounds.Top));
        var size = new SKSizeI(Side(bounds.Width), Side(bounds.Height));
        return new(Picture.Drawn(onSheet, size), Bands.ConvertAll(band => band.Through(onSheet)));

        static int Side(float length) => Math.Min((int)Math.Round(length), LargestSide);
    }

    /// <summary>How many characters are read with confidence in some of its lines of middling length.</summary>
    private int Legibility(Models models) =>
        Bands
            .OrderBy(band => Math.Abs(band.Width / band.Height - 8))
            .Take(LinesTried)
            .Sum(band => models.Read(Picture, band).Count(glyph => glyph.Confidence > 0.95));
}
