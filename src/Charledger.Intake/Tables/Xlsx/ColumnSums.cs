using System.Text.RegularExpressions;

namespace Charledger.Intake.Tables.Xlsx;

/// <summary>
/// Knows the formula of a subtotal. One that takes a sum from something else, as 100-SUM(D2:D9) does, is none.
/// </summary>
internal static partial class ColumnSums
{
    public static bool IsOne(string formula, int row, int column)
    {
        var added = Condition().Replace(Rounding().Replace(formula.TrimStart('='), "${sum}"), "SUM(${cells})");
        if (!Addition().IsMatch(Adding().Replace(added, "(")))
            return false;

        var places = Reference()
            .Matches(Adding().Replace(added, "("))
            .Select(cell => CellRange.Place(cell.ValueSpan))
            .ToList();
        var addsUp = Adding().IsMatch(added) ? places.Count > 0 : places.Count > 1;
        return addsUp && places.TrueForAll(place => place.Column == column && place.Row != row);
    }

    [GeneratedRegex(@"^ROUND\((?<sum>.*), ?[0-9]\)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Rounding();

    [GeneratedRegex(
        @"SUMIF\([^(),]+,[^(),]+,(?<cells>[^(),]+)\)|SUMIFS\((?<cells>[^(),]+),[^()]+\)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Condition();

    [GeneratedRegex(
        @"SUM\(|SUBTOTAL\((10)?9,|(_xlfn\.)?AGGREGATE\(9, ?[0-7],",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Adding();

    [GeneratedRegex(@"^(?>\$?[A-Za-z]{1,3}\$?[0-9]{1,7}|[ +,:()])+$")]
    private static partial Regex Addition();

    [GeneratedRegex(@"[A-Za-z]{1,3}\$?[0-9]{1,7}")]
    private static partial Regex Reference();
}
