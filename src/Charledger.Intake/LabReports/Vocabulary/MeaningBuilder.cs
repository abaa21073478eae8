using System.Text.RegularExpressions;
using Charledger.Core.Labs;

namespace Charledger.Intake.LabReports.Vocabulary;

/// <summary>Collects a label's phrases from left to right, and weighs the ones that could be something else.</summary>
internal sealed partial class MeaningBuilder(string text)
{
    private const int LongestSymbol = 2;

    /// <summary>A label with no space is sooner a code than a method's name: "NF-2026-03".</summary>
    private readonly bool isOneWord = !text.Contains(' ', StringComparison.Ordinal);
    private readonly List<Phrase> phrases = [];
    private int unknownWords;
    private int letters;
    private int numbers;
    private bool citesMethod;
    private bool isBroken;

    /// <summary>The tokens that are in no phrase, wherever they stand.</summary>
    public List<Token> Loose { get; } = [];

    /// <param name="token">The first of the phrase's tokens.</param>
    /// <param name="terms">Null for a token that is in no phrase.</param>
    public void Add(Token token, int length, LabTerm[]? terms, bool isLast)
    {
        var isAside = token.InBrackets || citesMethod;
        if (terms is null)
            Loose.Add(token);
        if (terms is not null && !IsOnlyLetterD(token, length))
        {
            var isShort = length == 1 && token.Text.Length <= LongestSymbol;
            var isSymbol =
                isShort && terms[0].IsSubstance() && terms[0] is not (LabTerm.Reflectance or LabTerm.DryMatter);
            phrases.Add(new(terms, isAside, isSymbol, isShort));
            citesMethod |= terms[0] == LabTerm.Citation && !token.InBrackets && !isOneWord;
        }
        else if (!isAside && char.IsDigit(token.Text[0]))
        {
            numbers++;
        }
        else if (!isAside && char.IsLetter(token.Text[0]))
        {
            isBroken |= phrases is [.., { Terms: [LabTerm.Sample] }];
            if (token.Text.Length > 1)
                unknownWords++;
            else if (isLast || !IsArticle(token))
                letters++;
        }
    }

    public Meaning Build(string[] marks)
    {
        // "Content of organic carbon" is no share of it.
        if (
            phrases is [{ First: LabTerm.Filler or LabTerm.Fraction }, { First: LabTerm.OfOrganicCarbon } of, ..]
            && !phrases.Exists(phrase => phrase.First is LabTerm.Residual or LabTerm.Reactive)
        )
        {
            phrases[1] = of with { Terms = [LabTerm.Carbon, LabTerm.Organic] };
        }

        DropLettersOfCode();
        ReadReportedAs();
        WeighSymbols();
        WeighDrying();
        if (unknownWords is 1 or 2 && IsConfirmedInBrackets())
            unknownWords = 0;
        DropWhatIsDenied();
        if (phrases.Count == 0)
            return new([], [], unknownWords, letters + numbers) { Marks = marks, IsCode = numbers > 0 };
        LabTerm[] all = [.. phrases.SelectMany(phrase => phrase.Terms)];
        var isCode = numbers > 0 && !SaysMoreThanName(all);
        return new(
            [.. phrases.Where(phrase => !phrase.IsAside).SelectMany(phrase => phrase.Terms)],
            all,
            unknownWords,
            letters + numbers,
            isBroken
        )
        {
            Marks = marks,
            IsHot = all.ContainsAny(LabTerm.Ash) && HotAshing().IsMatch(text),
            IsCode = isCode,
        };
    }

    /// <summary>A lone "d" means dry in brackets or after a unit, and is only a letter anywhere else.</summary>
    private bool IsOnlyLetterD(Token token, int length) =>
        length <= 1 && token is { Text: "d", InBrackets: false } && !phrases.Exists(phrase => phrase.First.IsUnit());

    /// <summary>The English "a", or the French "l'" and "d'". In "Sample A" the letter is a name.</summary>
    private bool IsArticle(Token token) =>
        token.Text is "a" or "l" or "d" && !isOneWord && phrases is not [.., { First: LabTerm.Sample }];

    /// <summary>"Ash 550" and "Replicate 2" have a number in them, and are still no names of samples.</summary>
    private bool SaysMoreThanName(LabTerm[] all)
    {
        if (all.Any(LabTerms.IsSubstance))
            return true;
        var isHeading =
            all.Any(term => term.IsUnit() || term.IsBasis())
            || all.ContainsAny(LabTerm.Replicate, LabTerm.Result, LabTerm.Reading, LabTerm.Parameter);
        return isHeading && unknownWords == 0;
    }

    /// <summary>The letters of a code mean nothing: "MS-31" is no dry matter, and "AR-2" no basis.</summary>
    private void DropLettersOfCode()
    {
        if (isOneWord && numbers > 0 && !phrases.Exists(IsSpelledOutHeading))
            letters += phrases.RemoveAll(phrase => phrase.First.IsBasis() || (phrase.IsShort && IsOfMeasure(phrase)));
        if (phrases is [{ First: LabTerm.Carbon }] && SerialCode().IsMatch(text))
            letters += phrases.RemoveAll(_ => true);

        static bool IsOfMeasure(Phrase phrase) => phrase.First.IsSubstance() || phrase.First.IsUnit();
        static bool IsSpelledOutHeading(Phrase phrase) =>
            !phrase.IsShort && (IsOfMeasure(phrase) || phrase.First == LabTerm.Replicate);
    }

