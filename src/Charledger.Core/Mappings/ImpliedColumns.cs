using static System.FormattableString;

namespace Charledger.Core.Mappings;

/// <summary>What a step may name as a column, although no header has it.</summary>
internal static class ImpliedColumns
{
    /// <summary>The name of the sheet, or of the file if it is a text file.</summary>
    public const string Sheet = "(sheet)";

    /// <summary>
    /// Every column that is headed by a month, whichever months a file has. Taken as a date, it is that month's last
    /// day.
    /// </summary>
    public const string EachMonth = "(each month)";

    public const string Day = "(day)";
    public const string Month = "(month)";
    public const string Quarter = "(quarter)";
    public const string Year = "(year)";

    /// <summary>The parts of the record's own date.</summary>
    public static IReadOnlyList<string> OfDate { get; } = [Day, Month, Quarter, Year];

    public static bool Has(string column) => column is Sheet or EachMonth || OfDate.Contains(column);

    public static string PartOf(DateOnly date, string column) =>
        column switch
        {
            Day => Invariant($"{date:O}"),
            Month => Invariant($"{date:yyyy-MM}"),
            Quarter => Invariant($"{date.Year}-Q{(date.Month + 2) / 3}"),
            _ => Invariant($"{date.Year}"),
        };
}
