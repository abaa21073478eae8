using System.Text.Json.Serialization;

namespace Charledger.Core.Projects;

[JsonConverter(typeof(KebabCase<DateOrder>))]
internal enum DateOrder
{
    Dmy,
    Mdy,
}

[JsonConverter(typeof(KebabCase<DecimalMark>))]
internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>
/// What settles a file that can be read in two ways. It never overrides what a file itself makes plain.
/// </summary>
internal sealed record ReadingSettings
{
    /// <summary>For the project's records.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>For the project's records.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>For each laboratory's reports, by its <c>lab_id</c>.</summary>
    public IReadOnlyDictionary<string, LabReadingSettings>? Labs { get; init; }

    public LabReadingSettings? Of(Id lab) => Labs?.FirstOrDefault(entry => lab == entry.Key).Value;

    /// <summary>A laboratory or a label that is there already, in any letter case, is not listed twice.</summary>
    public ReadingSettings WithSpelling(Id lab, string label, string meaning)
    {
        var own = Of(lab) ?? new();
        return this with { Labs = With(Labs, lab, own with { Spellings = With(own.Spellings, label, meaning) }) };
    }

    private static OrderedDictionary<string, T> With<T>(IReadOnlyDictionary<string, T>? entries, Id key, T value)
    {
        OrderedDictionary<string, T> changed = new(entries?.AsEnumerable() ?? []);
        changed[changed.Keys.FirstOrDefault(known => key == known) ?? key.Text] = value;
        return changed;
    }
}

internal sealed record LabReadingSettings
{
    public DateOrder? DateOrder { get; init; }

    public DecimalMark? DecimalMark { get; init; }

    /// <summary>
    /// The laboratory's own labels, each with the term of the vocabulary that it means, such as <c>"C-Geh. org.":
    /// "cOrgPct"</c>.
    /// </summary>
    public IReadOnlyDictionary<string, string>? Spellings { get; init; }

    public string? MeaningOf(Id label) => Spellings?.FirstOrDefault(entry => label == entry.Key).Value;
}
