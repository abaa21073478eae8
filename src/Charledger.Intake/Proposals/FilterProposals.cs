using Charledger.Core.Mappings;
using Charledger.Intake.Records.Doubts;
using Charledger.Intake.Records.Headers;
using Charledger.Intake.Values;

namespace Charledger.Intake.Proposals;

/// <summary>
/// Proposes which rows of runs and loads count. A value about which there is any doubt is left for a person, and holds its
/// rows until then.
/// </summary>
internal static class FilterProposals
{
    private const string KoboStatus = "validation_status_";

    public static IEnumerable<RowFilter> For(OperatorTable table, ColumnRoles roles, ProjectFacts facts)
    {
        var goods = roles[ColumnRole.Product] ?? roles[ColumnRole.Material];
        var own = facts.IsOfBioOil ? Goods.BioOil : Goods.Biochar;
        if (goods is not null && goods.Values.Any(value => Products.Of(value) == own))
            yield return OfProduct(goods, own);
        if (
            roles[ColumnRole.Direction] is { } direction
            && direction.Values.Any(value => RowStatusWords.IsInbound(value) is false)
        )
        {
            yield return WithInbound(By(direction, value => !RowStatusWords.IsInbound(value)));
        }
        foreach (var column in table.Columns.Where(column => column.Values.Count is > 0 and <= 12))
        {
            if (OfStatus(column) is { } filter)
                yield return filter;
        }
    }

    /// <summary>Sheets with one header share a mapping, although they may be of different things. So each is asked about.</summary>
    public static RowFilter? OfTwins(OperatorTable table) =>
        table.HasTwin && !table.Label.Any(char.IsAsciiDigit) && CalendarWords.Month(table.Label) is null
            ? new(ImpliedColumns.Sheet, [table.Label], [])
            : null;

    public static RowFilter By(OperatorColumn column, Func<string, bool?> counts)
    {
        var verdicts = column.Values.Take(OperatorColumn.MostValues).ToLookup(counts);
        return new(column.Name, [.. verdicts[true]], [.. verdicts[false]]);
    }

    private static RowFilter WithInbound(RowFilter filter) =>
        filter.Drop.Count == 0 && filter.Keep.Contains("out", StringComparer.OrdinalIgnoreCase)
            ? filter with
            {
                Drop = ["IN"],
            }
            : filter;

    private static RowFilter OfProduct(OperatorColumn column, Goods own)
    {
        var filter = By(column, value => Products.Of(value) switch
            {
                _ when IsVoid(value) => false,
                Goods.Unknown => null,
                var goods => goods == own,
            });

        // "Biochar bulk" and "Biochar - big bag" will be joined by other packings.
        var beginnings = filter
            .Keep.Select(value => value.Split(' ')[0])
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .ToList();
        return beginnings is [var word] && Products.Of(word) == own
            ? filter with
            {
                Keep = [word + ValueTable<bool>.AnyEnding],
            }
            : filter;
    }

    private static RowFilter? OfStatus(OperatorColumn column)
    {
        if (column.Values.Any(value => value.StartsWith(KoboStatus, StringComparison.Ordinal)))
        {
            return new(
                column.Name,
                [$"{KoboStatus}approved", ""],
                [$"{KoboStatus}not_approved", $"{KoboStatus}on_hold"]
            );
        }
        var filter = UnreadRoles.Of(column.Name, isOfTests: false) switch
        {
            UnreadRole.Status when !UnreadRoles.MayBeRegion(column.Name) => By(column, StatusCounts),
            UnreadRole.Cancellation when column.Values.All(value => RowStatusWords.Answer(value) is not null) => By(
                column,
                value => !RowStatusWords.Answer(value)
            ),
            _ => null,
        };
        return filter is null ? null : filter with { Keep = [.. filter.Keep, ""] };
    }

    private static bool? StatusCounts(string status)
    {
        if (IsVoid(status) || RowStatusWords.IsUndecided(status))
            return false;
        return RowStatusWords.Counts(status) ? true : null;
    }

    private static bool IsVoid(string value) =>
        RowRemarks.DoubtIn(value, isOfTests: false) is not (null or DoubtKind.Reversal);
}
