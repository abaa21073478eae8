using Charledger.Core.Equations;
using Charledger.Core.Projects;

namespace Charledger.Core.Methodologies.Acr.Inputs;

/// <summary>A number in the protocol's equations that a project may state for itself.</summary>
/// <param name="Key">Its name in <c>project.json</c>.</param>
/// <param name="Label">Its short name among the factors of a charge.</param>
/// <param name="Most">
/// The most that is believed. It catches a percentage for a fraction, or grams for kilograms.
/// </param>
internal sealed record SiteParameter(string Key, string Label, string Unit, double Most = 1)
{
    public required string Meaning { get; init; }

    /// <summary>The protocol's value, where it prints one for the project's kind of site.</summary>
    public Func<BaselineSettings, double?> Default { get; init; } = _ => null;

    public Citation? DefaultSource { get; init; }

    /// <summary>The setting that picks the default from a table.</summary>
    public string? PickedBy { get; init; }

    public Parameter Of(double value, Citation source) => new(Key, value, Unit, Meaning, source);
}
