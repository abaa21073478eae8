using System.Globalization;
using Charledger.Cli.Messages;
using Charledger.Core;
using Charledger.Core.Credits;
using Charledger.Core.Statements;
using Charledger.Pipeline.Joining;
using Charledger.Reports.Markup;
using Charledger.Storage.Projects;

namespace Charledger.Cli.Commands;

internal sealed record PeriodSummary(string Id, StatementStatus Status, Totals Totals)
{
    /// <summary>Null from a portal of release 0.1.0.</summary>
    public Outlook? Outlook { get; init; }

    public static PeriodSummary Of(PeriodState period, bool isIssued = false) =>
        new(period.Id, period.Status, period.Totals)
        {
            Outlook = period.OutlookAt(TimeProvider.System.GetUtcNow(), isIssued),
        };
}

/// <summary>How the commands that wait for the pipeline show its progress and its result.</summary>
internal static class ProjectSummary
{
    public static string Describe(this ProjectProgress progress) =>
        progress.Unread > 0
            ? $"Read {progress.Files - progress.Unread} of {progress.Files} files"
            : "Joining the files and working out the statements";

    public static void Periods(this Terminal terminal, IEnumerable<PeriodSummary> periods) =>
        terminal.Table(
            ["Period", "Status", "Stored, t CO2e", "Net, t CO2e", "Credits", "To the supplier", "To the buffer"],
            periods.Select(period =>
                (string[])
                    [
                        period.Id,
                        (period.Outlook ?? period.Status.AsOutlook()).InWords(),
                        period.Totals.StoredTco2e.ToString("N3", CultureInfo.InvariantCulture),
                        period.Totals.NetTco2e.ToString("N3", CultureInfo.InvariantCulture),
                        period.Totals.Credits.Grouped(),
                        period.Totals.SupplierCredits.Grouped(),
                        period.Totals.BufferCredits.Grouped(),
                    ]
            ),
            2,
            3,
            4,
            5,
            6
        );
}
