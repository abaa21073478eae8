using System.Globalization;
using System.Xml;
using Charledger.Intake.Refusals;

namespace Charledger.Intake.Tables.Xlsx;

/// <summary>
/// Steps through a part's XML by local names, so that strict files and prefixed elements read as any others do.
/// </summary>
internal static class XmlSteps
{
    private const int Deepest = 100;

    /// <summary>Moves to the next element directly within the one at this depth. False at its end.</summary>
    public static bool NextChild(this XmlReader xml, int depth)
    {
        while (xml.NextDescendant(depth))
        {
            if (xml.Depth == depth + 1)
                return true;
        }

        return false;
    }

    /// <summary>Moves to the next element anywhere within the one at this depth. False at its end.</summary>
    public static bool NextDescendant(this XmlReader xml, int depth)
    {
        if (xml.Depth == depth && xml.IsEmptyElement)
            return false;

        while (xml.Read() && xml.Depth > depth)
        {
            if (xml.NodeType == XmlNodeType.Element)
                return xml.Depth <= Deepest ? true : throw new XmlException("The elements are nested too deeply.");
        }

        return false;
    }

    /// <summary>The current element's text. The reader is left at the element's end.</summary>
    public static string Text(this XmlReader xml)
    {
        var (text, depth) = ("", xml.Depth);
        if (xml.IsEmptyElement)
            return text;

        while (xml.Read() && xml.Depth > depth)
        {
            if (xml.NodeType == XmlNodeType.Element)
                throw new XmlException("An element stands where text belongs.");
            if ((text += xml.Value).Length > WorkbookPackage.TextBytes)
                throw TableLimits.CellTooLong(null);
        }

        return text;
    }

    /// <summary>An attribute of any namespace.</summary>
    public static string? Named(this XmlReader xml, string localName)
    {
        string? value = null;
        while (value is null && xml.MoveToNextAttribute())
            value = xml.LocalName == localName ? xml.Value : null;
        xml.MoveToElement();
        return value;
    }

    public static bool Flag(this XmlReader xml, string name) => xml.GetAttribute(name) is "1" or "true" or "True";

    /// <summary>
    /// Whether an element such as <c>strike</c> turns its property on, which it does unless its value says otherwise.
    /// </summary>
    public static bool IsOn(this XmlReader xml) => xml.GetAttribute("val") is not ("0" or "false" or "False");

    public static int? Whole(this XmlReader xml, string name) =>
        int.TryParse(xml.GetAttribute(name), CultureInfo.InvariantCulture, out var value) ? value : null;

    public static double? Real(this XmlReader xml, string name) =>
        double.TryParse(xml.GetAttribute(name), CultureInfo.InvariantCulture, out var value) ? value : null;
}
