using Charledger.Core.Quantities;
using Charledger.Reports.Changes;
using Charledger.Reports.Packages;

namespace Charledger.Reports.Verifying;

/// <summary>What the hash from the ledger ties a package to, and what it leaves open.</summary>
internal static class Pinning
{
    public static Pin Of(
        PackageHashes hashes,
        string? expected,
        ChangeList changes,
        List<Remark> differences,
        List<Remark> notes
    )
    {
        var pin = PinOf(hashes, expected);

        if (expected is null)
        {
            notes.Add(
                new Remark(
                    "not-pinned",
                    "No hash was expected, so this shows only that the package agrees with itself. One that was rebuilt whole would too. Give --expect the hash from the ledger."
                )
            );
        }
        else if (pin == Pin.Nothing)
        {
            differences.Add(
                new Remark(
                    "not-expected",
                    $"This is not the package that was expected: neither its statement's hash nor its own is {expected}."
                )
            );
        }
        else if (pin == Pin.Statement)
        {
            notes.Add(
                new Remark(
                    "history-not-pinned",
                    "The statement's hash does not cover the list of changes to files. The package's hash, which the ledger also records, does.",
                    PackageLayout.ChangeList
                )
            );
        }

        NoteHistory(changes, notes);

        return pin;
    }

    private static Pin PinOf(PackageHashes hashes, string? expected)
    {
        if (hashes.Package.Equals(expected, StringComparison.OrdinalIgnoreCase))
            return Pin.Package;
        return hashes.Statement.Equals(expected, StringComparison.OrdinalIgnoreCase) ? Pin.Statement : Pin.Nothing;
    }

    private static void NoteHistory(ChangeList changes, List<Remark> notes)
    {
        if (!changes.HistoryKnown)
        {
            notes.Add(new Remark("history-unknown", changes.Summary(), PackageLayout.ChangeList));
        }
        else if (changes.Changes.Count > 0)
        {
            notes.Add(
                new Remark(
                    "changes-listed",
                    $"{TablePaths.Changes} lists {changes.Changes.Count.Counted("change")} to files that could have raised the credits.",
                    TablePaths.Changes
                )
            );
        }
    }
}
