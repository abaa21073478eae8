using System.Text.RegularExpressions;
using Charledger.Core.Labs;

namespace Charledger.Intake.LabReports.Vocabulary;

/// <summary>
/// Reads the labels of one report: by the laboratory's own spellings first, then by the built-in vocabulary.
/// </summary>
internal sealed partial class Glossary
{
    private const int LongestLabel = 4000;
    private const int LongestColumnName = 6;
    private const int ShortestPart = 3;
    private const int ShortestAbbreviation = 4;
    private const int LongestCompound = 40;
    private const string MetalSymbols = "Pb|Cd|Cu|Ni|Hg|Zn|Cr|As";

    private static readonly Dictionary<string, Meaning> TemplateColumns = LabQuantity
        .All.Select(quantity => (Name: quantity.Column, Meaning: Meaning.OfTemplate(quantity)))
        .Append((Name: "c_method", Meaning: Meaning.CarbonMethodColumn))
        .ToDictionary(column => WholeKey(Tokens.Of(column.Name)), column => column.Meaning);

    private readonly Phrases spellings = new();
    private readonly Dictionary<string, Meaning> meanings = [];
    private readonly Dictionary<Meaning, string?> texts = [];

    public Glossary(IReadOnlyDictionary<string, string>? spellings = null)
    {
        foreach (var (phrase, names) in spellings ?? new Dictionary<string, string>())
        {
            if (LabTermNames.Parse(names) is { } terms)
                AddSpelling(phrase, terms);
            else
                UnknownTerms.Add(names);
        }
    }

    /// <summary>What the spellings name that is no term.</summary>
    public List<string> UnknownTerms { get; } = [];

    public Meaning Read(string text)
    {
        if (!meanings.TryGetValue(text, out var meaning))
            meanings[text] = meaning = Interpret(text.Length > LongestLabel ? text[..LongestLabel] : text);
        return meaning;
    }

    /// <summary>The text that was read as this. Null for a meaning that was put together from several.</summary>
    public string? TextOf(Meaning meaning) =>
        texts.TryGetValue(meaning, out var text)
            ? text
            : texts[meaning] = meanings.FirstOrDefault(each => each.Value == meaning).Key;

    /// <summary>The longest phrase at a token of a sentence. Its terms are null for a word that is not known.</summary>
    public (LabTerm[]? Terms, int Length) PhraseOfProseAt(List<Token> tokens, int start)
    {
        var (terms, length) = PhraseAt(Phrases.OfProse, tokens, start);
        return (terms ?? Compound(tokens[start].Text), length);
    }

    /// <summary>The conditions of a test that a text names, such as its temperature.</summary>
    public static MatchCollection ConditionsIn(string text) => Condition().Matches(text);

    private static string WholeKey(List<Token> tokens) =>
        tokens.Count is > 0 and <= LongestColumnName ? Phrases.KeyOf(tokens, 0, tokens.Count) : "";

    private static string WithoutConditions(string text) =>
        text.AsSpan().ContainsAnyInRange('/', '9') || text.Contains('°', StringComparison.Ordinal)
            ? Condition().Replace(text, " ")
            : text;

    /// <summary>
    /// The unit and basis in which a label ends, as the built-in vocabulary reads them: "XC (% dry)".
    /// </summary>
    private static LabTerm[] QualifiersAtEnd(string label)
    {
        var builtIn = new Glossary();
        return StartOfWord()
            .Matches(label)
            .Select(start => builtIn.Read(label[start.Index..]))
            .FirstOrDefault(end => end.Qualifies)
            ?.All
            ?? [];
    }

    /// <summary>
    /// A spelling may be a whole label as it is printed. Its marks and conditions are then passed over as they are in
    /// the report, and its unit and basis still count unless the spelling gives others.
    /// </summary>
    private void AddSpelling(string phrase, LabTerm[] terms)
    {
        var label = WithoutConditions(Heating.Named(Footnotes.Without(phrase)));
        var (hasUnit, hasBasis) = (terms.Any(LabTerms.IsUnit), terms.Any(LabTerms.IsBasis));
        var kept = terms.Any(LabTerms.IsSubstance) && label.Length <= LongestLabel ? QualifiersAtEnd(label) : [];
        var printed = kept.Select(term => term == LabTerm.DryMatter ? LabTerm.Dry : term)
            .Where(term => !(hasUnit && term.IsUnit()) && !(hasBasis && term.IsBasis()));
        spellings.Add(label, [.. terms, .. printed]);
    }

