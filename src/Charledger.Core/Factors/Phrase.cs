using System.Text.RegularExpressions;
using Charledger.Core.Records.Columns;

namespace Charledger.Core.Factors;

/// <summary>Words in a row, without their case, accents, punctuation or plurals.</summary>
internal sealed partial class Phrase(string text)
{
    public string[] Words { get; } =
    [
        .. Word()
            .Matches(Tonnage().Replace(Spelling.Plainly(text), "t"))
            .Select(word => Ending().Replace(word.Value.Replace(',', '.'), "")),
    ];

    /// <summary>The phrases of a list that commas part.</summary>
    public static Phrase[] List(string list) =>
        [.. list.Split(',').Select(text => new Phrase(text)).Where(phrase => phrase.Words.Length > 0)];

    public bool Has(Phrase other) => Words.AsSpan().IndexOf(other.Words) >= 0;

    [GeneratedRegex(@"\d+([.,]\d+)?\w*|\w+")]
    private static partial Regex Word();

    /// <summary>"40-tonne" and "40 t" are both "40t".</summary>
    [GeneratedRegex(@"(?<=\d)[ -]?(t|tons?|tonnes?|tonner|tonnen|toneladas)\b")]
    private static partial Regex Tonnage();

    /// <summary>A plural, or the end of a German compound such as Dieselverbrauch.</summary>
    [GeneratedRegex(@"(?<=\w{3})(s|s?verbrauch|bezug)$")]
    private static partial Regex Ending();
}
