using Charledger.Core.Decisions;
using Charledger.Pipeline.Registry;
using Charledger.Web.Confirmations;
using Charledger.Web.Deposits;
using Charledger.Web.Views;

namespace Charledger.Web.Decisions;

/// <summary>The words of a <see cref="Question"/> about a decision.</summary>
internal sealed record Prompt(string Title, string Button, string Back, string? Warning = null);

/// <summary>How every route shows a decision's effect, and records it.</summary>
internal sealed class DecisionDesk(Deciding deciding, ProjectFileWriter writer)
{
    public async Task<CreditPreview> PreviewAsync(OpenProject opened, Decision decision) =>
        (await deciding.PreviewAsync(opened.Id, decision, opened.Cancel)).OrRefuse();

    /// <summary>A laboratory is not asked, since the credits are not its to see.</summary>
    public Task ConfirmAsync(OpenProject opened, Decision decision, Prompt prompt) =>
        Confirmation.RequireAsync(opened.Request, async () =>
            !opened.Role.Meets(Need.Reader)
                ? null
                : new(prompt.Title, await PreviewAsync(opened, decision), prompt.Button, prompt.Back)
                {
                    Warning = prompt.Warning,
                }
        );

    /// <param name="seen">For a correction, the digest of the sample as the person saw it.</param>
    public async Task<RecordedDecision> RecordAsync(OpenProject opened, Decision decision, string? seen = null)
    {
        var recorded = (await deciding.DecideAsync(opened.Id, decision, seen, opened.Cancel)).OrRefuse();
        await writer.UntilReadAsync(opened.Id, recorded.File, recorded.Tag, opened.Cancel);

        // The receipt that follows would otherwise still say the opposite.
        var changesReceipt = decision.Kind is DecisionKind.Withdraw or DecisionKind.Replace or DecisionKind.ConfirmScan;
        if (changesReceipt && !opened.Request.IsForApi())
            await writer.UntilJoinedAsync(opened.Id, opened.Cancel);
        return recorded;
    }
}
