using System.Globalization;
using Charledger.Core.Findings;
using Charledger.Core.Quantities;
using Charledger.Core.Records.Columns;
using static Charledger.Core.Records.CommonColumns;

namespace Charledger.Core.Records;

/// <summary>The wastewater or sludge of one feedstock that the project kept out of a lagoon in one month.</summary>
/// <param name="Month">Its first day.</param>
/// <param name="TempC">The month's mean temperature at the lagoon.</param>
internal sealed record LagoonRow(Id Feedstock, DateOnly Month, double VolumeM3, double CodTM3, double TempC) : Row
{
    public double? NitrogenTM3 { get; init; }

    /// <summary>Whether the lagoon would have been emptied at the month's end.</summary>
    public bool Emptied { get; init; }
}

/// <summary>Declares the table of <c>lagoons</c>.</summary>
internal static class LagoonRecords
{
    private static readonly DateColumn Month = new("month", "date") { Meaning = "The month, such as 2025-03." };

    private static readonly NumberColumn Volume = new("volume_m3", "volume, flow", UnitSet.CubicMetres)
    {
        Meaning = "The wastewater or sludge that was kept out of the lagoon.",
        IsAdditive = true,
    };

    private static readonly NumberColumn Cod = new("cod_t_m3", "cod, chemical oxygen demand", UnitSet.Concentration)
    {
        Meaning = "Its chemical oxygen demand.",
        Most = 0.5,
    };

    private static readonly NumberColumn Nitrogen = new(
        "nitrogen_t_m3",
        "nitrogen, total nitrogen",
        UnitSet.Concentration
    )
    {
        Meaning = "Its total nitrogen.",
        Most = 0.05,
    };

    private static readonly NumberColumn MeanTemp = new(
        "temp_c",
        "temp, temperature, mean temperature",
        UnitSet.Celsius
    )
    {
        Meaning = "The month's mean temperature at the lagoon.",
        Least = -60,
        Most = 45,
    };

    private static readonly WordColumn<bool> Emptied = new(
        "emptied",
        "",
        (true, "yes, y, true, 1"),
        (false, "no, n, false, 0")
    )
    {
        Meaning = "Whether the lagoon would have been emptied at the month's end.",
    };

    public static RecordTable<LagoonRow> Table { get; } =
        new(RecordKind.Lagoons)
        {
            Meaning = "A month of one feedstock's wastewater that was kept out of a lagoon.",
            KeptBy = Keeper.Developer,
            FaultSeverity = Severity.Held,
            UnusedSeverity = Severity.Warning,
            Needed = [Feedstock, Month, Volume, Cod, MeanTemp],
            Optional = [Nitrogen, Emptied],
            OtherNames = "lagoon",
            Read = LagoonMonth,
            Key = month => new(month.Feedstock, month.Month.Iso()),
            Summed = month => new(month.Feedstock, month.VolumeM3),
            RowsIn = records => records.Lagoons,
            SetRows = (records, rows) => records with { Lagoons = rows },
        };

    private static LagoonRow LagoonMonth(RowCells row)
    {
        // A spreadsheet turns 2025-03 into a date, so any day of the month stands for it.
        var day =
            DateOnly.TryParseExact(
                row.OptionalText(Month),
                "yyyy-MM",
                CultureInfo.InvariantCulture,
                DateTimeStyles.None,
                out var first
            ) && first.Year is > 1900 and <= 2200
                ? first
                : row.Date(Month);
        return new(
            row.Id(Feedstock),
            new(day.Year, day.Month, 1),
            row.Number(Volume),
            row.Number(Cod),
            row.Number(MeanTemp)
        )
        {
            Source = row.Source,
            NitrogenTM3 = row.OptionalNumber(Nitrogen),
            Emptied = row.OptionalWord(Emptied) ?? false,
        };
    }
}
