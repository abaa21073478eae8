using System.Globalization;
using Charledger.Core.Findings;
using Charledger.Core.Records.Columns;

namespace Charledger.Core.Records;

/// <summary>A month's commitment (<c>yyyy-MM</c>), and its seed once the month is over.</summary>
internal sealed record DrawRow(string Month, string Hash, string? Seed) : Row;

/// <summary>Declares the table of <c>draws</c>.</summary>
internal static class DrawRecords
{
    private static readonly TextColumn Month = new("month") { Meaning = "The month of the draw, such as 2025-03." };

    private static readonly TextColumn Hash = new("hash") { Meaning = "The hash of the month's secret seed." };

    private static readonly TextColumn Seed = new("seed") { Meaning = "The seed, once the month is over." };

    public static RecordTable<DrawRow> Table { get; } =
        new(RecordKind.Draws)
        {
            Meaning = "A month's random draw.",
            KeptBy = Keeper.Registry,
            FaultSeverity = Severity.Warning,
            Needed = [Month, Hash],
            Optional = [Seed],
            Read = Draw,
            Key = draw => new(draw.Month),
            KeysMayRepeat = true,
            RowsIn = records => records.Draws,
            SetRows = (records, rows) => records with { Draws = rows },
        };

    private static DrawRow Draw(RowCells row)
    {
        var draw = new DrawRow(row.Text(Month), row.Text(Hash), row.OptionalText(Seed)) { Source = row.Source };
        if (
            !row.HasFault
            && !DateOnly.TryParseExact(draw.Month, "yyyy-MM", CultureInfo.InvariantCulture, DateTimeStyles.None, out _)
        )
        {
            row.Fault("unreadable-value", Month, "month is not written as 2025-03. Restore the file from the archive.");
        }

        return draw;
    }
}
