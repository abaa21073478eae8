using System.Buffers;
using System.Globalization;
using System.Text;

namespace Charledger.Reports.Verifying;

/// <summary>
/// Whether two files say the same, allowing for the last bits in which processors' arithmetic differs.
/// </summary>
internal static class Likeness
{
    private const int Excerpt = 40;

    private static readonly SearchValues<byte> NumberBytes = SearchValues.Create("0123456789.E-"u8);

    /// <summary>
    /// A last bit can still tip the rounding of the last decimal that is published, so one step of that is allowed.
    /// </summary>
    public static bool Same(double one, double other) => Math.Abs(one - other) <= 1.5e-9 + (1.5e-11 * Math.Abs(other));

    /// <summary>Where two texts first differ, in words. Null if they do not.</summary>
    public static string? FirstDifference(ReadOnlySpan<byte> packaged, ReadOnlySpan<byte> fresh)
    {
        var line = 1;
        while (packaged.CommonPrefixLength(fresh) is var common && (common < packaged.Length || common < fresh.Length))
        {
            line += packaged[..common].Count((byte)'\n');
            var start = packaged[..common].LastIndexOfAnyExcept(NumberBytes) + 1;
            var one = NumberAt(packaged[start..]);
            var other = NumberAt(fresh[start..]);
            if (!SameFigure(one, other))
                return $"line {line} has \"{Around(packaged, common)}\" where the sources give \"{Around(fresh, common)}\"";
            packaged = packaged[(start + one.Length)..];
            fresh = fresh[(start + other.Length)..];
        }

        return null;
    }

    /// <summary>A workbook is itself a zip, whose bytes depend on the library that packed it.</summary>
    public static string? FirstDifferenceOfWorkbooks(byte[] packaged, byte[] fresh)
    {
        try
        {
            using var one = new PackageZip(new MemoryStream(packaged));
            using var other = new PackageZip(new MemoryStream(fresh));
            return one
                .Names.Union(other.Names)
                .Select(part => DifferenceIn(part, one, other))
                .FirstOrDefault(difference => difference is not null);
        }
        catch (InvalidDataException)
        {
            return "it is not a sound workbook";
        }
    }

    private static string? DifferenceIn(string part, PackageZip packaged, PackageZip fresh)
    {
        if (!packaged.Has(part))
            return $"it lacks the part {part}";
        if (!fresh.Has(part))
            return $"it has an added part, {part}";
        return FirstDifference(packaged.Read(part), fresh.Read(part)) is { } difference
            ? $"in {part}, {difference}"
            : null;
    }

    private static ReadOnlySpan<byte> NumberAt(ReadOnlySpan<byte> text) =>
        text.IndexOfAnyExcept(NumberBytes) is >= 0 and var end ? text[..end] : text;

    /// <summary>Digits without a decimal point may be an id, where 007 is not 7.</summary>
    private static bool SameFigure(ReadOnlySpan<byte> one, ReadOnlySpan<byte> other)
    {
        var hasDecimals = one.ContainsAny(".E"u8) || other.ContainsAny(".E"u8);
        if (!hasDecimals || NumberIn(one) is not { } first || NumberIn(other) is not { } second)
            return false;

        // Two spellings of one number are no matter of last bits.
        return first != second && Same(first, second);
    }

    private static double? NumberIn(ReadOnlySpan<byte> text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static string Around(ReadOnlySpan<byte> text, int at)
    {
        var start = Math.Max(text[..at].LastIndexOf((byte)'\n') + 1, at - Excerpt);
        var rest = text[at..Math.Min(text.Length, at + Excerpt)];
        return Encoding.UTF8.GetString(
            text[start..(at + (rest.IndexOf((byte)'\n') is >= 0 and var end ? end : rest.Length))]
        );
    }
}
