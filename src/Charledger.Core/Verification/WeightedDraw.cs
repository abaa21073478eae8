using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace Charledger.Core.Verification;

/// <summary>
/// A random sample without replacement, weighted by tonnes (after Efraimidis and Spirakis 2006). Each item's luck
/// follows from the seed and its own key, so the order of rows plays no part, and a larger sample begins with a
/// smaller one.
/// </summary>
internal static class WeightedDraw
{
    public const int MostItems = 200;

    private const double NumbersInSixBytes = 1L << 48;

    /// <param name="items">Each with tonnes above 0.</param>
    public static IReadOnlyList<CheckItem> Of(IEnumerable<CheckItem> items, string seed, int size) =>
        [
            .. items
                .OrderBy(item => -Math.Log(LuckOf(item.Key, seed)) / item.Tco2e)
                .ThenBy(item => item.Key, StringComparer.Ordinal)
                .Take(size),
        ];

    /// <summary>Above 0 and up to 1.</summary>
    private static double LuckOf(string key, string seed)
    {
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes($"{seed}:{key}"));
        var firstSixBytes = BinaryPrimitives.ReadUInt64BigEndian(hash) >> 16;
        return (firstSixBytes + 1) / NumbersInSixBytes;
    }
}
