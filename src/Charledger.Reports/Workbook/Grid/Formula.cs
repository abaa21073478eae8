using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Charledger.Reports.Workbook.Grid;

/// <summary>A part of a formula. It becomes text only once every sheet's columns are known.</summary>
internal abstract class Term
{
    /// <param name="host">The sheet that holds the formula.</param>
    public abstract void WriteTo(StringBuilder text, Table host);
}

/// <summary>
/// A formula, written as an interpolated string. Its holes take cells, numbers and other formulas but no strings,
/// so a user's text cannot become part of one.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Formula(int literalLength, int formattedCount) : Term
{
    private readonly List<object> parts = new(formattedCount + Math.Min(literalLength, formattedCount + 1));

    public static Term Of(Formula formula) => formula;

    public static Term Product(IEnumerable<Term?> factors) =>
        factors.OfType<Term>().DefaultIfEmpty(Of($"{1}")).Aggregate((product, factor) => Of($"{product}*{factor}"));

    public void AppendLiteral(string literal) => parts.Add(literal);

    public void AppendFormatted(Term term) => parts.Add(term);

    public void AppendFormatted(double number) => parts.Add(number.ToString(CultureInfo.InvariantCulture));

    public override void WriteTo(StringBuilder text, Table host)
    {
        foreach (var part in parts)
        {
            if (part is Term term)
                term.WriteTo(text, host);
            else
                text.Append((string)part);
        }
    }
}

/// <summary>A cell's or a range's name in the workbook.</summary>
internal sealed class DefinedName(string name, Area target) : Term
{
    public string Name => name;

    public Area Target => target;

    public override void WriteTo(StringBuilder text, Table host) => text.Append(name);
}

/// <summary>The cells of one column from one line to another, or the whole column where no line is given.</summary>
internal sealed class Area : Term
{
    public Area(Column column, Line? first = null, Line? last = null)
    {
        (Column, First, Last) = (column, first, last ?? first);
        column.IsUsed = true;
    }

    public Column Column { get; }

    public Line? First { get; }

    public Line? Last { get; }

    public override void WriteTo(StringBuilder text, Table host)
    {
        if (Column.Table != host)
            text.Append(Column.Table.Name).Append('!');
        text.Append(CultureInfo.InvariantCulture, $"{Column.Letter}{First?.Number}");
        if (First is null || Last != First)
            text.Append(CultureInfo.InvariantCulture, $":{Column.Letter}{Last?.Number}");
    }
}
