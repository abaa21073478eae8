using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Charledger.Intake.Tables.Sheets;

namespace Charledger.Intake.Tables.Xlsx;

internal enum SectionKind
{
    /// <summary>It shows only text of its own, or nothing.</summary>
    Literal,
    Digits,

    /// <summary>General, a fraction or a power of ten, all of which are given as plain numbers.</summary>
    General,
    Text,
    Moment,
    Duration,
}

/// <summary>
/// One section of a number format. It adds to a number all that a person sees with it: text, a percent sign, the zeros
/// of 007 and 0.50. It never rounds, and leaves out thousands separators.
/// </summary>
internal sealed partial class FormatSection
{
    /// <summary>The digits that a spreadsheet keeps. Beyond them is the noise of its arithmetic.</summary>
    private const string Significant = "G15";

    /// <summary>
    /// The section's own text: before its first place for a whole digit, between each two, and after the last digit.
    /// </summary>
    private readonly List<string> texts = [""];
    private (string Comparison, double Limit)? condition;
    private int leastWholeDigits;
    private int leastDecimals;
    private double divisor = 1;
    private bool isPercent;
    private bool isPastPoint;

    public FormatSection(string code)
    {
        var tokens = Token().Matches(code);
        Kind = KindOf(tokens);
        var parts = string.Concat(tokens.Where(token => token.Groups["moment"].Success)).ToUpperInvariant();
        ShowsNoDay = parts.Contains('Y') && parts.Contains('M') && !parts.Contains('D');
        foreach (Match token in tokens)
            Take(token);

        // A space between digits only groups them.
        for (var index = 1; index < texts.Count - 1; index++)
            texts[index] = texts[index].Trim();
    }

    public SectionKind Kind { get; }

    /// <summary>Whether it shows a date as its month and year alone.</summary>
    public bool ShowsNoDay { get; }

    /// <summary>The colour that it gives its text, where that is black or white.</summary>
    public Colour? Colour { get; private set; }

    public bool IsBlank => Kind == SectionKind.Literal && string.IsNullOrWhiteSpace(texts[0]);

    /// <summary>Whether a number meets its condition, such as [&lt;0.1]. Null if it has none.</summary>
    public bool? Accepts(double number) =>
        condition is var (comparison, limit) ? Formula.Holds(comparison, number.CompareTo(limit)) : null;

    public string Around(string text) => texts.Count == 1 ? texts[0] : $"{texts[0]}{text}{texts[^1]}";

    public Cell Show(double number)
    {
        // A dash for zero is still zero, but "n.d." or "<0.1" is what the cell says.
        if (Kind == SectionKind.Literal && texts[0].Any(char.IsLetterOrDigit))
            return Cell.OfText(texts[0]);
        if (
            Kind is not (SectionKind.Digits or SectionKind.General or SectionKind.Text)
            || (number == 0 && texts[0].Trim() is "-" or "–")
        )
        {
            return NumberFormat.General.Show(number, new(default, null, NumberFormat.General), countsFrom1904: false);
        }

        var digits = ((isPercent ? number * 100 : number) / divisor).ToString(
            Significant,
            CultureInfo.InvariantCulture
        );
        var shown = double.Parse(digits, CultureInfo.InvariantCulture);
        var bare = Kind == SectionKind.Digits ? Padded(digits, shown) : digits;
        var text = texts.TrueForAll(each => each.Length == 0) ? bare : Cell.OfText(WithTexts(bare)).Text;
        return Cell.OfNumber(isPercent ? number : shown, text, isPercent) with
        {
            HasFormatText = text != (isPercent ? $"{bare}%" : bare),
        };
    }

    private static SectionKind KindOf(MatchCollection tokens) =>
        tokens switch
        {
            _ when tokens.Any(token => token.Groups["elapsed"].Success) => SectionKind.Duration,
            _ when tokens.Any(token => token.Groups["general"].Success) => SectionKind.General,
            _ when tokens.Any(token => token.Value is "0" or "#" or "?") => SectionKind.Digits,
            _ when tokens.Any(token => token.Groups["moment"].Success) => SectionKind.Moment,
            _ when tokens.Any(token => token.Value == "@") => SectionKind.Text,
            _ => SectionKind.Literal,
        };

