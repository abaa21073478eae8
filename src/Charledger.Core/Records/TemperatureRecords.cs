using Charledger.Core.Findings;
using Charledger.Core.Quantities;
using Charledger.Core.Records.Columns;
using static Charledger.Core.Records.CommonColumns;

namespace Charledger.Core.Records;

/// <summary>
/// What the soil temperature map says at a point, or what registry staff have entered for a site. A site is a circle,
/// or a recipient, who has no coordinates.
/// </summary>
/// <param name="SoilTempC">Null where the map gave no value; <paramref name="Citation"/> then says why.</param>
/// <param name="Citation">The <c>source</c> column. For a point, the raster's name and hash.</param>
internal sealed record TemperatureRow(double? Latitude, double? Longitude, double? SoilTempC, string Citation) : Row
{
    public double? RadiusKm { get; init; }

    public string? Recipient { get; init; }

    public bool IsOfSite() => RadiusKm is not null || Recipient is not null;
}

/// <summary>Declares the table of <c>temperatures</c>.</summary>
internal static class TemperatureRecords
{
    /// <summary>One mean temperature says little of a wider region.</summary>
    public const double WidestRadiusKm = 100;

    private static readonly NumberColumn Radius = new("radius_km", "radius", UnitSet.Kilometres)
    {
        Meaning = "How far from its coordinates a site reaches.",
        Most = WidestRadiusKm,
        Never = 0,
    };

    public static RecordTable<TemperatureRow> Table { get; } =
        new(RecordKind.Temperatures)
        {
            Meaning = "The soil temperature at a point of the map, or of a site.",
            KeptBy = Keeper.Registry,
            FaultSeverity = Severity.Blocking,
            Needed = [Latitude, Longitude, SoilTemp],
            Optional = [Citation],
            Rare = [Radius, DeliveryRecords.Recipient],
            Read = Temperature,
            Key = row => new(PlaceOf(row)),
            KeysMayRepeat = true,
            RowsIn = records => records.Temperatures,
            SetRows = (records, rows) => records with { Temperatures = rows },
        };

    /// <summary>In words, which tell one row from another.</summary>
    public static string PlaceOf(TemperatureRow row)
    {
        var point = $"{row.Latitude?.Show(9)}, {row.Longitude?.Show(9)}";
        return row.Recipient ?? (row.RadiusKm is { } radius ? $"within {radius.Show()} km of {point}" : point);
    }

    private static TemperatureRow Temperature(RowCells row)
    {
        if (row.OptionalText(DeliveryRecords.Recipient) is { } recipient)
        {
            if (row.IsFilled(Latitude) || row.IsFilled(Longitude) || row.IsFilled(Radius))
            {
                row.Fault(
                    "contradictory-row",
                    DeliveryRecords.Recipient,
                    "a site is a recipient or a place, and this row has both. Give each a row of its own."
                );
            }

            return OfSite(row, null, null) with
            {
                Recipient = recipient,
            };
        }

        var (latitude, longitude) = (row.Number(Latitude), row.Number(Longitude));
        return row.IsFilled(Radius)
            ? OfSite(row, latitude, longitude) with
            {
                RadiusKm = row.Number(Radius),
            }
            : new(latitude, longitude, row.OptionalNumber(SoilTemp), row.OptionalText(Citation) ?? "")
            {
                Source = row.Source,
            };
    }

    /// <summary>A person's figure must say where it comes from.</summary>
    private static TemperatureRow OfSite(RowCells row, double? latitude, double? longitude) =>
        new(latitude, longitude, row.Number(SoilTemp), row.Text(Citation)) { Source = row.Source };
}
