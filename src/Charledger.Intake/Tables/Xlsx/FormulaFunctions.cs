using System.Globalization;

namespace Charledger.Intake.Tables.Xlsx;

/// <summary>
/// The operators and common functions of a spreadsheet, on the values of a <see cref="Formula"/>. Any other gives null.
/// </summary>
internal static class FormulaFunctions
{
    public static object? Operate(string sign, object? left, object? right)
    {
        if (left is null or object?[] || right is null or object?[])
            return null;
        if (left == Formula.Failed || right == Formula.Failed)
            return Formula.Failed;

        return (sign, Number(left), Number(right)) switch
        {
            ("&", _, _) => Text(left) + Text(right),
            (['=' or '<' or '>', ..], _, _) => Formula.Holds(sign, Compare(left, right)),
            ("+", { } one, { } other) => one + other,
            ("-", { } one, { } other) => one - other,
            ("*", { } one, { } other) => one * other,
            ("/", { } one, { } other) => other == 0 ? Formula.Failed : one / other,
            ("^", { } one, { } other) => Math.Pow(one, other),
            _ => null,
        };
    }

    public static object? Call(string name, object?[] arguments) =>
        (name, arguments) switch
        {
            ("IF", [var test, var then, .. var otherwise]) => Truth(test) switch
            {
                true => then,
                false => otherwise is [var value] ? value : false,
                null => null,
            },
            (_, _) when Array.Exists(arguments, argument => argument is null) => null,
            ("TRUE" or "FALSE", []) => name == "TRUE",
            ("IFERROR", [var value, var instead]) => value == Formula.Failed ? instead : value,
            ("ISERROR", [var value]) => value == Formula.Failed,
            ("ISNUMBER", [var value]) => value is double,
            ("ISTEXT", [var value]) => value is string,
            ("ISBLANK", [var value]) => value == Formula.Blank,
            (_, _) when arguments.Contains(Formula.Failed) => Formula.Failed,
            ("NOT", [var value]) => !Truth(value),
            ("AND", _) => arguments.Select(Truth).Aggregate((bool?)true, (all, one) => all & one),
            ("OR", _) => arguments.Select(Truth).Aggregate((bool?)false, (any, one) => any | one),
            ("SUM", _) => Numbers(arguments)?.Sum(),
            ("PRODUCT", _) => Numbers(arguments)?.Aggregate((product, one) => product * one),
            ("MAX", _) => Numbers(arguments)?.Max(),
            ("MIN", _) => Numbers(arguments)?.Min(),
            ("ABS", [double value]) => Math.Abs(value),
            ("ROUND", [double value, double digits and >= 0 and <= 15]) => Math.Round(
                value,
                (int)digits,
                MidpointRounding.AwayFromZero
            ),
            (_, [not object?[] and { } first, .. var rest]) => OnText(name, Text(first), rest),
            _ => null,
        };

    /// <summary>Whether a value counts as true. Null if that cannot be told.</summary>
    public static bool? Truth(object? value) => Number(value) is { } number ? number != 0 : null;

    private static object? OnText(string name, string text, object?[] rest) =>
        (name, rest) switch
        {
            ("LEN", []) => (double)text.Length,
            ("TRIM", []) => text.Trim(),
            ("UPPER", []) => text.ToUpperInvariant(),
            ("LOWER", []) => text.ToLowerInvariant(),
            ("EXACT", [{ } other]) => text == Text(other),
            ("LEFT", [double count and >= 0]) => text[..(int)Math.Min(count, text.Length)],
            ("RIGHT", [double count and >= 0]) => text[^(int)Math.Min(count, text.Length)..],
            ("FIND", [{ } within]) => Position(Text(within).IndexOf(text, StringComparison.Ordinal)),
            ("SEARCH", [{ } within]) when !text.AsSpan().ContainsAny('*', '?') => Position(
                Text(within).IndexOf(text, StringComparison.OrdinalIgnoreCase)
            ),
            _ => null,
        };

    private static object Position(int index) => index < 0 ? Formula.Failed : index + 1.0;

    private static double? Number(object? value) =>
        value switch
        {
            double number => number,
            bool truth => truth ? 1 : 0,
            _ => value == Formula.Blank ? 0 : null,
        };

    private static string Text(object value) =>
        value == Formula.Blank ? "" : Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";

    private static IEnumerable<double>? Numbers(object?[] arguments)
    {
        var values = arguments.SelectMany(argument => argument as object?[] ?? [argument]).ToList();
        return values.Exists(value => value is null || value == Formula.Failed)
            ? null
            : values.OfType<double>().DefaultIfEmpty();
    }

    // A spreadsheet puts every number before every text, and every text before a truth. A blank is the least of the
    // other's kind.
    private static int Compare(object left, object right) =>
        (left, right) switch
        {
            (string, bool) or (double, string or bool) => -1,
            (bool, string) or (string or bool, double) => 1,
            (string, _) or (_, string) => string.Compare(Text(left), Text(right), StringComparison.OrdinalIgnoreCase),
            _ => Nullable.Compare(Number(left), Number(right)),
        };
}
