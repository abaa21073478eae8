using System.Text.RegularExpressions;
using Charledger.Intake.Tables.Sheets;

namespace Charledger.Intake.Tables.Xlsx;

/// <summary>A number format: up to three sections for numbers, of which a value picks one, and one for text.</summary>
internal sealed partial class NumberFormat
{
    /// <summary>Excel allows 255 characters.</summary>
    private const int LongestCode = 1_000;

    private const int DaysFrom1900To1904 = 1_462;
    private const int LastSerial = 2_958_465;

    private static readonly NumberFormat[] BuiltIns =
    [
        .. Enumerable.Range(0, 59).Select(id => new NumberFormat(BuiltInCode(id))),
    ];

    private readonly Lazy<(FormatSection[] Numbers, FormatSection? Text)> sections;

    public NumberFormat(string code) =>
        sections = new(() => Split(code.Length is 0 or > LongestCode ? "General" : code));

    public static NumberFormat General => BuiltIns[0];

    public static NumberFormat BuiltIn(int id) => BuiltIns.ElementAtOrDefault(id) ?? General;

    public Cell Show(string text, CellStyle style)
    {
        var section = sections.Value.Text;
        var isBlanked = section is { IsBlank: true };
        return Styled(
            Cell.OfText(section is null || isBlanked ? text : section.Around(text)),
            style,
            section,
            isBlanked
        );
    }

    public Cell Show(double number, CellStyle style, bool countsFrom1904)
    {
        if (!double.IsFinite(number))
            return Styled(Cell.OfError("#NUM!"), style, null, isBlanked: false);

        // Many sheets leave their zeros blank for neatness, which hides nothing.
        var section = SectionFor(number);
        var isBlanked = section.IsBlank && (number != 0 || SectionFor(1).IsBlank);
        var cell = section.Kind switch
        {
            SectionKind.Duration when Math.Abs(number) < LastSerial => Cell.OfText(Clock(number).ToString()),
            SectionKind.Moment when number is >= 0 and < 1 => Cell.OfText(Clock(number).ToString()),
            SectionKind.Moment when number is >= 1 and < LastSerial - DaysFrom1900To1904 => Cell.OfDate(
                DateOnly.FromDateTime(DateTime.FromOADate(number + (countsFrom1904 ? DaysFrom1900To1904 : 0)))
            ) with
            {
                ShowsNoDay = section.ShowsNoDay,
            },
            _ => section.Show(number),
        };
        return Styled(cell, style, section, isBlanked);
    }

    /// <summary>A cell with what its style says of it.</summary>
    public static Cell Styled(Cell cell, CellStyle style, FormatSection? section = null, bool isBlanked = false) =>
        cell.IsEmpty
            ? cell
            : cell with
            {
                IsStruck = style.Font.IsStruck,
                IsBold = style.Font.IsBold,
                IsHidden = isBlanked || style.Hides(section?.Colour ?? style.Font.Colour),
            };

    private static TimeSpan Clock(double days) => TimeSpan.FromSeconds((long)Math.Round(days * 86_400));

    // Those that are left out differ from General only by thousands separators, currency signs and brackets.
    private static string BuiltInCode(int id) =>
        id switch
        {
            1 => "0",
            2 or 4 => "0.00",
            9 => "0%",
            10 => "0.00%",
            17 => "mmm-yy",
            46 => "[h]:mm:ss",
            (>= 14 and <= 22) or (>= 27 and <= 36) or 45 or 47 or (>= 50 and <= 58) => "yyyy-mm-dd",
            _ => "General",
        };

    private static (FormatSection[], FormatSection?) Split(string code)
    {
        var all = Section().Matches(code).Select(match => new FormatSection(match.Value)).ToArray();
        var text = all.Length > 3 ? all[3] : Array.Find(all, section => section.Kind == SectionKind.Text);
        FormatSection[] numbers = [.. all.Take(3).Where(section => section != text)];
        return (numbers.Length > 0 ? numbers : [all[0]], text);
    }

    private FormatSection SectionFor(double number)
    {
        var numbers = sections.Value.Numbers;
        for (var index = 0; index < numbers.Length - 1; index++)
        {
            var isUsual = index == 0 ? number > 0 || (number == 0 && numbers.Length == 2) : number < 0;
            if (numbers[index].Accepts(number) ?? isUsual)
                return numbers[index];
        }

        return numbers[^1].Accepts(number) is false ? General.SectionFor(number) : numbers[^1];
    }

    [GeneratedRegex("""(?<=^|;)("[^"]*"|[\\_*].|\[[^\]]*\]|[^;])*""", RegexOptions.ExplicitCapture)]
    private static partial Regex Section();
}
