using Charledger.Core.Records;
using Charledger.Intake.Records.Headers;
using Charledger.Intake.Records.Rows;
using Charledger.Intake.Tables.Sheets;

namespace Charledger.Intake.Records.Doubts;

/// <summary>A column that is not read, but in which a row may say that it does not count.</summary>
internal sealed class UnreadColumn
{
    private const int MostRemembered = 1_000;

    private readonly string name;
    private readonly bool isOfTests;

    /// <summary>Whether it is a remark that names the goods in other rows.</summary>
    private readonly bool describesGoods;

    /// <summary>A column has few different texts, and judging one afresh costs more than all else in a row.</summary>
    private readonly Dictionary<string, RowDoubt?> judged = [];
    private readonly Dictionary<string, Goods> goods = [];

    /// <summary>
    /// Whether some rows are ticked, are outbound, or are named as biochar, so that it means something where one is
    /// not.
    /// </summary>
    private bool marksOthers;

    /// <param name="opening">Its first cells.</param>
    public UnreadColumn(int index, string header, bool isOfTests, IReadOnlyList<string> opening)
    {
        (Index, this.isOfTests, Role) = (index, isOfTests, UnreadRoles.Of(header, isOfTests));
        name = header.Length == 0 ? "a cell beside the table" : $"the column {RowReader.Quoted(header)}";
        if (UnreadRoles.MayBeRegion(header) && !opening.Any(RowStatusWords.Counts))
            Role = UnreadRole.Remark;
        describesGoods = UnreadRoles.MayBeGoods(header) && opening.Any(text => Products.Of(text) == Goods.Biochar);
        marksOthers = opening.Any(text =>
            Role switch
            {
                UnreadRole.Product => Products.Of(text) == Goods.Biochar,
                UnreadRole.Direction => RowStatusWords.IsInbound(text) is false,
                _ => RowStatusWords.Answer(text) is true,
            }
        );
    }

    public int Index { get; }

    public UnreadRole Role { get; }

    /// <summary>
    /// Whether a mapping keeps rows by this column. That settles a word that is merely unknown, but not one such as
    /// "void".
    /// </summary>
    public bool IsExplained { get; init; }

    public RowDoubt? DoubtOn(Cell cell, Row? record)
    {
        if (cell.IsEmpty || RowReader.MeansNothing(cell.Text))
        {
            return Role == UnreadRole.Approval && marksOthers && !IsExplained
                ? Unknown($"{name} is empty, though other rows have a yes in it", "fill it in")
                : null;
        }
        if (cell.IsStruck)
        {
            return Role is UnreadRole.Status or UnreadRole.Approval
                ? Unknown($"{Says(cell.Text)}, but is struck through", "take the line off")
                : null;
        }
        if (Role == UnreadRole.Product)
            return record is DeliveryRow load ? DoubtOnProduct(cell.Text, load) : null;
        if (Role is UnreadRole.Direction or UnreadRole.Money)
            return record is DeliveryRow ? DoubtOnMovement(cell.Text) : null;
        if (cell.Kind == CellKind.Error)
        {
            return Role is UnreadRole.Remark or UnreadRole.Other or UnreadRole.Replacement
                ? null
                : Unknown($"{name} is {cell.Text}", "enter the value itself");
        }

        if (!judged.TryGetValue(cell.Text, out var doubt))
        {
            doubt = Judge(cell.Text);
            if (judged.Count < MostRemembered)
                judged[cell.Text] = doubt;
        }

        if (doubt is not null || record is not DeliveryRow described)
            return doubt;
        return (describesGoods ? DoubtOnProduct(cell.Text, described) : null) ?? DoubtOfSpill(cell.Text, described);
    }

    private RowDoubt? DoubtOfSpill(string text, DeliveryRow load) =>
        Role == UnreadRole.Remark
        && load is { Lost: 0, EndUse: not (EndUse.Loss or EndUse.Other) }
        && RowRemarks.TellsOfSpill(text)
            ? new(
                "spill-unstated",
                DoubtKind.ValueUnsure,
                $"{Says(text)}, but no amount is given as lost",
                "give what was spilled in a column headed lost"
            )
            : null;

    private static RowDoubt Unknown(string cause, string remedy) =>
        new("unknown-status", DoubtKind.Unsure, cause, remedy);

    private RowDoubt? Judge(string text)
    {
        var said =
            Role != UnreadRole.Other || RowRemarks.IsBareWord(text)
                ? RowRemarks.DoubtIn(text, isOfTests && Role != UnreadRole.Status)
                : null;
        var kind = Role switch
        {
            UnreadRole.Cancellation => RowStatusWords.Answer(text) is false || IsDenial(text) ? null : DoubtKind.Void,
            UnreadRole.Replacement => null,
            UnreadRole.Flag when RowStatusWords.Answer(text) is true => DoubtKind.Unsure,
            UnreadRole.Approval when RowStatusWords.Answer(text) is false || RowStatusWords.IsWaiting(text) =>
                DoubtKind.Unsure,
            _ => said,
        };
        if (kind is not null)
            return new("void-row", kind.Value, Says(text), "correct that cell");
        return Role == UnreadRole.Status && !IsExplained && !RowStatusWords.Counts(text)
            ? Unknown(
                $"{Says(text)}, which is not known to mean that the row counts",
                "write \"complete\" or \"approved\" there"
            )
            : null;
    }

    /// <summary>Whether a cell under "Void" says that the row is not: "valid", "not void".</summary>
    private bool IsDenial(string text) =>
        RowStatusWords.Answer(text) is null && (RowStatusWords.Counts(text) || DeniesHeader(text));

    private bool DeniesHeader(string text) =>
        text.StartsWith("not ", StringComparison.OrdinalIgnoreCase)
        && name.Contains(text[4..], StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// A weighbridge at the place of delivery has every load coming in, so "in" casts doubt only beside "out".
    /// </summary>
    private RowDoubt? DoubtOnMovement(string text)
    {
        if (Role == UnreadRole.Money)
        {
            return RowStatusWords.IsNegativeSum(text)
                ? new("void-row", DoubtKind.Reversal, $"{Says(text)}, as a credit note does", "correct that cell")
                : null;
        }
        var isInbound = RowStatusWords.IsInbound(text);
        marksOthers |= isInbound is false;
        return isInbound is true && marksOthers && !IsExplained
            ? new("void-row", DoubtKind.Unsure, $"{Says(text)}, where other loads went out", "correct that cell")
            : null;
    }

    private RowDoubt? DoubtOnProduct(string text, DeliveryRow load)
    {
        if (!goods.TryGetValue(text, out var kind))
        {
            kind = RowRemarks.IsBareWord(text) ? Goods.Other : Products.Of(text);
            if (goods.Count < MostRemembered)
                goods[text] = kind;
        }

        marksOthers |= kind == Goods.Biochar && !describesGoods;
        var why = kind switch
        {
            Goods.Other => "which is not biochar alone",
            Goods.BioOil when load.EndUse is not (EndUse.Injection or EndUse.Loss or EndUse.Other) =>
                "which is not biochar",
            Goods.Unknown when marksOthers && !IsExplained => "where other rows say biochar",
            _ => null,
        };
        return why is null
            ? null
            : new(
                "other-product",
                DoubtKind.Unsure,
                $"{Says(text)}, {why}",
                "name the product as biochar, and give the weight of that alone"
            );
    }

    private string Says(string text) => $"{name} says {RowReader.Quoted(text)}";
}
