using System.Collections;
using System.Numerics;

namespace Charledger.Core.Joining;

/// <summary>
/// Narrows the search for rows that share a key. Nearly every key is unique, and a dictionary of a million waits on
/// memory at each step, whereas a bit for each hash fits the processor's cache.
/// </summary>
internal static class KeySieve
{
    /// <summary>With so many bits, about one unique key in sixteen is taken for a repeat.</summary>
    private const int BitsPerKey = 16;

    /// <summary>The positions, in order, of all keys that occur more than once, and of a few others.</summary>
    public static List<int> MayRepeat<TKey>(IEnumerable<TKey> keys)
        where TKey : notnull
    {
        var hashes = keys.Select(key => key.GetHashCode()).ToArray();
        var size = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Clamp((long)hashes.Length * BitsPerKey, 1, 1 << 30));
        var (seen, again) = (new BitArray(size), new BitArray(size));
        foreach (var hash in hashes)
        {
            var bit = hash & (size - 1);
            (seen[bit] ? again : seen)[bit] = true;
        }

        return [.. Enumerable.Range(0, hashes.Length).Where(position => again[hashes[position] & (size - 1)])];
    }
}
