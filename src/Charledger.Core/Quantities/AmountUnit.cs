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
    UsGallon,
    ImperialGallon,

    /// <summary>The oil barrel, of 42 US gallons.</summary>
    Barrel,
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
            AmountUnit.UsGallon => 0.003785411784,
            AmountUnit.ImperialGallon => 0.00454609,
            AmountUnit.Barrel => 0.158987294928,
            _ => 1,
        };

    public static bool IsVolume(this AmountUnit unit) =>
        unit
            is AmountUnit.CubicMetre
                or AmountUnit.Litre
                or AmountUnit.CubicYard
                or AmountUnit.UsGallon
                or AmountUnit.ImperialGallon
                or AmountUnit.Barrel;
}
