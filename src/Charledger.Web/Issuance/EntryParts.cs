using Charledger.Core.Issuance;

namespace Charledger.Web.Issuance;

/// <summary>What a ledger entry does, the same in its preview as in the ledger.</summary>
internal static class EntryParts
{
    public static Html Of(LedgerEntry entry)
    {
        var issuance = entry.Issuance;
        List<string> remarks =
        [
            .. issuance is { Serials: [] } ? ["No credits are issued."] : Array.Empty<string>(),
            .. issuance?.Adjustments.Select(change =>
                $"{change.Name}: {Describe(change.Lot)} from {change.Was.Grouped()} to {change.Now.Grouped()}."
            )
                ?? [],
            .. issuance?.Withheld.Select(line =>
                $"Withheld against an earlier excess: {line.Credits.Grouped()} {Describe(line.Lot)} of {line.Lot.Period}."
            )
                ?? [],
            .. issuance?.Owed.Select(line =>
                $"Still owed: {line.Credits.Grouped()} {Describe(line.Lot)} of {line.Lot.Period}."
            )
                ?? [],
            .. entry.Reversal is { } reversal
                ? [$"{reversal.Tonnes.Grouped()} t were released. {reversal.Reason}"]
                : Array.Empty<string>(),
            .. entry.Uncovered > 0
                ? [$"The buffer has not covered {entry.Uncovered.Grouped()} t."]
                : Array.Empty<string>(),
        ];
        return $"""
            {Serials("Serials", issuance?.Serials ?? [])}{Serials("Cancelled from the buffer", entry.Cancelled)}
            {Listing.Items("items", remarks, remark => $"<div><p>{remark}</p></div>")}
            """;
    }

    private static string Describe(Lot lot) => $"{lot.Series.Word()} credits for the {lot.Holder.Word()}";

    private static Html Serials(string title, IReadOnlyList<SerialRange> ranges) =>
        new Listing<SerialRange>(title, ranges)
            .Text("Holder", range =>
                $"{range.Lot.Holder.Word().Capitalised()}{Parts.Aside($"{range.Lot.Series.Word()}, {range.Lot.Period}")}"
            )
            .Text(title, range =>
                $"<code class=\"hash\">{range.FirstSerial}</code> to<br><code class=\"hash\">{range.LastSerial}</code>"
            )
            .Figure("Credits", range => range.Credits.Grouped())
            .ToHtml();
}
