using System.Text.RegularExpressions;
using Charledger.Intake.LabReports.Fields;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Layout;

/// <summary>A test method that is named apart from the results: "Carbon by ASTM D5291, water by ASTM E203."</summary>
/// <param name="Mark">The mark that it opens with, if it is a footnote.</param>
/// <param name="Subject">The words that say what was tested by it.</param>
internal sealed partial record MethodNote(ReportPart Part, string? Mark, string Method, string Subject)
{
    private const int LongestConjunction = 4;

    /// <summary>The kinds of carbon that its subject names. Carbon with no further word is total carbon.</summary>
    public Analyte[] Carbons { get; } =
    [.. ListSeparator().Split(Subject).SelectMany(words => CarbonIn(words, Part.Glossary))];

    /// <summary>Its cell in a row of methods, which speaks only for the figures in its own column.</summary>
    public ReportCell? InRow { get; private init; }

    /// <summary>Whether it is of other substances only.</summary>
    public bool IsOfOther => Carbons.Length == 0 && NamesSubstance(Subject, Part);

    /// <summary>Whether it says no more than "Method: ASTM D5291".</summary>
    public bool IsOfAll =>
        Mark is null
        && Part.Glossary.Read(Subject) is { IsPlain: true } meaning
        && meaning.Has(LabTerm.Method)
        && Array.TrueForAll(meaning.All, term =>
            term is LabTerm.Method or LabTerm.Parameter or LabTerm.Filler or LabTerm.Citation
        );

    public static IEnumerable<MethodNote> In(ReportLine line)
    {
        if (line.Cells.All(cell => cell.Figure is not null || MethodNames.In(cell.Text).Count == 0))
            return [];
        return IsRowOfMethods(line) ? InCells(line) : InSentences(line);
    }

    /// <summary>"Method | ASTM E203 | ASTM D5291", but not a sentence that its commas have cut into cells.</summary>
    private static bool IsRowOfMethods(ReportLine line) =>
        line.Cells is [{ IsKey: false, Meaning: { IsPlain: true, All: [LabTerm.Method] } }, _, _, ..];

    private static IEnumerable<MethodNote> InCells(ReportLine line) =>
        from cell in line.Cells.Skip(1)
        where cell.Figure is null
        select new MethodNote(line.Part, Mark: null, cell.Text, Subject: "") { InRow = cell };

    private static IEnumerable<MethodNote> InSentences(ReportLine line)
    {
        string? mark = null;
        foreach (var sentence in RunningText.Sentences(line.Cells.Aggregate((text, more) => text.Then(more))))
        {
            mark = Footnotes.OpeningOf(sentence.Text) ?? mark;
            foreach (var (method, subject) in MethodsIn(sentence))
                yield return new(line.Part, mark, method, subject);
        }
    }

    /// <summary>
    /// Each method is of what is named before it. In a sentence that opens with one, it is of what follows.
    /// </summary>
    private static IEnumerable<(string Method, string Subject)> MethodsIn(ReportCell sentence)
    {
        var (text, methods) = (sentence.Text, MethodNames.In(sentence.Text));
        int[] starts = [0, .. methods.Select(method => method.Index + method.Length)];
        int[] ends = [.. methods.Select(method => method.Index), text.Length];
        var between = starts.Zip(ends, (start, end) => text[start..end]).ToList();
        var subjectFollows = !NamesSubstance(between[0], sentence.Part) && NamesSubstance(between[^1], sentence.Part);
        var subject = between[0];
        foreach (var (nth, method) in methods.Index())
        {
            // "Carbon by ASTM D5291 or ISO 16948" names its subject once.
            if (subjectFollows)
                subject = between.Skip(nth + 1).First(words => NamesSubstance(words, sentence.Part));
            else if (!Joins(between[nth], sentence.Part))
                subject = between[nth];
            yield return (method.Value, subject);
        }
    }

    private static bool Joins(string words, ReportPart part) =>
        !NamesSubstance(words, part) && words.Count(char.IsLetter) <= LongestConjunction;

    private static bool NamesSubstance(string words, ReportPart part) =>
        Elements().IsMatch(words)
        || part.Glossary.Read(words).All.Any(term => term.IsSubstance() || term == LabTerm.Metals);

    private static Analyte[] CarbonIn(string words, Glossary glossary)
    {
        var meaning = glossary.Read(words);
        var namesCarbon = meaning.Has(LabTerm.Carbon) || Elements().IsMatch(words);
        if (!namesCarbon || meaning.HasAny(LabTerm.Variant, LabTerm.Residual, LabTerm.Reactive))
            return [];
        if (meaning.Has(LabTerm.Inorganic))
            return [Analyte.InorganicCarbon];
        return [meaning.Has(LabTerm.Organic) ? Analyte.OrganicCarbon : Analyte.TotalCarbon];
    }

    /// <summary>The analysis that gives carbon with the other main elements.</summary>
    [GeneratedRegex(
        @"\bCHN|(?<![°º\d] ?)\bC(?:[,/] ?H\b|$)"
            + @"|(?i:(?:ultimate|elemental) analysis|Elementaranalyse|analyse élémentaire|análisis elemental)"
    )]
    private static partial Regex Elements();

    [GeneratedRegex(@",\s|\s(?:and|und|et|y)\s")]
    private static partial Regex ListSeparator();
}
