using System.Text.Json.Serialization;
using Charledger.Core.Quantities;

namespace Charledger.Core.Labs;

/// <summary>On which side of a printed limit the true value lies.</summary>
[JsonConverter(typeof(KebabCase<BoundKind>))]
internal enum BoundKind
{
    Below,
    Above,
}

/// <summary>The derivations that are made again when what they rest on changes.</summary>
[JsonConverter(typeof(KebabCase<Derivation>))]
internal enum Derivation
{
    /// <summary>Organic carbon as total less inorganic carbon.</summary>
    ByDifference,

    /// <summary>A molar ratio from masses, which depends on the atomic masses that are used.</summary>
    FromMasses,
}

/// <summary>
/// One value of one sample, in the unit and on the basis that its key names, with replicates averaged.
/// </summary>
/// <param name="Printed">The text as the report shows it.</param>
/// <param name="Source">The place in words, such as "page 1, line 22".</param>
internal sealed record LabValue(double Value, string Printed, string Source)
{
    public Place? Place { get; init; }

    /// <summary>How a value that is not printed as such was worked out, with the figures used.</summary>
    public string? DerivedFrom { get; init; }

    public Derivation? Derivation { get; init; }

    /// <summary>Set where the value is only a limit, as in "&lt;0.2".</summary>
    public BoundKind? Bound { get; init; }

    /// <summary>True for a bulk density of dry mass that is the only one in its report.</summary>
    public bool? IsDry { get; init; }

    /// <summary>
    /// The test method of a carbon value, as the report prints it. A derived value has that of the carbon that it was
    /// derived from. Several are parted by "; ".
    /// </summary>
    public string? Method { get; init; }

    /// <summary>The quantity that it is of, when it stands under this key.</summary>
    public LabQuantity QuantityUnder(LabKey key) => LabQuantity.Of(IsDry == true ? LabKey.DryBulkDensityTM3 : key);
}

internal static class Bounds
{
    /// <summary>A figure with the sign of its bound, if it is one.</summary>
    public static string Show(this double value, BoundKind? bound, int decimals = 3) =>
        bound switch
        {
            BoundKind.Below => "<",
            BoundKind.Above => ">",
            _ => "",
        } + value.Show(decimals);
}
