using System.Globalization;

namespace Charledger.Core.Factors;

/// <summary>A factor, and the words by which operators know it.</summary>
/// <param name="Names">A text fits the factor only if it has one of these.</param>
/// <param name="Hints">These tell it from others of the same name.</param>
internal sealed record LibraryEntry(LibraryFactor Factor, IReadOnlyList<Phrase> Names, IReadOnlyList<Phrase> Hints);

/// <summary>
/// Reads the library from the files that are built into the assembly. Each file explains its columns.
/// </summary>
internal static class LibraryFiles
{
    public static IReadOnlyList<LibraryEntry> Entries { get; } =
    [.. Lines("uk-2025.txt").Select(UkFactor), .. Lines("ember-grids.txt").Select(Grid)];

    private static LibraryEntry UkFactor(string[] cells)
    {
        var (id, group, unit, name) = (
            cells[0],
            Enum.Parse<FactorGroup>(cells[1], ignoreCase: true),
            cells[2],
            cells[3]
        );
        var parts = cells[4].Split(" + ").Select(part => part.Split(' ')).ToList();
        var factor = new LibraryFactor(
            id,
            name,
            group,
            unit,
            (double)parts.Sum(part => Number(part[1])),
            "UK government greenhouse gas conversion factors",
            YearOf(id),
            "Open Government Licence v3.0",
            parts.ConvertAll(part => new FactorPart(part[0], (double)Number(part[1])))
        );
        return new LibraryEntry(factor, Phrase.List(cells[5]), Phrase.List(cells[6]));
    }

    private static LibraryEntry Grid(string[] cells)
    {
        var (id, code, kg, country) = (cells[0], cells[1], (double)(Number(cells[2]) / 1000), cells[3]);
        var factor = new LibraryFactor(
            id,
            $"Grid electricity, {country}",
            FactorGroup.Grid,
            "kWh",
            kg,
            "Ember yearly electricity data",
            YearOf(id),
            "CC BY-SA 4.0",
            [new FactorPart(code, kg)]
        );
        return new LibraryEntry(factor, Phrase.List($"{country}, {cells[4]}"), []);
    }

    private static int YearOf(string id) => int.Parse(id[^4..], CultureInfo.InvariantCulture);

    // Decimals add up without the noise that doubles would print.
    private static decimal Number(string text) => decimal.Parse(text, CultureInfo.InvariantCulture);

    private static IEnumerable<string[]> Lines(string file)
    {
        using var reader = new StreamReader(typeof(LibraryFiles).Assembly.GetManifestResourceStream(file)!);
        while (reader.ReadLine() is { } line)
        {
            if (!line.StartsWith('#'))
                yield return line.Split('|', StringSplitOptions.TrimEntries);
        }
    }
}
