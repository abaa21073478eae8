using System.Text.RegularExpressions;
using Charledger.Core.Mappings;
using Charledger.Core.Records.Columns;
using Charledger.Intake.Mappings;
using Charledger.Intake.Records.Doubts;

namespace Charledger.Intake.Proposals;

/// <summary>
/// Proposes steps for a line of an invoice, whose description has it all: "Biochar, bag of 1.5m3, lot 14".
/// </summary>
internal static partial class InvoiceLines
{
    private static readonly string[] WordsForBatch = ["lot", "batch", "charge", "lote"];

    public static Step? Batch(OperatorColumn? description) =>
        Array.Find(WordsForBatch, word => OfProduct(description).Any(text => TextAfter.Word(word, text).Length > 0))
            is { } found
            ? Step.Of(StepKind.AfterWord, description!.Name) with
            {
                Value = found,
            }
            : null;

    /// <summary>Null unless the descriptions state sizes, and all in one unit.</summary>
    public static Step? Amount(OperatorColumn quantity, OperatorColumn? description)
    {
        var sizes = (
            from text in OfProduct(description)
            let size = Size()
                .Matches(text)
                .FirstOrDefault(match => AmountUnits.Column.Find(match.Groups["unit"].Value) is not null)
            where size is not null
            select (
                Beginning: text[..(size.Index + size.Length)] + ValueTable<bool>.AnyEnding,
                Size: size.Groups["size"].Success ? size.Groups["size"].Value.Replace(',', '.') : "1",
                Unit: size.Groups["unit"].Value
            )
        )
            .DistinctBy(each => each.Beginning, StringComparer.OrdinalIgnoreCase)
            .ToList();
        return sizes.Select(each => AmountUnits.Column.Find(each.Unit)).Distinct().Count() == 1
            ? Step.Of(StepKind.TimesSize, quantity.Name, description!.Name) with
            {
                Unit = sizes[0].Unit,
                Values = sizes.ToDictionary(each => each.Beginning, each => each.Size),
            }
            : null;
    }

    private static IEnumerable<string> OfProduct(OperatorColumn? description) =>
        description?.Values.Where(text => Products.Of(text) is Goods.Biochar or Goods.BioOil) ?? [];

    [GeneratedRegex(
        @"(\bper |(?<![\w.,-])(?<size>[0-9]+([.,][0-9]{1,2})?) ?)(?<unit>[A-Za-z]+[3³]?)(?!\w)",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Size();
}
