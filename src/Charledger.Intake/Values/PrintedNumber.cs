using System.Globalization;
using Charledger.Core.Projects;

namespace Charledger.Intake.Values;

internal enum Bound
{
    Exact,
    Below,
    Above,
}

/// <summary>
/// A number as someone wrote it, with what it is worth under each decimal mark: 1,234 is 1234 or 1.234, but 0,435 only
/// one thing.
/// </summary>
/// <param name="WithPoint">Its value if the decimal mark is a point. Null if it cannot be read so.</param>
/// <param name="WithComma">Its value if the decimal mark is a comma. Null if it cannot be read so.</param>
internal readonly record struct PrintedNumber(double? WithPoint, double? WithComma)
{
    private const int LongestNumber = 64;

    /// <summary>The side of the value on which the truth lies, for <c>&lt;0.1</c> and the like.</summary>
    public Bound Bound { get; init; }

    /// <summary>Whether a percent sign follows. The value is still as written: 12.5 for 12.5 %.</summary>
    public bool IsPercent { get; init; }

    public bool IsAmbiguous => WithPoint is { } point && WithComma is { } comma && point != comma;

    /// <summary>The decimal mark of its writer, where it can be read under only one.</summary>
    public DecimalMark? Proves =>
        this switch
        {
            { WithComma: null } => DecimalMark.Point,
            { WithPoint: null } => DecimalMark.Comma,
            _ => null,
        };

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13];

    /// <summary>
    /// Reads text that is a number and nothing else, but for a bound before it and a percent sign after it.
    /// </summary>
    public static PrintedNumber? Parse(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        var (bound, signLength) = text switch
        {
            ['<', '=', ..] => (Bound.Below, 2),
            ['>', '=', ..] => (Bound.Above, 2),
            ['<' or '≤' or '＜', ..] => (Bound.Below, 1),
            ['>' or '≥' or '＞', ..] => (Bound.Above, 1),
            _ => (Bound.Exact, 0),
        };
        var isPercent = text is [.., '%'];
        text = text[signLength..(isPercent ? ^1 : ^0)].Trim();
        if (text.Length is 0 or > LongestNumber)
            return null;

        if (RaisedText.HasPower(text))
            text = RaisedText.WithExponent(text.ToString());

        var number = new PrintedNumber(Read(text, '.', ','), Read(text, ',', '.'))
        {
            Bound = bound,
            IsPercent = isPercent,
        };
        return number is { WithPoint: null, WithComma: null } ? null : number;
    }

    /// <summary>
    /// What <see cref="Parse"/> gives for up to 15 digits with at most one point among them, but quickly. Null for all
    /// else.
    /// </summary>
    public static PrintedNumber? ParsePlain(ReadOnlySpan<byte> utf8)
    {
        if (utf8.Length is 0 or > 15)
            return null;

        var (digits, point) = (0L, -1);
        for (var index = 0; index < utf8.Length; index++)
        {
            if (char.IsAsciiDigit((char)utf8[index]))
                digits = (digits * 10) + utf8[index] - '0';
            else if (utf8[index] == '.' && point < 0 && index > 0)
                point = index;
            else
                return null;
        }

        if (point < 0)
            return new(digits, digits);

        var decimals = utf8.Length - point - 1;
        var mayBeThousands = decimals == 3 && point <= 3 && utf8[0] != '0';

        // Both operands are exact, so the quotient is the correctly rounded value.
        return new(digits / PowersOfTen[decimals], mayBeThousands ? digits : null);
    }

    /// <summary>
    /// Its value. The mark counts only where the number is ambiguous, and without one such a number has no value.
    /// </summary>
    public double? Value(DecimalMark? mark) =>
        !IsAmbiguous
            ? WithPoint ?? WithComma
            : mark switch
            {
                DecimalMark.Point => WithPoint,
                DecimalMark.Comma => WithComma,
                _ => null,
            };

    private static double? Read(ReadOnlySpan<char> text, char decimalMark, char otherMark)
    {
        var isNegative = text[0] is '-' or '−' or '–';
        if (isNegative || text[0] == '+')
            text = text[1..];

        var exponent = text.IndexOfAny('e', 'E') is >= 0 and var e ? text[e..] : [];
        var mantissa = text[..^exponent.Length];
        var mark = mantissa.IndexOf(decimalMark);
        var whole = mark < 0 ? mantissa : mantissa[..mark];
        var fraction = mark < 0 ? [] : mantissa[(mark + 1)..];
        var isWholePart = IsDigits(whole) || (exponent.IsEmpty && IsGrouped(whole, otherMark));
        if (!isWholePart || !IsDigits(fraction))
            return null;

        Span<char> plain = stackalloc char[LongestNumber];
        var length = 0;
        foreach (var c in mantissa)
        {
            if (char.IsAsciiDigit(c) || c == decimalMark)
                plain[length++] = c == decimalMark ? '.' : c;
        }

        exponent.Replace(plain[length..], '−', '-');
        const NumberStyles Styles = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        var isNumber = double.TryParse(
            plain[..(length + exponent.Length)],
            Styles,
            CultureInfo.InvariantCulture,
            out var value
        );
        if (!isNumber || !double.IsFinite(value))
            return null;

        // Subtracting keeps "-0" from becoming a negative zero.
        return isNegative ? 0 - value : value;
    }

    private static bool IsDigits(ReadOnlySpan<char> text) => !text.ContainsAnyExceptInRange('0', '9');

    /// <summary>
    /// Whether digits stand in thousands, or in lakhs as 1,23,456 does, with one kind of separator and no leading zero.
    /// </summary>
    private static bool IsGrouped(ReadOnlySpan<char> whole, char otherMark)
    {
        var first = whole.IndexOfAnyExceptInRange('0', '9');
        var separator = whole[first];
        var partsThousands =
            separator == otherMark || separator is ' ' or '\u00A0' or '\u202F' or '\u2009' or '\'' or '’';
        if (first is 0 or > 3 || whole[0] == '0' || !partsThousands)
            return false;

        var groups = whole[first..];
        var size = separator == ',' && first < 3 && groups is [_, _, _, ',', ..] ? 2 : 3;
        for (; groups.Length > size + 1 + 3; groups = groups[(size + 1)..])
        {
            if (groups[0] != separator || !IsDigits(groups.Slice(1, size)))
                return false;
        }

        return groups.Length == 4 && groups[0] == separator && IsDigits(groups[1..]);
    }
}
