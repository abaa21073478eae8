using Charledger.Core.Records;
using Charledger.Core.Sources;
using Charledger.Pipeline.Joining;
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
        var decided = joined.Calculation?.Project.Files;
        var files =
            from receipt in joined.Snapshot.Current
            where receipt.IsOfEvidence
            orderby receipt.At descending
            let file = receipt.Version
            select new EvidenceEntry(
                file.Path,
                file.Sha256,
                decided?.IsWithdrawn(file.Path) == true,
                receipt.At,
                file.Size
            );
        view.Add(ViewLists.Evidence, files, file => EvidenceName.FileNameOf(file.Path), file => file.Path);

        var stretches =
            from file in decided?.Files ?? []
            where file.Records is not null
            from table in RecordKinds.Tables
            from row in table.RowsOf(file.Records!).Where(row => row.Evidence is not null)
            group row by StretchOf(row.Source) into rows
            select new EvidenceOfRows(rows.Key, NamesByRow(rows));
        view.Add(ViewLists.EvidenceOfRows, stretches, rows => rows.Stretch);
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

    private static string StretchOf(RowSource row) => Invariant($"{row.File}|{row.Sheet}|{row.Row / RowsInStretch}");

    /// <summary>One row of a sheet may give several records.</summary>
    private static Dictionary<int, string> NamesByRow(IEnumerable<Row> rows) =>
        rows.GroupBy(row => row.Source.Row, row => row.Evidence)
            .ToDictionary(row => row.Key, row => string.Join(';', row.Distinct()));
}
