using System.Globalization;
using Charledger.Core.Labs;
using Charledger.Core.Sources;
using Charledger.Intake;
using Charledger.Intake.Pdf;
using Charledger.Intake.Refusals;
using Charledger.Intake.Tables;
using Charledger.Intake.Tables.Sheets;
using Charledger.Pipeline;
using Charledger.Storage.Files;
using Charledger.Web.Views;

namespace Charledger.Web.Sources;

/// <param name="Number">As a spreadsheet shows it.</param>
internal sealed record SourceRow(int Number, IReadOnlyList<string> Cells);

internal sealed record SourceSheet(string? Name, PackedList<SourceRow> Rows);

/// <summary>
/// A file made ready to be shown: one page of a PDF, or a table's sheets. With neither, it cannot be shown.
/// </summary>
internal sealed record ShownFile(PageDrawing? Drawing, IReadOnlyList<SourceSheet> Sheets)
{
    public long Size => (Drawing?.Svg.Length ?? 0) + Sheets.Sum(sheet => sheet.Rows.Items.Size) + 1;
}

/// <summary>
/// Opens archived files for the source page. A large table is parsed once, and its rows are then paged from memory.
/// </summary>
internal sealed class SourceFiles(Archive archive, VersionedCache cache)
{
    private const int MostColumns = 256;
    private const int LongestCell = 300;
    private static readonly ShownFile Nothing = new(null, []);

    /// <param name="ownValues">
    /// Where the values on that page stand, for a reader who may see no figure beside them.
    /// </param>
    public Task<ShownFile> OpenAsync(FileVersion file, int page, IReadOnlyList<PageBox>? ownValues)
    {
        if (file.Sha256.Length == 0 || SourceReader.IsOnlyHashed(file.Path, file.Size))
            return Task.FromResult(Nothing);

        // Only a report can be a PDF, so a table of records is kept once whatever page of it is asked for.
        var number = ProjectLayout.KindOf(file.Path) == SourceKind.LabReport ? page : 1;
        return cache.GetAsync(
            ("source", file.Project, file.Path, number, ownValues is null),
            $"{file.Sha256} {string.Join(' ', ownValues ?? [])}",
            async () =>
            {
                var bytes = await archive.ReadAsync(file.Project, file.Sha256, CancellationToken.None);
                return await OwnThread.RunAsync(() =>
                    PdfText.IsPdf(bytes) ? new(PageDrawing.Of(bytes, number, ownValues), []) : OfTable(bytes)
                );
            },
            shown => shown.Size
        );
    }

    public static string KeyOf(int row) => row.ToString(CultureInfo.InvariantCulture);

    private static ShownFile OfTable(byte[] bytes)
    {
        try
        {
            using var table = TableFile.Open(bytes);
            return new(
                null,
                [
                    .. table.Sheets.Select(sheet => new SourceSheet(
                        sheet.Name,
                        new(
                            PackedList.Of(
                                sheet.Rows().Select(RowOf),
                                row => KeyOf(row.Number),
                                row => string.Join(' ', row.Cells)
                            )
                        )
                    )),
                ]
            );
        }
        catch (UnreadableTableException)
        {
            return Nothing;
        }
    }

    private static SourceRow RowOf(TableRow row) =>
        new(
            row.Number,
            [
                .. row
                    .Cells.Take(MostColumns)
                    .Select(cell => cell.Text.Length > LongestCell ? cell.Text[..LongestCell] + "…" : cell.Text),
            ]
        );
}
