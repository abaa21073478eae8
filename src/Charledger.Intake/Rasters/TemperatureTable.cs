using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Methodologies;
using Charledger.Core.Records;
using Charledger.Core.Sources;
using Charledger.Core.Stock;
using Charledger.Intake.Registry;

namespace Charledger.Intake.Rasters;

/// <param name="Rows">The whole table, in order of place.</param>
/// <param name="Read">Those of its rows that are new.</param>
internal sealed record FilledTable(IReadOnlyList<TemperatureRow> Rows, IReadOnlyList<TemperatureRow> Read)
{
    /// <param name="before">The table so far, whose other columns are kept. Null if none counts.</param>
    public byte[] Over(byte[]? before) =>
        KeptTable.WithOtherColumns(RecordKind.Temperatures, before, RegistryTables.Write(Rows), Rows);
}

/// <summary>
/// A project's <c>temperatures.csv</c>. A value stays once it is read, so that a new map does not move issued credits.
/// </summary>
internal sealed class TemperatureTable
{
    private const string BeforeHash = ", sha256 ";
    private const string BeforeReason = ": ";

    private readonly IReadOnlyList<TemperatureRow> rows;

    public TemperatureTable(JoinedProject project)
    {
        rows = project.Records.Temperatures;
        var file = project.Files.Files.FirstOrDefault(file =>
            ProjectLayout.RegistryTableAt(file.Path) == RecordKind.Temperatures
        );
        Sha256 = file?.Sha256;
        Path = file?.Path ?? ProjectLayout.PathOf(RecordKind.Temperatures);
        Faults = [.. file?.Findings.Where(finding => finding.Severity != Severity.Warning) ?? []];
        Lacking = [.. NeededTemperatures.Of(project).Except(PointsOf(rows.Where(row => row.SoilTempC is not null)))];
    }

    public string Path { get; }

    /// <summary>That of the version that counts. Null if there is none.</summary>
    public string? Sha256 { get; }

    public IReadOnlyList<Finding> Faults { get; }

    /// <summary>
    /// The points that deliveries need and that have no value. A site stands for none, as the map may be warmer.
    /// </summary>
    public IReadOnlyList<MapPoint> Lacking { get; }

    /// <summary>
    /// The lacking points that this map has not been asked about. One that another map could not answer is asked again.
    /// </summary>
    public HashSet<MapPoint> UnreadFrom(SoilMap map) =>
        [.. Lacking.Except(PointsOf(rows.Where(row => row.Citation.Contains(map.Sha256, StringComparison.Ordinal))))];

    /// <summary>Null where no point is unread.</summary>
    public FilledTable? FilledFrom(SoilMap map)
    {
        var unread = UnreadFrom(map);
        if (unread.Count == 0)
            return null;

        var earlier = rows.ToLookup(MapPoint.Of);
        List<TemperatureRow> read =
        [
            .. TemperatureRaster
                .Read(map.Length, map.Read, unread)
                .Select(reading =>
                    Row(map, reading.Key, reading.Value).InPlaceOf(earlier[reading.Key].FirstOrDefault())
                ),
        ];
        return new(
            [
                .. rows.Where(row => MapPoint.Of(row) is not { } point || !unread.Contains(point))
                    .Concat(read)
                    .OrderBy(row => row.Latitude)
                    .ThenBy(row => row.Longitude),
            ],
            read
        );
    }

    public static IEnumerable<MapPoint> PointsOf(IEnumerable<TemperatureRow> rows) =>
        rows.Select(MapPoint.Of).OfType<MapPoint>();

    /// <summary>False for a row that a person wrote, or filled in where the map gave no value.</summary>
    public static bool IsFromMap(TemperatureRow row) =>
        !row.IsOfSite()
        && row.Citation.Split(BeforeHash) is [_, .., var afterName]
        && (row.SoilTempC is null || !afterName.Contains(BeforeReason, StringComparison.Ordinal));

    public static bool IsFromMap(TemperatureRow row, string name) =>
        IsFromMap(row) && row.Citation.StartsWith(name + BeforeHash, StringComparison.Ordinal);

    private static TemperatureRow Row(SoilMap map, MapPoint point, MapReading reading) =>
        new(
            point.Latitude,
            point.Longitude,
            reading.Celsius,
            reading.Reason is null
                ? $"{map.Name}{BeforeHash}{map.Sha256}"
                : $"{map.Name}{BeforeHash}{map.Sha256}{BeforeReason}{reading.Reason}"
        );
}
