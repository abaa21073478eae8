using System.Text.RegularExpressions;
using Charledger.Intake.LabReports.Vocabulary;
using Charledger.Intake.Values;

namespace Charledger.Intake.LabReports.Grid;

/// <summary>What stands where a result goes: a number with what clings to it, "not detected", or a dash.</summary>
/// <param name="Number">Null where there is none.</param>
/// <param name="Digits">The number as printed, from which its rounding is told.</param>
/// <param name="Suffix">The unit and basis that follow the number.</param>
internal sealed partial record Figure(PrintedNumber? Number, string Digits, Meaning Suffix)
{
    /// <summary>A number with its sign of inequality, in any of the ways in which thousands are parted.</summary>
    public const string Pattern =
        @"(?:[<>≤≥]=?\s?)?[-−]?"
        // Thousands parted by spaces or apostrophes: "1 234,5".
        + @"(?:[1-9]\d{0,2}(?:[\s'’]\d{3})+(?![\d])(?:[.,]\d+)?"
        // Any other number, with points or commas, and perhaps an exponent.
        + @"|\d*[.,]?\d+(?:[.,]\d+)*(?:[eE][-+]?\d{1,3})?)";

    private const int Longest = 90;
    private const int LongestInWords = 24;

    private static readonly Figure Dash = new(null, "", Meaning.None);

    public bool IsNotDetected { get; private init; }

    /// <summary>Whether its percent sign may be the uncertainty's alone, as in "21 ± 20 %" of mg/kg.</summary>
    public bool EndsInUncertainty { get; private init; }

    public bool IsWhole => Number is not null && !Digits.AsSpan().ContainsAny('.', ',');

    public static Figure? Parse(string text, Glossary glossary)
    {
        if (text.Length is 0 or > Longest)
            return null;
        if (char.IsLetter(text[0]) && text[0] is not ('x' or 'X'))
            return InWords(text, glossary);
        if (text[0] == '(' && BracketedWithUncertainty().Match(text) is { Success: true } bracketed)
            return Parse(bracketed.Result("$1$'"), glossary);
        if (!text.EndsWith('%') && PrintedNumber.Parse(text) is { } plain)
            return new(plain, text, Meaning.None);
        if (
            NumberAndRest().Match(text) is { Success: true } match
            && PrintedNumber.Parse(match.Groups["number"].ValueSpan) is { } number
        )
        {
            return WithSuffix(number, match, text, glossary);
        }

        return Dashes().IsMatch(text) ? Dash : InWords(text, glossary);
    }

    private static Figure? WithSuffix(PrintedNumber number, Match match, string text, Glossary glossary)
    {
        var rest = Attachments()
            .Replace(Flag().Replace(text, "", 1, match.Groups["rest"].Index)[match.Groups["rest"].Index..], " ")
            .Trim();
        var suffix = glossary.Read($" {match.Groups["mark"].Value} {rest}");
        if (suffix.HasTwoBases && BasisBeforeBracket(rest, glossary) is { } own)
            suffix = own;
        else if (suffix.Basis is not null && HasBasisOfAnotherFigure(rest, glossary))
            return null;

        return CanFollowNumber(rest, suffix)
            ? new(number, match.Groups["number"].Value, suffix)
            {
                EndsInUncertainty = PercentOfUncertainty().IsMatch(text),
            }
            : null;
    }

    /// <summary>In "72.5 % dry (58.0 % as received)" the figure's own basis stands before the bracket.</summary>
    private static Meaning? BasisBeforeBracket(string rest, Glossary glossary)
    {
        var bracket = rest.LastIndexOf('(');
        if (bracket <= 0 || !rest.AsSpan(bracket).ContainsAnyInRange('0', '9'))
            return null;
        return glossary.Read($" {rest[..bracket]}") is { Basis: not null } own ? own : null;
    }

    /// <summary>In "72.5 % (58.0 % as received)" the one basis is the other figure's.</summary>
    private static bool HasBasisOfAnotherFigure(string rest, Glossary glossary) =>
        FigureInBrackets().Match(rest) is { Success: true } other
        && glossary.Read($" {rest[..other.Index]}").Basis is null;