    private Meaning Interpret(string text)
    {
        // A column headed "d" is dry, and one headed "D" is a sample.
        text = text == "d" ? "(d)" : text;
        var marks = Footnotes.MarksOf(text);
        var plain = marks.Length > 0 ? Footnotes.Without(text) : text;
        plain = plain.Contains('%', StringComparison.Ordinal) ? AtomicPercent().Replace(plain, "atom %") : plain;
        plain = PortugueseArticle().Replace(plain, "");
        var tokens = Tokens.Of(WithoutConditions(Heating.Named(plain)));
        if (TemplateColumns.TryGetValue(WholeKey(tokens), out var column) && spellings.Find(WholeKey(tokens)) is null)
            return column;
        var meaning = Collect(text, tokens, PhraseAt).Build(marks);
        return SumLabels.MayBeOne(meaning) ? AsSum(text, plain, marks) ?? meaning : meaning;
    }

    private MeaningBuilder Collect(string text, List<Token> tokens, Func<List<Token>, int, (LabTerm[]?, int)> phraseAt)
    {
        var label = new MeaningBuilder(text);
        for (var at = 0; at < tokens.Count; )
        {
            // The D of "(ASTM D5291)" is no dry basis.
            var opensNumber =
                tokens[at].Text == "d" && at + 1 < tokens.Count && tokens[at + 1].Text is [>= '0' and <= '9', _, _, ..];
            var (terms, length) = opensNumber ? (null, 1) : phraseAt(tokens, at);
            label.Add(
                tokens[at],
                length,
                terms ?? Compound(tokens[at].Text) ?? CutShort(tokens[at], text),
                isLast: at + length == tokens.Count
            );
            at += length;
        }

        return label;
    }

    /// <param name="plain">The text without its footnote marks.</param>
    private Meaning? AsSum(string text, string plain, string[] marks)
    {
        var tokens = Tokens.Of(Condition().Replace(MethodNames.WithoutStandards(plain), " "));
        var label = Collect(text, tokens, (all, start) => PhraseAt(Phrases.OfSums, all, start));
        return tokens.Count > 0 ? SumLabels.Of(label.Build(marks), tokens, label.Loose) : null;
    }

    /// <param name="special">Phrases that go before the built-in ones, but not before the laboratory's own.</param>
    private (LabTerm[]? Terms, int Length) PhraseAt(Phrases special, List<Token> tokens, int start)
    {
        var (preferred, ordinary) = (special.LongestAt(tokens, start), PhraseAt(tokens, start));
        var isLaboratorysOwn = spellings.LongestAt(tokens, start).Length >= preferred.Length;
        return preferred.Length >= ordinary.Length && !isLaboratorysOwn ? preferred : ordinary;
    }

    /// <summary>
    /// The longest phrase, unless it takes the "moisture" of "analysis, moisture free" from the basis.
    /// </summary>
    private (LabTerm[]? Terms, int Length) PhraseAt(List<Token> tokens, int start)
    {
        var (terms, length) = LongestPhrase(tokens, start);
        if (length <= 1 || terms![0].IsBasis())
            return (terms, length);
        var last = start + length - 1;
        var lastWordBeginsBasis =
            last + 1 < tokens.Count && tokens[last + 1].Text == "free" && LongestPhrase(tokens, last).Length > 1;
        return lastWordBeginsBasis ? LongestPhrase(tokens[..last], start) : (terms, length);
    }

    private (LabTerm[]? Terms, int Length) LongestPhrase(List<Token> tokens, int start)
    {
        var (own, builtIn) = (spellings.LongestAt(tokens, start), Phrases.BuiltIn.LongestAt(tokens, start));
        return builtIn.Length > own.Length ? builtIn : (own.Terms, Math.Max(1, own.Length));
    }

