using System.Collections.Concurrent;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Charledger.Intake.LabReports.Vocabulary;

/// <param name="Text">In lower case and without accents.</param>
/// <param name="InBrackets">Whether it stands in brackets, or after an equals sign.</param>
internal readonly record struct Token(string Text, bool InBrackets);

/// <summary>Cuts a label into words, numbers and signs, so that neither case, accents nor punctuation matter.</summary>
internal static partial class Tokens
{
    private const string Signs = "%/<>±#+‰σ∑";

    private static readonly ConcurrentDictionary<char, string> PlainLetters = [];

    public static List<Token> Of(string label)
    {
        var text = Plain(label).Replace("n°", "no ", StringComparison.Ordinal);
        text = text.AsSpan().ContainsAny('\'', '’') ? Possessive().Replace(text, "") : text;
        text = text.Contains(':', StringComparison.Ordinal) ? RatioColon().Replace(text, "/") : text;
        var tokens = new List<Token>(text.Length / 3 + 1);
        var depth = 0;
        for (var start = 0; start < text.Length; )
        {
            var (first, end) = (text[start], start + 1);
            while (end < text.Length && Continues(text, start, end))
                end++;
            if (first is '(' or '[' or '{' || IsEqualsSign(text, start))
            {
                depth++;
            }
            else if (first is ')' or ']' or '}')
            {
                depth = Math.Max(0, depth - 1);
            }
            else if (char.IsDigit(first))
            {
                tokens.Add(
                    new(
                        text[end - 1] == '0' ? WithoutZeroDecimals().Replace(text[start..end], "") : text[start..end],
                        depth > 0
                    )
                );
            }
            else if (char.IsLetter(first) || Signs.Contains(first, StringComparison.Ordinal))
            {
                tokens.Add(new(text[start..end], depth > 0));
            }

            start = end;
        }

        return tokens;
    }

    /// <summary>The "=" of "&lt;=" is a part of that sign.</summary>
    private static bool IsEqualsSign(string text, int at) =>
        text[at] == '=' && at > 0 && text[at - 1] is not ('<' or '>');

    /// <summary>Whether a character belongs to the word or the number that began before it.</summary>
    private static bool Continues(string text, int start, int at)
    {
        if (!char.IsDigit(text[start]))
            return char.IsLetter(text[start]) && char.IsLetter(text[at]) && text[start] != 'σ';
        var isDecimalMark = text[at] is '.' or ',' && at + 1 < text.Length && char.IsDigit(text[at + 1]);
        return isDecimalMark || char.IsDigit(text[at]);
    }

    private static string Plain(string label)
    {
        if (Ascii.IsValid(label))
            return label.ToLowerInvariant();
        var plain = new StringBuilder(label.Length);
        foreach (var letter in label)
        {
            if (char.IsAscii(letter))
                plain.Append(char.ToLowerInvariant(letter));
            else
                plain.Append(PlainLetters.GetOrAdd(letter, Plain));
        }

        return plain.ToString();
    }

    private static string Plain(char letter) =>
        char.ToLowerInvariant(letter) switch
        {
            'ß' => "ss",
            'µ' or 'μ' => "u",
            '≥' or '⩾' => ">",
            '≤' or '⩽' => "<",
            '×' => " x ",
            '⁄' or '∕' => "/",
            'ø' or '⌀' => " mean ",
            '\u00AD' or (>= '\uD800' and <= '\uDFFF') or (>= '\uFDD0' and <= '\uFDEF') or >= '\uFFFE' => "",
            var other => string.Concat(
                    other
                        .ToString()
                        .Normalize(NormalizationForm.FormKD)
                        .Where(part => CharUnicodeInfo.GetUnicodeCategory(part) != UnicodeCategory.NonSpacingMark)
                )
                .ToLowerInvariant(),
        };

    /// <summary>H:C is H/C.</summary>
    [GeneratedRegex(@"(?<=\b(?:[hoc]|corg|hydrogen|oxygen)) ?: ?(?=[cnho]|toc)")]
    private static partial Regex RatioColon();

    [GeneratedRegex(@"(?<=\p{L}{3})['’]s\b")]
    private static partial Regex Possessive();

    [GeneratedRegex("[.,]0+$")]
    private static partial Regex WithoutZeroDecimals();
}
