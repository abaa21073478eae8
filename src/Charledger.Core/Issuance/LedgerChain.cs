namespace Charledger.Core.Issuance;

/// <summary>
/// The latest entry as it was noted apart from the ledger. Nothing within a chain shows that its end was cut off or
/// sealed anew.
/// </summary>
internal sealed record LedgerHead(int Number, string Hash);

/// <summary>A project's stored entries, checked.</summary>
/// <param name="Entries">Those that could be opened, in order.</param>
/// <param name="Faults">One sentence for each break in the chain.</param>
internal sealed record LedgerChain(string Project, IReadOnlyList<SealedEntry> Entries, IReadOnlyList<string> Faults)
{
    public bool IsIntact => Faults.Count == 0;

    public Ledger Ledger => new(Project, Entries);

    public string? Head => Entries is [.., var last] ? last.Hash : null;

    /// <param name="files">Each entry's file, by the number under which it is stored.</param>
    public static LedgerChain Check(string project, IReadOnlyDictionary<int, byte[]> files, LedgerHead? noted)
    {
        var opened = new SortedDictionary<int, SealedEntry>();
        List<string> faults = [];
        var expected = 1;
        foreach (var (number, file) in files.OrderBy(file => file.Key))
        {
            faults.AddRange(Missing(expected, number - 1));
            expected = number + 1;
            try
            {
                opened[number] = SealedEntry.Open(file);
                faults.AddRange(Misplaced(project, number, opened[number].Entry, opened.GetValueOrDefault(number - 1)));
            }
            catch (InvalidDataException fault)
            {
                faults.Add($"Entry {number} {fault.Message}.");
            }
        }

        if (noted is not null)
        {
            faults.AddRange(Missing(expected, noted.Number));
            if (opened.TryGetValue(noted.Number, out var last) && last.Hash != noted.Hash)
                faults.Add($"Entry {noted.Number} has been replaced: it was written with the hash {noted.Hash}.");
        }

        return new LedgerChain(project, [.. opened.Values], faults);
    }

    /// <summary>Also checks against a hash that someone kept outside the storage account.</summary>
    public LedgerChain Expecting(string hash) =>
        Entries.Any(entry => entry.Hash.Equals(hash.Trim(), StringComparison.OrdinalIgnoreCase))
            ? this
            : this with
            {
                Faults =
                [
                    .. Faults,
                    $"No entry has the hash {hash}. That entry, or one before it, has been changed or removed.",
                ],
            };

    private static IEnumerable<string> Missing(int first, int last) =>
        (last - first) switch
        {
            < 0 => [],
            0 => [$"Entry {first} is missing."],
            _ => [$"Entries {first} to {last} are missing."],
        };

    private static IEnumerable<string> Misplaced(string project, int number, LedgerEntry entry, SealedEntry? before)
    {
        if (entry.Project != project || entry.Number != number)
            yield return $"Entry {number} is out of place: it was written as entry {entry.Number} of {entry.Project}.";
        else if (before is not null && entry.Previous != before.Hash)
            yield return $"Entry {number - 1} has been replaced: entry {number} follows one with the hash {entry.Previous}.";
    }
}
