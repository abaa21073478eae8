using Charledger.Core.Stock;
using Charledger.Intake.Rasters;
using Charledger.Testing;
using CsCheck;

namespace Charledger.Intake.Tests.Rasters;

/// <summary>GDAL wrote these rasters, by the script beside them.</summary>
public class TemperatureRasterTests
{
    private static readonly string Folder = Repository.PathTo("tests/Fixtures/rasters");

    public static TheoryData<string> WaysToStoreOneMap =>
        [.. Directory.EnumerateFiles(Folder, "same-*.tif").Select(path => Path.GetFileNameWithoutExtension(path))];

    [Theory]
    [MemberData(nameof(WaysToStoreOneMap))]
    public void Every_pixel_is_read_however_the_map_is_stored(string name)
    {
        // Two points in each pixel, near opposite corners, so that a shift of half a pixel shows.
        var expected = (
            from row in Enumerable.Range(0, 24)
            from column in Enumerable.Range(0, 40)
            from inset in new[] { 0.1, 0.9 }
            select (
                new MapPoint(56 - (row + inset) / 2, 10 + (column + inset) / 2),
                column >= 36 && row < 4 ? (double?)null : -3 + row + column / 4.0
            )
        ).ToDictionary();

        var readings = Read(Bytes(name), [.. expected.Keys]);

        Assert.Equal(
            ["it has no data at the point, which may be at sea"],
            readings.Values.Select(reading => reading.Reason).OfType<string>().Distinct()
        );
        Assert.Equal(expected, readings.ToDictionary(reading => reading.Key, reading => reading.Value.Celsius));
    }

    [Theory]
    [InlineData(56, 10, -3.0)]
    [InlineData(44, 30, 29.75)]
    [InlineData(55.5, 10.5, -1.75)]
    [InlineData(56.0001, 10, null)]
    [InlineData(43.9999, 30, null)]
    [InlineData(50, 9.9999, null)]
    [InlineData(50, 30.0001, null)]
    public void The_edges_are_inside_and_what_lies_beyond_is_not(double latitude, double longitude, double? celsius) =>
        Assert.Equal(
            new MapReading(celsius, celsius is null ? "the point is outside it" : null),
            At("same-int16", latitude, longitude)
        );

    [Theory]
    [InlineData("projected", "it is projected")]
    [InlineData("paris-grads", "not degrees from Greenwich")]
    [InlineData("unplaced", "no coordinate system")]
    [InlineData("rotated", "along the parallels")]
    [InlineData("two-bands", "several bands")]
    [InlineData("zstd", "compression")]
    [InlineData("double-differences", "predictor 2")]
    [InlineData("big-endian-bigtiff", "big-endian BigTIFF")]
    [InlineData("big-endian-float-predictor", "predictor 3")]
    [InlineData("tenths-integer", "states no scale")]
    [InlineData("tenths-float", "cannot be °C")]
    [InlineData("kelvin-float", "cannot be °C")]
    [InlineData("fahrenheit", "unit other than °C")]
    [InlineData("masked", "mask")]
    public void A_raster_in_doubt_gives_a_reason_and_no_value(string name, string reason)
    {
        // The pixel is 2 °C, so even in tenths it would pass for a temperature.
        var reading = At(name, 53.25, 10.25);

        Assert.Null(reading.Celsius);
        Assert.Contains(reason, reading.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void A_globe_from_0_to_360_with_tiles_left_out_is_read_as_GDAL_reads_it()
    {
        // gdallocationinfo gives 239 and 92, which the scale makes tenths.
        Assert.Equal(23.9, At("globe", 42.5, -70.5).Celsius);
        Assert.Equal(9.2, At("globe", 48.5, 12.5).Celsius);
        Assert.Contains("no data", At("globe", -80, 0).Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void Only_the_header_and_the_tiles_with_points_are_read()
    {
        const int Tile = 32 * 32;
        var globe = Bytes("globe");
        var inOneTile = Enumerable.Range(0, 30).Select(step => new MapPoint(57.5 - step, 0.5 + step)).ToArray();

        var header = BytesRead(new MapPoint(-80, 0));

        Assert.InRange(header, 1, globe.Length / 10);
        Assert.InRange(BytesRead(inOneTile) - header, Tile - 64, Tile + 64);
        Assert.InRange(BytesRead([.. inOneTile, new(-30, 140)]) - header, 2 * (Tile - 64), 2 * (Tile + 64));

        int BytesRead(params MapPoint[] points)
        {
            var count = 0;
            TemperatureRaster.Read(
                globe.Length,
                (offset, into) =>
                {
                    count += into.Length;
                    globe.AsSpan((int)offset, into.Length).CopyTo(into);
                },
                points
            );
            return count;
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(20_000)]
    public void A_failure_to_fetch_is_no_verdict_on_the_raster(int failingFrom)
    {
        var globe = Bytes("globe");

        Assert.Throws<TimeoutException>(() =>
            TemperatureRaster.Read(
                globe.Length,
                (offset, into) =>
                    (
                        offset < failingFrom ? globe.AsSpan((int)offset, into.Length) : throw new TimeoutException()
                    ).CopyTo(into),
                [new(-30, 140)]
            )
        );
    }

    [Theory]
    [InlineData("same-plain")]
    [InlineData("same-strips-lzw")]
    [InlineData("same-bigtiff")]
    public void A_file_cut_short_gives_the_right_value_or_none(string name)
    {
        var whole = Bytes(name);

        Assert.All(Enumerable.Range(0, whole.Length / 23), step =>
            Assert.Contains(
                Read(whole[..(step * 23)], new MapPoint(44.25, 29.75)).Single().Value.Celsius,
                new double?[] { null, 29.75 }
            )
        );
    }

    [Fact]
    public void A_damaged_file_gives_a_plausible_value_or_a_reason()
    {
        var whole = Bytes("same-int16");

        Gen.Select(Gen.Int[0, whole.Length - 1], Gen.Byte)
            .Sample(
                (place, value) =>
                {
                    var damaged = whole.ToArray();
                    damaged[place] = value;
                    return Read(damaged, new MapPoint(55, 11)).Single().Value
                        is { Celsius: >= -30 and <= 45, Reason: null }
                            or { Celsius: null, Reason: not null };
                },
                seed: "000000000001",
                iter: 200,
                threads: 1
            );
    }

    [Fact]
    public void A_tag_that_claims_more_values_than_the_file_holds_is_refused_before_room_is_made_for_them()
    {
        const int HighestByteOfPixelScaleCount = 173;
        var damaged = Bytes("same-int16");
        damaged[HighestByteOfPixelScaleCount] = 3;
        var before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Equal("the file is damaged", Read(damaged, new MapPoint(55, 11)).Single().Value.Reason);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 10 << 20);
    }

    private static byte[] Bytes(string name) => File.ReadAllBytes(Path.Combine(Folder, $"{name}.tif"));

    private static MapReading At(string name, double latitude, double longitude) =>
        Read(Bytes(name), new MapPoint(latitude, longitude)).Single().Value;

    private static Dictionary<MapPoint, MapReading> Read(byte[] raster, params MapPoint[] points) =>
        TemperatureRaster.Read(
            raster.Length,
            (offset, into) => raster.AsSpan((int)offset, into.Length).CopyTo(into),
            points
        );
}
