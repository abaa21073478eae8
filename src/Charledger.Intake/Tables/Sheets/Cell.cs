using System.Globalization;
using System.Text;
using Charledger.Intake.Values;

namespace Charledger.Intake.Tables.Sheets;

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

    /// <summary>
    /// The trimmed text. A typed cell is written with a decimal point or as an ISO date, and is never rounded. A number
    /// has around it whatever text its format shows: "30 kg", "&gt;21.0", "K-007".
    /// </summary>
    public string Text => text ?? "";

    /// <summary>
    /// The value of a number, which is 0.125 for one shown as 12.5%, and 30 for 30,000 shown in thousands.
    /// </summary>
    public double Number { get; }

    /// <summary>Whether a number is formatted as a percentage.</summary>
    public bool IsPercent { get; }

    /// <summary>
    /// Whether a number's format shows text with it, so that <see cref="Text"/> says more than <see cref="Number"/>.
    /// </summary>
    public bool HasFormatText { get; init; }

    /// <summary>Whether all of it is struck through. <see cref="Text"/> is then what was struck.</summary>
    public bool IsStruck { get; init; }

    /// <summary>
    /// Whether a rule of conditional formatting that cannot be worked out here would strike it through.
    /// </summary>
    public bool MayBeStruck { get; init; }

    /// <summary>
    /// Where only a part is struck through, that part, which <see cref="Text"/> lacks. Otherwise null.
    /// </summary>
    public string? StruckText { get; init; }

    /// <summary>
    /// Whether a person does not see it: its row or column is hidden, its format shows nothing, or it has the colour of
    /// its fill.
    /// </summary>
    public bool IsHidden { get; init; }

    public bool IsBold { get; init; }

    /// <summary>Whether it is a date whose format shows only its month and year.</summary>
    public bool ShowsNoDay { get; init; }

    /// <summary>Whether it is a formula that only adds up other cells of its own column.</summary>
    public bool IsColumnSum { get; init; }

    /// <summary>The raised mark of a footnote, which <see cref="Text"/> lacks. Null if it has none.</summary>
    public string? Footnote { get; init; }

    public DateOnly Date => DateOnly.FromDayNumber((int)Number);

    public bool IsEmpty => Kind == CellKind.Empty;

    public bool BeginsWithDigit => Text is [>= '0' and <= '9', ..];

    public static Cell OfText(string text) =>
        Trimmed(text) switch
        {
            "" => default,
            var plain when Ascii.IsValid(plain) => new(CellKind.Text, plain),
            var other => OfMarkedText(AsItLooks(other)),
        };

    public static Cell OfNumber(double number, string text, bool isPercent) =>
        new(CellKind.Number, text, number, isPercent);

    public static Cell OfDate(DateOnly date) =>
        new(CellKind.Date, date.ToString("O", CultureInfo.InvariantCulture), date.DayNumber);

    public static Cell OfError(string text) => new(CellKind.Error, text);

    private static Cell OfMarkedText(string text)
    {
        var (unmarked, mark) = RaisedText.WithoutFootnote(text);
        return new(CellKind.Text, unmarked) { Footnote = mark };
    }

    /// <summary>
    /// Text that looks the same must be the same id: with any kind of space, with full-width letters, and with accents
    /// as macOS stores them.
    /// </summary>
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
        c switch
        {
            <= ' ' => true,
            <= '~' => false,
            (>= '\u200B' and <= '\u200F') or '\u2060' or '\uFEFF' => true,
            _ => char.IsWhiteSpace(c),
        };
}
