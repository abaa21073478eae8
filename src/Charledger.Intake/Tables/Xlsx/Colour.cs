using System.Globalization;

namespace Charledger.Intake.Tables.Xlsx;

internal readonly record struct Colour(byte Red, byte Green, byte Blue)
{
    /// <summary>Of 255. The palest grey that Excel offers is 13 from white, and cannot be read on it.</summary>
    private const int LeastContrast = 16;

    public static Colour Black => default;

    public static Colour White => new(255, 255, 255);

    /// <summary>Reads RRGGBB, or AARRGGBB, whose first part spreadsheets ignore.</summary>
    public static Colour? Parse(string? hex) =>
        uint.TryParse(hex, NumberStyles.HexNumber, CultureInfo.InvariantCulture, out var rgb)
            ? new((byte)(rgb >> 16), (byte)(rgb >> 8), (byte)rgb)
            : null;

    /// <summary>Darker by a share down to -1, or lighter by one up to 1.</summary>
    public Colour Tinted(double tint)
    {
        return new(Channel(Red), Channel(Green), Channel(Blue));

        byte Channel(byte value) => (byte)Math.Clamp(value + (tint * (tint < 0 ? value : 255 - value)), 0, 255);
    }

    public bool IsLostOn(Colour fill) =>
        Math.Abs(Red - fill.Red) < LeastContrast
        && Math.Abs(Green - fill.Green) < LeastContrast
        && Math.Abs(Blue - fill.Blue) < LeastContrast;
}
