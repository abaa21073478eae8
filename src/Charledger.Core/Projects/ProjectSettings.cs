using System.Text.Json.Serialization;
using Charledger.Core.Records;

namespace Charledger.Core.Projects;

[JsonConverter(typeof(KebabCase<UncertaintyMethod>))]
internal enum UncertaintyMethod
{
    Variance,
    MonteCarlo,
}

/// <summary>What an unmet requirement does.</summary>
[JsonConverter(typeof(KebabCase<RequirementMode>))]
internal enum RequirementMode
{
    /// <summary>It is a warning, and changes no figure.</summary>
    Listed,

    /// <summary>It holds its batches or loads, or blocks the statement.</summary>
    Enforced,
}

/// <summary>
/// The energy content of a period's product and of its co-products, which share its shared emissions.
/// </summary>
internal sealed record EnergyContent(double Product, double CoProducts);

internal sealed record PeriodSettings(string Id, DateOnly End, int DurabilityYears)
{
    /// <summary>
    /// The version of the methodology that the period is worked out under. Null always means the first.
    /// </summary>
    public string? ProtocolVersion { get; init; }

    public EnergyContent? EnergyMj { get; init; }

    /// <summary>Null takes the project's.</summary>
    public RequirementMode? Requirements { get; init; }
}

/// <summary>The registry's <c>project.json</c>.</summary>
internal sealed record ProjectSettings(
    string Id,
    string Methodology,
    DateOnly Start,
    IReadOnlyList<PeriodSettings> Periods,
    double BufferPct
)
{
    public const int CurrentFormatVersion = 1;

    public int FormatVersion { get; init; } = CurrentFormatVersion;

    public string? Name { get; init; }

    /// <summary>Null takes the methodology's least.</summary>
    public double? DiscountPct { get; init; }

    /// <summary>Null lists them, so that a project which has never chosen keeps its figures.</summary>
    public RequirementMode? Requirements { get; init; }

    public bool MethodB { get; init; }

    /// <summary>How many sampling days the registry draws for each process in a month.</summary>
    public int DrawsPerMonth { get; init; } = 1;

    public UncertaintyMethod Uncertainty { get; init; }

    public IReadOnlyDictionary<EndUse, double>? DurableFractions { get; init; }

    /// <summary>The methods for the carbon of bio-oil that the registry accepts beside the protocol's own.</summary>
    public IReadOnlyList<string>? CarbonMethods { get; init; }

    public RiskAnswers? Risk { get; init; }

    public AcrSettings? Acr { get; init; }

    public CertifySettings? Certify { get; init; }

    public ReadingSettings? Reading { get; init; }

    /// <summary>Two projects may have one name, so the id stands beside it.</summary>
    public static string Title(string id, string? name) => name is null || name == id ? id : $"{name} ({id})";
}
