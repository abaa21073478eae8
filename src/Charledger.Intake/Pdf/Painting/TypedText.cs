using System.Globalization;
using System.Text.RegularExpressions;

namespace Charledger.Intake.Pdf.Painting;

/// <summary>What is typed into a form field or a text box.</summary>
internal static partial class TypedText
{
    /// <summary>Sets text that has no stored appearance in its box, much as a viewer would.</summary>
    /// <param name="alignment">From 0 for the left to 1 for the right.</param>
    public static List<Letter> Set(string text, Area box, double alignment, Ink ink)
    {
        const double UsualSize = 10;
        const double Pitch = 0.5;
        const double Leading = 1.15;
        const double Padding = 2;

        var lines = text.ReplaceLineEndings("\n").Split('\n');
        var pitch = Math.Min(
            Pitch * UsualSize,
            Math.Max(1, box.Width - 2 * Padding) / Math.Max(1, lines.Max(line => line.Length))
        );
        var letters = new List<Letter>();
        foreach (var (row, line) in lines.Index())
        {
            var left = box.Left + Padding + alignment * (box.Width - 2 * Padding - pitch * line.Length);
            var middle = (box.Bottom + box.Top) / 2 + ((lines.Length - 1) / 2.0 - row) * Leading * UsualSize;
            var baseline = middle - Letter.MiddleHeight * UsualSize;
            letters.AddRange(
                line.Select(
                    (letter, at) =>
                        new Letter(
                            letter.ToString(),
                            new(left + at * pitch, baseline),
                            new(left + (at + 1) * pitch, baseline),
                            new(left + (at + 0.5) * pitch, middle),
                            UsualSize,
                            0
                        )
                        {
                            Ink = ink,
                        }
                )
            );
        }

        return letters;
    }

    /// <summary>A number, with at most a sign before it and a short unit after it.</summary>
    public static bool IsFigure(string text) => Figure().IsMatch(text);

    /// <summary>Whether a field's stored appearance shows its value, or one that it had before.</summary>
    /// <param name="mayBeFormatted">
    /// Whether the appearance may word the value differently, as it does a date or a list's choice.
    /// </param>
    public static bool Shows(string appearance, string value, bool mayBeFormatted)
    {
        if (NumberIn(appearance) is not var (shown, rounding) || NumberIn(value) is not var (stored, _))
        {
            return mayBeFormatted
                || appearance.Where(char.IsLetterOrDigit).SequenceEqual(value.Where(char.IsLetterOrDigit));
        }

        return Math.Abs(shown - stored) <= rounding
            || (appearance.EndsWith('%') && Math.Abs(shown - 100 * stored) <= rounding);
    }

    private static (double Value, double Rounding)? NumberIn(string text) =>
        Figure().Match(text) is { Success: true } figure
            ? (
                double.Parse(figure.Groups["number"].Value.Replace(',', '.'), CultureInfo.InvariantCulture),
                0.501 * Math.Pow(10, -figure.Groups["decimals"].Length)
            )
            : null;

    [GeneratedRegex(@"^[<>≤≥]? ?(?<number>[0-9]{1,9}(?:[.,](?<decimals>[0-9]+))?)(?: ?%| ?[mµ]?g/kg)?$")]
    private static partial Regex Figure();
}
