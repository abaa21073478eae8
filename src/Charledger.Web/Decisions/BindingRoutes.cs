using Charledger.Core.Decisions;
using Charledger.Pipeline.Registry;
using Charledger.Storage.Access;
using Charledger.Web.Views;

namespace Charledger.Web.Decisions;

internal sealed record BindingConfirmation(string SampleId);

/// <summary>
/// Lets a laboratory say that a sample is the project's, which it knows best. Registry staff say so by a decision.
/// </summary>
internal static class BindingRoutes
{
    public static void Map(PortalRoutes routes) =>
        routes.Form<RecordedDecision>(
            "/projects/{project}/samples/confirm",
            Need.Lab,
            "Confirm a binding",
            ConfirmAsync,
            (recorded, links) => new(links.To("files"), $"{recorded.Decision.SampleId} is confirmed as this project's.")
        );

    private static async Task<RecordedDecision> ConfirmAsync(
        OpenProject opened,
        Input<BindingConfirmation> input,
        DecisionDesk desk
    )
    {
        if (opened.Caller.GrantIn(opened.Id) is not { Role: Role.Lab, Lab: var lab })
        {
            throw RefusalException.Forbidden(
                "A sample's laboratory confirms its binding here. Registry staff do so by a decision, from To do."
            );
        }

        var binding = (await opened.ViewAsync())
            .Get(ViewLists.ToConfirm(lab))
            .Find(input.Value.SampleId)
            .FirstOrDefault()
            ?? throw RefusalException.Conflict(
                $"No sample {input.Value.SampleId} in your reports waits for you to confirm it."
            );

        var decision = new Decision(
            DecisionKind.ConfirmBinding,
            $"Confirmed by the laboratory {lab}.",
            opened.Caller.Name,
            At: default
        )
        {
            SampleId = binding.SampleId,
        };
        return await desk.RecordAsync(opened, decision);
    }
}
