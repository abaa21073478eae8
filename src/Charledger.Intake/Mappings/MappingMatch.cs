using Charledger.Core.Joining;
using Charledger.Core.Mappings;
using Charledger.Intake.Tables.Sheets;

namespace Charledger.Intake.Mappings;

/// <summary>How well a mapping's header agrees with a row of a sheet.</summary>
/// <param name="File">The mapping's own reading.</param>
/// <param name="Gone">The columns that the mapping was made for, and that the row lacks.</param>
/// <param name="Added">The row's columns that the mapping has not met.</param>
internal sealed record MappingMatch(
    FileReading File,
    Heading Heading,
    IReadOnlyList<string> Gone,
    IReadOnlyList<string> Added
)
{
    public Mapping Mapping => File.Mapping!;

    /// <summary>A mapping that fits the table just as well, and says something else.</summary>
    public FileReading? Rival { get; private init; }

    /// <summary>
    /// Columns may be moved, and either added or removed. Where one has gone and another come, it may be another table,
    /// such as the incoming loads beside the outgoing ones.
    /// </summary>
    public bool Applies => !Unclear.Any() && (Gone.Count == 0 || Added.Count == 0);

    /// <summary>The columns that the mapping reads, and that are missing or are now there twice.</summary>
    public IEnumerable<string> Unclear =>
        Mapping
            .UsedColumns()
            .Where(name =>
                Heading.PlaceOf(name) is null
                || Added.Contains(Heading.Numbered(name, 2), StringComparer.OrdinalIgnoreCase)
            )
            .Concat(Gone.Where(name => name == ImpliedColumns.EachMonth));

    private int Shared => Mapping.Header.Count - Gone.Count;

    private (bool, int, int) Closeness => (Applies, Shared, -Gone.Count);

    /// <summary>The mapping that comes nearest to a sheet's header. Null if none comes near.</summary>
    public static MappingMatch? Nearest(
        IReadOnlyList<FileReading> mappings,
        Sheet sheet,
        IReadOnlyList<TableRow> opening
    )
    {
        var matches = Heading
            .Candidates(sheet, opening)
            .SelectMany(heading => mappings.Select(mapping => Of(mapping, heading)))
            .Where(match =>
                match.Shared
                >= Mapping.LeastShareOfHeader * Math.Max(match.Mapping.Header.Count, match.Shared + match.Added.Count)
            )
            .ToList();
        if (matches.MaxBy(match => match.Closeness) is not { } nearest)
            return null;
        var rival = matches.Find(other =>
            other.Closeness == nearest.Closeness && other.File.Sha256 != nearest.File.Sha256
        );
        return nearest with { Rival = rival?.File };
    }

    private static MappingMatch Of(FileReading file, Heading heading)
    {
        var mapping = file.Mapping!;
        var months = mapping.Header.Contains(ImpliedColumns.EachMonth) ? heading.Months : [];
        var places = mapping
            .Header.Where(name => name != ImpliedColumns.EachMonth || months.Count == 0)
            .ToLookup(heading.PlaceOf);
        var added = heading.Names.Where((name, place) => name.Length > 0 && !places.Contains(place));
        return new(file, heading, [.. places[null]], [.. added.Except(months)]);
    }
}
