using Charledger.Core.Joining;
using Charledger.Core.Sources;
using Charledger.Storage.Access;
using Charledger.Web.Views;

namespace Charledger.Web.Files;

/// <summary>
/// Who may withdraw a file, or bring it back. A sender could as well replace their file, so they may withdraw it too.
/// </summary>
internal static class WithdrawalRights
{
    /// <returns>Why the caller may not, or null if they may.</returns>
    public static string? Against(OpenProject opened, ReadFile file)
    {
        var path = file.Receipt.Version.Path;
        if (ProjectLayout.KindOf(path) == SourceKind.Settings)
            return "A project cannot do without its settings. Change them under Set-up.";
        if (opened.Caller.IsRegistry)
            return null;
        if (!opened.Caller.MayWrite(opened.Id, path))
            return "Only its sender or registry staff can withdraw a file.";
        if (file.Status == FileStatus.Withdrawn)
        {
            return opened.LoadedView.WithdrawalOf(path)!.Decision.BySender == true
                ? null
                : "Registry staff withdrew or replaced this file, so only they can bring it back.";
        }

        return opened.Role == Role.Lab && Withdrawal.MayHoldResults(file.Report, file.Findings)
            ? "Only registry staff can withdraw a report that has results. Ask them, or send a corrected one to replace it."
            : null;
    }
}
