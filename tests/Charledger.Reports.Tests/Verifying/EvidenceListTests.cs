using System.Text;
using System.Text.Json.Nodes;
using Charledger.Core.Sources;
using Charledger.Reports.Changes;
using Charledger.Reports.Packages;
using Charledger.Reports.Tests.Packages;
using Charledger.Reports.Verifying;
using CsCheck;

namespace Charledger.Reports.Tests.Verifying;

public sealed class EvidenceListTests
{
    private const string Ticket = "A ticket's own words.";

    private static readonly EditedProject Project = EditedProject
        .OfCase("rainbow-one-batch")
        .With("evidence/april/ticket.txt", Ticket)
        .EachRow("records/deliveries", row => row["evidence"] = "ticket.txt;lost.jpg");

    private static readonly TestPackage Whole = TestPackage.Of(Project.Calculate(), ChangeList.Unknown, (path, _) =>
        Project.Bytes(path)
    );

    private static readonly string Hash = TestPackage.Sha256(Encoding.UTF8.GetBytes(Ticket));

    [Fact]
    public void A_package_has_the_hash_and_the_links_but_not_the_bytes()
    {
        Assert.DoesNotContain(Whole.Files.Keys, name => Whole.Text(name).Contains(Ticket, StringComparison.Ordinal));
        var links = Whole.Text(PackageLayout.EvidenceLinks);
        Assert.Contains(
            $"deliveries.csv,,2,ticket.txt,found,evidence/april/ticket.txt,{Hash}\n",
            links,
            StringComparison.Ordinal
        );
        Assert.Contains("deliveries.csv,,2,lost.jpg,missing,,\n", links, StringComparison.Ordinal);
        Assert.Equal(VerificationStatus.Verified, Whole.Verify().Status);
        Assert.Contains(Whole.Verify().Notes, note => note.Code == "evidence-unchecked");
    }

    [Theory]
    [InlineData("sha256", "\"0000000000000000000000000000000000000000000000000000000000000000\"", "Differs")]
    [InlineData("path", "\"evidence/may/ticket.txt\"", "Differs")]
    [InlineData("withdrawn", "true", "Differs")]
    [InlineData("path", "\"records/emissions.csv\"", "Refused")]
    [InlineData("path", "null", "Refused")]
    public void An_altered_list_fails_although_the_manifest_matches(string key, string json, string status)
    {
        var altered = Whole
            .Copy()
            .Edit(PackageLayout.EvidenceList, list => list["files"]![0]![key] = JsonNode.Parse(json));

        Assert.Equal(status, altered.WithMatchingManifest().Verify().Status.ToString());
    }

    [Fact]
    public void A_list_that_was_taken_out_or_has_an_empty_entry_fails()
    {
        var without = Whole.Copy();
        without.Files.Remove(PackageLayout.EvidenceList);
        var emptied = Whole.Copy().Edit(PackageLayout.EvidenceList, list => list["files"]![0] = null);

        Assert.Equal(VerificationStatus.Differs, without.WithMatchingManifest().Verify().Status);
        Assert.Equal(VerificationStatus.Refused, emptied.WithMatchingManifest().Verify().Status);
    }

    [Fact]
    public void Whatever_its_files_are_called_the_zip_is_safe_and_has_them_all() =>
        Gen.String[Gen.Char["aA./:\\ é"], 1, 5]
            .HashSet[1, 8]
            .Sample(
                names =>
                {
                    List<EvidenceFile> files = [.. names.Select(name => Named($"evidence/{name}"))];
                    using var bytes = new MemoryStream();

                    EvidenceZip.Write(files, (path, _, entry) => entry.Write(Encoding.UTF8.GetBytes(path)), bytes);

                    using var zip = new PackageZip(bytes);
                    Assert.Equal(
                        files.Select(file => file.Sha256).Order(),
                        zip.Names.Select(name => zip.Measure(name).Sha256).Order()
                    );
                },
                seed: "000000000001",
                iter: 200,
                threads: 1
            );

    [Fact]
    public void A_file_that_has_changed_since_it_was_hashed_leaves_no_zip_that_looks_whole()
    {
        using var bytes = new MemoryStream();

        Assert.Throws<IOException>(() =>
            EvidenceZip.Write([Named("evidence/a")], (_, _, entry) => entry.Write("b"u8), bytes)
        );

        Assert.Throws<InvalidDataException>(() => new PackageZip(bytes));
    }

    /// <summary>A file whose content is its path.</summary>
    private static EvidenceFile Named(string path) =>
        new(path, TestPackage.Sha256(Encoding.UTF8.GetBytes(path)), Withdrawn: false);
}
