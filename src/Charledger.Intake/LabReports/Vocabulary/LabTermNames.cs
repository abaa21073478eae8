using Charledger.Core.Labs;

namespace Charledger.Intake.LabReports.Vocabulary;

/// <summary>
/// The names by which the vocabulary's files and a project's spellings give terms, in any letter case.
/// </summary>
internal static class LabTermNames
{
    private static readonly Dictionary<string, LabTerm> ByName = Enum.GetValues<LabTerm>()
        .Select(term => (Name: term.ToString(), Term: term))
        .Concat(DeclaredSubstance.All.Select(substance => (Name: substance.Quantity.Terms, substance.Term)))
        .ToDictionary(each => each.Name, each => each.Term, StringComparer.OrdinalIgnoreCase);

    /// <summary>A term that the product's own files or declarations name.</summary>
    public static LabTerm Known(string name) => ByName[name];

    /// <summary>
    /// The terms that a lab value stands for, in a project's spellings and as a column of our template.
    /// </summary>
    public static LabTerm[] Of(LabQuantity quantity) => Array.ConvertAll(quantity.Terms.Split(' '), Known);

    /// <summary>
    /// The terms of a spelling such as <c>carbon organic</c> or <c>cOrgPct dry</c>; null if a word is none.
    /// </summary>
    public static LabTerm[]? Parse(string names)
    {
        var terms = new List<LabTerm>();
        foreach (var name in names.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (OfWord(name) is not { } named)
                return null;
            terms.AddRange(named);
        }

        return terms.Count > 0 ? [.. terms] : null;
    }

    private static LabTerm[]? OfWord(string word)
    {
        if (LabQuantity.All.FirstOrDefault(quantity => Is(quantity.Name)) is { } keyed)
            return Of(keyed);
        if (Is("sampleId"))
            return [LabTerm.Client, LabTerm.Sample];
        if (Is("labSampleId"))
            return [LabTerm.Lab, LabTerm.Sample];
        return ByName.TryGetValue(word, out var term) ? [term] : null;

        bool Is(string name) => word.Equals(name, StringComparison.OrdinalIgnoreCase);
    }
}
