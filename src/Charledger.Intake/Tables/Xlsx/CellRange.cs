using Charledger.Intake.Refusals;

namespace Charledger.Intake.Tables.Xlsx;

/// <summary>A rectangle of cells. Rows are numbered from 1 and columns indexed from 0.</summary>
internal readonly record struct CellRange(int FirstRow, int FirstColumn, int LastRow, int LastColumn)
{
    /// <summary>Reads B2, B2:D9, B:D or 2:9.</summary>
    public static CellRange Parse(ReadOnlySpan<char> text)
    {
        var colon = text.IndexOf(':');
        var (first, last) = (Place(colon < 0 ? text : text[..colon]), Place(text[(colon + 1)..]));
        return new(
            Math.Max(first.Row, 1),
            Math.Max(first.Column, 0),
            last.Row == 0 ? int.MaxValue : last.Row,
            last.Column < 0 ? TableLimits.Columns - 1 : last.Column
        );
    }

    /// <summary>Reads B2 or $B$2. A row that is not given is 0, and such a column is -1.</summary>
    public static (int Row, int Column) Place(ReadOnlySpan<char> reference)
    {
        var (row, column) = (0, 0);
        foreach (var c in reference)
        {
            if (char.IsAsciiDigit(c))
                row = checked((row * 10) + (c - '0'));
            else if (char.IsAsciiLetter(c))
                column = checked((column * 26) + (char.ToUpperInvariant(c) - 'A' + 1));
        }

        return (row, column - 1);
    }

    /// <summary>Writes a place as B2.</summary>
    public static string Reference(int row, int column) => FormattableString.Invariant($"{Letters(column)}{row}");

    public bool Contains(int row, int column) => row >= FirstRow && row <= LastRow && SpansColumn(column);

    private bool SpansColumn(int column) => column >= FirstColumn && column <= LastColumn;

    private static string Letters(int column) =>
        column < 0 ? "" : $"{Letters((column / 26) - 1)}{(char)('A' + (column % 26))}";
}
