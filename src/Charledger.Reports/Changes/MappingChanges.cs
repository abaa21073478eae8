using Charledger.Core.Mappings;
using Charledger.Core.Sources;

namespace Charledger.Reports.Changes;

/// <summary>
/// Lists each change of a mapping, since any may have raised the credits. A new file for much the same header counts as
/// a change of the earlier one, whose tables it may take over.
/// </summary>
internal static class MappingChanges
{
    public static IEnumerable<Change> In(IEnumerable<SourceVersion> versions)
    {
        List<(SourceVersion Version, Mapping Mapping)> earlier = [];
        foreach (var version in versions.Where(IsOfMapping).OrderBy(version => version.At))
        {
            if (version.Read() is not { Status: ReadStatus.Accepted, Mapping: { } mapping })
                continue;

            var last = earlier.FindLastIndex(each => each.Version.Path == version.Path);
            if (last < 0)
                last = earlier.FindLastIndex(each => each.Mapping.IsForMuchTheSameHeaderAs(mapping));
            if (last >= 0 && Between(earlier[last], (version, mapping)) is { } change)
                yield return change;
            earlier.Add((version, mapping));
        }
    }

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
