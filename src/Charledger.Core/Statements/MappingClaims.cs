using Charledger.Core.Joining;
using Charledger.Core.Records;

namespace Charledger.Core.Statements;

/// <summary>The rows that mappings leave out, where they may have been charges. Nobody knows their tonnes.</summary>
internal static class MappingClaims
{
    private const int MostSources = 10;

    public static IEnumerable<Claim> Of(JoinedProject project)
    {
        var dropped = (
            from file in project.Files.Files
            from table in file.Tables ?? []
            from rows in table.Dropped
            where rows.MayBeCharges
            select (rows.Rows, First: new RowSource(file.Path, table.Sheet, rows.FirstRow))
        ).ToList();
        if (dropped.Count == 0)
            yield break;
        yield return new Claim(
            "dropped-charges",
            "The developer's mappings drop rows that may be charges. Their tonnes are not known. "
                + "Each file's receipt counts them.",
            Tco2e: 0,
            dropped.Sum(each => each.Rows),
            [.. dropped.Select(each => each.First).Take(MostSources)]
        );
    }
}
