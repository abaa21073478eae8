using Charledger.Intake.Values;
using SkiaSharp;

namespace Charledger.Web.Evidence;

/// <summary>Makes a new JPEG of a picture's pixels, so that nothing else of a user's file reaches a browser.</summary>
internal static class Pictures
{
    public const long MostBytes = 30_000_000;

    /// <summary>
    /// A small file can claim any size, so both limits are checked on its header, before it is decoded.
    /// </summary>
    private const long MostPixels = 64_000_000;

    /// <summary>
    /// JPEG and WebP shrink as they are decoded. PNG and GIF take four bytes for each of their pixels.
    /// </summary>
    private const long MostDecodedPixels = 25_000_000;

    private const int Quality = 80;

    /// <returns>Null if it is no JPEG, PNG, GIF or WebP, is damaged, or has too many pixels.</returns>
    public static byte[]? Preview(byte[] file, int longestSide)
    {
        // Skia has decoders for rarer formats too, which no file should get to try out.
        if (!Documents.IsCommonPicture(file))
            return null;

        using var data = SKData.CreateCopy(file);
        using var codec = SKCodec.Create(data);
        if (codec is null || Pixels(codec.Info.Size) is <= 0 or > MostPixels)
            return null;

        var scale = Math.Min(1f, (float)longestSide / Math.Max(codec.Info.Width, codec.Info.Height));
        var decodedSize = codec.GetScaledDimensions(Math.Min(1f, 2 * scale));
        if (Pixels(decodedSize) > MostDecodedPixels)
            return null;

        using var decoded = SKBitmap.Decode(
            codec,
            new SKImageInfo(decodedSize.Width, decodedSize.Height, SKColorType.Rgba8888, SKAlphaType.Premul)
        );
        var size = new SKSizeI(
            Math.Max(1, (int)(codec.Info.Width * scale)),
            Math.Max(1, (int)(codec.Info.Height * scale))
        );
        return decoded is null ? null : Upright(decoded, size, codec.EncodedOrigin);
    }

    private static long Pixels(SKSizeI size) => (long)size.Width * size.Height;

    /// <summary>A phone stores its pixels as its sensor lay, and notes which way was up.</summary>
    private static byte[] Upright(SKBitmap decoded, SKSizeI size, SKEncodedOrigin origin)
    {
        var (degrees, isMirrored) = TurnOf(origin);
        var (width, height) = degrees % 180 == 0 ? (size.Width, size.Height) : (size.Height, size.Width);
        using var surface = SKSurface.Create(new SKImageInfo(width, height));
        var canvas = surface.Canvas;
        canvas.Clear(SKColors.White);
        canvas.Translate(width / 2f, height / 2f);
        canvas.Scale(isMirrored ? -1 : 1, 1);
        canvas.RotateDegrees(degrees);

        decoded.SetImmutable();
        using var image = SKImage.FromBitmap(decoded);
        var area = SKRect.Create(-size.Width / 2f, -size.Height / 2f, size.Width, size.Height);
        canvas.DrawImage(image, area, new SKSamplingOptions(SKFilterMode.Linear, SKMipmapMode.Linear));

        using var drawn = surface.Snapshot();
        using var jpeg = drawn.Encode(SKEncodedImageFormat.Jpeg, Quality);
        return jpeg.ToArray();
    }

    private static (int Degrees, bool IsMirrored) TurnOf(SKEncodedOrigin origin) =>
        origin switch
        {
            SKEncodedOrigin.TopRight => (0, true),
            SKEncodedOrigin.BottomRight => (180, false),
            SKEncodedOrigin.BottomLeft => (180, true),
            SKEncodedOrigin.LeftTop => (90, true),
            SKEncodedOrigin.RightTop => (90, false),
            SKEncodedOrigin.RightBottom => (270, true),
            SKEncodedOrigin.LeftBottom => (270, false),
            _ => (0, false),
        };
}
