using System.Text.Json.Serialization;

namespace Charledger.Core.Projects;

/// <summary>The columns of Table 11. Temperate takes in boreal: a mean annual temperature of at most 20 °C.</summary>
[JsonConverter(typeof(KebabCase<Climate>))]
internal enum Climate
{
    TemperateDry,
    TemperateWet,
    TropicalDry,
    TropicalWet,
}

[JsonConverter(typeof(KebabCase<LandfillKind>))]
internal enum LandfillKind
{
    Managed,
    SemiAerobic,
    UnmanagedDeep,
    UnmanagedShallow,
}

[JsonConverter(typeof(KebabCase<BioenergyUse>))]
internal enum BioenergyUse
{
    Electricity,
    Heat,
}

/// <summary>What the project's own energy may displace (Eq. 19 to 22).</summary>
[JsonConverter(typeof(KebabCase<Energy>))]
internal enum Energy
{
    Electricity,
    Oil,
    Gas,
    Heat,
}

/// <summary>A project's own value of a parameter, with the evidence that section 6.1 asks for.</summary>
internal sealed record StatedValue(double Value, string Source)
{
    /// <summary>
    /// Later values, each by the day from which it holds. The protocol has parameters reviewed each year.
    /// </summary>
    public IReadOnlyDictionary<DateOnly, double>? From { get; init; }

    public double On(DateOnly day) =>
        From?.Where(change => change.Key <= day)
            .OrderBy(change => change.Key)
            .Select(change => (double?)change.Value)
            .LastOrDefault()
        ?? Value;
}

/// <summary>What the registry has validated about the baseline of a project, or of one of its feedstocks.</summary>
internal record BaselineSettings
{
    public Climate? Climate { get; init; }

    public LandfillKind? Landfill { get; init; }

    public BioenergyUse? Bioenergy { get; init; }

    /// <summary>By the names that the manual lists, such as <c>gridFactor</c>.</summary>
    public IReadOnlyDictionary<string, StatedValue>? Parameters { get; init; }
}

/// <summary>The key <c>acr</c> of <c>project.json</c>.</summary>
internal sealed record AcrSettings : BaselineSettings
{
    /// <summary>By feedstock's name. What is set here outranks what is set for the project.</summary>
    public IReadOnlyDictionary<string, BaselineSettings>? Feedstocks { get; init; }

    /// <summary>Whether the project is in a country of the UNFCCC's Annex I.</summary>
    public bool? AnnexOne { get; init; }

    /// <summary>
    /// Whether renewable energy certificates or the like are claimed on its electricity, and not cancelled.
    /// </summary>
    public bool? SellsCertificates { get; init; }

    /// <summary>
    /// The kinds of energy whose emissions a cap, a duty to report or other regulation covers where it is.
    /// </summary>
    public IReadOnlyList<Energy>? Regulated { get; init; }
}
