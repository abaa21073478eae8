using System.Text.RegularExpressions;
using Charledger.Core.Joining;
using Charledger.Core.Sources;
using Charledger.Core.Standings;

namespace Charledger.Web.Views;

/// <summary>
/// A mended file seldom keeps its name to the letter. Nothing is replaced on a guess, so its sender is asked.
/// </summary>
internal static partial class PredecessorLists
{
    /// <param name="files">Those that count, in the order in which they arrived.</param>
    public static void AddTo(ProjectView view, IReadOnlyList<FileReading> files, IEnumerable<FileStanding> standings)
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
                .UnionBy(Namesakes(files), each => (each.Path, each.Later)),
        ];
        view.Add(ViewLists.Predecessors, all, each => each.Later);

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

    private static IEnumerable<Predecessor> Namesakes(IEnumerable<FileReading> files) =>
        from file in files
        where ProjectLayout.KindOf(file.Path) is SourceKind.Records or SourceKind.LabReport
        group file by PlainName(file.Path) into alike
        from pair in alike.Zip(alike.Skip(1))
        where pair.Second.Status != ReadStatus.Refused && !IsLeftToStaff(pair.First)
        select new Predecessor(pair.First.Path, pair.First.Sha256, pair.Second.Path, SharedRows: 0, OtherRows: 0);

    private static bool IsLeftToStaff(FileReading file) =>
        ProjectLayout.KindOf(file.Path) == SourceKind.LabReport
        && Withdrawal.MayHoldResults(file.Report, file.Findings);

    /// <summary>A path without what saving, copying or downloading a file again does to its name.</summary>
    private static string PlainName(string path) =>
        MarkOfCopy().Replace(Path.ChangeExtension(path, null), "").ToUpperInvariant();

    [GeneratedRegex(@"( ?\(\d+\)| ?-? copy( \d+)?)+$", RegexOptions.IgnoreCase)]
    private static partial Regex MarkOfCopy();
}
