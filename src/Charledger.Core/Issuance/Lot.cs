using System.Text.Json.Serialization;

namespace Charledger.Core.Issuance;

/// <summary>Each series is numbered by itself, and the two are never added or set against each other.</summary>
[JsonConverter(typeof(KebabCase<CreditSeries>))]
internal enum CreditSeries
{
    Removal,
    Avoidance,
}

[JsonConverter(typeof(KebabCase<CreditHolder>))]
internal enum CreditHolder
{
    Supplier,
    Buffer,
}

/// <summary>Credits that are alike in all that a buyer sees.</summary>
/// <param name="Vintage">The year of the period that earned them, or its first and last years.</param>
/// <param name="DurabilityYears">Null for avoidance, which stores nothing.</param>
internal sealed record Lot(
    string Period,
    string Vintage,
    CreditSeries Series,
    CreditHolder Holder,
    int? DurabilityYears
)
{
    public string InWords() => $"{Series.Word()} credits for the {Holder.Word()}";
}

/// <param name="Credits">Negative only in an adjustment.</param>
internal sealed record LotCredits(Lot Lot, long Credits)
{
    /// <summary>One line for each lot that does not come to nothing, in order of first appearance.</summary>
    public static IReadOnlyList<LotCredits> Sum(IEnumerable<LotCredits> lines) =>
        [
            .. lines
                .GroupBy(line => line.Lot, (lot, parts) => new LotCredits(lot, parts.Sum(part => part.Credits)))
                .Where(line => line.Credits != 0),
        ];

    public LotCredits Negated() => this with { Credits = -Credits };
}
