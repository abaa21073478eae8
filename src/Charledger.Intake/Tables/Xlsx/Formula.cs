using System.Globalization;
using System.Text.RegularExpressions;

namespace Charledger.Intake.Tables.Xlsx;

/// <summary>
/// A formula, worked out as far as one row's cells allow. That is enough to tell a true 0 from a stand-in, and whether
/// a rule strikes a row through. A value is a number, a text, a truth, <see cref="Blank"/> or <see cref="Failed"/>;
/// null means that it cannot be told.
/// </summary>
/// <param name="homeRow">
/// With <paramref name="homeColumn"/>, the cell that it was written for. Other cells shift its references.
/// </param>
internal sealed partial class Formula(string text, int homeRow, int homeColumn)
{
    public static readonly object Blank = new();
    public static readonly object Failed = new();

    private const int LongestFormula = 1_000;

    /// <summary>From the loosest to the tightest.</summary>
    private static readonly string[][] Operators =
    [
        ["=", "<>", "<", "<=", ">", ">="],
        ["&"],
        ["+", "-"],
        ["*", "/"],
        ["^"],
    ];

    private Expression? expression;
    private Queue<string> tokens = [];
    private bool? isColumnSum;

    private delegate object? Expression(Place place);

    /// <summary>
    /// Whether it only adds up cells of its own column in other rows: SUM(D2:D9), SUBTOTAL(9,D2:D9), D2+D3.
    /// </summary>
    public bool IsColumnSum =>
        isColumnSum ??= text.Length <= LongestFormula && ColumnSums.IsOne(text, homeRow, homeColumn);

    public static bool Holds(string comparison, int order) =>
        order switch
        {
            < 0 => comparison.Contains('<'),
            > 0 => comparison.Contains('>'),
            _ => comparison.Contains('='),
        };

    /// <param name="cells">The value of each of the row's cells, by its column.</param>
    public object? ValueAt(int row, int column, Func<int, object?> cells) =>
        (expression ??= Parse())(new(row, column, cells)) is var value && value == Blank ? 0.0 : value;

    private Expression Parse()
    {
        if (text.Length > LongestFormula)
            return _ => null;

        tokens = new(Token().Matches(text.TrimStart('=')).Select(token => token.Value));
        return Operation(0) is { } whole && tokens.Count == 0 ? whole : _ => null;
    }

    private bool Take(string token) => tokens.TryPeek(out var next) && next == token && tokens.TryDequeue(out _);

    private Expression? Operation(int level)
    {
        if (level == Operators.Length)
            return Operand();

        var result = Operation(level + 1);
        while (result is { } left && Array.Find(Operators[level], Take) is { } sign)
        {
            result = Operation(level + 1) is { } right
                ? place => FormulaFunctions.Operate(sign, left(place), right(place))
                : null;
        }
        return result;
    }

    private Expression? Operand()
    {
        if (!tokens.TryDequeue(out var token))
            return null;

        return token switch
        {
            "(" => Operation(0) is { } inner && Take(")") ? inner : null,
            "+" => Operand(),
            "-" => Operand() is { } negated ? place => FormulaFunctions.Operate("-", 0.0, negated(place)) : null,
            ['"', .. var quoted, '"'] => _ => quoted.Replace("\"\"", "\"", StringComparison.Ordinal),
            [.. var name, '('] => Call(name.ToUpperInvariant()),
            "TRUE" or "FALSE" => _ => token == "TRUE",
            _ when double.TryParse(token, CultureInfo.InvariantCulture, out var number) => _ => number,
            _ when Reference().IsMatch(token) => Take(":") ? Range(token) : CellAt(token),
            _ => null,
        };
    }

    private Expression CellAt(string reference) =>
        place => ColumnOf(reference, place) is { } column ? place.Cells(column) : null;

    private Expression? Range(string first)
    {
        if (!tokens.TryDequeue(out var last) || !Reference().IsMatch(last))
            return null;
        return place =>
            ColumnOf(first, place) is { } from && ColumnOf(last, place) is { } to && to - from is >= 0 and < 100
                ? Enumerable.Range(from, to - from + 1).Select(place.Cells).ToArray()
                : null;
    }

    private Expression? Call(string name)
    {
        var arguments = new List<Expression>();
        while (!Take(")"))
        {
            if ((arguments.Count > 0 && !Take(",")) || Operation(0) is not { } argument)
                return null;
            arguments.Add(argument);
        }

        return place => FormulaFunctions.Call(name, [.. arguments.Select(argument => argument(place))]);
    }

    /// <summary>The column that a reference means from a place. Null if it is to another row.</summary>
    private int? ColumnOf(string reference, Place place)
    {
        var (row, column) = CellRange.Place(reference);
        row += reference.LastIndexOf('$') > 0 ? 0 : place.Row - homeRow;
        column += reference[0] == '$' ? 0 : place.Column - homeColumn;
        return row == place.Row && column >= 0 ? column : null;
    }

    [GeneratedRegex("""("[^"]*")+|[0-9.]+(E[+-]?[0-9]+)?|[\w$.]+\(?|<[=>]|>=|\S""", RegexOptions.ExplicitCapture)]
    private static partial Regex Token();

    [GeneratedRegex(@"^\$?[A-Z]{1,3}\$?[0-9]{1,7}$")]
    private static partial Regex Reference();

    private readonly record struct Place(int Row, int Column, Func<int, object?> Cells);
}
