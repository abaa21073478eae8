using System.Text.Json.Serialization;

namespace Charledger.Core.Quantities;

[JsonConverter(typeof(KebabCase<AmountUnit>))]
internal enum AmountUnit
{
    Tonne,
    Kilogram,
    Pound,
    ShortTon,
    DryTonne,
    CubicMetre,
    Litre,
    CubicYard,
}

internal static class UnitSizes
{
    /// <summary>Tonnes in a unit of mass, or cubic metres in a unit of volume.</summary>
    public static double Size(this AmountUnit unit) =>
        unit switch
        {
            AmountUnit.Kilogram or AmountUnit.Litre => 0.001,
            AmountUnit.Pound => 0.00045359237,
            AmountUnit.ShortTon => 0.90718474,
            AmountUnit.CubicYard => 0.764554857984,
            _ => 1,
        };

    public static bool IsVolume(this AmountUnit unit) =>
        unit is AmountUnit.CubicMetre or AmountUnit.Litre or AmountUnit.CubicYard;
}
