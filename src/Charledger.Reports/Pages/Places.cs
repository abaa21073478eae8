using Charledger.Core.Records;

namespace Charledger.Reports.Pages;

internal static class Places
{
    /// <summary>Some rows with each file named once, as in "deliveries.csv, rows 2, 3, 9 and 40 more".</summary>
    public static string Of(IReadOnlyList<RowSource> some, int total)
    {
        var tables = some.GroupBy(source => (source.File, source.Sheet), source => source.Row)
            .Select(rows =>
                $"{rows.Key.File}{(rows.Key.Sheet is { } sheet ? $", sheet {sheet}" : "")}, {(rows.Count() == 1 ? "row" : "rows")} {string.Join(", ", rows.Order())}"
            );
        return string.Join("; ", tables) + (total > some.Count ? $" and {total - some.Count} more" : "");
    }
}
