using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using Charledger.Core.Equations;

namespace Charledger.Reports.Workbook.Grid;

/// <summary>A part of a formula. It becomes text only once every sheet's columns are known.</summary>
internal abstract class FormulaPart
{
    /// <summary>
    /// Lets a cell stand in one of Core's equations, which then gives a formula in place of a number.
    /// </summary>
    public static implicit operator Expression(FormulaPart part) => new CellValue(part);

    /// <param name="host">The sheet that holds the formula.</param>
    public abstract void WriteTo(StringBuilder text, Worksheet host);
}

/// <summary>
/// A formula, written as an interpolated string. Its holes take cells, numbers and other formulas but no strings,
/// so a user's text cannot become part of one.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Formula(int literalLength, int formattedCount) : FormulaPart
{
    private readonly List<object> parts = new(formattedCount + Math.Min(literalLength, formattedCount + 1));

    public static FormulaPart Of(Formula formula) => formula;

    public static FormulaPart Product(IEnumerable<FormulaPart?> factors) =>
        factors
            .OfType<FormulaPart>()
            .DefaultIfEmpty(Of($"{1}"))
            .Aggregate((product, factor) => Of($"{product}*{factor}"));

    public void AppendLiteral(string literal) => parts.Add(literal);

    public void AppendFormatted(FormulaPart term) => parts.Add(term);

    public void AppendFormatted(double number) => parts.Add(number.ToString(CultureInfo.InvariantCulture));

    public override void WriteTo(StringBuilder text, Worksheet host)
    {
        foreach (var part in parts)
        {
            if (part is FormulaPart term)
                term.WriteTo(text, host);
            else
                text.Append((string)part);
        }
    }
}

/// <summary>A cell's or a range's name in the workbook.</summary>
internal sealed class DefinedName(string name, Area target) : FormulaPart
{
    public string Name => name;

    public Area Target => target;

    public override void WriteTo(StringBuilder text, Worksheet host) => text.Append(name);
}

/// <summary>The cells of one column from one line to another, or the whole column where no line is given.</summary>
internal sealed class Area : FormulaPart
{
    public Area(WorksheetColumn column, Line? first = null, Line? last = null)
    {
        (Column, First, Last) = (column, first, last ?? first);
        column.IsUsed = true;
    }

    public WorksheetColumn Column { get; }

    public Line? First { get; }

    public Line? Last { get; }

    public override void WriteTo(StringBuilder text, Worksheet host)
    {
        if (Column.Sheet != host)
            text.Append(Column.Sheet.Name).Append('!');
        text.Append(CultureInfo.InvariantCulture, $"{Column.Letter}{First?.Number}");
        if (First is null || Last != First)
            text.Append(CultureInfo.InvariantCulture, $":{Column.Letter}{Last?.Number}");
    }
}
