namespace Charledger.Intake.LabReports.Vocabulary;

/// <summary>
/// Phrases and the terms that each stands for. Those of all languages lie in one table, as reports mix them.
/// </summary>
internal sealed class Phrases
{
    // Spaces do not count in a longer phrase, so "C org" is "Corg". In a short one they do: "H g/kg" holds no mercury.
    private const int Short = 3;

    public const string FileOfSums = ".sums.txt";
    public const string FileOfProse = ".prose.txt";

    private readonly Dictionary<string, LabTerm[]> termsByKey = [];

    /// <summary>
    /// Every beginning of every phrase, without spaces. The search for the longest phrase ends where none begins so.
    /// </summary>
    private readonly HashSet<string> beginnings = [];

    public static Phrases BuiltIn { get; } = Load(Entries());

    /// <summary>Those that count only in the label of a <see cref="PollutantSum"/>.</summary>
    public static Phrases OfSums { get; } = Load(Entries(FileOfSums));

    /// <summary>Those that count only in a sentence.</summary>
    public static Phrases OfProse { get; } = Load(Entries(FileOfProse));

    public static string KeyOf(List<Token> tokens, int start, int count)
    {
        if (count == 1)
            return tokens[start].Text;
        var texts = new string[count];
        for (var i = 0; i < count; i++)
            texts[i] = tokens[start + i].Text;
        var key = string.Concat(texts);
        return key.Length > Short ? key : string.Join(' ', texts);
    }

    /// <summary>Each phrase of the embedded files. A line is <c>terms: phrase | phrase</c>.</summary>
    /// <param name="only">
    /// The file of phrases that count only in some places. Null for those that count everywhere.
    /// </param>
    public static IEnumerable<(string Phrase, LabTerm[] Terms)> Entries(string? only = null)
    {
        var assembly = typeof(Phrases).Assembly;
        var files = assembly
            .GetManifestResourceNames()
            .Where(name => name.StartsWith(typeof(Phrases).Namespace!, StringComparison.Ordinal))
            .Where(name =>
                new[] { FileOfSums, FileOfProse }.FirstOrDefault(file => name.EndsWith(file, StringComparison.Ordinal))
                == only
            )
            .Order(StringComparer.Ordinal);
        foreach (var name in files)
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
            while (reader.ReadLine() is { } line)
            {
                if (line.StartsWith('#') || line.Split(':', 2) is not [var names, var phrases])
                    continue;
                var terms = Array.ConvertAll(names.Split(' '), LabTermNames.Known);
                foreach (var phrase in phrases.Split('|', StringSplitOptions.TrimEntries))
                    yield return (phrase, terms);
            }
        }
    }

    public void Add(string phrase, LabTerm[] terms)
    {
        var tokens = Tokens.Of(phrase);
        if (tokens.Count == 0)
            return;
        termsByKey[KeyOf(tokens, 0, tokens.Count)] = terms;
        var whole = string.Concat(tokens.Select(token => token.Text));
        for (var length = 1; length <= whole.Length; length++)
            beginnings.Add(whole[..length]);
    }

    /// <summary>
    /// The longest phrase that starts at a token, with the number of its tokens, which is zero if there is none.
    /// </summary>
    public (LabTerm[]? Terms, int Length) LongestAt(List<Token> tokens, int start)
    {
        (LabTerm[]?, int) longest = default;
        var joined = "";
        for (
            var length = 1;
            start + length <= tokens.Count && beginnings.Contains(joined += tokens[start + length - 1].Text);
            length++
        )
        {
            if (Find(joined.Length > Short ? joined : KeyOf(tokens, start, length)) is { } terms)
                longest = (terms, length);
        }

        return longest;
    }

    public LabTerm[]? Find(string key) => termsByKey.GetValueOrDefault(key);

    /// <summary>
    /// The terms of the one word that begins so, as "Kohlenst." does. Null where words of several meanings begin so,
    /// unless they all go on from the shortest.
    /// </summary>
    public LabTerm[]? Completing(string beginning)
    {
        if (!beginnings.Contains(beginning))
            return null;
        var phrases = termsByKey
            .Where(each =>
                each.Key.StartsWith(beginning, StringComparison.Ordinal)
                && !each.Key.Contains('/', StringComparison.Ordinal)
            )
            .ToList();
        if (phrases.Count == 0)
            return null;
        var (word, terms) = phrases.MinBy(each => each.Key.Length);
        return phrases.TrueForAll(each =>
            each.Key.StartsWith(word, StringComparison.Ordinal) || each.Value.SequenceEqual(terms)
        )
            ? terms
            : null;
    }

    private static Phrases Load(IEnumerable<(string Phrase, LabTerm[] Terms)> entries)
    {
        var phrases = new Phrases();
        foreach (var (phrase, terms) in entries)
            phrases.Add(phrase, terms);
        return phrases;
    }
}
