using System.Text.RegularExpressions;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Layout;

/// <summary>Takes running text apart: into clauses, and a clause into a label and its figure.</summary>
internal static partial class Phrasing
{
    public static IEnumerable<ReportCell> Sentences(ReportCell text) => Split(text, SentenceEnd());

    /// <summary>Sentences, cut again before each further <c>key:</c>.</summary>
    public static IEnumerable<ReportCell> Clauses(ReportCell text) =>
        Sentences(text).SelectMany(sentence => Split(sentence, BeforeKey())).SelectMany(AtKnownKeys);

    /// <summary>The stretches between commas and "and".</summary>
    public static IEnumerable<ReportCell> Members(ReportCell clause) => Split(clause, Conjunction());

    /// <summary>Each label in a clause with the figure that follows it: "Moisture: 12.4 %", "H/Corg = 0.31", "ash is 9 %".</summary>
    public static IEnumerable<(ReportCell Label, ReportCell Value)> Statements(ReportCell clause)
    {
        ReportCell? pending = null;
        foreach (var member in Members(clause))
        {
            // A comma may as well stand within a label: "Carbon, organic: 78 %".
            var whole = pending is not null && (pending.Meaning.IsKnown || !member.Meaning.Main.Any(Terms.IsSubstance)) ? pending.Then(member) : member;
            var statement = Statement(whole);
            pending = statement is null ? whole : null;
            if (statement is not null)
                yield return statement.Value;
        }
    }

    private static (ReportCell Label, ReportCell Value)? Statement(ReportCell member)
    {
        var text = member.Text.TrimEnd('.', ',');
        foreach (Match number in FreeNumber().Matches(text))
        {
            var lead = text[..number.Index].TrimEnd();
            var inBrackets = lead.Count(letter => letter == '(') > lead.Count(letter => letter == ')');
            if (inBrackets || lead.Length == 0 || (text.IndexOfAny([':', '='], number.Index) is >= 0 and var mark && !text[number.Index..mark].Contains('(', StringComparison.Ordinal) && lead[^1] is not (':' or '=')))
                continue;
            if (member.Slice(0, lead.TrimEnd(':', '=', ' ').Length) is not { } label || IsThreshold(label, number, lead))
                continue;
            if (member.Slice(number.Index, text.Length) is { IsNumber: true } value && !EndsInCitation(label, lead))
                return (label, value);
        }

        return null;
    }

    /// <summary>In "readings of at least 2 %" the number is part of the label.</summary>
    private static bool IsThreshold(ReportCell label, Match number, string lead) =>
        lead[^1] != ':' && label.Part.Glossary.Read($"{lead} {number.Value} %") is var longer && longer.HasAny(Term.AtLeastTwo, Term.BelowTwo) && !label.Meaning.HasAny(Term.AtLeastTwo, Term.BelowTwo);

    private static bool EndsInCitation(ReportCell label, string lead) => lead[^1] is not (':' or '=') && label.Meaning.Main is [.., Term.Citation];

    private static IEnumerable<ReportCell> AtKnownKeys(ReportCell clause)
    {
        var colons = Colon().Matches(clause.Text);
        var start = 0;
        for (var i = 1; i < colons.Count; i++)
        {
            var (from, to) = (colons[i - 1].Index + 2, colons[i].Index);
            var keyStart = Enumerable.Range(from + 1, Math.Max(0, to - from - 1))
                .FirstOrDefault(at => clause.Text[at - 1] == ' ' && char.IsUpper(clause.Text[at]) && IsKey(clause.Part.Glossary.Read(clause.Text[at..to])));
            if (keyStart > 0 && clause.Slice(start, keyStart) is { } piece)
            {
                yield return piece;
                start = keyStart;
            }
        }

        if ((start == 0 ? clause : clause.Slice(start, clause.Text.Length)) is { } last)
            yield return last;
    }

    private static bool IsKey(Meaning meaning) => meaning.IsPlain && meaning.Main is [not (Term.Biochar or Term.DryMatter), ..] && (meaning.Field is not null || meaning.Main.Any(Terms.IsSubstance));

    private static IEnumerable<ReportCell> Split(ReportCell text, Regex separator)
    {
        var start = 0;
        foreach (Match match in separator.Matches(text.Text))
        {
            var before = text.Text.AsSpan(0, match.Index);
            if (before.Count('(') > before.Count(')'))
                continue;
            if (text.Slice(start, match.Index) is { } piece)
                yield return piece;
            start = match.Index + match.Length;
        }

        if ((start == 0 ? text : text.Slice(start, text.Text.Length)) is { } last)
            yield return last;
    }

    // A full stop after a short word is more often an abbreviation's: "Lab no. A-1", "Ref. Client".
    [GeneratedRegex(@"\s*[;|·•]\s*|(?<=\p{L}{4}|[\d%)]|\b(?:dry|sec|TS|TM|MS|db|ash))(?<!\b(?:[Ii]ncl|[Ee]xcl|[Aa]pprox|[Aa]norg|[Ii]norg|Cert))\.\s+(?=[\p{Lu}*])")]
    private static partial Regex SentenceEnd();

    [GeneratedRegex(@"(?<=:\s.*)(?:,|\s[-–—/])\s+(?=\p{L}[^:,–—]{0,40}:\s)")]
    private static partial Regex BeforeKey();

    [GeneratedRegex(@",\s+(?:(?:and|und|et|y|with|while|giving)\s+)?|(?<=\d.*)\s+(?:and|und|et|y|with|while)\s+(?![^\d]*$)(?!Ro\b)")]
    private static partial Regex Conjunction();

    [GeneratedRegex(@":\s")]
    private static partial Regex Colon();

    [GeneratedRegex($@"(?<=[\s:=]){Figure.Pattern}")]
    private static partial Regex FreeNumber();
}
