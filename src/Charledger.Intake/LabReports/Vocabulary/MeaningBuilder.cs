namespace Charledger.Intake.LabReports.Vocabulary;

/// <summary>Collects a label's phrases from left to right, and weighs the ones that could be something else.</summary>
/// <param name="isOneWord">Whether the label has no space, and so is sooner a code than a method's name: "NF-2026-03".</param>
internal sealed class MeaningBuilder(bool isOneWord)
{
    private const int Symbol = 2;

    private readonly List<(Term[] Terms, bool IsAside, bool IsSymbol)> phrases = [];
    private int unknownWords;
    private int strays;
    private bool citesMethod;

    public void Add(Token token, int length, Term[]? terms)
    {
        var isAside = token.InBrackets || citesMethod;

        // A lone "d" means dry after a label or a unit, and is only a letter anywhere else.
        if (terms is not null && (length > 1 || token.Text != "d" || token.InBrackets || phrases.Exists(phrase => phrase.Terms[0].IsUnit())))
        {
            phrases.Add((terms, isAside, length == 1 && token.Text.Length <= Symbol && terms[0].IsSubstance() && terms[0] is not (Term.Reflectance or Term.DryMatter)));
            citesMethod |= terms[0] == Term.Citation && !token.InBrackets && !isOneWord;
        }
        else if (!isAside && token.Text.Length > 1 && char.IsLetter(token.Text[0]))
        {
            unknownWords++;
        }
        else if (!isAside && char.IsLetterOrDigit(token.Text[0]))
        {
            strays++;
        }
    }

    public Meaning Build(string? mark, bool isHot)
    {
        // "C", "As" and "Pb" are elements only where nothing suggests a word or a sample's name: "as C", "PB-0419".
        var spelledOut = phrases.Exists(phrase => !phrase.IsSymbol && !phrase.IsAside && phrase.Terms[0].IsSubstance() && phrase.Terms[0] != Term.DryMatter);
        var isName = phrases.Exists(phrase => phrase.Terms[0] is Term.Sample or Term.Batch or Term.Class or Term.Replicate or Term.Method) && phrases is [{ IsSymbol: false }, ..];
        var isNumbered = strays > 0 && !phrases.Exists(phrase => phrase.Terms[0] == Term.Replicate || phrase.Terms[0].IsUnit());
        if (spelledOut)
            phrases.RemoveAll(phrase => phrase.IsSymbol && !(phrase.Terms.Length > 1 && phrases.Exists(other => !other.IsSymbol && other.Terms[0] == phrase.Terms[0])));
        else if (unknownWords > 0 || isNumbered || isName)
            strays += phrases.RemoveAll(phrase => phrase.IsSymbol);
        var main = phrases.Where(phrase => !phrase.IsAside).SelectMany(phrase => phrase.Terms);
        return new([.. main], [.. phrases.SelectMany(phrase => phrase.Terms)], unknownWords, strays) { Mark = mark, IsHot = isHot };
    }
}