    private static Figure? InWords(string text, Glossary glossary) =>
        text.Length > LongestInWords
            ? null
            : glossary.Read(text) switch
            {
                { IsPlain: true, Main: [LabTerm.NotDetected] } => NotDetected(text),
                { IsPlain: true, Main: [LabTerm.NoResult] } when text != "Na" => Dash,
                _ => null,
            };

    private static Figure NotDetected(string text) =>
        LimitInBrackets().Match(text) is { Success: true } limit
            ? new(PrintedNumber.Parse("<" + limit.Groups[1].Value), limit.Groups[1].Value, Meaning.None)
            : Dash with
            {
                IsNotDetected = true,
            };

    private static bool CanFollowNumber(string rest, Meaning suffix)
    {
        if (rest.Length == 0)
            return true;
        if (
            rest[0] is '-' or '–' or '/' or ':' or '°' or '_' or '+'
            || suffix.StrayTokens > 0
            || suffix.UnknownWords > 0
        )
        {
            return false;
        }
        if (suffix.Main.Length == 0)
            return rest[0] is '(' or '[' || suffix.Marks.Length > 0;

        // "3 Composition of the dry matter" and "2) Dry basis" are numbered headings.
        if (
            rest is [')' or '.', ' ', ..]
            || (suffix is { Unit: null, Main: [LabTerm.Filler, _, _, ..] } && char.IsUpper(rest[0]))
        )
        {
            return false;
        }
        var first = suffix.Main.FirstOrDefault(term => term != LabTerm.Filler, LabTerm.Filler);
        var opensWithUnitOrBasis =
            first.IsUnit()
            || first.IsBasis()
            || first
                is LabTerm.DryMatter
                    or LabTerm.Molar
                    or LabTerm.ByMass
                    or LabTerm.Citation
                    or LabTerm.OfOrganicCarbon;
        return opensWithUnitOrBasis && !suffix.Main.ContainsAny(LabTerm.Limit, LabTerm.Statistic, LabTerm.Comparison);
    }

    [GeneratedRegex($@"^(?:[~≈]|(?<mark>[*°†]+))?\s?(?<number>{Pattern})(?<rest>.*)$", RegexOptions.ExplicitCapture)]
    private static partial Regex NumberAndRest();

    /// <summary>What may cling to a number and changes nothing.</summary>
    [GeneratedRegex(
        // An uncertainty: "± 0.4", "(+/- 5 %)".
        @"\(?(?:±|\+/?[-−])\s?[\d.,]+(?<=\d)(?:\s?%?\))?"
            // A flag, such as J for an estimate.
            + @"|^\s(?:[UJB]|UJ)\b|\s[UJB]$"
            // A limit after a comma: ", max. 0.7".
            + @"|[,;]\s?(?:[\d.,]+\s?%?\s(?i:max|min)|(?i:max|min)\.?\s?[\d.,]+\s?%?)\.?$"
    )]
    private static partial Regex Attachments();

    /// <summary>
    /// After decimals, a letter is a laboratory's flag, unless it is a unit, or the E or R of a result that is out of
    /// range or rejected.
    /// </summary>
    [GeneratedRegex(@"(?<=\d[.,]\d+)(?: [#✓]| [ABDHJQX]| [A-DF-Z]\d)$")]
    private static partial Regex Flag();

    /// <summary>"(70.0 ± 3.2) %", as the SI writes it.</summary>
    [GeneratedRegex(@"^\(([\d.,]+) ?(?:±|\+/-) ?[\d.,]+\)")]
    private static partial Regex BracketedWithUncertainty();

    [GeneratedRegex(@"[(\[] ?(?:\d+[.,]\d|[1-9]\d* ?%)")]
    private static partial Regex FigureInBrackets();

    [GeneratedRegex(@"^[^%]*(?:±|\+/?-)[\s\d.,]+%$")]
    private static partial Regex PercentOfUncertainty();

    [GeneratedRegex(@"^(?:[-–—−_/]{1,5}|\.{1,3}|-/-|[xX*]{3,6})$")]
    private static partial Regex Dashes();

    [GeneratedRegex(@"\(<?\s?([\d.,]+)\)")]
    private static partial Regex LimitInBrackets();
}
