using System.Buffers.Binary;
using System.IO.Compression;
using System.Text.Json.Nodes;
using Charledger.Reports.Tests.Packages;
using Charledger.Reports.Verifying;
using Charledger.Testing;

namespace Charledger.Reports.Tests.Verifying;

public class RefusalTests
{
    private static readonly Lazy<TestPackage> Issued = new(() => TestPackage.Of(Cases.Project("rainbow-one-batch")));

    private readonly TestPackage package = Issued.Value.Copy();

    [Theory]
    [InlineData("../outside.txt")]
    [InlineData("sources/../../outside.txt")]
    [InlineData("sources/.. /outside.txt")]
    [InlineData("/absolute.txt")]
    [InlineData("C:/drive.txt")]
    [InlineData("..\\outside.txt")]
    public void A_name_that_leads_outside_is_refused(string name) =>
        AssertRefused(package.Put(name, "x").WithMatchingManifest().Verify(), "could lead outside");

    [Theory]
    [InlineData("statement.json")]
    [InlineData("Statement.JSON")]
    public void A_second_entry_of_one_name_is_refused(string name) =>
        AssertRefused(Verify(TestPackage.Zip([.. package.Files, new(name, [1])])), $"holds {name} twice");

    [Fact]
    public void A_link_is_refused() =>
        AssertRefused(
            Verify(TestPackage.Zip(package.Files, entry => entry.ExternalAttributes = 0xA1FF << 16)),
            "is a link"
        );

    [Theory]
    [InlineData(3_000_000_000, "limit of 2 GB")]
    [InlineData(1_000_000_000, "200 times its size")]
    public void An_oversized_zip_is_refused_before_anything_is_unpacked(uint declared, string limit) =>
        AssertRefused(Verify(WithLastSize(package.Original, declared)), limit);

    [Theory]
    [InlineData(10)]
    [InlineData(1_000_000)]
    public void An_entry_that_lies_about_its_size_is_refused(uint declared) =>
        AssertRefused(Verify(WithLastSize(package.Original, declared)), "manifest.json");

    [Fact]
    public void A_statement_that_unpacks_to_far_more_than_a_real_one_is_refused_unread() =>
        AssertRefused(
            Verify(
                TestPackage.Zip(
                    package.Put("statement.json", $"[{new string(' ', 25_000_000)}]").Files,
                    level: CompressionLevel.Optimal
                )
            ),
            "statement.json unpacks to 25 MB, which is over the limit of 150 times"
        );

    [Fact]
    public void What_is_no_package_is_refused()
    {
        AssertRefused(Verify([]), "not a zip");
        AssertRefused(Verify(package.Original[..^100]), "cut short");
        AssertRefused(Verify(package.Files["statement.xlsx"]), "has no manifest.json");
    }

    [Theory]
    [InlineData("manifest.json")]
    [InlineData("statement.json")]
    [InlineData("history/changes.json")]
    public void A_newer_format_is_refused_by_name(string name) =>
        AssertRefused(package.Edit(name, file => file["formatVersion"] = 2).Verify(), "has formatVersion 2");

    [Fact]
    public void A_key_given_twice_is_refused() =>
        AssertRefused(
            package
                .Replace("statement.json", "\"credits\": 189,", "\"credits\": 900, \"credits\": 189,")
                .WithMatchingManifest()
                .Verify(),
            "cannot be read"
        );

    [Theory]
    [InlineData("manifest.json", "files", "[null]")]
    [InlineData("manifest.json", "files", "[{}]")]
    [InlineData("statement.json", "sources", "[null]")]
    [InlineData("statement.json", "sources", "[{}]")]
    [InlineData("statement.json", "batches", "[null, 1]")]
    [InlineData("statement.json", "totals", "null")]
    [InlineData("statement.json", "productVersion", "1")]
    [InlineData("history/changes.json", "changes", "[{}]")]
    [InlineData("history/changes.json", "changes", "[null]")]
    public void Malformed_json_is_refused(string name, string key, string value) =>
        AssertRefused(package.Edit(name, file => file[key] = JsonNode.Parse(value)).Verify(), "cannot be read");

    [Fact]
    public void No_damaged_byte_crashes_it_or_passes_with_other_contents()
    {
        var random = new Random(5);
        for (var trial = 0; trial < 60; trial++)
        {
            // Half fall in the directory at the zip's end, where a byte says most.
            var damaged = package.Original.ToArray();
            damaged[trial % 2 == 0 ? random.Next(damaged.Length) : damaged.Length - 1 - random.Next(1500)] ^= (byte)(
                1 << random.Next(8)
            );

            if (Verify(damaged).Status == VerificationStatus.Verified)
                Assert.Equal(package.Files, TestPackage.Unzip(damaged));
        }
    }

    private static Verification Verify(byte[] zip) => PackageCheck.Of(new MemoryStream(zip));

    private static void AssertRefused(Verification verification, string why)
    {
        Assert.Equal(VerificationStatus.Refused, verification.Status);
        Assert.Contains(why, Assert.Single(verification.Differences).Message, StringComparison.Ordinal);
    }

    /// <summary>Sets the unpacked size in the last record of the central directory (APPNOTE 4.3.12), which is the manifest's.</summary>
    private static byte[] WithLastSize(byte[] zip, uint size)
    {
        var patched = zip.ToArray();
        BinaryPrimitives.WriteUInt32LittleEndian(
            patched.AsSpan(patched.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 24),
            size
        );
        return patched;
    }
}
