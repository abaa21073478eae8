using Charledger.Core.Labs;

namespace Charledger.Intake.LabReports.Vocabulary;

/// <summary>
/// The names by which the vocabulary's files and a project's spellings give terms, in any letter case.
/// </summary>
internal static class TermNames
{
    private static readonly Dictionary<string, Term> ByName = Enum.GetValues<Term>()
        .Select(term => (Name: term.ToString(), Term: term))
        .Concat(DeclaredSubstance.All.Select(substance => (Name: substance.Quantity.Terms, substance.Term)))
        .ToDictionary(each => each.Name, each => each.Term, StringComparer.OrdinalIgnoreCase);

    /// <summary>A term that the product's own files or declarations name.</summary>
    public static Term Known(string name) => ByName[name];

    /// <summary>
    /// The terms that a lab value stands for, in a project's spellings and as a column of our template.
    /// </summary>
    public static Term[] Of(LabQuantity quantity) => Array.ConvertAll(quantity.Terms.Split(' '), Known);

    /// <summary>
    /// The terms of a spelling such as <c>carbon organic</c> or <c>cOrgPct dry</c>; null if a word is none.
    /// </summary>
    public static Term[]? Parse(string names)
    {
        var terms = new List<Term>();
        foreach (var name in names.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (OfWord(name) is not { } named)
                return null;
            terms.AddRange(named);
        }

        return terms.Count > 0 ? [.. terms] : null;
    }

    private static Term[]? OfWord(string word)
    {
        if (LabQuantity.All.FirstOrDefault(quantity => Is(quantity.Name)) is { } keyed)
            return Of(keyed);
        if (Is("sampleId"))
            return [Term.Client, Term.Sample];
        if (Is("labSampleId"))
            return [Term.Lab, Term.Sample];
        return ByName.TryGetValue(word, out var term) ? [term] : null;

        bool Is(string name) => word.Equals(name, StringComparison.OrdinalIgnoreCase);
    }
}
