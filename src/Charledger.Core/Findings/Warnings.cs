using Charledger.Core.Quantities;

namespace Charledger.Core.Findings;

internal static class Warnings
{
    /// <summary>One warning for all that share a fault, so that a long list does not bury the others.</summary>
    /// <returns>Null where there are no items.</returns>
    public static Finding? Listing<T>(
        string code,
        IEnumerable<T> items,
        string one,
        string many,
        string fault,
        string remedy
    ) =>
        items.ToList() is { Count: > 0 } all
            ? new Finding(code, Severity.Warning, $"{all.Count.Counted(one, many)} {fault}: {all.Some()}. {remedy}")
            : null;
}