    private static (string, double)? ConditionIn(string text) =>
        text.TrimStart('<', '>', '=') is var limit
        && double.TryParse(limit, CultureInfo.InvariantCulture, out var value)
            ? (text[..^limit.Length], value)
            : null;

    private static Colour? ColourNamed(string name) =>
        name.Replace(" ", "", StringComparison.Ordinal).ToUpperInvariant() switch
        {
            "BLACK" or "COLOR1" => Xlsx.Colour.Black,
            "WHITE" or "COLOR2" => Xlsx.Colour.White,
            _ => null,
        };

    private static string Unquoted(string literal) =>
        literal switch
        {
            ['"', .. var quoted, '"'] => quoted,
            ['\\', var c] => $"{c}",
            var other => other,
        };

    /// <summary>Takes in the next token of the format's code (ECMA-376, part 1, 18.8.31).</summary>
    private void Take(Match token)
    {
        switch (token.Value)
        {
            case ['[', '<' or '>' or '=', .., ']']:
                condition = ConditionIn(token.Value[1..^1]);
                break;
            case ['[', '$', .. var currency, ']']:
                texts[^1] += currency.Split('-')[0];
                break;
            case ['[', .. var name, ']']:
                Colour = ColourNamed(name) ?? Colour;
                break;
            case ['_' or '*', _]:
                break;
            case var _ when token.Groups["general"].Success || token.Value == "@":
                texts.Add("");
                break;
            case "0" or "#" or "?" when Kind == SectionKind.General:
                break;
            case "0" or "#" or "?" when isPastPoint:
                leastDecimals += token.Value == "0" ? 1 : 0;
                break;
            case "0" or "#" or "?":
                leastWholeDigits += token.Value == "0" || leastWholeDigits > 0 ? 1 : 0;
                texts.Add("");
                break;
            case "." when Kind == SectionKind.Digits && !isPastPoint && texts is not [_, .., not ""]:
                isPastPoint = true;
                if (texts.Count == 1)
                    texts.Add("");
                break;
            case [',', ..] when Kind == SectionKind.Digits:
                divisor *= token.Groups["thousands"].Success ? Math.Pow(1000, token.Length) : 1;
                break;
            default:
                isPercent |= token.Value == "%";
                texts[^1] += Unquoted(token.Value);
                break;
        }
    }

    private string Padded(string digits, double shown)
    {
        if (digits.Contains('E') && Math.Abs(shown) is < 1e-12 or >= 1e20)
            return digits;

        var parts = (digits.Contains('E') ? ((decimal)shown).ToString(CultureInfo.InvariantCulture) : digits)
            .TrimStart('-')
            .Split('.');
        var decimals = (parts.Length > 1 ? parts[1] : "").PadRight(leastDecimals, '0');
        var (sign, point) = (shown < 0 ? "-" : "", decimals.Length > 0 ? "." : "");
        return $"{sign}{parts[0].PadLeft(leastWholeDigits, '0')}{point}{decimals}";
    }

    private string WithTexts(string bare)
    {
        var text = new StringBuilder(bare);
        var (start, point) = (bare[0] == '-' ? 1 : 0, bare.IndexOf('.') is >= 0 and var at ? at : bare.Length);
        for (var place = 1; place < texts.Count - 1; place++)
            text.Insert(Math.Max(point - place, start), texts[^(place + 1)]);

        // However a format marks a negative number, with brackets or only in red, it is given with one minus sign.
        return start == 0
            ? $"{texts[0]}{text}{texts[^1]}"
            : $"{texts[0].Trim('-', '−', '–', '(', ' ')}{text}{texts[^1].TrimEnd('-', ')', ' ')}";
    }

    [GeneratedRegex(
        """
            "[^"]*"|[\\_*].|(?<elapsed>\[(h+|m+|s+)\])|\[[^\]]*\]
            |(?<general>General|Standard|[0#?][0#?.,]*E[+-][0#]+|([0#?,]+\\?[ ])?[0#?]*\?/[0-9#?]+)
            |(?<moment>s+[.,]0+|[ymdhs])|(?<thousands>(?<=[0#?.]),+(?![0#?,]))|.
            """,
        RegexOptions.IgnoreCase
            | RegexOptions.CultureInvariant
            | RegexOptions.ExplicitCapture
            | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Token();
}
