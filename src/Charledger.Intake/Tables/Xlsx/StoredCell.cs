using System.Globalization;
using System.Xml;
using Charledger.Intake.Tables.Sheets;

namespace Charledger.Intake.Tables.Xlsx;

/// <summary>A cell as its sheet stores it, before any style.</summary>
internal struct StoredCell
{
    /// <summary>Null if the cell has none of its own.</summary>
    public int? Style { get; set; }

    /// <summary>A number, a truth, a moment or a <see cref="CellError"/>. Null for a text or for nothing.</summary>
    public object? Value { get; set; }

    public RichText? Text { get; set; }

    public Formula? Formula { get; set; }

    public readonly bool IsEmpty => Value is null && Text is null;

    /// <summary>The column of the reader's cell, which follows the one before unless it says otherwise.</summary>
    public static int ColumnOf(XmlReader xml, int previous) =>
        CellRange.Place(xml.GetAttribute("r")).Column is >= 0 and var column ? column : previous + 1;

    /// <summary>Takes what a cell's value element holds, as the cell's type says that it is.</summary>
    public void Take(string value, string? type, Workbook book)
    {
        var content = type switch
        {
            "str" or "inlineStr" => new RichText(RichText.Unescaped(value)),
            _ when string.IsNullOrWhiteSpace(value) => null,
            "s" => book.SharedTexts[int.Parse(value, CultureInfo.InvariantCulture)],
            "b" => value is "1" or "true" or "TRUE",
            "e" => new CellError(value),
            "d"
                when value.Contains('-')
                    && DateTimeOffset.TryParse(value, CultureInfo.InvariantCulture, out var moment) => moment.DateTime,
            _ => double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                ? number
                : (object)new RichText(value),
        };
        (Text, Value) = content is RichText text ? (text, null) : (Text, content);
    }

    /// <summary>The cell that a person sees.</summary>
    public readonly Cell Shown(CellStyle style, bool countsFrom1904) =>
        Value switch
        {
            double number => style.Format.Show(number, style, countsFrom1904),
            bool truth => NumberFormat.Styled(Cell.OfText(truth.ToString()), style),
            DateTime moment => NumberFormat.Styled(Cell.OfDate(DateOnly.FromDateTime(moment)), style),
            CellError error => NumberFormat.Styled(Cell.OfError(error.Text), style),
            _ => Text?.Shown(style) ?? default,
        };
}

/// <summary>What a formula gave in place of a value, or why it gave nothing.</summary>
internal sealed record CellError(string Text);
