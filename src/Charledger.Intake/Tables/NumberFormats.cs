using System.Globalization;
using System.Text.RegularExpressions;

namespace Charledger.Intake.Tables;

/// <summary>What a workbook's number format adds to a number: a percent sign, or the zeros of 007 and 0.50.</summary>
internal static partial class NumberFormats
{
    /// <summary>The digits that a spreadsheet keeps. Beyond them is the noise of its arithmetic.</summary>
    private const string Significant = "G15";

    public static Cell Apply(double number, string? format)
    {
        if (!double.IsFinite(number))
            return Cell.OfError("#NUM");

        var pattern = format is null or "General" ? "" : Literal().Replace(format, "");
        var isPercent = pattern.Contains('%');
        var text = (isPercent ? number * 100 : number).ToString(Significant, CultureInfo.InvariantCulture);
        var shown = double.Parse(text, CultureInfo.InvariantCulture);
        if (
            Zeros().Match(pattern) is { Success: true } zeros
            && shown.ToString(zeros.Groups[1].Value, CultureInfo.InvariantCulture) is var padded
            && double.Parse(padded, CultureInfo.InvariantCulture) == shown
        )
        {
            text = padded;
        }

        return isPercent ? Cell.OfNumber(number, text + "%", true) : Cell.OfNumber(shown, text, false);
    }

    // Quoted or escaped text is only shown: 0.0"%" does not multiply by 100.
    [GeneratedRegex(
        """
            "[^"]*"|[\\_*].|\[[^\]]*\]
            """
    )]
    private static partial Regex Literal();

    [GeneratedRegex(@"^(0{1,20}(?:\.0{1,15})?) *%? *$")]
    private static partial Regex Zeros();
}