    /// <summary>A column headed "Reported as" holds bases, and no arsenic.</summary>
    private void ReadReportedAs()
    {
        if (
            phrases is [{ First: LabTerm.Issued or LabTerm.Expressed } verb, { IsSymbol: true } symbol]
            && symbol.First == DeclaredSubstance.Of(LabKey.AsMgKg).Term
        )
        {
            phrases[0] = verb with { Terms = [LabTerm.Basis] };
            phrases[1] = symbol with { Terms = [LabTerm.Filler] };
        }
    }

    /// <summary>
    /// "C", "As" and "Pb" are elements only where nothing suggests a word or a sample's name: "as C", "PB-0419", "Class
    /// C".
    /// </summary>
    private void WeighSymbols()
    {
        var isSpelledOut = phrases.Exists(phrase =>
            phrase is { IsSymbol: false, IsAside: false, First: not LabTerm.DryMatter } && phrase.First.IsSubstance()
        );
        var isName =
            phrases
            is [{ First: LabTerm.Sample or LabTerm.Batch or LabTerm.Class or LabTerm.Replicate or LabTerm.Method }, ..];

        // "Kiln temp C".
        isName |= phrases is [.., { Terms: [LabTerm.OtherField] }, { Terms: [LabTerm.Carbon] }];
        var isNumbered =
            letters + numbers > 0
            && !phrases.Exists(phrase => phrase.First == LabTerm.Replicate || phrase.First.IsUnit());
        if (phrases.Exists(phrase => !phrase.IsAside && phrase.First.IsOfDocument()))
            phrases.RemoveAll(phrase => phrase is { IsSymbol: true, IsAside: true, Terms: [_] });
        if (isSpelledOut)
        {
            phrases.RemoveAll(phrase =>
                phrase.IsSymbol && !phrases.Exists(other => !other.IsSymbol && other.First == phrase.First)
            );
        }
        else if (unknownWords > 0 || isNumbered || isName)
        {
            var readsAsName = isName || numbers > 0;
            letters += phrases.RemoveAll(phrase => phrase.IsSymbol && (readsAsName || !IsSurelyElement(phrase.First)));
        }
    }

    /// <summary>
    /// "Pb, xyz" and "Organic C xyz" may well be results, and are kept so that they are held and not lost.
    /// </summary>
    private bool IsSurelyElement(LabTerm symbol) =>
        symbol == LabTerm.Carbon
            ? phrases.Exists(phrase => phrase.First is LabTerm.Organic or LabTerm.Inorganic)
            : symbol.IsMetal() && MetalSymbol().IsMatch(text);

    /// <summary>What is dried well under 105 °C keeps some water, as what is air-dried does.</summary>
    private void WeighDrying()
    {
        for (var at = 0; at < phrases.Count; at++)
        {
            if (!phrases[at].Terms.ContainsAny(LabTerm.Dried))
                continue;
            if (OvenHeat().IsMatch(text))
            {
                phrases[at] = phrases[at] with { Terms = [.. phrases[at].Terms, LabTerm.OvenDried] };
            }
            else if (GentleHeat().IsMatch(text))
            {
                phrases[at] = phrases[at] with
                {
                    Terms = [phrases[at].First == LabTerm.Dry ? LabTerm.AirDried : LabTerm.Filler],
                };
            }
        }
    }

    /// <summary>
    /// In "Carbon, xyz organic (TOC)" the brackets leave no doubt of what the words before them name.
    /// </summary>
    private bool IsConfirmedInBrackets() =>
        phrases.Exists(aside =>
            aside
                is {
                    IsAside: true,
                    Terms: [LabTerm.Carbon or LabTerm.HydrogenToCarbon, LabTerm.Organic or LabTerm.Inorganic]
                }
            && aside.Terms.All(term => phrases.Exists(phrase => !phrase.IsAside && phrase.Terms.ContainsAny(term)))
        );

    /// <summary>"Not on a dry basis" states no basis. A label with "not" in it is never a known one.</summary>
    private void DropWhatIsDenied()
    {
        const int Reach = 5;
        for (var at = phrases.Count - 1; at >= 0; at--)
        {
            if (phrases[at].First != LabTerm.Not)
                continue;
            unknownWords += phrases[at].IsAside ? 0 : 1;
            var denied = phrases.FindIndex(at, Math.Min(Reach, phrases.Count - at), phrase =>
                phrase.First.IsBasis() || phrase.First == LabTerm.DryMatter
            );
            if (denied >= 0)
                phrases.RemoveAt(denied);
        }
    }

    [GeneratedRegex(@"\b(?:Pb|Cd|Cu|Ni|Hg|Zn|Cr)\b|\(As\)")]
    private static partial Regex MetalSymbol();

    /// <summary>"CIT-041" is a tanker, and no inorganic carbon.</summary>
    [GeneratedRegex(@"^[A-Z]{3}-\d{2,}$")]
    private static partial Regex SerialCode();

    [GeneratedRegex(@"\b[7-9]\d\d ?[°º˚C]")]
    private static partial Regex HotAshing();

    [GeneratedRegex(@"(?<!\d)1(?:0\d|10)(?: ?± ?\d)? ?(?:[°º˚℃]|deg|C\b)")]
    private static partial Regex OvenHeat();

    [GeneratedRegex(@"(?<!\d)[2-9]\d ?(?:[°º˚℃]|deg|C\b)")]
    private static partial Regex GentleHeat();

    private readonly record struct Phrase(LabTerm[] Terms, bool IsAside, bool IsSymbol, bool IsShort)
    {
        public LabTerm First => Terms[0];
    }
}
