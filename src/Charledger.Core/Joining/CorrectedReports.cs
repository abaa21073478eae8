using Charledger.Core.Sources;

namespace Charledger.Core.Joining;

/// <summary>A report that seems to correct an earlier one of its laboratory, while both still count.</summary>
/// <param name="Results">One for each result of the earlier report.</param>
/// <param name="Obstacle">Why its laboratory cannot say that it replaces the earlier one. Null if it can.</param>
internal sealed record LikelyCorrection(
    FileReading Earlier,
    FileReading Later,
    IReadOnlyList<ResultPair> Results,
    Refusal? Obstacle
);

/// <summary>Guesses which reports correct which. No statement depends on a guess: the laboratory is asked.</summary>
internal static class CorrectedReports
{
    /// <summary>Of the reports that share a sample or a name, each is compared with so many before it.</summary>
    private const int Neighbours = 4;

    /// <param name="files">Those that count, in the order in which they arrived.</param>
    public static IEnumerable<LikelyCorrection> Among(IEnumerable<FileReading> files, ReplacementRules rules) =>
        from lab in files
            .Where(file => ProjectLayout.KindOf(file.Path) == SourceKind.LabReport)
            .Select(file => new Report(file))
            .GroupBy(report => ProjectLayout.LabOf(report.File.Path))
        from pair in Candidates([.. lab]).Distinct().Select(InOrderOfIssue)
        where pair.Later.File.Report is { Samples.Count: > 0 }
        let results = ResultPair.Between(pair.Earlier.File.Report, pair.Later.File.Report)
        where SeemsToCorrect(pair.Earlier, pair.Later, results)
        select new LikelyCorrection(
            pair.Earlier.File,
            pair.Later.File,
            results,
            rules.Against(pair.Earlier.File, pair.Later.File, bySender: true)
        );

    private static IEnumerable<(Report Earlier, Report Later)> Candidates(List<Report> reports)
    {
        var results = reports
            .SelectMany(report => report.File.Report?.Samples ?? [], (report, result) => (report, result))
            .ToList();
        var ofOneSample =
            from pair in Near(results, each => each.result.SampleId)
                .Concat(Near(results, each => each.result.LabSampleId))
            where pair.Earlier.report != pair.Later.report && IsRevised(new(pair.Earlier.result, pair.Later.result))
            select (pair.Earlier.report, pair.Later.report);
        return ofOneSample
            .Concat(Near(reports, report => report.Name.Plain))
            .Concat(Near(reports, report => report.Number.Plain));
    }

    private static IEnumerable<(T Earlier, T Later)> Near<T>(List<T> items, Func<T, string?> key) =>
        from alike in items.GroupBy(item => new Id(key(item) ?? ""))
        where !alike.Key.IsEmpty
        let all = alike.ToList()
        from later in Enumerable.Range(0, all.Count)
        from earlier in all[Math.Max(0, later - Neighbours)..later]
        select (earlier, all[later]);

    /// <summary>A folder of reports arrives in any order, so what they say of themselves goes first.</summary>
    private static (Report Earlier, Report Later) InOrderOfIssue((Report First, Report Second) arrived)
    {
        var (first, second) = arrived;
        var isReversed =
            first.IsNamesakeOf(second) && first.Revision != second.Revision
                ? first.Revision > second.Revision
                : first.File.Report?.Date > second.File.Report?.Date;
        return isReversed ? (second, first) : (first, second);
    }

    private static bool SeemsToCorrect(Report earlier, Report later, List<ResultPair> results)
    {
        var shared = results.FindAll(pair => pair.Later is not null);
        if (shared.Count == 0)
            return earlier.IsNamesakeOf(later) && (results.Count == 0 || later.Revision > earlier.Revision);

        var alike = shared.FindAll(pair => pair.SharesItsSubject || Completes(pair));
        return alike.Exists(IsRevised) || (alike.Count > 0 && earlier.IsNamesakeOf(later));
    }

    /// <summary>The earlier result has next to nothing, as when its carbon could not be read.</summary>
    private static bool Completes(ResultPair pair) =>
        !pair.Lacking.Any() && (pair.Added.Any(ResultPair.IsChemistry) || !pair.Added.Any());

    private static bool IsRevised(ResultPair pair) =>
        pair.Earlier.Status != ReadStatus.Accepted || pair.Later!.Status != ReadStatus.Accepted || pair.Changed.Any();

    private sealed class Report(FileReading file)
    {
        public FileReading File => file;

        public RevisedName Name { get; } = RevisedName.OfFile(file.Path);

        public RevisedName Number { get; } = RevisedName.Of(file.Report?.Number ?? "");

        public int Revision => Math.Max(Name.Revision, Number.Revision);

        public bool IsNamesakeOf(Report other) => IsSame(Name, other.Name) || IsSame(Number, other.Number);

        private static bool IsSame(RevisedName one, RevisedName other) => one.Plain != "" && one.Plain == other.Plain;
    }
}
