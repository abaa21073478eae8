using Charledger.Core.Labs;

namespace Charledger.Intake.LabReports.Vocabulary;

/// <summary>Phrases and the terms that each stands for. Those of all languages lie in one table, as reports mix them.</summary>
internal sealed class Phrases
{
    // Spaces do not count in a longer phrase, so "C org" is "Corg". In a short one they do: "H g/kg" holds no mercury.
    private const int Short = 3;

    private readonly Dictionary<string, Term[]> termsByKey = [];

    /// <summary>Every beginning of every phrase, without spaces. The search for the longest phrase ends where none begins so.</summary>
    private readonly HashSet<string> beginnings = [];

    public static Phrases BuiltIn { get; } = Load();

    /// <summary>The terms that each lab value's key stands for, in a project's spellings and as a column of our template.</summary>
    public static IReadOnlyDictionary<LabKey, Term[]> OfKey { get; } =
        new Dictionary<LabKey, Term[]>
        {
            [LabKey.MoisturePct] = [Term.Moisture],
            [LabKey.COrgPct] = [Term.Carbon, Term.Organic],
            [LabKey.CTotalPct] = [Term.Carbon, Term.Total],
            [LabKey.CInorganicPct] = [Term.Carbon, Term.Inorganic],
            [LabKey.HydrogenPct] = [Term.Hydrogen],
            [LabKey.AshPct] = [Term.Ash],
            [LabKey.HCorg] = [Term.HydrogenToCarbon, Term.Organic],
            [LabKey.OCorg] = [Term.OxygenToCarbon, Term.Organic],
            [LabKey.CAsReceivedPct] = [Term.Carbon, Term.AsReceived, Term.BioOil],
            [LabKey.RoMeanPct] = [Term.Reflectance, Term.Mean],
            [LabKey.RoFraction] = [Term.Reflectance, Term.AtLeastTwo],
            [LabKey.RoCount] = [Term.Reflectance, Term.Count],
            [LabKey.ResidualFraction] = [Term.Carbon, Term.Residual, Term.OfOrganicCarbon],
            [LabKey.BulkDensityTM3] = [Term.BulkDensity],
            [LabKey.DryBulkDensityTM3] = [Term.BulkDensity, Term.Dry],
            [LabKey.PbMgKg] = [Term.Lead],
            [LabKey.CdMgKg] = [Term.Cadmium],
            [LabKey.CuMgKg] = [Term.Copper],
            [LabKey.NiMgKg] = [Term.Nickel],
            [LabKey.HgMgKg] = [Term.Mercury],
            [LabKey.ZnMgKg] = [Term.Zinc],
            [LabKey.CrMgKg] = [Term.Chromium],
            [LabKey.AsMgKg] = [Term.Arsenic],
            [LabKey.Pah8MgKg] = [Term.Pah, Term.Eight],
        };

    /// <summary>The terms of a list such as <c>carbon organic</c> or <c>cOrgPct dry</c>; null if one of them is none.</summary>
    public static Term[]? ParseTerms(string names)
    {
        var terms = new List<Term>();
        foreach (var name in names.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (
                LabQuantity.All.FirstOrDefault(quantity =>
                    name.Equals(quantity.Name, StringComparison.OrdinalIgnoreCase)
                ) is
                { } quantity
            )
            {
                terms.AddRange(OfKey[quantity.Key]);
            }
            else if (name.Equals("sampleId", StringComparison.OrdinalIgnoreCase))
            {
                terms.AddRange([Term.Client, Term.Sample]);
            }
            else if (name.Equals("labSampleId", StringComparison.OrdinalIgnoreCase))
            {
                terms.AddRange([Term.Lab, Term.Sample]);
            }
            else if (ParseTerm(name) is { } term)
            {
                terms.Add(term);
            }
            else
            {
                return null;
            }
        }

        return terms.Count > 0 ? [.. terms] : null;
    }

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
    public static IEnumerable<(string Phrase, Term[] Terms)> Entries()
    {
        var assembly = typeof(Phrases).Assembly;
        foreach (
            var name in assembly
                .GetManifestResourceNames()
                .Where(name => name.StartsWith(typeof(Phrases).Namespace!, StringComparison.Ordinal))
                .Order(StringComparer.Ordinal)
        )
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
            while (reader.ReadLine() is { } line)
            {
                if (line.StartsWith('#') || line.Split(':', 2) is not [var names, var phrases])
                    continue;
                var terms = Array.ConvertAll(names.Split(' '), term => Enum.Parse<Term>(term, ignoreCase: true));
                foreach (var phrase in phrases.Split('|', StringSplitOptions.TrimEntries))
                    yield return (phrase, terms);
            }
        }
    }

    public void Add(string phrase, Term[] terms)
    {
        var tokens = Tokens.Of(phrase);
        if (tokens.Count == 0)
            return;
        termsByKey[KeyOf(tokens, 0, tokens.Count)] = terms;
        var whole = string.Concat(tokens.Select(token => token.Text));
        for (var length = 1; length <= whole.Length; length++)
            beginnings.Add(whole[..length]);
    }

    /// <summary>The longest phrase that starts at a token, with the number of its tokens, which is zero if there is none.</summary>
    public (Term[]? Terms, int Length) LongestAt(List<Token> tokens, int start)
    {
        (Term[]?, int) longest = default;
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

    public Term[]? Find(string key) => termsByKey.GetValueOrDefault(key);

    private static Term? ParseTerm(string name) =>
        name.All(char.IsAsciiLetterOrDigit)
        && char.IsAsciiLetter(name[0])
        && Enum.TryParse<Term>(name, ignoreCase: true, out var term)
            ? term
            : null;

    private static Phrases Load()
    {
        var phrases = new Phrases();
        foreach (var (phrase, terms) in Entries())
            phrases.Add(phrase, terms);
        return phrases;
    }
}
