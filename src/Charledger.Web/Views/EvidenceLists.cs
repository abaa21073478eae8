using Charledger.Core.Joining;
using Charledger.Core.Records;
using Charledger.Core.Sources;
using Charledger.Pipeline.Joining;
using Charledger.Storage.Projects;
using static System.FormattableString;

namespace Charledger.Web.Views;

/// <summary>A current file of evidence.</summary>
internal sealed record EvidenceEntry(string Path, string Sha256, bool Withdrawn, DateTimeOffset At, long Size);

/// <summary>What a stretch of a sheet's rows name as their evidence, by the row's number.</summary>
internal sealed record EvidenceOfRows(string Stretch, IReadOnlyDictionary<int, string> Names);

/// <summary>The files of evidence, newest first, and the rows that name any.</summary>
internal static class EvidenceLists
{
    private const int RowsInStretch = 64;

    public static void AddTo(ProjectView view, Joined joined)
    {
        var project = joined.Calculation?.Project;
        view.Add(
            ViewLists.Evidence,
            FilesIn(joined.Snapshot, project),
            file => EvidenceName.FileNameOf(file.Path),
            file => file.Path
        );
        if (project is not null)
            view.Add(ViewLists.EvidenceOfRows, StretchesIn(project), rows => rows.Stretch);
    }

    /// <summary>The names that a row gives, parted by semicolons. Null if it gives none.</summary>
    public static string? EvidenceOf(this ProjectView view, RowSource row)
    {
        var stretch = StretchOf(row);
        return view.Get(ViewLists.EvidenceOfRows)
            .Find(stretch)
            .FirstOrDefault(rows => rows.Stretch == stretch)
            ?.Names.GetValueOrDefault(row.Row);
    }

    public static List<EvidenceFile> EvidenceNamed(this ProjectView view, EvidenceName name) =>
        name.Among(
            view.Get(ViewLists.Evidence)
                .Find(name.FileName)
                .Select(file => new EvidenceFile(file.Path, file.Sha256, file.Withdrawn))
        );

    public static EvidenceEntry? EvidenceAt(this ProjectView view, string path) =>
        view.Get(ViewLists.Evidence).Find(EvidenceName.FileNameOf(path)).FirstOrDefault(file => file.Path == path);

    private static IEnumerable<EvidenceEntry> FilesIn(Snapshot snapshot, JoinedProject? project) =>
        from receipt in snapshot.Current
        where receipt.IsOfEvidence
        orderby receipt.At descending
        let file = receipt.Version
        select new EvidenceEntry(
            file.Path,
            file.Sha256,
            project?.Files.IsWithdrawn(file.Path) == true,
            receipt.At,
            file.Size
        );

    /// <summary>
    /// A file's rows include those that do not count, and a row that counts has its repeats' evidence too.
    /// </summary>
    private static IEnumerable<EvidenceOfRows> StretchesIn(JoinedProject project) =>
        from records in project.Files.Files.Select(file => file.Records).OfType<RecordSet>().Append(project.Records)
        from table in RecordKinds.Tables
        from row in table.RowsOf(records).Where(row => row.Evidence is not null)
        group row by StretchOf(row.Source) into rows
        select new EvidenceOfRows(rows.Key, NamesByRow(rows));

    private static string StretchOf(RowSource row) => Invariant($"{row.File}|{row.Sheet}|{row.Row / RowsInStretch}");

    /// <summary>One row of a sheet may give several records.</summary>
    private static Dictionary<int, string> NamesByRow(IEnumerable<Row> rows) =>
        rows.GroupBy(row => row.Source.Row, row => row.Evidence)
            .ToDictionary(row => row.Key, row => string.Join(';', row.Distinct()));
}
