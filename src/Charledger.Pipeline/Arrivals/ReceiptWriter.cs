using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Reports;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;
using Microsoft.Extensions.Logging;

namespace Charledger.Pipeline.Arrivals;

/// <summary>Stores a reading, and settles which of a path's versions counts when several are read at once.</summary>
internal sealed class ReceiptWriter(
    Inbox inbox,
    Readings readings,
    Receipts receipts,
    Telemetry telemetry,
    ILogger<ReceiptWriter> logger
)
{
    private const int LongestMessage = 2000;

    /// <summary>Stores the reading, and gives the receipt that names it.</summary>
    public async Task<Receipt> DraftAsync(
        FileVersion version,
        DateTimeOffset at,
        FileReading reading,
        string fingerprint,
        CancellationToken cancel
    ) =>
        new(version, reading.Status, at, await readings.SaveAsync(version.Project, reading, cancel))
        {
            FirstFindings =
            [
                .. reading.Findings.OrderBy(finding => finding.Severity).Take(Receipt.MostFindings).Select(Shortened),
            ],
            FindingCount = reading.Findings.Count,
            Fingerprint = fingerprint,
            Release = Release.Version,
        };

    /// <param name="current">
    /// The path's receipt as it was before the blob was downloaded. If it has not changed since, the download cannot be
    /// the older.
    /// </param>
    public async Task CommitAsync(Receipt receipt, Tagged<Receipt>? current, CancellationToken cancel)
    {
        var version = receipt.Version;
        while (!await receipts.TryMakeCurrentAsync(receipt, current, cancel))
        {
            current = await receipts.CurrentAsync(version.Project, version.Path, cancel);
            if (current?.Value is not { } rival)
                continue;
            if (rival.Version.InboxTag == version.InboxTag && (receipt.IsProvisional || !rival.IsProvisional))
                return;
            if (rival.Version.InboxTag != version.InboxTag && !await IsNewerAsync(version, rival.Version, cancel))
            {
                await receipts.KeepPastAsync(receipt, Precondition.Absent, cancel);
                break;
            }
        }

        telemetry.FileRead(version.Project, receipt.Status);
        logger.FileRead(version.Project, version.Path, receipt.Status);
    }

    // A blob's time is only to the second, so within one second the inbox itself has to say.
    private async Task<bool> IsNewerAsync(FileVersion version, FileVersion rival, CancellationToken cancel) =>
        version.Modified > rival.Modified
        || (await inbox.FindAsync(version.Project, version.Path, cancel))?.Tag == version.InboxTag;

    private static Finding Shortened(Finding finding) =>
        finding.Message.Length <= LongestMessage
            ? finding
            : new(finding.Code, finding.Severity, $"{finding.Message[..LongestMessage]}…")
            {
                File = finding.File,
                Row = finding.Row,
            };
}
