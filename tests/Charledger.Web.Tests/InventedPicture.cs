using SkiaSharp;

namespace Charledger.Web.Tests;

/// <summary>A sky above a field, so that a test can tell which way is up.</summary>
internal static class InventedPicture
{
    public static byte[] Jpeg(int width, int height) => Of(width, height, SKEncodedImageFormat.Jpeg);

    public static byte[] Of(int width, int height, SKEncodedImageFormat format)
    {
        using var surface = SKSurface.Create(new SKImageInfo(width, height));
        using var field = new SKPaint { Color = SKColors.SaddleBrown };
        surface.Canvas.Clear(SKColors.SkyBlue);
        surface.Canvas.DrawRect(0, height / 2f, width, height / 2f, field);
        using var image = surface.Snapshot();
        using var encoded = image.Encode(format, 80);
        return encoded.ToArray();
    }
}
