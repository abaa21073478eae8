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
}
