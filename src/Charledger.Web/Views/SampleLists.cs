using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Records;
using Charledger.Core.Sources;

namespace Charledger.Web.Views;

/// <summary>A sample that a row or a report names, with all that binding it needs to know.</summary>
/// <param name="Row">Its row in samples, whether or not that binds it. One in the developer's own table comes first.</param>
/// <param name="IsUnbound">It has a result that waits for a batch.</param>
/// <param name="Reported">The day of its earliest report, if one is dated.</param>
internal sealed record SampleEntry(string Id, SampleRow? Row, bool IsUnbound, DateOnly? Reported)
{
    public bool IsBoundInPortal => Row is not null && SampleLists.IsWrittenByPortal(Row.Source.File);

    /// <summary>The portal changes no table of the developer's own, and a second row would contradict theirs.</summary>
    public bool MayBeBound => Row is null ? IsUnbound : IsBoundInPortal;
}

/// <summary>The samples by id, those that the portal has bound by file, and those that wait for a result or a confirmation.</summary>
internal static class SampleLists
{
    public const string BoundFolder = $"{ProjectLayout.RecordsFolder}/bound";

    public static bool IsWrittenByPortal(string path) => path.StartsWith($"{BoundFolder}/", StringComparison.Ordinal);

    public static SampleEntry? SampleNamed(this ProjectView view, string id) =>
        view.Get(ViewLists.Samples).Find(id).FirstOrDefault();

    public static void AddTo(ProjectView view, JoinedProject project, IEnumerable<Finding> findings)
    {
        var files = project.Files.Files;
        var rows = files
            .SelectMany(RowsIn)
            .OrderBy(row => IsWrittenByPortal(row.Source.File))
            .ToLookup(row => row.SampleId);
        var results = (
            from file in files
            from sample in file.Report?.Samples ?? []
            select (Id: new Id(sample.SampleId ?? ""), file.Report!.Date)
        ).ToLookup(result => result.Id, result => result.Date);
        var unbound = findings
            .Where(finding => finding.Code == LabResults.UnboundCode)
            .Select(finding => new Id(finding.SampleId ?? ""))
            .ToHashSet();

        List<SampleEntry> samples =
        [
            .. from id in results.Select(each => each.Key).Union(rows.Select(each => each.Key))
            where !id.IsEmpty && !project.Files.SetAside.Contains(id)
            select new SampleEntry(id.Text, rows[id].FirstOrDefault(), unbound.Contains(id), results[id].Min()),
        ];
        view.Add(ViewLists.Samples, samples, sample => sample.Id);
        view.Add(ViewLists.BoundInPortal, samples.Where(sample => sample.IsBoundInPortal), sample =>
            sample.Row!.Source.File
        );
        view.Add(
            ViewLists.UnconfirmedByBatch,
            samples.Where(sample => project.Files.Unconfirmed.Contains(sample.Id)),
            sample => sample.Row!.BatchId.Text
        );
        view.Add(ViewLists.Awaited, samples.Select(sample => sample.Id).Where(id => !results.Contains(id)), id => id);
    }

    private static IEnumerable<SampleRow> RowsIn(FileReading file)
    {
        var faulty =
            from row in file.Records?.Rejected ?? []
            where row.Kind == RecordKind.Samples
            select new SampleRow(row.Key, row.BatchId, row.Date ?? default)
            {
                Source = row.Source,
                DeliveryId = row.DeliveryId,
            };
        return faulty.Concat(file.Records?.Samples ?? []);
    }
}
