using Charledger.Core.Records;
using Charledger.Intake.Tables.Sheets;

namespace Charledger.Intake.Records.Headers;

/// <summary>Finds a sheet's header among its title rows, and with it the sheet's kind.</summary>
internal static class HeaderSearch
{
    public const int RowsSearched = 50;

    /// <summary>What two columns score. One alone is found in any title.</summary>
    private const int LeastScore = 4;

    /// <summary>The first complete header, or else the row that comes nearest to one.</summary>
    /// <param name="named">
    /// The kind that the sheet's or file's name tells. It stands unless the header plainly shows one of the others.
    /// </param>
    /// <param name="others">The kinds that the header may show instead.</param>
    public static RecordHeader? Find(
        IReadOnlyList<TableRow> rows,
        RecordTable? named,
        IReadOnlyList<RecordTable> others
    )
    {
        RecordHeader? nearest = null;
        for (var index = 0; index < rows.Count; index++)
        {
            var header = Likeliest(rows[index], rows.ElementAtOrDefault(index + 1), named, others);
            if (header.Table == named ? header.IsComplete : header.IsDistinctive)
                return header;
            if (header.Score >= LeastScore && header.Score > (nearest?.Score ?? 0) && !header.IsComplete)
                nearest = header;
        }

        return nearest;
    }

    private static RecordHeader Likeliest(
        TableRow row,
        TableRow? below,
        RecordTable? named,
        IReadOnlyList<RecordTable> others
    )
    {
        var asNamed = named is null ? null : As(named);
        if (asNamed is { IsDistinctive: true, Table.YieldsToOtherKinds: false })
            return asNamed;
        var candidates = others.Select(As).Prepend(asNamed).OfType<RecordHeader>().ToList();
        var best = Best(candidates.Where(header => !header.Table.YieldsToOtherKinds));
        if (
            best is { IsDistinctive: true, Table.IsKeptByRegistry: false }
            && !(asNamed is { IsDistinctive: true } && asNamed.Score > best.Score)
        )
        {
            return best;
        }
        return Best(candidates.Where(header => header.IsDistinctive && header.Table.YieldsToOtherKinds))
            ?? Best(candidates.Where(header => header.Table == named || !header.Table.YieldsToOtherKinds))!;

        RecordHeader? Best(IEnumerable<RecordHeader> headers) =>
            headers.MaxBy(header => (header.Score, header.Table == named, header.IsComplete));

        RecordHeader As(RecordTable table)
        {
            var header = new RecordHeader(table, row);
            return (below is null ? null : header.WithUnitsFrom(below)) ?? header;
        }
    }
}
