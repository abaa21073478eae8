using Charledger.Core.Joining;
using Charledger.Core.Mappings;
using Charledger.Core.Sources;
using Charledger.Intake;
using Charledger.Intake.Tables;

namespace Charledger.Reports.Changes;

/// <summary>
/// Lists each change of a mapping, since any may have raised the credits. A new file for much the same header counts as
/// a change of the earlier one, whose tables it may take over.
/// </summary>
internal static class MappingChanges
{
    private const string NoMapping = "no mapping";

    public static IEnumerable<Change> In(IEnumerable<SourceVersion> versions, IReadOnlyList<FileReading> current)
    {
        List<(SourceVersion Version, Mapping Mapping)> earlier = [];
        foreach (var version in versions.Where(IsOfMapping).OrderBy(version => version.At))
        {
            if (version.Read() is not { Status: ReadStatus.Accepted, Mapping: { } mapping })
                continue;

            var last = earlier.FindLastIndex(each => each.Version.Path == version.Path);
            if (last < 0)
                last = earlier.FindLastIndex(each => each.Mapping.IsForMuchTheSameHeaderAs(mapping));
            var change = last < 0 ? First(version, mapping, current) : Between(earlier[last], (version, mapping));
            if (change is not null)
                yield return change;
            earlier.Add((version, mapping));
        }
    }

    /// <summary>A first mapping changes nothing, unless its table would count without it or it drops charges.</summary>
    private static Change? First(SourceVersion version, Mapping mapping, IReadOnlyList<FileReading> current)
    {
        var tables =
            from file in current
            from table in file.Tables ?? []
            where table.Mapping == version.Path
            select (Name: table.Sheet ?? Path.GetFileNameWithoutExtension(file.Path), table.Dropped);
        if (!tables.Any(table => table.Dropped.Any(rows => rows.MayBeCharges) || IsPlain(mapping.Header, table.Name)))
            return null;

        var said = string.Join("; ", mapping.Sentences());
        return new(
            ChangeKind.Changed,
            Fact.Mapping,
            version.Path,
            NoMapping,
            said,
            version.Path,
            version.Sha256,
            version.Sha256,
            version.At.ToUniversalTime()
        );
    }

    private static bool IsPlain(IReadOnlyList<string> header, string name) =>
        SourceReader
            .Read($"{ProjectLayout.RecordsFolder}/{name}.csv", CsvText.Write(header, []), settings: null)
            .Records
            is not null;

    private static bool IsOfMapping(SourceVersion version) => ProjectLayout.KindOf(version.Path) == SourceKind.Mapping;

    private static Change? Between(
        (SourceVersion Version, Mapping Mapping) earlier,
        (SourceVersion Version, Mapping Mapping) later
    )
    {
        var (before, after) = (earlier.Mapping.Sentences().ToList(), later.Mapping.Sentences().ToList());
        var (gone, added) = (before.Except(after).ToList(), after.Except(before).ToList());
        if (gone.Count + added.Count == 0 && before.Count == after.Count)
            return null;

        return new(
            ChangeKind.Changed,
            Fact.Mapping,
            later.Version.Path,
            string.Join("; ", gone),
            string.Join("; ", added),
            earlier.Version.Path,
            earlier.Version.Sha256,
            later.Version.Sha256,
            later.Version.At.ToUniversalTime()
        );
    }
}
