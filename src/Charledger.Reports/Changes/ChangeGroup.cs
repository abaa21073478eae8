using Charledger.Core;
using Charledger.Core.Quantities;
using Charledger.Reports.Markup;

namespace Charledger.Reports.Changes;

/// <summary>
/// The changes of one kind that one version of a file brought, for someone who has no time for each row.
/// </summary>
/// <param name="Keys">The first few of the <paramref name="Count"/> rows, samples or settings.</param>
internal sealed record ChangeGroup(
    string File,
    DateTimeOffset At,
    string Table,
    ChangeKind Kind,
    int Count,
    string Keys
)
{
    /// <summary>Newest first.</summary>
    public static IReadOnlyList<ChangeGroup> Of(ChangeList list) =>
        [
            .. from change in list.Changes
            group change.Key by (change.File, change.At, change.Table, change.Kind) into keys
            orderby keys.Key.At descending
            select new ChangeGroup(
                keys.Key.File,
                keys.Key.At,
                keys.Key.Table,
                keys.Key.Kind,
                keys.Count(),
                keys.ToList().Some(3)
            ),
        ];

    public string InWords() =>
        $"{File} was replaced on {At.Stamp()}, which {Kind.Word()} {Fact.Counted(Table, Count)}: {Keys}.";
}
