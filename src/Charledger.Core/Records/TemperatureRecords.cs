using Charledger.Core.Findings;
using Charledger.Core.Quantities;
using static Charledger.Core.Records.CommonColumns;

namespace Charledger.Core.Records;

/// <summary>What the soil temperature map says at a point.</summary>
/// <param name="SoilTempC">Null where the map gave no value; <paramref name="Citation"/> then says why.</param>
/// <param name="Citation">The <c>source</c> column: the raster's name and hash.</param>
internal sealed record TemperatureRow(double Latitude, double Longitude, double? SoilTempC, string Citation) : Row;

/// <summary>Declares the table of <c>temperatures</c>.</summary>
internal static class TemperatureRecords
{
    public static RecordTable<TemperatureRow> Table { get; } =
        new(RecordKind.Temperatures)
        {
            Meaning = "What the soil temperature map says at a point.",
            KeptBy = Keeper.Registry,
            FaultSeverity = Severity.Blocking,
            Needed = [Latitude, Longitude, SoilTemp],
            Optional = [Citation],
            Read = Point,
            Key = point => new($"{point.Latitude.Show(9)}, {point.Longitude.Show(9)}"),
            KeysMayRepeat = true,
            RowsIn = records => records.Temperatures,
            SetRows = (records, rows) => records with { Temperatures = rows },
        };

    private static TemperatureRow Point(RowCells row) =>
        new(row.Number(Latitude), row.Number(Longitude), row.OptionalNumber(SoilTemp), row.OptionalText(Citation) ?? "")
        {
            Source = row.Source,
        };
}
