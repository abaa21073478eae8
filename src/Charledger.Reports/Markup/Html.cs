using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using Charledger.Core.Quantities;

namespace Charledger.Reports.Markup;

/// <summary>
/// Markup, written as an interpolated string: <c>Html cell = $"&lt;td&gt;{name}&lt;/td&gt;"</c>. Every hole is encoded unless it is
/// itself <see cref="Html"/>, and a plain string does not convert, so forgetting to encode does not compile.
/// Holes are safe in text and in quoted attributes. A hole in a link still needs <see cref="Uri.EscapeDataString(string)"/>.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Html(int literalLength, int formattedCount)
{
    private readonly StringBuilder markup = new(literalLength + (formattedCount * 16));

    public static Html Empty => new(0, 0);

    public bool IsEmpty => markup.Length == 0;

    /// <summary>Gives an interpolated string its type where nothing else does, as in an arm of a conditional within a hole.</summary>
    public static Html Of(Html markup) => markup;

    public static Html If(bool condition, Html markup) => condition ? markup : Empty;

    public static Html Each<T>(IEnumerable<T> items, Func<T, Html> markupOf) => $"{items.Select(markupOf)}";

    /// <summary>For text that ships with the product, such as a style sheet. Never for what a user wrote.</summary>
    public static Html Trusted(string markup)
    {
        var html = Empty;
        html.AppendLiteral(markup);
        return html;
    }

    /// <summary>A source file's line endings depend on how it was checked out.</summary>
    public void AppendLiteral(string literal) => markup.Append(literal.Replace("\r\n", "\n", StringComparison.Ordinal));

    public void AppendFormatted(Html? html) => markup.Append(html?.markup);

    public void AppendFormatted(string? text)
    {
        foreach (var character in text ?? "")
        {
            _ = character switch
            {
                '<' => markup.Append("&lt;"),
                '>' => markup.Append("&gt;"),
                '&' => markup.Append("&amp;"),
                '"' => markup.Append("&quot;"),
                '\'' => markup.Append("&#39;"),

                // HTML forbids control characters, and an override of direction would reverse the figures that follow it.
                (< ' ' and not ('\n' or '\r' or '\t'))
                or (>= '\u202A' and <= '\u202E')
                or (>= '\u2066' and <= '\u2069') => markup.Append('\uFFFD'),
                _ => markup.Append(character),
            };
        }
    }

    public void AppendFormatted<T>(T value, string? format = null)
    {
        if (value is IEnumerable<Html?> parts)
        {
            foreach (var part in parts)
                AppendFormatted(part);
            return;
        }

        AppendFormatted(
            value switch
            {
                DateOnly date when format is null => date.Iso(),
                IFormattable formattable => formattable.ToString(format, CultureInfo.InvariantCulture),
                _ => value?.ToString(),
            }
        );
    }

    public byte[] ToUtf8() => Encoding.UTF8.GetBytes(ToString());

    public override string ToString() => markup.ToString();
}
