using System.Text.Json.Serialization;
using Charledger.Core.Quantities;

namespace Charledger.Core.Factors;

[JsonConverter(typeof(KebabCase<FactorGroup>))]
internal enum FactorGroup
{
    Fuel,
    Freight,
    Material,
    Water,
    Waste,
    Grid,
}

/// <summary>A row of the publisher's table, by the publisher's own id.</summary>
internal sealed record FactorPart(string Id, double FactorKg);

/// <summary>A published emission factor that any project may name.</summary>
/// <param name="FactorKg">The kg CO2e that one unit emits, which is the sum of the parts.</param>
internal sealed record LibraryFactor(
    Id Id,
    string Name,
    FactorGroup Group,
    string Unit,
    double FactorKg,
    string Source,
    int Year,
    string Licence,
    IReadOnlyList<FactorPart> Parts
)
{
    /// <summary>The sum in words, for a verifier to follow in the publisher's table.</summary>
    public string Working() => string.Join(" + ", Parts.Select(part => $"{part.FactorKg.Show(9)} in row {part.Id}"));
}
