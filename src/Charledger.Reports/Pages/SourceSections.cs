using Charledger.Core;
using Charledger.Core.Decisions;
using Charledger.Core.Joining;
using Charledger.Core.Labs;
using Charledger.Core.Quantities;
using Charledger.Core.Statements;
using Charledger.Reports.Changes;
using Charledger.Reports.Markup;
using Charledger.Reports.Packages;

namespace Charledger.Reports.Pages;

/// <summary>The files that a statement follows from, and what the registry decided about them.</summary>
internal static class SourceSections
{
    private const int MostChanges = 100;

    public static Section? Decisions(Statement statement) =>
        statement.Decisions.Count == 0
            ? null
            : new("decisions", "Decisions of the registry", Listing.Items("findings", statement.Decisions, Decision))
            {
                Count = statement.Decisions.Count,
            };

    public static Section? Changes(ChangeList? list) =>
        list is null
            ? null
            : new(
                "changes",
                "Changes to files",
                $"""
                <p class="lead">{list.Summary()}</p>
                {Listing.Items("findings claims", list.Changes, Change, PackageLayout.ChangesTable, MostChanges)}
                """
            )
            {
                Count = list.HistoryKnown ? list.Changes.Count : null,
            };

    public static Section Sources(Statement statement) =>
        new(
            "sources",
            "Sources",
            $"""
        <p class="lead">The statement follows from these files alone. The package holds each as it was received.</p>
        {new Listing<SourceLine>("Sources", statement.Sources)
            .Text("File and its SHA-256", source => $"{source.Path}<code class=\"hash aside\">{source.Sha256}</code>")
            .Word("Status", source => $"<span class=\"tag {source.Standing()}\">{source.Standing()}</span>")
            .ToHtml()}
        """
        )
        {
            Count = statement.Sources.Count,
        };

    /// <summary>What a decision did, in a sentence.</summary>
    public static string Summary(this Decision decision) =>
        decision.Kind switch
        {
            DecisionKind.Accept =>
                $"Accepted {(decision.SampleId is { } sample ? $"sample {sample} of " : "")}{decision.Path} as read.",
            DecisionKind.Correct =>
                $"Entered for sample {decision.SampleId} of {decision.Path}: {string.Join(", ", decision.Values?.OrderBy(entry => entry.Key).Select(Entered) ?? [])}.",
            DecisionKind.Withdraw => $"Withdrew {decision.Path}.",
            DecisionKind.SetAside => $"Set sample {decision.SampleId} aside.",
            DecisionKind.QueryBinding => $"Asked whether sample {decision.SampleId} is this project's.",
            DecisionKind.ConfirmBinding => $"Confirmed that sample {decision.SampleId} is this project's.",
            _ =>
                $"Closed the {decision.Trigger?.Word()} review of process {decision.ProcessId}, and set aside {(decision.Events is { Count: > 0 } events ? events.Some(shown: 20) : "its events up to that day")}.",
        };

    private static string Standing(this SourceLine source) => source.Withdrawn ? "withdrawn" : source.Status.Word();

    private static string Entered(KeyValuePair<LabKey, double> entry) =>
        $"{LabQuantity.Of(entry.Key).Label} {entry.Value.Show(9)} {LabQuantity.Of(entry.Key).Unit}".TrimEnd();

    private static Html Change(Change change) =>
        $"""
            <strong>{change.Table.Capitalised()}: {change.Key} was {change.Kind.Word()}.</strong> Before: {change.Before}.{(
                change.After.Length > 0 ? $" After: {change.After}." : ""
            )}
            <span class="aside">{change.File}{Html.If(
                change.Row is not null,
                $", row {change.Row}"
            )}, replaced {change.At.Stamp()}</span>
            """;

    private static Html Decision(DecisionLine line) =>
        $"""
            <strong>{line.Decision.Summary()}</strong> {Html.If(
                !line.Applied,
                $"<span class=\"tag held\">no longer applies</span> "
            )}{line.Decision.Reason}
            <span class="aside">{line.Decision.By}, {line.Decision.At.Stamp()} · {line.File}</span>
            """;
}
