using Charledger.Core.Records;
using Charledger.Intake;
using Charledger.Intake.Tables;
using Charledger.Storage.Access;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;
using Charledger.Web.Deposits;
using Charledger.Web.Views;

namespace Charledger.Web.Bindings;

/// <summary>
/// The tables of samples that the portal writes. Samples that are bound together get a file of their own, named after
/// them, so that a binding can be withdrawn without the others.
/// </summary>
internal sealed class BoundTables(ProjectFileWriter writer, Inbox inbox, Receipts receipts, Archive archive)
{
    private const int LongestName = 60;

    /// <summary>A name that has been used is never taken again, since its file may have been withdrawn.</summary>
    public async Task<Deposit> AddAsync(OpenProject opened, IReadOnlyList<SampleRow> rows)
    {
        var table = TableOf(rows);
        RefuseWhatStaffWithdrew(opened, StorageKey.Sha256(table));
        for (var number = 1; ; number++)
        {
            var path = PathOf(rows, number);
            if (await receipts.CurrentAsync(opened.Id, path, opened.Cancel) is null)
                return await writer.ChangeAsync(opened.Id, path, table, Precondition.Absent, opened.Cancel);
            if (!opened.LoadedView.Get(ViewLists.Files(Role.Registry)).Find(path).Any())
                throw RefusalException.Conflict("This was bound a moment ago. Load the page again.");
        }
    }

    /// <summary>Puts a row in place of its sample's, and leaves the table's other rows as they are.</summary>
    public async Task<Deposit> ChangeAsync(OpenProject opened, string path, SampleRow row)
    {
        var blob = await inbox.ReadAsync(opened.Id, path, opened.Cancel);
        var before = blob?.Value ?? await ArchivedAsync(opened, path);
        var rows = SourceReader.Read(path, before, settings: null).Records?.Samples ?? [];
        if (rows.Count == 0 || !TableOf(rows).AsSpan().SequenceEqual(before))
        {
            throw RefusalException.Conflict(
                $"{path} has been edited since the portal wrote it. Mend the sample's row there, and send it again."
            );
        }

        var table = TableOf([.. rows.Select(each => each.SampleId == row.SampleId ? row : each)]);
        RefuseWhatStaffWithdrew(opened, StorageKey.Sha256(table));
        return await writer.ChangeAsync(opened.Id, path, table, Precondition.Unchanged(blob?.Tag), opened.Cancel);
    }

    private static byte[] TableOf(IReadOnlyList<SampleRow> rows)
    {
        (string Name, Func<SampleRow, object> Cell)[] all =
        [
            ("sample_id", row => row.SampleId.Text),
            (CommonColumns.BatchId.Name, row => row.BatchId.Text),
            (SampleRecords.DeliveryId.Name, row => row.DeliveryId.Text),
            ("date", row => row.Date),
        ];
        var columns = all.Where(column => rows.Any(row => column.Cell(row) is not "")).ToList();
        return CsvText.Write(
            columns.Select(column => column.Name),
            rows.Select(row => columns.Select(column => column.Cell(row)).ToArray())
        );
    }

    /// <summary>Under another name it would only be held, and block the statements.</summary>
    private static void RefuseWhatStaffWithdrew(OpenProject opened, string sha256)
    {
        var withdrawals = opened.LoadedView.Get(ViewLists.Withdrawals);
        var same = withdrawals
            .Range(0, withdrawals.Count)
            .Select(line => line.Decision)
            .FirstOrDefault(decision => decision.BySender != true && decision.Sha256 == sha256);
        if (same is null)
            return;

        var remedy = opened.Caller.IsRegistry
            ? "bring that file back from its receipt"
            : "ask them to bring that file back";
        throw RefusalException.Conflict(
            $"Registry staff withdrew this very binding ({same.Path}). Give another batch or day, or {remedy}."
        );
    }

    private static string PathOf(IReadOnlyList<SampleRow> rows, int number)
    {
        var first = string.Concat(
            rows[0].SampleId.Text.Take(LongestName).Select(each => char.IsLetterOrDigit(each) ? each : '-')
        );
        var others = rows.Count > 1 ? $"-and-{rows.Count - 1}-more" : "";
        return $"{SampleLists.BoundFolder}/samples-{first}{others}{(number > 1 ? $"_{number}" : "")}.csv";
    }

    /// <summary>Deleting a blob withdraws nothing, so the archive's copy stands in for it.</summary>
    private async Task<byte[]> ArchivedAsync(OpenProject opened, string path)
    {
        var receipt = (await receipts.CurrentAsync(opened.Id, path, opened.Cancel))!.Value;
        return await archive.ReadAsync(opened.Id, receipt.Version.Sha256, opened.Cancel);
    }
}
