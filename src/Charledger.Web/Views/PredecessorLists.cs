using Charledger.Core.Joining;
using Charledger.Core.Sources;
using Charledger.Core.Standings;

namespace Charledger.Web.Views;

/// <summary>
/// A mended file seldom keeps its name to the letter. Nothing is replaced on a guess, so its sender is asked.
/// </summary>
internal static class PredecessorLists
{
    private const int ChangesShown = 8;

    /// <param name="files">Those that count, in the order in which they arrived.</param>
    public static void AddTo(
        ProjectView view,
        IReadOnlyList<FileReading> files,
        ReplacementRules rules,
        IEnumerable<FileStanding> standings
    )
    {
        var byPath = files.ToDictionary(file => file.Path);
        var tables = files.Where(file => ProjectLayout.KindOf(file.Path) == SourceKind.Records).ToList();
        List<Predecessor> all =
        [
            .. SharedKeys
                .Among(tables)
                .Select(pair => new Predecessor(
                    pair.Earlier,
                    byPath[pair.Earlier].Sha256,
                    pair.Later,
                    pair.Shared,
                    pair.OnlyInEarlier
                ))
                .UnionBy(Namesakes(tables), each => (each.Path, each.Later)),
            .. CorrectedReports.Among(files, rules).Select(OfReport),
        ];
        view.Add(ViewLists.Predecessors, all, each => each.Later);
        view.Add(ViewLists.SeemCorrected, all.Where(each => each.Correction is not null).Reverse(), each => each.Path);

        var conflicting = standings
            .Where(standing => standing.Findings.Any(finding => finding.Code == Conflicts.Code))
            .Select(standing => standing.Path)
            .ToHashSet();
        view.Add(ViewLists.PredecessorsInTheWay, all.Where(IsInTheWay), each => each.Later);

        bool IsInTheWay(Predecessor earlier) =>
            ProjectLayout.KindOf(earlier.Path) == SourceKind.Records
            && (
                byPath[earlier.Path].Status == ReadStatus.Refused
                || (conflicting.Contains(earlier.Path) && conflicting.Contains(earlier.Later))
            );
    }

    private static IEnumerable<Predecessor> Namesakes(IEnumerable<FileReading> tables) =>
        from table in tables
        group table by RevisedName.WithoutCopyMark(Path.ChangeExtension(table.Path, null)).ToUpperInvariant() into alike
        from pair in alike.Zip(alike.Skip(1))
        where pair.Second.Status != ReadStatus.Refused
        select new Predecessor(pair.First.Path, pair.First.Sha256, pair.Second.Path, SharedRows: 0, OtherRows: 0);

    private static Predecessor OfReport(LikelyCorrection likely)
    {
        var shared = likely.Results.Where(pair => pair.Later is not null).ToList();
        var held = shared.Where(pair => pair.Earlier.Status != ReadStatus.Accepted).Select(pair => pair.Name).ToList();
        List<CorrectedValue> changes =
        [
            .. from pair in shared
            from key in pair.Changed
            select new CorrectedValue(pair.Name, key, pair.Before(key)!, pair.After(key)!),
        ];
        var (earlier, later) = (likely.Earlier, likely.Later);
        return new(earlier.Path, earlier.Sha256, later.Path, shared.Count, likely.Results.Count - shared.Count)
        {
            Correction = new(later.Sha256, [.. changes.Take(ChangesShown)], Math.Max(0, changes.Count - ChangesShown))
            {
                Held = held.Count > 0 ? held.Some() : null,
                Obstacle = likely.Obstacle?.Message,
                IsLeftToRegistry = likely.Obstacle?.Code == ReplacementRules.ForRegistryCode,
            },
        };
    }
}
