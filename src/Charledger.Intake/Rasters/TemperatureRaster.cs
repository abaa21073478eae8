using BitMiracle.LibTiff.Classic;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Stock;

namespace Charledger.Intake.Rasters;

/// <summary>What a map says at a point: degrees Celsius, or a clause that says why it has none.</summary>
internal readonly record struct MapReading(double? Celsius, string? Reason = null);

/// <summary>
/// Reads points from a GeoTIFF of soil temperature. It takes the header and each tile that has a point in it, once.
/// </summary>
internal sealed class TemperatureRaster
{
    // No annual mean on Earth is beyond these, so one such pixel shows that its whole tile is in another unit.
    private const double ColdestAnywhere = -70;
    private const double WarmestAnywhere = 50;

    private readonly RasterBytes bytes;
    private readonly Georeference place;
    private readonly Band band;
    private readonly Blocks blocks;

    // LibTiff's one handler for the process would write each tag that it does not know to standard error.
    static TemperatureRaster() => Tiff.SetErrorHandler(new Silence());

    private TemperatureRaster(Tiff tiff, RasterBytes bytes)
    {
        this.bytes = bytes;
        RefuseMask(tiff);
        (place, band) = (Georeference.Of(tiff), new Band(tiff));
        blocks = new Blocks(tiff, band.Size);
    }

    /// <summary>
    /// A reading for each point. What is wrong with the raster becomes their reasons; a failure of
    /// <paramref name="read"/> is thrown.
    /// </summary>
    public static Dictionary<MapPoint, MapReading> Read(
        long length,
        ReadRange read,
        IReadOnlyCollection<MapPoint> points
    )
    {
        try
        {
            return Use(new RasterBytes(length, read), raster => raster.Read(points).ToDictionary());
        }
        catch (UnusableRasterException unusable)
        {
            return points.ToDictionary(point => point, _ => new MapReading(null, unusable.Message));
        }
    }

    /// <summary>A clause that says why no point of it can be read. Null if its header is sound.</summary>
    public static string? FaultOf(long length, ReadRange read)
    {
        try
        {
            return Use<string?>(new RasterBytes(length, read), _ => null);
        }
        catch (UnusableRasterException unusable)
        {
            return unusable.Message;
        }
    }

    private static T Use<T>(RasterBytes bytes, Func<TemperatureRaster, T> work)
    {
        // LibTiff.NET 2.4 misreads this one header.
        if (bytes.StartsWith("MM\0+"u8))
        {
            throw new UnusableRasterException(
                "it is a big-endian BigTIFF, which is not read, and must be little-endian"
            );
        }

        TagLengths.Check(bytes);
        using var tiff = bytes.Decode(() =>
            Tiff.ClientOpen("raster", "r", null, bytes)
            ?? throw new UnusableRasterException("the file is no TIFF, or is damaged")
        );
        return work(bytes.Decode(() => new TemperatureRaster(tiff, bytes)));
    }

    /// <summary>The pixels under a mask hold ordinary numbers, often 0, which would pass for temperatures.</summary>
    private static void RefuseMask(Tiff tiff)
    {
        while (tiff.ReadDirectory())
        {
            if (((FileType)tiff.GetFieldDefaulted(TiffTag.SUBFILETYPE)[0].ToInt()).HasFlag(FileType.MASK))
                throw new UnusableRasterException("it marks missing data with a mask, and must use a no-data value");
        }

        if (!tiff.SetDirectory(0))
            throw new UnusableRasterException("the file is damaged");
    }

    private IEnumerable<(MapPoint, MapReading)> Read(IEnumerable<MapPoint> points)
    {
        var located = points.Select(point => (Point: point, At: Locate(point)));
        foreach (var inBlock in located.GroupBy(each => each.At?.Block).OrderBy(group => group.Key))
        {
            var (pixels, fault) = inBlock.Key is { } block ? Unpack(block) : (null, "the point is outside it");
            foreach (var (point, at) in inBlock)
                yield return (point, fault is null ? Reading(pixels, at!.Value.Offset) : new(null, fault));
        }
    }

    private (int Block, int Offset)? Locate(MapPoint point) =>
        place.PixelAt(point.Latitude, point.Longitude, blocks.Width, blocks.Height) is var (column, row)
            ? blocks.Locate(column, row)
            : null;

    private (byte[]? Pixels, string? Fault) Unpack(int block)
    {
        try
        {
            var pixels = bytes.Decode(() => blocks.Read(block));
            var impossible = pixels is null
                ? null
                : blocks
                    .PixelsOf(block)
                    .Select(offset => band.Celsius(pixels.AsSpan(offset)))
                    .FirstOrDefault(celsius => celsius is < ColdestAnywhere or > WarmestAnywhere);
            return (
                pixels,
                impossible is null
                    ? null
                    : "it has values near the point that cannot be °C, so it may lack a scale, "
                        + "an offset or a no-data value"
            );
        }
        catch (UnusableRasterException unusable)
        {
            return (null, unusable.Message);
        }
    }

    private MapReading Reading(byte[]? pixels, int offset) =>
        (pixels is null ? null : band.Celsius(pixels.AsSpan(offset))) switch
        {
            null => new(null, "it has no data at the point, which may be at sea"),

            // Four decimals keep all that a map can know, and drop the noise of a float.
            { } celsius when CommonColumns.SoilTemp.Allows(celsius) => new(Math.Round(celsius, 4) + 0.0),
            { } celsius => new(null, $"it gives {celsius.Show(1)} °C, which is no plausible soil temperature"),
        };

    private sealed class Silence : TiffErrorHandler
    {
        public override void ErrorHandler(Tiff tif, string method, string format, params object[] args) { }

        public override void WarningHandler(Tiff tif, string method, string format, params object[] args) { }
    }
}
