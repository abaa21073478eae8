using System.Globalization;
using System.Runtime.InteropServices;
using System.Xml.Linq;
using BitMiracle.LibTiff.Classic;

namespace Charledger.Intake.Rasters;

/// <summary>
/// How a raster's stored numbers become degrees Celsius, by its sample format and the two tags that GDAL adds.
/// </summary>
internal sealed class Band
{
    private const TiffTag MetadataTag = (TiffTag)42112,
        NoDataTag = (TiffTag)42113;

    private readonly Func<ReadOnlySpan<byte>, double> stored;
    private readonly double scale;
    private readonly double offset;
    private readonly double? noData;

    /// <exception cref="UnusableRasterException">What its numbers mean is in doubt.</exception>
    public Band(Tiff tiff)
    {
        if (tiff.GetFieldDefaulted(TiffTag.SAMPLESPERPIXEL)[0].ToInt() != 1)
        {
            throw new UnusableRasterException(
                "it has several bands, and must have only that of the mean annual temperature"
            );
        }

        var (format, bits) = (
            (SampleFormat)tiff.GetFieldDefaulted(TiffTag.SAMPLEFORMAT)[0].ToInt(),
            tiff.GetFieldDefaulted(TiffTag.BITSPERSAMPLE)[0].ToInt()
        );
        (stored, Size) = (Reader(format, bits), bits / 8);

        var items = Text(tiff, MetadataTag) is { } xml
            ? XElement.Parse(xml).Elements("Item").ToLookup(item => (string?)item.Attribute("role"), item => item.Value)
            : null;
        var statedScale = Number(items?["scale"].FirstOrDefault());
        (scale, offset) = (statedScale ?? 1, Number(items?["offset"].FirstOrDefault()) ?? 0);
        if (statedScale is null && format != SampleFormat.IEEEFP)
        {
            throw new UnusableRasterException(
                "it holds whole numbers and states no scale, so they may be tenths of a degree"
            );
        }

        if (scale == 0 || !double.IsFinite(scale + offset))
            throw new UnusableRasterException("its scale or offset is no usable number");
        if (items?["unittype"].FirstOrDefault() is { } unit && !IsCelsius(unit))
            throw new UnusableRasterException("it states a unit other than °C");

        // The tag is a double in text, which a band of floats holds less exactly.
        noData = Number(Text(tiff, NoDataTag));
        if (noData is { } value && (format, bits) is (SampleFormat.IEEEFP, 32))
            noData = (float)value;
    }

    /// <summary>The bytes of one pixel.</summary>
    public int Size { get; }

    /// <summary>Null where there is no data.</summary>
    public double? Celsius(ReadOnlySpan<byte> pixel) =>
        stored(pixel) is var value && (double.IsNaN(value) || value == noData) ? null : value * scale + offset;

    // LibTiff has put the bytes in this machine's order.
    private static Func<ReadOnlySpan<byte>, double> Reader(SampleFormat format, int bits) =>
        (format, bits) switch
        {
            (SampleFormat.UINT, 8) => bytes => bytes[0],
            (SampleFormat.INT, 8) => bytes => (sbyte)bytes[0],
            (SampleFormat.UINT, 16) => bytes => MemoryMarshal.Read<ushort>(bytes),
            (SampleFormat.INT, 16) => bytes => MemoryMarshal.Read<short>(bytes),
            (SampleFormat.UINT, 32) => bytes => MemoryMarshal.Read<uint>(bytes),
            (SampleFormat.INT, 32) => bytes => MemoryMarshal.Read<int>(bytes),
            (SampleFormat.IEEEFP, 32) => bytes => MemoryMarshal.Read<float>(bytes),
            (SampleFormat.IEEEFP, 64) => bytes => MemoryMarshal.Read<double>(bytes),
            _ => throw new UnusableRasterException(
                "its pixels are neither integers of 8, 16 or 32 bits nor floats of 32 or 64"
            ),
        };

    private static bool IsCelsius(string unit) =>
        string.Concat(unit.Where(char.IsAsciiLetter)).ToLowerInvariant()
            is ""
                or "c"
                or "degc"
                or "degreec"
                or "degreesc"
                or "celsius"
                or "degcelsius"
                or "degreecelsius"
                or "degreescelsius";

    private static string? Text(Tiff tiff, TiffTag tag) => tiff.GetField(tag)?[^1].ToString()?.TrimEnd('\0');

    private static double? Number(string? text) =>
        text?.Trim().ToLowerInvariant() switch
        {
            null => null,
            "nan" or "-nan" => double.NaN,
            "inf" => double.PositiveInfinity,
            "-inf" => double.NegativeInfinity,
            var digits => double.Parse(digits, CultureInfo.InvariantCulture),
        };
}
