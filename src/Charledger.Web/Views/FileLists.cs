using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Sources;
using Charledger.Core.Standings;
using Charledger.Pipeline.Joining;
using Charledger.Storage.Access;
using Charledger.Storage.Files;

namespace Charledger.Web.Views;

/// <summary>The files that each role may see, newest first, and how each of them stands.</summary>
internal static class FileLists
{
    /// <summary>A search for this finds the files that are held as they were read, and not by the other files.</summary>
    public const string InDoubt = "in doubt";

    private const int SamplesNamed = 3;

    public static FileStatus StatusOf(ReadStatus status) =>
        status switch
        {
            ReadStatus.Accepted => FileStatus.Accepted,
            ReadStatus.Held => FileStatus.Held,
            _ => FileStatus.Refused,
        };

    /// <param name="findings">Those of all periods.</param>
    public static void AddTo(
        ProjectView view,
        Joined joined,
        IReadOnlyList<Finding> findings,
        DeveloperRedaction redaction
    )
    {
        // While there are no statements, a withdrawal may be the very way back to them.
        var decided = joined.Calculation?.Project.Files ?? new DecidedFiles(joined.Snapshot.Outline());
        var standings = joined.Calculation is { } calculation ? FileStandings.Of(calculation, findings) : [];
        var readings = joined.Calculation?.Project.Files.Files.ToDictionary(file => file.Path) ?? [];
        List<Receipt> newestFirst =
        [
            .. joined.Snapshot.Current.Where(receipt => !receipt.IsOfEvidence).OrderByDescending(receipt => receipt.At),
        ];

        var sources = decided.Sources.ToDictionary(source => source.Path);
        var standingByPath = standings.ToDictionary(standing => standing.Path);
        var files = newestFirst.ConvertAll(receipt =>
        {
            var path = receipt.Version.Path;
            return Entry(
                receipt,
                sources.GetValueOrDefault(path),
                readings.GetValueOrDefault(path),
                standingByPath.GetValueOrDefault(path)
            );
        });

        AddFiles(view, files, readings, redaction);
        AddStandings(view, standings, redaction);
        DecisionLists.AddTo(view, decided);
        PredecessorLists.AddTo(
            view,
            [.. files.Select(file => readings.GetValueOrDefault(file.Path)).OfType<FileReading>().Reverse()],
            decided.Replacements.Rules,
            standings
        );
    }

    private static void AddFiles(
        ProjectView view,
        List<FileEntry> files,
        Dictionary<string, FileReading> readings,
        DeveloperRedaction redaction
    )
    {
        Add(ViewLists.Files(Role.Registry), files);
        Add(ViewLists.Files(Role.Developer), files.Where(file => redaction.IsOpen(file.Path)));
        foreach (var lab in files.Where(IsReport).GroupBy(file => ProjectLayout.LabOf(file.Path)))
            Add(ViewLists.Files(Role.Lab, lab.Key.Text), lab.Select(file => file with { ReleasesTco2e = null }));

        Add(
            ViewLists.Unsettled,
            files
                .Where(file => IsReport(file) && file.Status is FileStatus.Held or FileStatus.Refused)
                .OrderBy(file => file.Status)
        );

        void Add(ViewList<FileEntry> list, IEnumerable<FileEntry> entries) =>
            view.Add(
                list,
                entries,
                file => file.Path,
                file =>
                    $"{file.Standing.Word()} {(file.Status == FileStatus.Held ? InDoubt : "")} "
                    + $"{string.Join(' ', SampleIds(readings.GetValueOrDefault(file.Path)))}"
            );
    }

    private static void AddStandings(ProjectView view, List<FileStanding> standings, DeveloperRedaction redaction)
    {
        var ofDeveloper =
            from standing in standings
            where redaction.IsOpen(standing.Path)
            select standing with
            {
                Findings = redaction.ForDeveloper(standing.Findings),
            };
        var ofLabs = standings.Where(standing => ProjectLayout.KindOf(standing.Path) == SourceKind.LabReport);

        view.Add(ViewLists.Standings(Role.Registry), standings, standing => standing.Path);
        view.Add(ViewLists.Standings(Role.Developer), ofDeveloper, standing => standing.Path);
        view.Add(ViewLists.Standings(Role.Lab), ofLabs.Select(LabRedaction.ForLab), standing => standing.Path);
    }

    private static bool IsReport(FileEntry file) => ProjectLayout.KindOf(file.Path) == SourceKind.LabReport;

    private static FileEntry Entry(Receipt receipt, SourceLine? source, FileReading? reading, FileStanding? standing)
    {
        var status = source is { Withdrawn: true } ? FileStatus.Withdrawn : StatusOf(source?.Status ?? receipt.Status);
        var ofReading = status == FileStatus.Withdrawn ? 0 : reading?.Findings.Count ?? receipt.FindingCount;
        return new(
            receipt.Version.Path,
            receipt.Version.Tag,
            status,
            receipt.At,
            receipt.Version.Size,
            ofReading + (standing?.Findings.Count ?? 0),
            SampleIds(reading) is { Count: > 0 } samples ? samples.Some(SamplesNamed) : null
        )
        {
            Standing = status == FileStatus.Accepted && standing is { KeepsBack: true } ? FileStatus.Held : status,
            ReleasesTco2e = standing?.ReleasesTco2e,
        };
    }

    private static List<string> SampleIds(FileReading? file) =>
        file switch
        {
            { Report: { } report } => [.. report.Samples.Select(sample => sample.SampleId).OfType<string>()],
            { Records: { } records } when SampleLists.IsWrittenByPortal(file.Path) =>
            [
                .. records.Samples.Select(row => row.SampleId.Text),
            ],
            _ => [],
        };
}
