using Charledger.Core.Issuance;

namespace Charledger.Web.Issuance;

/// <summary>The words of a search that are serials. The ledger spells out only the ends of each range.</summary>
internal static class SoughtSerials
{
    /// <summary>Those that an entry issued or cancelled, parted by spaces.</summary>
    public static string In(LedgerEntry entry, string? search) =>
        In([.. entry.Issuance?.Serials ?? [], .. entry.Cancelled], search);

    public static string In(IReadOnlyList<SerialRange> ranges, string? search) =>
        string.Join(' ', SearchText.Of(search)?.Words.Where(word => ranges.Any(range => range.Includes(word))) ?? []);
}
