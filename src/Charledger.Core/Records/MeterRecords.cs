using Charledger.Core.Findings;
using Charledger.Core.Records.Columns;
using static Charledger.Core.Records.CommonColumns;

namespace Charledger.Core.Records;

/// <summary>
/// The electricity that the plant drew from the grid, made, and sent off site, since the reading before.
/// </summary>
internal sealed record MeterRow(Id ReadingId, DateOnly Date, double GridKwh, double GeneratedKwh, double ExportedKwh)
    : Row;

/// <summary>Declares the table of <c>meters</c>.</summary>
internal static class MeterRecords
{
    private static readonly IdColumn ReadingId = new("reading_id", "reading, meter reading")
    {
        Meaning = "The reading's own id.",
        Vague = OwnId,
    };

    private static readonly DateColumn Dated = DateAlso("sample date, reading date", "The day of the reading.");

    private static readonly NumberColumn Grid = new("grid_kwh", "grid, imported, from grid", UnitSet.KilowattHours)
    {
        Meaning = "The electricity drawn from the grid.",
        IsAdditive = true,
    };

    private static readonly NumberColumn Generated = new(
        "generated_kwh",
        "generated, generation",
        UnitSet.KilowattHours
    )
    {
        Meaning = "The electricity that the plant made.",
        IsAdditive = true,
    };

    private static readonly NumberColumn Exported = new("exported_kwh", "exported, export", UnitSet.KilowattHours)
    {
        Meaning = "The part of what it made that was sent off site.",
        IsAdditive = true,
    };

    public static RecordTable<MeterRow> Table { get; } =
        new(RecordKind.Meters)
        {
            Meaning = "The plant's electricity since the reading before.",
            KeptBy = Keeper.Developer,
            FaultSeverity = Severity.Blocking,
            // Its grid electricity would go uncharged.
            UnusedSeverity = Severity.Blocking,
            Needed = [ReadingId, Dated, Grid],
            Optional = [Generated, Exported],
            Read = Meter,
            Key = reading => new(reading.ReadingId),
            Summed = reading => new(reading.ReadingId, reading.GridKwh + reading.GeneratedKwh),
            OnlyLowersCredits = reading => reading.GeneratedKwh == 0,
            RowsIn = records => records.Meters,
            SetRows = (records, rows) => records with { Meters = rows },
        };

    private static MeterRow Meter(RowCells row)
    {
        var reading = new MeterRow(
            row.Id(ReadingId),
            row.Date(Dated),
            row.Number(Grid),
            row.OptionalNumber(Generated) ?? 0,
            row.OptionalNumber(Exported) ?? 0
        )
        {
            Source = row.Source,
        };
        if (!row.HasFault && reading.ExportedKwh > reading.GeneratedKwh)
            row.Fault("out-of-range", Exported, "exported_kwh is more than generated_kwh. Correct one of them.");
        return reading;
    }
}
