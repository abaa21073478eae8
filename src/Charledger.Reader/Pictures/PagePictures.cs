using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using BitMiracle.LibTiff.Classic;
using Charledger.Intake.Refusals;
using Charledger.Intake.Scans;
using Charledger.Intake.Values;
using PDFtoImage;
using SkiaSharp;

namespace Charledger.Reader.Pictures;

/// <summary>Draws one page of a PDF, a TIFF or another picture on white paper, at about 220 dpi.</summary>
internal static class PagePictures
{
    private const long MostPixels = 64_000_000;
    private const int LongSide = 2560;

    public static SKSamplingOptions Smooth { get; } = new(SKFilterMode.Linear, SKMipmapMode.Linear);

    [SupportedOSPlatformGuard("linux"), SupportedOSPlatformGuard("macos"), SupportedOSPlatformGuard("windows")]
    private static bool DrawsPdf =>
        OperatingSystem.IsLinux() || OperatingSystem.IsMacOS() || OperatingSystem.IsWindows();

    /// <exception cref="UnreadableReportException">Its message follows "page 2".</exception>
    public static SKBitmap Of(byte[] file, int page)
    {
        if (Documents.IsCommonPicture(file))
            return OfPicture(file);
        if (Documents.IsTiff(file))
            return OfTiff(file, page);
        return DrawsPdf ? OfPdf(file, page) : throw new PlatformNotSupportedException();
    }

    /// <summary>A picture drawn through a transformation onto a new sheet.</summary>
    public static SKBitmap Drawn(this SKBitmap source, SKMatrix transformation, SKSizeI size)
    {
        var sheet = new SKBitmap(
            Math.Max(1, size.Width),
            Math.Max(1, size.Height),
            SKColorType.Bgra8888,
            SKAlphaType.Premul
        );
        using var canvas = new SKCanvas(sheet);
        using var pixels = source.PeekPixels();
        using var image = SKImage.FromPixels(pixels);
        canvas.Clear(SKColors.White);
        canvas.SetMatrix(transformation);
        var isShrunk = transformation.MapRadius(1) < 0.7;
        canvas.DrawImage(image, 0, 0, isShrunk ? Smooth : new(SKCubicResampler.CatmullRom));
        return sheet;
    }

    private static SKBitmap OfPicture(byte[] file)
    {
        using var codec = SKCodec.Create(new MemoryStream(file)) ?? throw Damaged();
        RequireWithinLimit(codec.Info.Width, codec.Info.Height);
        using var whole = new SKBitmap(codec.Info.Width, codec.Info.Height, SKColorType.Bgra8888, SKAlphaType.Premul);

        // The part of a picture that was cut short might be the bad news.
        if (codec.GetPixels(whole.Info, whole.GetPixels()) != SKCodecResult.Success)
            throw Damaged();
        return Fitted(whole, pixelHeight: 1);
    }

    private static SKBitmap OfTiff(byte[] file, int page)
    {
        using var tiff = ReportPages.OpenTiff(file);
        if (tiff is null || !tiff.SetDirectory((short)(page - 1)))
            throw Damaged();
        var (width, height) = ((int)Field(TiffTag.IMAGEWIDTH), (int)Field(TiffTag.IMAGELENGTH));
        RequireWithinLimit(width, height);
        var raster = new int[width * height];
        if (!tiff.ReadRGBAImageOriented(width, height, raster, Orientation.TOPLEFT, stopOnError: true))
            throw Damaged();
        using var whole = new SKBitmap(width, height, SKColorType.Rgba8888, SKAlphaType.Premul);
        Marshal.Copy(raster, 0, whole.GetPixels(), raster.Length);

        // A fax has twice as many pixels across as down.
        var pixelHeight = Field(TiffTag.XRESOLUTION) / Field(TiffTag.YRESOLUTION);
        return Fitted(whole, pixelHeight is >= 0.25f and <= 4 ? pixelHeight : 1);

        float Field(TiffTag tag) => tiff.GetField(tag)?[0].ToFloat() ?? 0;
    }

    [SupportedOSPlatform("linux"), SupportedOSPlatform("macos"), SupportedOSPlatform("windows")]
    private static SKBitmap OfPdf(byte[] file, int page)
    {
        try
        {
            var size = Conversion.GetPageSize(file, page - 1);
            var scale = LongSide / Math.Max(size.Width, size.Height);
            var options = new RenderOptions(
                Width: Math.Max(1, (int)(size.Width * scale)),
                Height: Math.Max(1, (int)(size.Height * scale)),
                WithAnnotations: true,
                WithFormFill: true
            );
            return Conversion.ToImage(file, page - 1, options: options);
        }
        catch (PDFtoImage.Exceptions.PdfException)
        {
            throw Damaged();
        }
    }

    private static SKBitmap Fitted(SKBitmap whole, float pixelHeight)
    {
        var scale = LongSide / Math.Max(whole.Width, whole.Height * pixelHeight);
        return whole.Drawn(
            SKMatrix.CreateScale(scale, scale * pixelHeight),
            new((int)(whole.Width * scale), (int)(whole.Height * scale * pixelHeight))
        );
    }

    private static void RequireWithinLimit(long width, long height)
    {
        if (width <= 0 || height <= 0)
            throw Damaged();
        if (width * height > MostPixels)
        {
            throw new UnreadableReportException(
                "unreadable-picture",
                $"is over the limit of {MostPixels / 1_000_000} million pixels. Scan it at 200 or 300 dpi."
            );
        }
    }

    private static UnreadableReportException Damaged() =>
        new("unreadable-picture", "is damaged or cut short. Send it again.");
}
