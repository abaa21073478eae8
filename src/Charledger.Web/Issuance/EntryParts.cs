using Charledger.Core.Issuance;

namespace Charledger.Web.Issuance;

/// <summary>What a ledger entry does, the same in its preview as in the ledger.</summary>
internal static class EntryParts
{
    public static Html Of(LedgerEntry entry, IReadOnlyList<LotCredits> newlyWithheld)
    {
        var remarks = Listing.Items("items", [.. Remarks(entry, newlyWithheld)], remark =>
            $"<div><p>{remark}</p></div>"
        );
        var issued = Serials("Serials", entry.Issuance?.Serials ?? []);
        return $"{issued}{Serials("Cancelled from the buffer", entry.Cancelled)}{remarks}";
    }

    private static IEnumerable<string> Remarks(LedgerEntry entry, IReadOnlyList<LotCredits> newlyWithheld)
    {
        if (entry.Issuance is { } issuance)
        {
            if (issuance.Serials.Count == 0)
                yield return "No credits are issued.";
            foreach (var change in issuance.Adjustments)
                yield return $"{change.Name}: {change.Lot.InWords()} from {change.Was.Grouped()} to {change.Now.Grouped()}.";
            foreach (var line in newlyWithheld)
                yield return $"Withheld against an earlier excess: {Describe(line)}.";
            foreach (var line in issuance.WithheldForDeficit)
                yield return $"Withheld until a later period has borne the deficit: {Describe(line)}.";
            foreach (var line in issuance.Owed)
                yield return $"Still owed: {Describe(line)}.";
            foreach (var overlap in issuance.AlsoCreditedIn)
                yield return overlap.InWords();
        }
        if (entry.Reversal is { } reversal)
            yield return $"{reversal.Tonnes.Grouped()} t were released. {reversal.Reason}";
        if (entry.Uncovered > 0)
            yield return $"The buffer has not covered {entry.Uncovered.Grouped()} t.";
    }

    private static string Describe(LotCredits line) =>
        $"{line.Credits.Grouped()} {line.Lot.InWords()} of {line.Lot.Period}";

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