    private LabTerm[]? Find(string key) => spellings.Find(key) ?? Phrases.BuiltIn.Find(key);

    /// <summary>
    /// An analyte or a heading that is cut short with a full stop: "Hydrog.", "Kohlenst.", "Grenzw.".
    /// </summary>
    private static LabTerm[]? CutShort(Token token, string label)
    {
        if (
            token.Text.Length < ShortestAbbreviation
            || label.Length > LongestCompound
            || !label.Contains('.', StringComparison.Ordinal)
        )
        {
            return null;
        }
        var hasStop = label
            .Split('.')
            .SkipLast(1)
            .Any(words => Tokens.Of(words) is [.., var last] && last.Text == token.Text);
        return
            hasStop
            && Phrases.BuiltIn.Completing(token.Text) is [not LabTerm.Other and var first, ..] terms
            && (
                first.IsSubstance()
                || first
                    is LabTerm.Result
                        or LabTerm.Limit
                        or LabTerm.DetectionLimit
                        or LabTerm.Uncertainty
                        or LabTerm.Unit
                        or LabTerm.Method
            )
            ? terms
            : null;
    }

    /// <summary>German joins words, and so do column names: Gesamtkohlenstoffgehalt, ClientSampleID.</summary>
    private LabTerm[]? Compound(string word)
    {
        if (word.Length > LongestCompound)
            return null;
        for (var split = word.Length - 2; split >= ShortestPart; split--)
        {
            if (Find(word[..split]) is not { } head)
                continue;
            var rest = word[split..];
            var tail =
                rest.Length >= ShortestPart || rest is "id" or "no" or "nr" ? Find(rest) ?? Compound(rest) : null;
            if ((tail ?? (rest.Length > ShortestPart && rest[0] == 's' ? Find(rest[1..]) : null)) is { } terms)
                return [.. head, .. terms];
        }

        return null;
    }

    [GeneratedRegex(@"(?<=[\s_,])\S|(?<=\S)[(\[%]")]
    private static partial Regex StartOfWord();

    /// <summary>Case does not count in a phrase, and the German "OS" means as received.</summary>
    [GeneratedRegex(@"(?<=^|\p{Ll}[.,;:]? )[Oo]s (?=\p{Ll}{4,}s\b)(?!resultados|valores|teores)(?<![Tt]odos os )")]
    private static partial Regex PortugueseArticle();

    /// <summary>It cannot be a phrase, because "ash at 550 °C %" is "ash at %" once its condition is gone.</summary>
    [GeneratedRegex(@"\bat\.?[ -]?%", RegexOptions.IgnoreCase)]
    private static partial Regex AtomicPercent();

    /// <summary>The conditions of a test, which stand in its label and say nothing of what is measured.</summary>
    [GeneratedRegex(
        // A temperature: "550 °C".
        @"\d{2,4} ?(?:[°º˚] ?C|deg\.? ?C|℃|C\b)|°C\b"
            // A sieve size or a wavelength: "< 2 mm", "546 nm".
            + @"|(?:[<>≤] ?)?\b\d+(?:[.,]\d+)? ?(?:mm|nm)\b(?![²2/])"
            // The element in "mg Pb/kg".
            + $"|(?<=g) (?:{MetalSymbols}|H|C)(?= ?/ ?(?:kg|g|100))"
            // An isotope or a spectral line, after or before its metal: "Pb 208", "208 Pb".
            + $@"|(?-i:(?<=^(?:{MetalSymbols})) ?(?:[5-7]\d|[1-3]\d\d(?:\.\d{{3}})?)(?=$| [(\[])"
            + $@"|^\d{{2,3}} ?(?=(?:{MetalSymbols})\b)"
            // A test's code before its name: "AN01A: Lead".
            + @"|^[A-Z]{1,3}\d[A-Z\d]{2,4} ?: (?=\p{Lu}\p{Ll}))",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Condition();
}
