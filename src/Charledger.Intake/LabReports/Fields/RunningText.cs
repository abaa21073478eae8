using System.Text.RegularExpressions;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Fields;

/// <summary>Takes running text apart: into sentences, clauses, and the members of a list.</summary>
internal static partial class RunningText
{
    /// <summary>Longer text is no statement of results, and would take long to take apart.</summary>
    private const int Longest = 4000;

    /// <summary>The words after which a full stop ends no sentence.</summary>
    private const string Abbreviations =
        "no|nr|n[º°]|ref|réf|id|lab|cert|incl|excl|inkl|exkl|approx|org|anorg|inorg|tot|ges|wt|std|av|avg|min|max"
        + "|mittl|gew|i|d|u|co|cód|cod|rif|prot|ca|vol|mat|umid|hum|moist|det|dr|sig|sr|sra|lt";

    public static IEnumerable<ReportCell> Sentences(ReportCell text) =>
        text.Text.Length > Longest ? [] : Split(text, SentenceEnd());

    /// <summary>Sentences, cut again before each further <c>key:</c>.</summary>
    public static IEnumerable<ReportCell> Clauses(ReportCell text) =>
        Sentences(text).SelectMany(sentence => Split(sentence, BeforeKey())).SelectMany(AtKnownKeys);

    /// <summary>The stretches between commas and "and".</summary>
    public static IEnumerable<ReportCell> Members(ReportCell clause) =>
        Split(clause, Conjunction()).DefaultIfEmpty(clause);

    /// <summary>
    /// The words before the brackets in which a sentence ends, and those in them. Null if it ends in none.
    /// </summary>
    public static (ReportCell Main, ReportCell Aside)? AtLastBracket(ReportCell sentence)
    {
        var (open, close) = (sentence.Text.LastIndexOf('('), sentence.Text.TrimEnd('.', ':').Length - 1);
        return
            open > 0
            && close > open
            && sentence.Text[close] == ')'
            && (sentence.Slice(0, open), sentence.Slice(open + 1, close)) is ({ } main, { } aside)
            ? (main, aside)
            : null;
    }

    /// <summary>
    /// The last sentence of a paragraph, where it heads what follows: "… On a dry basis we found:". Null for any other.
    /// </summary>
    public static ReportCell? OpeningOfList(ReportCell paragraph) =>
        paragraph.IsKey
        && Sentences(paragraph).ToList()
            is [_, .., { Meaning: { StrayTokens: 0, Basis: null or LabTerm.Dry, AsBasis: LabTerm.Dry } } last]
        && !last.Meaning.All.Any(term => term.IsSubstance() && term != LabTerm.DryMatter)
            ? last
            : null;

    public static bool IsInBrackets(ReadOnlySpan<char> before) =>
        before.Count('(') > before[Math.Max(0, before.IndexOf('('))..].Count(')');

    /// <summary>"Sample ID: B-14 Lab no.: 2201" has nothing but a space before its second key.</summary>
    private static IEnumerable<ReportCell> AtKnownKeys(ReportCell clause)
    {
        var colons = Colon().Matches(clause.Text);
        var start = 0;
        for (var i = 1; i < colons.Count; i++)
        {
            var (from, to) = (colons[i - 1].Index + 3, colons[i].Index);
            var keyStart = Enumerable
                .Range(from, Math.Max(0, to - from))
                .FirstOrDefault(at =>
                    clause.Text[at - 1] == ' '
                    && char.IsUpper(clause.Text[at])
                    && IsKey(clause.Part.Glossary.Read(clause.Text[at..to]))
                );
            if (keyStart > 0 && clause.Slice(start, keyStart) is { } piece)
            {
                yield return piece;
                start = keyStart;
            }
        }

        if (clause.Slice(start, clause.Text.Length) is { } last)
            yield return last;
    }

    private static bool IsKey(Meaning meaning)
    {
        if (meaning is not { IsPlain: true, Main: [var first, ..] })
            return false;

        // These words sooner end the value before the key than begin the key.
        if (first is LabTerm.Biochar or LabTerm.DryMatter || first.IsBasis())
            return false;
        return meaning.Field is not null || meaning.Main.Any(LabTerms.IsSubstance);
    }

    private static IEnumerable<ReportCell> Split(ReportCell text, Regex separator)
    {
        var start = 0;
        foreach (Match match in separator.Matches(text.Text))
        {
            if (IsInBrackets(text.Text.AsSpan(0, match.Index)))
                continue;
            if (text.Slice(start, match.Index) is { } piece)
                yield return piece;
            start = match.Index + match.Length;
        }

        if (text.Slice(start, text.Text.Length) is { } last)
            yield return last;
    }

    [GeneratedRegex(
        @"\s*[;|·•]\s*|(?<=[?!])\s+"
            // A full stop, before a capital, a footnote's star or a percentage.
            + $@"|\.(?<!\b(?i:{Abbreviations})\.)\s+"
            + @"(?=[\p{Lu}*]|\d+[.,]?\d* ?%|(?<=[%\d]\.\s)\d+ \p{L})"
    )]
    private static partial Regex SentenceEnd();

    [GeneratedRegex(@"(?:,|\s[-–—/])\s+(?=\p{L}[^:,–—]{0,40}:\s)(?<=:\s.*)")]
    private static partial Regex BeforeKey();

    [GeneratedRegex(
        @",\s+(?:(?:and|und|et|y|with|while|giving)\s+)?|\s(?:and|und|et|y|with|while)\s+(?!Ro\b)(?<=\d.*)(?=.*\d)"
    )]
    private static partial Regex Conjunction();

    [GeneratedRegex(@":\s")]
    private static partial Regex Colon();
}
