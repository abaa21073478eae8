using System.Diagnostics.CodeAnalysis;

namespace Charledger.Core.Mappings;

/// <summary>
/// What a mapping says of each value in a column, in any letter case. An entry that ends in * is for all the values
/// that begin with it. An entry for the very value comes first, and then the longest such beginning.
/// </summary>
internal sealed class ValueTable<T>
{
    public const char AnyEnding = '*';

    private readonly Dictionary<string, T> whole = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<(string Start, T Meaning)> beginnings = [];

    public ValueTable(IEnumerable<(string Value, T Meaning)> entries)
    {
        foreach (var (value, meaning) in entries.OrderByDescending(entry => entry.Value.Length))
        {
            whole[value.Trim()] = meaning;
            if (value.EndsWith(AnyEnding))
                beginnings.Add((value[..^1], meaning));
        }
    }

    public bool TryFind(string value, [MaybeNullWhen(false)] out T meaning)
    {
        if (whole.TryGetValue(value, out meaning))
            return true;
        foreach (var beginning in beginnings)
        {
            if (value.StartsWith(beginning.Start, StringComparison.OrdinalIgnoreCase))
            {
                meaning = beginning.Meaning;
                return true;
            }
        }
        return false;
    }
}
