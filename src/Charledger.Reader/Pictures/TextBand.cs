using SkiaSharp;

namespace Charledger.Reader.Pictures;

/// <summary>A rectangle at any slant, in which a line of text was detected.</summary>
/// <param name="Corners">Clockwise from the top left one.</param>
internal sealed record TextBand(SKPoint[] Corners)
{
    public float Width => SKPoint.Distance(Corners[0], Corners[1]);

    public float Height => SKPoint.Distance(Corners[0], Corners[3]);

    /// <summary>In radians, clockwise.</summary>
    public float Slant => MathF.Atan2(Corners[1].Y - Corners[0].Y, Corners[1].X - Corners[0].X);

    /// <summary>Whether it is long enough to show which way its text runs.</summary>
    public bool IsLong => Width > 3 * Height;

    public SKRect Bounds =>
        new(
            Corners.Min(corner => corner.X),
            Corners.Min(corner => corner.Y),
            Corners.Max(corner => corner.X),
            Corners.Max(corner => corner.Y)
        );

    public static TextBand Of(SKRect level) =>
        new([
            new(level.Left, level.Top),
            new(level.Right, level.Top),
            new(level.Right, level.Bottom),
            new(level.Left, level.Bottom),
        ]);

    /// <summary>The same band once its picture has been transformed, with its corners named anew.</summary>
    public TextBand Through(SKMatrix transformation) =>
        Enumerable
            .Range(0, 4)
            .Select(new TextBand(transformation.MapPoints(Corners)).Turned)
            .MinBy(band => Math.Abs(band.Slant))!;

    /// <summary>The same band, for text that runs this many quarter turns clockwise from its own direction.</summary>
    public TextBand Turned(int quarters) => new([.. Corners[quarters..], .. Corners[..quarters]]);

    /// <summary>Its part of a picture, made level.</summary>
    /// <param name="stretch">How much wider it is to be.</param>
    public SKBitmap CutFrom(SKBitmap picture, float stretch) =>
        picture.Drawn(
            SKMatrix
                .CreateScale(stretch, 1)
                .PreConcat(SKMatrix.CreateRotation(-Slant))
                .PreConcat(SKMatrix.CreateTranslation(-Corners[0].X, -Corners[0].Y)),
            new((int)(Width * stretch), (int)Height)
        );
}
