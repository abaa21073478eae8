using Charledger.Core.Joining;
using Charledger.Core.Records;

namespace Charledger.Core.Slips;

/// <summary>
/// A plant's list of tankers and the well's own log are of the same loads, under other ids and in other units. Mapping
/// both would count each load twice.
/// </summary>
internal static class TwinTables
{
    private const int FewestLoads = 3;

    private static readonly SlipKind Twice = new(
        Code: "loads-in-two-tables",
        "If they are the same loads, change the mapping of one table to say that it holds no records."
    );

    public static IEnumerable<Slip> In(JoinedProject project)
    {
        var mappings = (
            from file in project.Files.Files
            from table in file.Tables ?? []
            where table.Mapping is not null && table.Records.Any(count => count.Kind == RecordKind.Deliveries)
            select (Place: (file.Path, table.Sheet), table.Mapping)
        )
            .DistinctBy(each => each.Place)
            .ToDictionary();
        if (mappings.Count == 0)
            yield break;

        // Loads in our own layout have no mapping, and are one more table.
        var tables = project
            .Records.Deliveries.GroupBy(load => mappings.GetValueOrDefault((load.Source.File, load.Source.Sheet)))
            .ToList();
        foreach (var (index, table) in tables.Index().Skip(1))
        {
            var days = tables
                .Take(index)
                .SelectMany(earlier => earlier)
                .Select(load => (load.BatchId, load.Date))
                .ToHashSet();
            var alike = table.Where(load => days.Contains((load.BatchId, load.Date))).ToList();
            if (alike.Count >= FewestLoads && alike.Count * 2 >= table.Count())
            {
                yield return new(
                    Twice,
                    alike[0].Source,
                    $"{alike.Count} loads in this table have the batch and the day of loads in another"
                );
            }
        }
    }
}
