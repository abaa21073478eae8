using System.Xml;

namespace Charledger.Intake.Tables.Xlsx;

/// <summary>What a font says about its text, apart from the shape of its letters.</summary>
/// <param name="Colour">Null if it is automatic.</param>
internal readonly record struct Font(bool IsStruck, bool IsBold, bool IsRaised, Colour? Colour)
{
    public static Font Read(XmlReader xml, Palette palette)
    {
        var font = default(Font);
        for (var depth = xml.Depth; xml.NextDescendant(depth); )
        {
            font = xml.LocalName switch
            {
                "strike" => font with { IsStruck = xml.IsOn() },
                "b" => font with { IsBold = xml.IsOn() },
                "vertAlign" => font with { IsRaised = xml.GetAttribute("val") == "superscript" },
                "color" => font with { Colour = palette.Of(xml) },
                _ => font,
            };
        }

        return font;
    }
}
