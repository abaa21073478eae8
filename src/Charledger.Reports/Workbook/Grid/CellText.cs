using System.Text;

namespace Charledger.Reports.Workbook.Grid;

/// <summary>Makes any string fit for a text cell.</summary>
internal static class CellText
{
    private const int LongestCell = 32_000;
    private const int ControlPictures = 0x2400;

    /// <summary>XML cannot hold most control characters, so each is shown by its symbol.</summary>
    public static string Of(string text)
    {
        var kept = text.Length > LongestCell ? text[..LongestCell] + "…" : text;
        if (kept.AsSpan().ContainsAnyExceptInRange(' ', '\ud7ff'))
            kept = string.Concat(kept.EnumerateRunes().Select(Printable));

        // ClosedXML takes a leading apostrophe as the mark that a spreadsheet's user types before text, and drops it.
        return kept.StartsWith('\'') ? "'" + kept : kept;
    }

    private static Rune Printable(Rune rune) =>
        rune.Value switch
        {
            < ' ' => new Rune(ControlPictures + rune.Value),
            0xFFFE or 0xFFFF => Rune.ReplacementChar,
            _ => rune,
        };
}
