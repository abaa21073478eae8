using Charledger.Core;
using Charledger.Core.Quantities;
using Charledger.Reports.Markup;

namespace Charledger.Reports.Changes;

/// <summary>
/// The changes of one kind that one version of a file or one decision brought, for someone who has no time for each row.
/// </summary>
/// <param name="Keys">The first few of the <paramref name="Count"/> rows or samples, or each setting with its values.</param>
internal sealed record ChangeGroup(
    string File,
    DateTimeOffset At,
    string Table,
    ChangeKind Kind,
    int Count,
    string Keys
)
{
    /// <summary>Who made the decision that brought them about. Null where a file was replaced.</summary>
    public string? By { get; init; }

    public string? Reason { get; init; }

    /// <summary>The corrected report that brought them about.</summary>
    public string? ReplacedBy { get; init; }

    /// <summary>Newest first, and a decision before what it did to rows.</summary>
    public static IReadOnlyList<ChangeGroup> Of(ChangeList list) =>
        [
            .. from change in list.Changes
            group change by (change.File, change.At, change.Table, change.Kind) into changes
            let first = changes.First()
            orderby first.At descending, first.Kind.IsDecided() descending
            select new ChangeGroup(first.File, first.At, first.Table, first.Kind, changes.Count(), KeysOf([.. changes]))
            {
                By = first.By,
                Reason = first.Reason,
                ReplacedBy = first.ReplacedBy,
            },
        ];

    public string InWords()
    {
        var effect = $"{Kind.Word()} {Fact.Counted(Table, Count)}: {Keys}";
        return this switch
        {
            { Kind: ChangeKind.Replaced } =>
                $"The report {Keys} was replaced with {ReplacedBy} by {By} on {At.Stamp()}. Reason: {Reason}",
            { ReplacedBy: not null } => $"Replacing {File} {effect}.",
            _ when Kind.IsDecided() =>
                $"The {Table} {Keys} was {Kind.InWords()} by {By} on {At.Stamp()}. Reason: {Reason}",
            { Table: Fact.LibraryFactor } => $"{File} has its own figure in place of the library's for {Keys}.",
            { Table: Fact.RecognisedText } => $"In confirming the scan {File} on {At.Stamp()}, {By} typed {Keys}.",
            { Table: Fact.Mapping } => $"The mapping {Keys} changed how a table is read, on {At.Stamp()}.",
            { By: not null } => $"Withdrawing {File} {effect}.",
            _ => $"{File} was replaced on {At.Stamp()}, which {effect}.",
        };
    }

    private static string KeysOf(List<Change> changes) =>
        changes[0] switch
        {
            { Table: Fact.Settings } => string.Join(
                "; ",
                changes.Select(change => $"\"{change.Label ?? change.Key}\" from {change.Before} to {change.After}")
            ),
            { Table: Fact.RecognisedText } => changes
                .ConvertAll(change => $"\"{change.After}\" for \"{change.Before}\"")
                .Some(3),
            { Table: Fact.LabResult, ReplacedBy: not null } => changes
                .ConvertAll(change => $"{change.Key} (from {change.Before} to {change.After})")
                .Some(3),
            var only when only.Kind.IsDecided() && only.Before + only.After != "" =>
                $"{only.Key} ({string.Join("; ", new[] { only.Before, only.After }.Where(note => note != ""))})",
            _ => changes.Select(change => change.Key).ToList().Some(3),
        };
}
