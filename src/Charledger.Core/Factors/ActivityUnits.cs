using Charledger.Core.Records.Columns;

namespace Charledger.Core.Factors;

/// <summary>How many of one unit make another. The two figures differ where a word has several meanings.</summary>
/// <param name="Unclear">The unit that has them.</param>
internal sealed record Conversion(double Least, double Most, Measure? Unclear = null)
{
    public static Conversion None { get; } = new(1, 1);
}

/// <summary>Converts a quantity to the unit of its factor.</summary>
internal static class ActivityUnits
{
    public static bool IsKnown(string unit) => Measure.Find(unit) is not null;

    /// <summary>
    /// What a quantity is multiplied by. Null unless both units are known and of one kind. A word of several meanings,
    /// such as gallon, takes the one that gives the most.
    /// </summary>
    public static double? Ratio(string from, string to) => Between(from, to)?.Most;

    public static Conversion? Between(string from, string to)
    {
        if (Measure.Find(from) is not { } source || Measure.Find(to) is not { } target)
            return null;
        if (source == target)
            return Conversion.None;
        if (source.Dimension != target.Dimension)
            return null;

        var unclear = new[] { source, target }.FirstOrDefault(unit => unit.Clearer is not null);
        return new Conversion(source.Size / target.LargestSize, source.LargestSize / target.Size, unclear);
    }
}
