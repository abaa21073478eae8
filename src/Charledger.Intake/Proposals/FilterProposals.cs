using Charledger.Core.Mappings;
using Charledger.Core.Records.Columns;
using Charledger.Intake.Records.Doubts;
using Charledger.Intake.Records.Headers;
using Charledger.Intake.Values;

namespace Charledger.Intake.Proposals;

/// <summary>
/// Proposes which rows of runs and loads count. A value about which there is any doubt is left for a person, and holds
/// its rows until then.
/// </summary>
internal static class FilterProposals
{
    private const int MostStatuses = 12;
    private const string KoboStatus = "validation_status_";

    public static IEnumerable<RowFilter> For(OperatorTable table, ColumnRoles roles, ProjectFacts facts)
    {
        var goods = roles.OfGoods;
        var own = facts.IsOfBioOil ? Goods.BioOil : Goods.Biochar;
        if (goods is not null && goods.Values.Any(value => Products.Of(value) == own))
            yield return OfProduct(goods, own, isOfInvoices: roles.All(ColumnRole.Item).Contains(goods));
        if (
            roles[ColumnRole.Direction] is { } direction
            && direction.Values.Any(value => RowStatusWords.IsInbound(value) is false)
        )
        {
            yield return WithInbound(By(direction, value => !RowStatusWords.IsInbound(value)));
        }
        foreach (var filter in OfStatuses(table))
            yield return filter;
    }

    /// <summary>
    /// A weighbridge also weighs the feedstock that comes in, whose trips are charges too. Whether other goods are the
    /// project's is for a person to say.
    /// </summary>
    public static IReadOnlyList<RowFilter>? OfTrips(OperatorTable table, ColumnRoles roles, ProjectFacts facts)
    {
        var filters = OfStatuses(table).ToList();
        if (For(table, roles, facts).FirstOrDefault(filter => filter.Column == roles.OfGoods?.Name) is { } ofLoads)
        {
            var brought = ofLoads.Drop.Where(Products.MayBeFeedstock);
            filters.Insert(
                0,
                ofLoads with
                {
                    Keep = [.. ofLoads.Keep, .. brought],
                    Drop = [.. ofLoads.Drop.Where(IsVoid)],
                }
            );
        }

        return filters.Count > 0 ? filters : null;
    }

    /// <summary>
    /// A firm's accounts have its other business too. Which parts are the project's is for a person to say.
    /// </summary>
    public static RowFilter? OfCostCentres(ColumnRoles roles) =>
        roles[ColumnRole.CostCentre] is { Values.Count: > 1 } centre
            ? By(centre, value =>
                Products.Of(value) is not (Goods.Unknown or Goods.Other)
                || Spelling.Plainly(value).Contains("pyroly", StringComparison.Ordinal)
                    ? true
                    : null
            )
            : null;

    private static IEnumerable<RowFilter> OfStatuses(OperatorTable table) =>
        table
            .Columns.Where(column => column.Values.Count is > 0 and <= MostStatuses)
            .Select(OfStatus)
            .OfType<RowFilter>();

    /// <summary>
    /// Sheets with one header share a mapping, although they may be of different things. So each is asked about.
    /// </summary>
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

    /// <param name="isOfInvoices">
    /// Whether the column describes all that a firm sells, which is too much to ask about.
    /// </param>
    private static RowFilter OfProduct(OperatorColumn column, Goods own, bool isOfInvoices)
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
                Drop = isOfInvoices ? [RowFilter.AnyOther] : filter.Drop,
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
        if (Spelling.Key(status) is "awaitingpayment" or "paymentpending")
            return true;
        if (IsVoid(status) || RowStatusWords.IsUndecided(status))
            return false;
        return RowStatusWords.Counts(status) ? true : null;
    }

    private static bool IsVoid(string value) =>
        RowRemarks.DoubtIn(value, isOfTests: false) is not (null or DoubtKind.Reversal);
}
