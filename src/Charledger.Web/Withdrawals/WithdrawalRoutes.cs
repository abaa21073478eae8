using Charledger.Core.Decisions;
using Charledger.Core.Sources;
using Charledger.Web.Decisions;
using Charledger.Web.Evidence;
using Charledger.Web.Files;
using Charledger.Web.Views;

namespace Charledger.Web.Withdrawals;

internal sealed record WithdrawalRequest(string Path, string Reason)
{
    /// <summary>The version that was looked at. Nothing is withdrawn if the file has changed since.</summary>
    public string? Sha256 { get; init; }

    /// <summary>Puts a copy under <c>evidence/</c> too.</summary>
    public bool KeepAsEvidence { get; init; }
}

/// <param name="Path">The file that is to count again.</param>
internal sealed record WithdrawalUndoing(string Path, string Reason);

/// <param name="Path">The file that was withdrawn, or brought back.</param>
/// <param name="Decision">The file that records it.</param>
internal sealed record WithdrawalOutcome(string Path, string Decision);

/// <summary>Taking back a file that should not have been sent, and taking that back in turn.</summary>
internal static class WithdrawalRoutes
{
    private const string Pattern = "/projects/{project}/withdrawals";

    public static void Map(PortalRoutes routes)
    {
        routes.Form<WithdrawalOutcome>(Pattern, Need.Lab, "Withdraw a file", WithdrawAsync, (done, links) =>
            new(links.Receipt(done.Path), IsDecision(done.Path) ? "The decision is undone." : "The file is withdrawn.")
        );
        routes.Form<WithdrawalOutcome>(
            $"{Pattern}/undo",
            Need.Lab,
            "Bring a withdrawn file back",
            UndoAsync,
            (done, links) => new(links.Receipt(done.Path), "It counts again.")
        );
    }

    private static async Task<WithdrawalOutcome> WithdrawAsync(
        OpenProject opened,
        Input<WithdrawalRequest> input,
        ReadFiles files,
        DecisionDesk desk,
        EvidenceUploads evidence
    )
    {
        var asked = input.Value;
        var file = await AllowedAsync(opened, asked.Path, files);
        if (asked.KeepAsEvidence && ProjectLayout.KindOf(asked.Path) != SourceKind.Records)
            throw RefusalException.Invalid("Only a file among the records can be kept as evidence.");

        var decision = Withdrawing(opened, asked.Path, asked.Reason) with
        {
            Sha256 = asked.Sha256 ?? file.Receipt.Version.Sha256,
        };
        var (title, button) = file.Decision is { } undone
            ? ($"Undo “{DecisionWords.TitleOf(undone)}”?", "Undo it")
            : ($"Withdraw {Path.GetFileName(asked.Path)}?", "Withdraw it");
        await desk.ConfirmAsync(opened, decision, new(title, button, new Links(opened.Id).Receipt(asked.Path)));

        var recorded = await desk.RecordAsync(opened, decision);
        if (asked.KeepAsEvidence)
            await evidence.CopyAsync(opened, file.Receipt.Version);
        return new(asked.Path, recorded.File);
    }

    private static async Task<WithdrawalOutcome> UndoAsync(
        OpenProject opened,
        Input<WithdrawalUndoing> input,
        ReadFiles files,
        DecisionDesk desk
    )
    {
        var path = input.Value.Path;
        if ((await AllowedAsync(opened, path, files)).Status != FileStatus.Withdrawn)
            throw RefusalException.Conflict($"{path} counts already. Its receipt shows how it stands now.");

        var decision = Withdrawing(opened, opened.LoadedView.WithdrawalOf(path)!.File, input.Value.Reason);
        await desk.ConfirmAsync(
            opened,
            decision,
            new($"Bring {Path.GetFileName(path)} back?", "Bring it back", new Links(opened.Id).Receipt(path))
        );
        return new(path, (await desk.RecordAsync(opened, decision)).File);
    }

    private static async Task<ReadFile> AllowedAsync(OpenProject opened, string path, ReadFiles files)
    {
        var file = await files.FindAsync(opened, path, version: null) ?? throw ReadFiles.Unknown();
        return WithdrawalRights.Against(opened, file) is { } refusal ? throw RefusalException.Forbidden(refusal) : file;
    }

    private static Decision Withdrawing(OpenProject opened, string path, string reason) =>
        new(DecisionKind.Withdraw, reason, opened.Caller.Name, At: default)
        {
            Path = path,
            BySender = opened.Caller.IsRegistry ? null : true,
        };

    private static bool IsDecision(string path) => ProjectLayout.KindOf(path) == SourceKind.Decision;
}
