using Charledger.Core.Labs;
using Charledger.Core.Quantities;

namespace Charledger.Core.Joining;

/// <summary>
/// Recognises a result without stating it, since it may be another client's. A trace is the hash of the sample's id,
/// and then each quantity's name with a hash of its value.
/// </summary>
internal static class ResultTrace
{
    private const int HashBytes = 6;

    public static string Of(LabSample result) => string.Join(' ', [SampleOf(result), .. ValuesOf(result)]);

    public static string SampleOf(LabSample result) => result.Hash("", HashBytes);

    public static string SampleOf(string trace) => trace.Split(' ')[0];

    /// <summary>
    /// Whether two results of a sample agree on all that both give. Adding or dropping a column makes no new result.
    /// </summary>
    public static bool IsRepeatedBy(string trace, LabSample result)
    {
        var traced = trace.Split(' ')[1..];
        var inBoth = ValuesOf(result).IntersectBy(traced.Select(QuantityOf), QuantityOf).ToList();
        return inBoth.Count > 0 && inBoth.All(traced.Contains);
    }

    private static IEnumerable<string> ValuesOf(LabSample result) =>
        result
            .Values.Select(entry =>
                $"{LabQuantity.Of(entry.Key).Name}={result.Hash(entry.Value.Value.Show(6), HashBytes)}"
            )
            .Order(StringComparer.Ordinal);

    private static string QuantityOf(string value) => value.Split('=')[0];
}
