using System.Globalization;
using System.Text;

namespace Charledger.Intake.Tables;

internal enum CellKind
{
    Empty,
    Text,
    Number,
    Date,

    /// <summary>A formula that failed, or that was saved without its result.</summary>
    Error,
}

/// <summary>One cell. Every cell of a text file is text; only a workbook has numbers, dates and errors.</summary>
internal readonly record struct Cell
{
    private readonly string? text;

    private Cell(CellKind kind, string text, double number = 0, bool isPercent = false) =>
        (Kind, this.text, Number, IsPercent) = (kind, text, number, isPercent);

    public CellKind Kind { get; }

    /// <summary>The trimmed text. A typed cell is written with a decimal point or as an ISO date, and is never rounded.</summary>
    public string Text => text ?? "";

    /// <summary>The stored value of a number, which is 0.125 for one shown as 12.5%.</summary>
    public double Number { get; }

    /// <summary>Whether a number is formatted as a percentage.</summary>
    public bool IsPercent { get; }

    public DateOnly Date => DateOnly.FromDayNumber((int)Number);

    public bool IsEmpty => Kind == CellKind.Empty;

    public bool BeginsWithDigit => Text is [>= '0' and <= '9', ..];

    public static Cell OfText(string text) =>
        Trimmed(text) is { Length: > 0 } trimmed
            ? new(CellKind.Text, Ascii.IsValid(trimmed) ? trimmed : AsItLooks(trimmed))
            : default;

    public static Cell OfNumber(double number, string text, bool isPercent) =>
        new(CellKind.Number, text, number, isPercent);

    public static Cell OfDate(DateOnly date) =>
        new(CellKind.Date, date.ToString("O", CultureInfo.InvariantCulture), date.DayNumber);

    public static Cell OfError(string text) => new(CellKind.Error, text);

    /// <summary>Text that looks the same must be the same id: with any kind of space, with full-width letters, and with accents as macOS stores them.</summary>
    private static string AsItLooks(string text) =>
        string.Concat(
                text.EnumerateRunes()
                    .Select(rune =>
                        rune.Value switch
                        {
                            >= '！' and <= '～' => new Rune(rune.Value - '！' + '!'),
                            0xFFFE => Rune.ReplacementChar,
                            _ => Rune.GetUnicodeCategory(rune) == UnicodeCategory.SpaceSeparator ? new Rune(' ') : rune,
                        }
                    )
            )
            .Normalize();

    private static string Trimmed(string text)
    {
        var (start, end) = (0, text.Length);
        while (start < end && IsInvisible(text[start]))
            start++;
        while (start < end && IsInvisible(text[end - 1]))
            end--;
        return text[start..end];
    }

    // Pasting and joining files leave zero-width characters, direction marks and byte-order marks at the ends of cells.
    private static bool IsInvisible(char c) =>
        c <= ' ' || (c > '~' && (char.IsWhiteSpace(c) || c is (>= '\u200B' and <= '\u200F') or '\u2060' or '\uFEFF'));
}
