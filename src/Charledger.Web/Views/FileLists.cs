using Charledger.Core.Joining;
using Charledger.Core.Labs;
using Charledger.Core.Sources;
using Charledger.Pipeline.Joining;
using Charledger.Storage.Access;
using Charledger.Storage.Files;

namespace Charledger.Web.Views;

/// <summary>The files that each role may see, newest first, and the decisions on them.</summary>
internal static class FileLists
{
    private const int SamplesNamed = 3;

    public static FileStatus StatusOf(ReadStatus status) =>
        status switch
        {
            ReadStatus.Accepted => FileStatus.Accepted,
            ReadStatus.Held => FileStatus.Held,
            _ => FileStatus.Refused,
        };

    public static void AddTo(ProjectView view, Joined joined, DeveloperRedaction redaction)
    {
        var decided = joined.Calculation?.Project.Files;
        var sources = decided?.Sources.ToDictionary(source => source.Path) ?? [];
        var reports = decided
            ?.Files.Where(file => file.Report is not null)
            .ToDictionary(file => file.Path, file => file.Report!)
            ?? [];
        List<FileEntry> files =
        [
            .. joined
                .Snapshot.Current.Where(receipt => !receipt.IsOfEvidence)
                .OrderByDescending(receipt => receipt.At)
                .Select(receipt =>
                    Entry(
                        receipt,
                        sources.GetValueOrDefault(receipt.Version.Path),
                        reports.GetValueOrDefault(receipt.Version.Path)
                    )
                ),
        ];

        Add(ViewLists.Files(Role.Registry), files);
        Add(ViewLists.Files(Role.Developer), files.Where(file => redaction.IsOpen(file.Path)));
        foreach (var lab in files.Where(IsReport).GroupBy(file => ProjectLayout.LabOf(file.Path)))
            Add(ViewLists.Files(Role.Lab, lab.Key.Text), lab);
        Add(
            ViewLists.Unsettled,
            files
                .Where(file => IsReport(file) && file.Status is FileStatus.Held or FileStatus.Refused)
                .OrderBy(file => file.Status)
        );

        AddDecisions(view, decided);
        if (decided is not null)
            AddBindingsToConfirm(view, decided);

        void Add(ViewList<FileEntry> list, IEnumerable<FileEntry> entries) =>
            view.Add(
                list,
                entries,
                file => file.Path,
                file => $"{file.Status.Word()} {string.Join(' ', SampleIds(reports.GetValueOrDefault(file.Path)))}"
            );
    }

    private static void AddDecisions(ProjectView view, DecidedFiles? decided)
    {
        view.Add(ViewLists.Decisions, decided?.Decisions.Reverse() ?? [], line => line.File, Words);
        var changed = decided?.Changed.Select(file => new DecidedFile(file.Path, file.Report)
        {
            Findings = file.Findings,
        });
        view.Add(ViewLists.DecidedFiles, changed ?? [], file => file.Path);

        static string Words(DecisionLine line)
        {
            var made = line.Decision;
            return $"{made.Path} {made.SampleId} {made.ProcessId} {made.By} {made.Reason}";
        }
    }

    /// <summary>
    /// No laboratory speaks for another's result, so a sample that two have reported on is left to registry staff.
    /// </summary>
    private static void AddBindingsToConfirm(ProjectView view, DecidedFiles decided)
    {
        var byLab =
            from file in decided.Files
            from sample in SampleIds(file.Report)
            where decided.Unconfirmed.Contains(sample)
            group new QueriedBinding(sample, file.Path) by new Id(sample) into results
            where results.DistinctBy(result => ProjectLayout.LabOf(result.Report)).Count() == 1
            group results.First() by ProjectLayout.LabOf(results.First().Report);
        foreach (var lab in byLab)
            view.Add(ViewLists.ToConfirm(lab.Key.Text), lab, binding => binding.SampleId);
    }

    private static bool IsReport(FileEntry file) => ProjectLayout.KindOf(file.Path) == SourceKind.LabReport;

    private static FileEntry Entry(Receipt receipt, SourceLine? source, LabReport? report) =>
        new(
            receipt.Version.Path,
            receipt.Version.Tag,
            source is { Withdrawn: true } ? FileStatus.Withdrawn : StatusOf(source?.Status ?? receipt.Status),
            receipt.At,
            receipt.Version.Size,
            receipt.FindingCount,
            SampleIds(report) is { Count: > 0 } samples ? samples.Some(SamplesNamed) : null
        );

    private static List<string> SampleIds(LabReport? report) =>
        [.. report?.Samples.Select(sample => sample.SampleId).OfType<string>() ?? []];
}
