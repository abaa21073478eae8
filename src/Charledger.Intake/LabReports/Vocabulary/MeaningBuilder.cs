namespace Charledger.Intake.LabReports.Vocabulary;

/// <summary>Collects a label's phrases from left to right, and weighs the ones that could be something else.</summary>
/// <param name="isOneWord">Whether the label has no space, and so is sooner a code than a method's name: "NF-2026-03".</param>
internal sealed class MeaningBuilder(bool isOneWord)
{
    private const int LongestSymbol = 2;

    private readonly List<Phrase> phrases = [];
    private int unknownWords;
    private int letters;
    private int numbers;
    private bool citesMethod;

    /// <param name="token">The first of the phrase's tokens.</param>
    /// <param name="terms">Null for a token that is in no phrase.</param>
    public void Add(Token token, int length, Term[]? terms, bool isLast)
    {
        var isAside = token.InBrackets || citesMethod;

        // A lone "d" means dry in brackets or after a unit, and is only a letter anywhere else.
        if (terms is not null && (length > 1 || token.Text != "d" || token.InBrackets || phrases.Exists(phrase => phrase.First.IsUnit())))
        {
            phrases.Add(new(terms, isAside, length == 1 && token.Text.Length <= LongestSymbol && terms[0].IsSubstance() && terms[0] is not (Term.Reflectance or Term.DryMatter), length == 1 && token.Text.Length <= LongestSymbol));
            citesMethod |= terms[0] == Term.Citation && !token.InBrackets && !isOneWord;
        }
        else if (!isAside && char.IsDigit(token.Text[0]))
        {
            numbers++;
        }
        else if (!isAside && char.IsLetter(token.Text[0]))
        {
            var isArticle = token.Text is "a" or "l" or "d" && !isLast && !isOneWord && phrases is not [.., { First: Term.Sample }];
            unknownWords += token.Text.Length > 1 ? 1 : 0;
            letters += token.Text.Length == 1 && !isArticle ? 1 : 0;
        }
    }

    public Meaning Build(string[] marks, bool isHot)
    {
        WeighSymbols();
        DropWhatIsDenied();
        if (phrases.Count == 0)
            return new([], [], unknownWords, letters + numbers) { Marks = marks, IsCode = numbers > 0 };
        Term[] all = [.. phrases.SelectMany(phrase => phrase.Terms)];
        var saysMore = all.Any(term => term.IsSubstance() || term.IsUnit() || term.IsBasis()) || (all.ContainsAny(Term.Replicate, Term.Result, Term.Reading, Term.Parameter) && unknownWords == 0);
        return new([.. phrases.Where(phrase => !phrase.IsAside).SelectMany(phrase => phrase.Terms)], all, unknownWords, letters + numbers)
        {
            Marks = marks,
            IsHot = isHot,
            IsCode = numbers > 0 && (!saysMore || (unknownWords > 0 && !all.Any(Terms.IsSubstance))),
        };
    }

    /// <summary>"C", "As" and "Pb" are elements only where nothing suggests a word or a sample's name: "as C", "PB-0419", "Class C".</summary>
    private void WeighSymbols()
    {
        // The letters of a code mean nothing: "MS-31" is no dry matter, and "AR-2" no basis.
        if (isOneWord && numbers > 0 && !phrases.Exists(phrase => !phrase.IsShort && (phrase.First.IsSubstance() || phrase.First.IsUnit() || phrase.First == Term.Replicate)))
            letters += phrases.RemoveAll(phrase => phrase.First.IsBasis() || (phrase.IsShort && (phrase.First.IsSubstance() || phrase.First.IsUnit())));
        var isSpelledOut = phrases.Exists(phrase => phrase is { IsSymbol: false, IsAside: false, First: not Term.DryMatter } && phrase.First.IsSubstance());
        var isName = phrases is [{ First: Term.Sample or Term.Batch or Term.Class or Term.Replicate or Term.Method }, ..];
        var isNumbered = letters + numbers > 0 && !phrases.Exists(phrase => phrase.First == Term.Replicate || phrase.First.IsUnit());
        if (phrases.Exists(phrase => phrase is { IsAside: false, First: >= Term.Parameter and < Term.Filler }))
            phrases.RemoveAll(phrase => phrase is { IsSymbol: true, IsAside: true });
        if (isSpelledOut)
            phrases.RemoveAll(phrase => phrase.IsSymbol && !phrases.Exists(other => !other.IsSymbol && other.First == phrase.First));
        else if (unknownWords > 0 || isNumbered || isName)
            letters += phrases.RemoveAll(phrase => phrase.IsSymbol);
    }

    /// <summary>"Not on a dry basis" states no basis. A label with "not" in it is never a known one.</summary>
    private void DropWhatIsDenied()
    {
        const int Reach = 5;
        for (var at = phrases.Count - 1; at >= 0; at--)
        {
            if (phrases[at].First != Term.Not)
                continue;
            unknownWords += phrases[at].IsAside ? 0 : 1;
            var denied = phrases.FindIndex(at, Math.Min(Reach, phrases.Count - at), phrase => phrase.First.IsBasis() || phrase.First == Term.DryMatter);
            if (denied >= 0)
                phrases.RemoveAt(denied);
        }
    }

    private readonly record struct Phrase(Term[] Terms, bool IsAside, bool IsSymbol, bool IsShort)
    {
        public Term First => Terms[0];
    }
}
