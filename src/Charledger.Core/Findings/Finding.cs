using System.Text.Json.Serialization;

namespace Charledger.Core.Findings;

[JsonConverter(typeof(KebabCase<Severity>))]
internal enum Severity
{
    /// <summary>The statement cannot be issued.</summary>
    Blocking,

    /// <summary>Something is left out until it is mended.</summary>
    Held,

    /// <summary>Registry staff acknowledge it when they issue.</summary>
    Warning,
}

/// <summary>What is wrong, where, and what would mend it.</summary>
/// <param name="Code">A stable kebab-case name for this kind of fault.</param>
/// <param name="Message">Whole sentences that name the place, the cause and the remedy.</param>
internal sealed record Finding(string Code, Severity Severity, string Message)
{
    /// <summary>The path within the project, with forward slashes.</summary>
    public string? File { get; init; }

    public string? Sheet { get; init; }

    public int? Row { get; init; }

    public int? Page { get; init; }

    public string? BatchId { get; init; }

    public string? DeliveryId { get; init; }

    public string? SampleId { get; init; }

    /// <summary>The requirement that it reports as unmet. The checklist says the same at more length.</summary>
    public string? Requirement { get; init; }

    /// <summary>The period whose checklist that is.</summary>
    public string? Period { get; init; }

    /// <summary>True where its file is a picture or a document, which may be moved to the evidence.</summary>
    public bool? MayBeEvidence { get; init; }

    /// <summary>
    /// About how many stored tonnes of CO2e mending it would release. It orders a to-do list and earns nothing.
    /// </summary>
    public double? ReleasesTco2e { get; init; }

    /// <summary>For a fault of several rows, the same as it reads at each of the others. No statement shows those.</summary>
    [JsonIgnore]
    public IReadOnlyList<Finding>? Counterparts { get; init; }

    public IEnumerable<Finding> AtEachRow() => (Counterparts ?? []).Prepend(this);
}
