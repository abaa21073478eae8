using System.Text.RegularExpressions;
using Charledger.Intake.LabReports.Fields;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Prose;

/// <summary>
/// One member of a note that deals units and bases out: "All in % dry, moisture as received, metals in mg/kg".
/// </summary>
/// <param name="Terms">Its subject, and then what is said of that.</param>
internal sealed partial record Stipulation(LabTerm[] Terms, Meaning Source)
{
    /// <summary>None if it is about all results.</summary>
    public LabTerm[] About =>
        [.. Terms.Where(IsSubject).SelectMany(term => term == LabTerm.Metals ? LabTerms.Metals : [term])];

    public LabTerm? Unit => Units is [var only] ? only : null;

    public LabTerm? Basis => BasesNamed is [var only] ? only : null;

    public bool IsException => Terms.Contains(LabTerm.Except);

    private List<LabTerm> Units => [.. Terms.Where(LabTerms.IsUnit).Distinct()];

    private List<LabTerm> BasesNamed =>
        [.. Terms.Select(term => term == LabTerm.DryMatter ? LabTerm.Dry : term).Where(LabTerms.IsBasis).Distinct()];

    private bool SaysAnything => Terms.Any(IsQualifier);

    /// <summary>"% for carbon" has its subject last, and "dry matter in %" has no basis.</summary>
    private bool IsClear =>
        Units.Count <= 1
        && BasesNamed.Count <= 1
        && (SaysAnything || (IsException && About.Length > 0))
        && !Terms.SkipWhile(term => !IsQualifier(term)).Any(IsSubject)
        && !Terms.SkipWhile(term => term != LabTerm.DryMatter).Any(term => term.IsUnit() || term == LabTerm.Is)
        && !(IsException && About.Length == 0);

    /// <summary>None unless all that the text says of units and bases is understood, word for word.</summary>
    public static List<Stipulation> In(ReportCell text)
    {
        if (text.Text.Contains('=', StringComparison.Ordinal) || Footnotes.MarksOf(" " + text.Text).Length > 0)
            return [];
        var sentences = RunningText
            .Sentences(text)
            .Where(sentence => sentence.Meaning.All.Any(IsQualifier))
            .Select(InSentence)
            .ToList();
        var all = sentences.SelectMany(members => members).ToList();
        // One alone may be the heading of a section, or the label of a row.
        var isNote = all.Count > 1 || text.IsSentence || text.Text.StartsWith('#');
        return isNote && sentences.TrueForAll(members => members.Count > 0) ? all : [];
    }

    private static List<Stipulation> InSentence(ReportCell sentence)
    {
        var members = new List<Stipulation>();
        foreach (
            var words in Boundary()
                .Split(sentence.Text.TrimStart('#'))
                .Where(words => words.Any(letter => char.IsLetter(letter) || letter == '%'))
        )
        {
            var meaning = sentence.Part.Glossary.Read(words.Trim(' ', ',', '(', ')'));
            if (!meaning.IsPlain || !meaning.All.All(MayStandIn))
                return [];
            foreach (var terms in AtException(meaning.All))
            {
                if (!TryAdd(members, new(terms, sentence.Meaning), followsComma: words[0] == ','))
                    return [];
            }
        }

        // What opens with a basis explains an abbreviation: "db: dry basis".
        return
            members is [var first, ..] && !IsQualifier(first.Terms[0]) && members.TrueForAll(member => member.IsClear)
            ? members
            : [];
    }

    /// <summary>Begins a member, or goes on with the last. False where the words could be tied in two ways.</summary>
    private static bool TryAdd(List<Stipulation> members, Stipulation next, bool followsComma)
    {
        var isOfRest = next.About.Length == 0 && next.Terms.ContainsAny(LabTerm.All, LabTerm.Result);
        var hasSubject = isOfRest || next.About.Length > 0;
        if (members is not [.., var last] || next.IsException || (last.SaysAnything && hasSubject))
        {
            members.Add(next);
            return true;
        }

        members[^1] = last with { Terms = [.. last.Terms, .. next.Terms] };
        // In "all in %, except carbon, on a dry basis" the basis may be that of either.
        var isAfterthought = followsComma && !hasSubject && !next.Terms.Contains(LabTerm.Is);
        return last.About.Length == 0 || !(isOfRest || (isAfterthought && last.IsException));
    }

    private static LabTerm[][] AtException(LabTerm[] terms) =>
        Array.IndexOf(terms, LabTerm.Except) is > 0 and var at ? [terms[..at], terms[at..]] : [terms];

    private static bool IsQualifier(LabTerm term) => term.IsUnit() || term.IsBasis() || term == LabTerm.DryMatter;

    private static bool IsSubject(LabTerm term) =>
        term is LabTerm.Metals or LabTerm.LetterN || (term.IsSubstance() && term != LabTerm.DryMatter);

    private static bool MayStandIn(LabTerm term) =>
        IsQualifier(term)
        || IsSubject(term)
        || term
            is LabTerm.Filler
                or LabTerm.And
                or LabTerm.Is
                or LabTerm.All
                or LabTerm.Except
                or LabTerm.Result
                or LabTerm.Remark
                or LabTerm.Unit
                or LabTerm.Basis
                or LabTerm.Expressed
                or LabTerm.ByMass
                or LabTerm.Sample
                or LabTerm.Parameter
                or LabTerm.Molar
                or LabTerm.Organic
                or LabTerm.Total;

    [GeneratedRegex(@"(?=, |\()|(?<=\))| (?:and|und|et|y|e|&) ")]
    private static partial Regex Boundary();
}
