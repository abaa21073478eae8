using Charledger.Core.Records;
using Charledger.Intake.Tables;

namespace Charledger.Intake.Records.Doubts;

/// <summary>A column that is not read, but in which a row may say that it does not count.</summary>
internal sealed class StatusColumn
{
    private const int MostRemembered = 1_000;

    private readonly string name;
    private readonly bool isOfTests;

    /// <summary>Whether it is a remark that names the goods in other rows.</summary>
    private readonly bool describesGoods;

    /// <summary>A column has few different texts, and judging one afresh costs more than all else in a row.</summary>
    private readonly Dictionary<string, RowDoubt?> judged = [];
    private readonly Dictionary<string, Goods> goods = [];

    /// <summary>Whether some rows are ticked, are outbound, or are named as biochar, so that it means something where one is not.</summary>
    private bool marksOthers;

    /// <param name="opening">Its first cells.</param>
    public StatusColumn(int index, string header, bool isOfTests, IReadOnlyList<string> opening)
    {
        (Index, this.isOfTests, Role) = (index, isOfTests, ColumnRoles.Of(header, isOfTests));
        name = header.Length == 0 ? "a cell beside the table" : $"the column {RowReader.Quoted(header)}";
        if (ColumnRoles.MayBeRegion(header) && !opening.Any(StatusWords.Counts))
            Role = ColumnRole.Remark;
        describesGoods = ColumnRoles.MayBeGoods(header) && opening.Any(text => Products.Of(text) == Goods.Biochar);
        marksOthers = opening.Any(text =>
            Role switch
            {
                ColumnRole.Product => Products.Of(text) == Goods.Biochar,
                ColumnRole.Direction => StatusWords.IsInbound(text) is false,
                _ => StatusWords.Answer(text) is true,
            }
        );
    }

    public int Index { get; }

    public ColumnRole Role { get; }

    public RowDoubt? DoubtOn(Cell cell, Row? record)
    {
        if (cell.IsEmpty || RowReader.MeansNothing(cell.Text))
        {
            return Role == ColumnRole.Approval && marksOthers
                ? Unknown($"{name} is empty, though other rows have a yes in it", "fill it in")
                : null;
        }
        if (cell.IsStruck)
        {
            return Role is ColumnRole.Status or ColumnRole.Approval
                ? Unknown($"{Says(cell.Text)}, but is struck through", "take the line off")
                : null;
        }
        if (Role == ColumnRole.Product)
            return record is DeliveryRow load ? DoubtOnProduct(cell.Text, load) : null;
        if (Role is ColumnRole.Direction or ColumnRole.Money)
            return record is DeliveryRow ? DoubtOnMovement(cell.Text) : null;
        if (cell.Kind == CellKind.Error)
        {
            return Role is ColumnRole.Remark or ColumnRole.Other or ColumnRole.Replacement
                ? null
                : Unknown($"{name} is {cell.Text}", "enter the value itself");
        }

        if (!judged.TryGetValue(cell.Text, out var doubt))
        {
            doubt = Judge(cell.Text);
            if (judged.Count < MostRemembered)
                judged[cell.Text] = doubt;
        }

        return doubt
            ?? (describesGoods && record is DeliveryRow described ? DoubtOnProduct(cell.Text, described) : null);
    }

    private static RowDoubt Unknown(string cause, string remedy) =>
        new("unknown-status", Standing.Unsure, cause, remedy);

    private RowDoubt? Judge(string text)
    {
        var said =
            Role != ColumnRole.Other || Remarks.IsBareWord(text)
                ? Remarks.StandingBy(text, isOfTests && Role != ColumnRole.Status)
                : null;
        var standing = Role switch
        {
            ColumnRole.Cancellation => StatusWords.Answer(text) is false || IsDenial(text) ? null : Standing.Void,
            ColumnRole.Replacement => null,
            ColumnRole.Flag when StatusWords.Answer(text) is true => Standing.Unsure,
            ColumnRole.Approval when StatusWords.Answer(text) is false || StatusWords.IsWaiting(text) =>
                Standing.Unsure,
            _ => said,
        };
        if (standing is not null)
            return new("void-row", standing.Value, Says(text), "correct that cell");
        return Role == ColumnRole.Status && !StatusWords.Counts(text)
            ? Unknown(
                $"{Says(text)}, which is not known to mean that the row counts",
                "write \"complete\" or \"approved\" there"
            )
            : null;
    }

    /// <summary>Whether a cell under "Void" says that the row is not: "valid", "not void".</summary>
    private bool IsDenial(string text) =>
        StatusWords.Answer(text) is null
        && (
            StatusWords.Counts(text)
            || (
                text.StartsWith("not ", StringComparison.OrdinalIgnoreCase)
                && name.Contains(text[4..], StringComparison.OrdinalIgnoreCase)
            )
        );

    /// <summary>A weighbridge at the place of delivery has every load coming in, so "in" casts doubt only beside "out".</summary>
    private RowDoubt? DoubtOnMovement(string text)
    {
        if (Role == ColumnRole.Money)
        {
            return StatusWords.IsNegativeSum(text)
                ? new("void-row", Standing.Reversal, $"{Says(text)}, as a credit note does", "correct that cell")
                : null;
        }
        var isInbound = StatusWords.IsInbound(text);
        marksOthers |= isInbound is false;
        return isInbound is true && marksOthers
            ? new("void-row", Standing.Unsure, $"{Says(text)}, where other loads went out", "correct that cell")
            : null;
    }

    private RowDoubt? DoubtOnProduct(string text, DeliveryRow load)
    {
        if (!goods.TryGetValue(text, out var kind))
        {
            kind = Remarks.IsBareWord(text) ? Goods.Other : Products.Of(text);
            if (goods.Count < MostRemembered)
                goods[text] = kind;
        }

        marksOthers |= kind == Goods.Biochar && !describesGoods;
        var why = kind switch
        {
            Goods.Other => "which is not biochar alone",
            Goods.BioOil when load.EndUse is not (EndUse.Injection or EndUse.Loss or EndUse.Other) =>
                "which is not biochar",
            Goods.Unknown when marksOthers => "where other rows say biochar",
            _ => null,
        };
        return why is null
            ? null
            : new(
                "other-product",
                Standing.Unsure,
                $"{Says(text)}, {why}",
                "name the product as biochar, and give the weight of that alone"
            );
    }

    private string Says(string text) => $"{name} says {RowReader.Quoted(text)}";
}
