using Charledger.Core.Decisions;
using Charledger.Pipeline.Registry;
using Charledger.Storage.Access;
using Charledger.Web.Files;
using Charledger.Web.Projects;
using Charledger.Web.Views;

namespace Charledger.Web.Decisions;

/// <summary>A sample that a project's developer has claimed after its result came in.</summary>
/// <param name="Report">A report that has its result.</param>
internal sealed record QueriedBinding(string SampleId, string Report);

internal sealed record BindingConfirmation(string SampleId);

/// <summary>Lets a laboratory say that a sample is the project's, which it knows best. Registry staff say so by a decision.</summary>
internal static class BindingRoutes
{
    public static void Map(Twins routes) =>
        routes.Form<RecordedDecision>(
            "/projects/{project}/samples/confirm",
            Need.Lab,
            "Confirm a binding",
            ConfirmAsync,
            (recorded, visit) =>
                new(visit.Links.To("files"), $"{recorded.Decision.SampleId} is confirmed as this project's.")
        );

    public static Html List(Visit visit, IReadOnlyList<QueriedBinding> bindings) =>
        Parts.Section(
            "Are these samples this project's?",
            Parts.FlushCard(Listing.Items("items", bindings, binding => Item(visit, binding))),
            Parts.Aside($"If one is another client's, leave it and tell the registry")
        );

    private static Html Item(Visit visit, QueriedBinding binding)
    {
        var report = Parts.Link(
            visit.Links.OfFile("sources", binding.Report, ("sample", binding.SampleId)),
            Path.GetFileName(binding.Report)
        );
        var question = $"The developer will see the result of {binding.SampleId}, and earn credits from it. Confirm?";
        var confirm = Fields.Form(
            visit,
            visit.Links.To("samples/confirm"),
            $"""{Fields.Hidden("sampleId", binding.SampleId)}<button data-confirm="{question}">Confirm {binding.SampleId}</button>"""
        );
        return $"""<div><p><strong>{binding.SampleId}</strong>, in {report}, was claimed by {visit.Project!.Name} after you reported on it.</p></div>{confirm}""";
    }

    private static async Task<RecordedDecision> ConfirmAsync(
        OpenProject opened,
        Input<BindingConfirmation> input,
        Deciding deciding,
        Depositing depositing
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
        var recorded = (await deciding.DecideAsync(opened.Id, decision, opened.Cancel)).OrRefuse();
        await depositing.UntilReadAsync(opened.Id, recorded.File, recorded.Tag, opened.Cancel);
        return recorded;
    }
}
