using UglyToad.PdfPig.Graphics.Colors;

namespace Charledger.Intake.Pdf.Painting;

/// <summary>A colour, with each part from 0 to 1.</summary>
internal readonly record struct Rgb(float Red, float Green, float Blue)
{
    public static Rgb White => new(1, 1, 1);

    public static Rgb Black => default;

    public double Lightness => (Red + Green + Blue) / 3;

    /// <summary>Null for a pattern, which has no one colour.</summary>
    public static Rgb? Of(IColor? colour)
    {
        if (colour?.ColorSpace == ColorSpace.Pattern)
            return null;
        var (red, green, blue) = colour?.ToRGBValues() ?? default;
        return new((float)red, (float)green, (float)blue);
    }

    /// <summary>From 0 for the same colour to 1 for black and white.</summary>
    public double ContrastWith(Rgb other) =>
        Math.Max(Math.Abs(Red - other.Red), Math.Max(Math.Abs(Green - other.Green), Math.Abs(Blue - other.Blue)));
}

/// <param name="Colour">Null for a picture, a gradient or a pattern.</param>
/// <param name="Opacity">0 for what leaves no trace, as in a layer that is switched off.</param>
internal readonly record struct Ink(Rgb? Colour, double Opacity)
{
    /// <summary>Whether it only darkens what lies under it, as a highlighter does.</summary>
    public bool Tints { get; init; }

    /// <summary>Whether it has gaps or a mask, so that there is no telling where it is opaque.</summary>
    public bool IsMasked { get; init; }

    /// <summary>The colour that it makes of a background. Null where either is not known.</summary>
    public Rgb? Over(Rgb? background)
    {
        if (Colour is not { } own || IsMasked)
            return null;
        if (background is not { } under)
            return Opacity >= 1 && !Tints ? own : null;
        return new(Mixed(own.Red, under.Red), Mixed(own.Green, under.Green), Mixed(own.Blue, under.Blue));
    }

    private float Mixed(float own, float under) => (float)(under + Opacity * ((Tints ? own * under : own) - under));
}
