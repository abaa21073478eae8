using BitMiracle.LibTiff.Classic;

namespace Charledger.Intake.Rasters;

/// <summary>Where a raster's pixels lie in degrees, by the tags and keys of the OGC GeoTIFF standard, 1.1.</summary>
/// <param name="Longitude">Of the first pixel's outer corner, as is <paramref name="Latitude"/>.</param>
/// <param name="RowStep">In degrees; negative where north is up.</param>
internal sealed record Georeference(double Longitude, double Latitude, double ColumnStep, double RowStep)
{
    private const int ModelTypeKey = 1024,
        RasterTypeKey = 1025,
        SystemKey = 2048,
        DatumKey = 2050,
        MeridianKey = 2051,
        AngularUnitKey = 2054,
        EllipsoidKey = 2056,
        MeridianLongitudeKey = 2061;
    private const int Geographic = 2,
        PixelIsPoint = 2,
        Greenwich = 8901,
        Degree = 9102,
        Wgs84Datum = 6326,
        Wgs84Ellipsoid = 7030,
        Grs80Ellipsoid = 7019,
        UserDefined = 32767;
    private const TiffTag PixelScaleTag = (TiffTag)33550,
        TiepointTag = (TiffTag)33922,
        TransformationTag = (TiffTag)34264,
        KeysTag = (TiffTag)34735,
        DoublesTag = (TiffTag)34736;

    /// <summary>
    /// WGS 84, and the systems within a few metres of it: NAD83, ETRS89, GDA94, GDA2020 and SIRGAS 2000.
    /// </summary>
    private static readonly int[] Systems = [4326, 4979, 4269, 4258, 4283, 7844, 4674];

    /// <exception cref="UnusableRasterException">It is not in latitude and longitude.</exception>
    public static Georeference Of(Tiff tiff)
    {
        var keys = Keys(tiff);
        if (keys.GetValueOrDefault(ModelTypeKey) is not Geographic and var model)
        {
            throw new UnusableRasterException(
                model == 0
                    ? "it has no coordinate system"
                    : "it is projected, and only latitude and longitude (EPSG:4326) are handled"
            );
        }

        if (!IsLikeWgs84(keys))
            throw new UnusableRasterException("its coordinates are not degrees from Greenwich on WGS 84 (EPSG:4326)");

        var grid = Grid(tiff);
        if (grid is not { ColumnStep: > 0 and <= 360, RowStep: >= -180 and <= 180 and not 0 })
            throw new UnusableRasterException("its pixels do not lie in rows along the parallels, from west to east");
        return keys.GetValueOrDefault(RasterTypeKey) == PixelIsPoint
            ? grid with
            {
                Longitude = grid.Longitude - grid.ColumnStep / 2,
                Latitude = grid.Latitude - grid.RowStep / 2,
            }
            : grid;
    }

    /// <summary>
    /// The pixel that holds a point, or null outside the raster, whose longitudes may run from 0 to 360.
    /// </summary>
    public (int Column, int Row)? PixelAt(double latitude, double longitude, int width, int height)
    {
        var column = new[] { longitude, longitude + 360, longitude - 360 }
            .Select(each => Index((each - Longitude) / ColumnStep, width))
            .FirstOrDefault(index => index is not null);
        return (column, Index((latitude - Latitude) / RowStep, height)) is ({ } x, { } y) ? (x, y) : null;
    }

    /// <summary>
    /// A line between two pixels belongs to the later, as in GDAL, and the far edge to the last. Rounding keeps binary
    /// arithmetic from moving a point off a line.
    /// </summary>
    private static int? Index(double pixels, int count) =>
        Math.Round(pixels, 7) is >= 0 and var place && place <= count ? Math.Min((int)place, count - 1) : null;

    private static Georeference? Grid(Tiff tiff) =>
        (Doubles(tiff, TiepointTag), Doubles(tiff, PixelScaleTag), Doubles(tiff, TransformationTag)) switch
        {
            ([var column, var row, _, var x, var y, _], [var across, > 0 and var down, ..], _) => new(
                x - column * across,
                y + row * down,
                across,
                -down
            ),
            (_, _, [var across, 0, _, var x, 0, var down, _, var y, ..]) => new(x, y, across, down),
            _ => null,
        };

    private static bool IsLikeWgs84(Dictionary<int, double> keys) =>
        keys.GetValueOrDefault(AngularUnitKey, Degree) == Degree
        && (int)keys.GetValueOrDefault(SystemKey, UserDefined) switch
        {
            UserDefined => HasDatumOfWgs84(keys) && IsFromGreenwich(keys),
            var system => Systems.Contains(system),
        };

    private static bool HasDatumOfWgs84(Dictionary<int, double> keys) =>
        keys.GetValueOrDefault(DatumKey) == Wgs84Datum
        || keys.GetValueOrDefault(EllipsoidKey) is Wgs84Ellipsoid or Grs80Ellipsoid;

    private static bool IsFromGreenwich(Dictionary<int, double> keys) =>
        keys.GetValueOrDefault(MeridianKey, Greenwich) is Greenwich or UserDefined
        && keys.GetValueOrDefault(MeridianLongitudeKey) == 0;

    /// <summary>
    /// The keys that are numbers. After a header, each is four shorts: its id, the tag that holds it or 0, a count, and
    /// its value or index.
    /// </summary>
    private static Dictionary<int, double> Keys(Tiff tiff)
    {
        var doubles = Doubles(tiff, DoublesTag);
        return (tiff.GetField(KeysTag)?[^1].ToUShortArray() ?? [])
            .Chunk(4)
            .Skip(1)
            .Where(key => key is [_, 0 or (ushort)DoublesTag, _, _])
            .ToDictionary(key => (int)key[0], key => key[1] == 0 ? key[3] : doubles[key[3]]);
    }

    private static double[] Doubles(Tiff tiff, TiffTag tag) => tiff.GetField(tag)?[^1].ToDoubleArray() ?? [];
}
