namespace Charledger.Core.Mappings;

/// <summary>
/// Keeps or drops rows by what one column says. A value that is in neither list holds its row. A value that ends in *
/// stands for all that begin with it.
/// </summary>
internal sealed record RowFilter(string Column, IReadOnlyList<string> Keep, IReadOnlyList<string> Drop)
{
    /// <summary>The entry that stands for every value that is not listed.</summary>
    public const string AnyOther = "*";

    /// <summary>A phrase such as: where "Product" begins with "Biochar".</summary>
    public static string Where(string column, string entry)
    {
        var subject = column == ImpliedColumns.Sheet ? "the sheet's name" : $"\"{column}\"";
        return entry switch
        {
            "" => $"where {subject} is empty",
            AnyOther => $"where {subject} is anything else",
            [.. var start, ValueTable<bool>.AnyEnding] => $"where {subject} begins with \"{start}\"",
            _ => $"where {subject} is \"{entry}\"",
        };
    }

    /// <summary>The entry such as "Diesel*" by which a value is kept, if there is one.</summary>
    public string? BeginningThatKeeps(string value) =>
        Keep.Concat(Drop).Contains(value, StringComparer.OrdinalIgnoreCase)
            ? null
            : Keep.FirstOrDefault(entry =>
                entry is [_, .., ValueTable<bool>.AnyEnding]
                && value.StartsWith(entry[..^1], StringComparison.OrdinalIgnoreCase)
            );

    /// <param name="keeps">Null to leave the value unmet.</param>
    public RowFilter With(string value, bool? keeps)
    {
        return new(Column, Listed(Keep, keeps is true), Listed(Drop, keeps is false));

        List<string> Listed(IEnumerable<string> values, bool hasIt) =>
            [
                .. values.Where(other => !other.Equals(value, StringComparison.OrdinalIgnoreCase)),
                .. hasIt ? [value] : Array.Empty<string>(),
            ];
    }

    /// <summary>Whether each value is kept.</summary>
    public ValueTable<bool> Verdicts() =>
        new(Keep.Select(value => (value, true)).Concat(Drop.Select(value => (value, false))));
}
