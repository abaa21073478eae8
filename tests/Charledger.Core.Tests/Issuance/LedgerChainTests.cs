using System.Text;
using Charledger.Core.Issuance;

namespace Charledger.Core.Tests.Issuance;

public sealed class LedgerChainTests
{
    private readonly Dictionary<int, byte[]> files;
    private readonly LedgerHead head;

    public LedgerChainTests()
    {
        var project = new IssuedProject { DeliveredDryT = [50, 10, 0, 0], BufferPct = 5 };
        project.IssueNext();
        project.Reverse("Y1", 2);
        project.IssueNext();
        (files, head) = (project.Files, new(3, project.Ledger.Entries[^1].Hash));
    }

    [Fact]
    public void A_chain_as_it_was_written_is_intact_even_if_its_head_was_noted_late()
    {
        Assert.Empty(Check().Expecting(head.Hash.ToUpperInvariant()).Faults);
        Assert.Empty(LedgerChain.Check("mill", files, new(1, Check().Entries[0].Hash)).Faults);
    }

    [Fact]
    public void No_byte_of_an_entry_can_change_unnoticed()
    {
        foreach (var index in Enumerable.Range(0, files[2].Length))
        {
            files[2][index] ^= 1;
            Assert.StartsWith("Entry 2 has been changed", Assert.Single(Check().Faults), StringComparison.Ordinal);
            files[2][index] ^= 1;
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void An_entry_that_is_sealed_anew_or_removed_is_named(int number)
    {
        files[number] = SealedEntry.Seal(SealedEntry.Open(files[number]).Entry with { By = "someone else" }).File;
        Assert.StartsWith($"Entry {number} has been replaced", Assert.Single(Check().Faults), StringComparison.Ordinal);

        files.Remove(number);
        Assert.Equal($"Entry {number} is missing.", Assert.Single(Check().Faults));
    }

    [Fact]
    public void Entries_in_another_order_or_of_another_project_are_out_of_place()
    {
        Assert.Equal(3, LedgerChain.Check("kiln", files, null).Faults.Count);

        (files[1], files[2]) = (files[2], files[1]);
        Assert.Equal("Entry 1 is out of place: it was written as entry 2 of mill.", Check().Faults[0]);
    }

    [Fact]
    public void A_hash_kept_elsewhere_shows_an_end_that_was_cut_off_together_with_its_note()
    {
        files.Remove(3);
        var chain = LedgerChain.Check("mill", files, null);

        Assert.True(chain.IsIntact);
        Assert.False(chain.Expecting(head.Hash).IsIntact);
    }

    [Fact]
    public void A_newer_format_is_refused_by_name()
    {
        files[3] = SealedEntry.Seal(SealedEntry.Open(files[3]).Entry with { FormatVersion = 2 }).File;

        Assert.Contains("\"ledger-entry\" in version 2", Assert.Single(Check().Faults), StringComparison.Ordinal);
    }

    [Fact]
    public void The_hash_is_that_of_the_files_second_line()
    {
        var line = Encoding.UTF8.GetString(files[3]).Split('\n')[1];

        Assert.Equal(
            head.Hash,
            Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(Encoding.UTF8.GetBytes(line)))
        );
    }

    private LedgerChain Check() => LedgerChain.Check("mill", files, head);
}
