using Charledger.Core.Records.Columns;

namespace Charledger.Core.Factors;

/// <summary>The published emission factors that come with Charledger.</summary>
internal static class FactorLibrary
{
    /// <summary>
    /// Liquids are sold by measures up to a barrel, and gas and water by larger ones or by the cubic foot.
    /// </summary>
    private static readonly string[] LiquidMeasures = ["L", "gal", "US gal", "imp gal", "bbl"];

    private static readonly Phrase[] Electricity = Phrase.List(
        "electricity, electric, electrical, elec, power, grid, strom, netzstrom, elektrizität, électricité, "
            + "électrique, electricidad, eléctrica, luz"
    );

    private static readonly Dictionary<Id, LibraryFactor> ById = LibraryFiles.Entries.ToDictionary(
        entry => entry.Factor.Id,
        entry => entry.Factor
    );

    public static IReadOnlyList<LibraryFactor> All { get; } = [.. LibraryFiles.Entries.Select(entry => entry.Factor)];

    public static LibraryFactor? Find(Id id) => ById.GetValueOrDefault(id);

    /// <summary>The factors that have every one of the words, or a word that begins with it.</summary>
    public static IReadOnlyList<LibraryFactor> Search(string words)
    {
        var wanted = new Phrase(words).Words;
        return
        [
            .. from entry in LibraryFiles.Entries
            let own = WordsOf(entry)
            where wanted.All(word => own.Any(each => each.StartsWith(word, StringComparison.Ordinal)))
            select entry.Factor,
        ];
    }

    /// <summary>The factors that a mistaken id may have meant, whatever year it gives.</summary>
    public static IEnumerable<LibraryFactor> Resembling(Id id)
    {
        var words = string.Join(' ', new Phrase(id.Text).Words.Where(word => !word.All(char.IsAsciiDigit)));
        return words.Length == 0 ? [] : Search(words).Append(Suggest(words, unit: null)).OfType<LibraryFactor>();
    }

    /// <summary>
    /// The factor that best fits an operator's words, among those that the unit converts to. Of several that fit
    /// equally, it is the one that charges most. Electricity has none unless its country is named.
    /// </summary>
    public static LibraryFactor? Suggest(string text, string? unit)
    {
        var words = new Phrase(text);
        unit = string.IsNullOrWhiteSpace(unit) ? null : unit;
        var isElectricity =
            Electricity.Any(words.Has) && (unit is null || ActivityUnits.Ratio(unit, "kWh") is not null);
        var best = LibraryFiles
            .Entries.Where(entry => (entry.Factor.Group == FactorGroup.Grid) == isElectricity)
            .Where(entry => entry.Names.Any(words.Has))
            .Where(entry => unit is null || ActivityUnits.Ratio(unit, entry.Factor.Unit) is not null)
            .GroupBy(entry => WordsMatched(entry, words), entry => entry.Factor)
            .MaxBy(equals => equals.Key);
        return best is null ? null : Highest(best, unit ?? best.First().Unit);
    }

    private static int WordsMatched(LibraryEntry entry, Phrase words) =>
        entry.Names.Concat(entry.Hints).Where(words.Has).SelectMany(phrase => phrase.Words).Distinct().Count();

    /// <summary>"Gas" in gallons is petrol, and in cubic metres it is natural gas.</summary>
    private static LibraryFactor Highest(IEnumerable<LibraryFactor> factors, string unit) =>
        factors
            .OrderByDescending(factor => IsForLiquids(factor.Unit) == IsForLiquids(unit))
            .ThenByDescending(factor => factor.FactorKg * ActivityUnits.Ratio(unit, factor.Unit))
            .First();

    private static bool IsForLiquids(string unit) => LiquidMeasures.Contains(Measure.Find(unit)?.Symbol);

    private static List<string> WordsOf(LibraryEntry entry)
    {
        var factor = entry.Factor;
        var described = new Phrase($"{factor.Id} {factor.Name} {factor.Group} {factor.Unit}");
        var general = factor.Group == FactorGroup.Grid ? Electricity : [];
        return
        [
            .. entry.Names.Concat(entry.Hints).Concat(general).Append(described).SelectMany(phrase => phrase.Words),
        ];
    }
}
