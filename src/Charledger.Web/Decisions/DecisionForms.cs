using Charledger.Core.Decisions;
using Charledger.Core.Labs;
using Charledger.Core.Sampling;

namespace Charledger.Web.Decisions;

/// <summary>The forms with which registry staff decide, each folded where its subject is shown.</summary>
internal static class DecisionForms
{
    public static Html Accept(Visit visit, string path, string sha256, LabSample sample) =>
        Form(
            visit,
            DecisionKind.Accept,
            "Accept as read",
            $"""
            {File(path, sha256)}{Fields.Hidden(
                "sampleId",
                sample.SampleId
            )}<p class="aside">Each value will count just as it was read, the doubtful one too. If one is wrong, correct it instead.</p>
            """,
            "Accept"
        );

    /// <param name="sample">Null to enter a sample that was not read, as from a scan.</param>
    public static Html Correct(Visit visit, string path, string sha256, LabSample? sample)
    {
        var read = LabQuantity.All.ToLookup(quantity =>
            sample?.Values.ContainsKey(quantity.Key) ?? quantity.Group == LabGroup.Composition
        );
        Html Inputs(bool wereRead) =>
            $"""<div class="fields">{Html.Each(read[wereRead], quantity => Input(quantity, sample?.Values.GetValueOrDefault(quantity.Key)))}</div>""";
        var id = sample?.SampleId is { } named
            ? Html.Of($"{Fields.Hidden("sampleId", named)}{Fields.Hidden("seen", sample.Digest())}")
            : Fields.Text("Sample", "sampleId", hint: "The client's name for it, as in the samples table.");
        return Form(
            visit,
            DecisionKind.Correct,
            sample is null ? "Enter a sample's values" : "Correct the values",
            $"""
            {File(
                path,
                sha256
            )}{id}<p class="aside">Contents are of dry mass, and ratios are molar. Only what you change is recorded. Saving accepts every value of the sample, so check them all.</p>
            {Inputs(true)}{Fields.Folded("Other values", Inputs(false))}
            """,
            "Save and accept"
        );
    }

    public static Html AcceptTable(Visit visit, string path, string sha256) =>
        Form(
            visit,
            DecisionKind.Accept,
            "Accept this file",
            $"""
            {File(
                path,
                sha256
            )}<p class="aside">Its rows will count, although the same file was withdrawn under another name.</p>
            """,
            "Accept"
        );

    public static Html ConfirmBinding(Visit visit, string sample) =>
        Form(
            visit,
            DecisionKind.ConfirmBinding,
            $"Confirm that {sample} is this project's",
            $"""
            {Fields.Hidden(
                "sampleId",
                sample
            )}<p class="aside">Its result will count, and the developer will see it. Ask the laboratory whose sample it is.</p>
            """,
            "Confirm"
        );

    public static Html SetAside(Visit visit, string sample) =>
        Form(
            visit,
            DecisionKind.SetAside,
            "Set this sample aside",
            $"""
            {Fields.Hidden(
                "sampleId",
                sample
            )}<p class="aside">No result on it will count, and it will hold no batch.</p>
            """,
            "Set aside"
        );

    public static Html Withdraw(Visit visit, string path, string sha256) =>
        Form(
            visit,
            DecisionKind.Withdraw,
            "Withdraw this file",
            $"""
            {File(
                path,
                sha256
            )}<p class="aside">This version stays in the archive, and nothing in it counts. You will see what that does to the credits first.</p>
            """,
            "Withdraw"
        );

    public static Html CloseReview(Visit visit, ReviewLine review) =>
        Form(
            visit,
            DecisionKind.CloseReview,
            "Close this review",
            $"""{Fields.Hidden("processId", review.ProcessId)}{Fields.Hidden("trigger", review.Trigger.Word())}<p class="aside">This sets aside the events that are known now. A result that is still at the laboratory will count when it comes.</p>""",
            "Close the review"
        );

    // A derived value or a limit is left empty. Sent back unchanged it would count as measured, and outlive a correction of what it rests on.
    private static Html Input(LabQuantity quantity, LabValue? value) =>
        Fields.Number(
            LabValues.Name(value?.QuantityUnder(quantity.Key).Key ?? quantity.Key)
                + (quantity.Unit.Length > 0 ? $", {quantity.Unit}" : ""),
            $"values.{quantity.Name}",
            value is { DerivedFrom: null, Bound: null } ? value.Value : null,
            required: false,
            hint: value switch
            {
                { Bound: not null } =>
                    $"Only a limit, {value.Value.Show(value.Bound, 4)}. Enter a value only if one was measured.",
                { Derivation: not null } when quantity.Key != LabKey.OCorg =>
                    $"Derived as {value.Value.Show(4)}. It is worked out again from what you enter.",
                { DerivedFrom: not null } =>
                    $"Derived as {value.Value.Show(4)}. Enter it too if you change what it comes from.",
                _ => null,
            }
        );

    private static Html File(string path, string sha256) =>
        $"{Fields.Hidden("path", path)}{Fields.Hidden("sha256", sha256)}";

    private static Html Form(Visit visit, DecisionKind kind, string title, Html fields, string button) =>
        Fields.Folded(
            title,
            Fields.Form(
                visit,
                visit.Links.To("decisions"),
                $"{Fields.Hidden("kind", kind.Word())}{fields}{Fields.Reason()}<button>{button}</button>"
            )
        );
}
