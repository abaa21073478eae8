using Charledger.Core.Labs;
using Charledger.Core.Sources;
using Charledger.Core.Statements;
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

    public static void AddTo(ProjectView view, Joined joined, Confidence confidence)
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
                .Snapshot.Current.OrderByDescending(receipt => receipt.At)
                .Select(receipt =>
                    Entry(
                        receipt,
                        sources.GetValueOrDefault(receipt.Version.Path),
                        reports.GetValueOrDefault(receipt.Version.Path)
                    )
                ),
        ];

        Add(ViewLists.Files(Role.Registry), files);
        Add(ViewLists.Files(Role.Developer), files.Where(file => confidence.IsOpen(file.Path)));
        foreach (var lab in files.Where(IsReport).GroupBy(file => ProjectLayout.LabOf(file.Path)))
            Add(ViewLists.Files(Role.Lab, lab.Key.Text), lab);
        Add(
            ViewLists.Unsettled,
            files
                .Where(file => IsReport(file) && file.Status is FileStatus.Held or FileStatus.Refused)
                .OrderBy(file => file.Status)
        );

        var decisions = decided?.Decisions ?? [];
        view.Add(
            ViewLists.Decisions,
            decisions.Reverse(),
            line => line.File,
            line =>
                $"{line.Decision.Path} {line.Decision.SampleId} {line.Decision.ProcessId} {line.Decision.By} {line.Decision.Reason}"
        );
        var changed = decisions
            .Where(line => line.Applied)
            .Select(line => line.Decision.Path)
            .OfType<string>()
            .Distinct()
            .Where(reports.ContainsKey);
        view.Add(ViewLists.DecidedFiles, changed.Select(path => new DecidedFile(path, reports[path])), file =>
            file.Path
        );

        void Add(ViewList<FileEntry> list, IEnumerable<FileEntry> entries) =>
            view.Add(
                list,
                entries,
                file => file.Path,
                file => $"{file.Status.Word()} {string.Join(' ', SampleIds(reports.GetValueOrDefault(file.Path)))}"
            );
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
