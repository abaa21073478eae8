using System.Text;
using System.Text.Json.Nodes;
using Charledger.Core.Sampling;
using Charledger.Reports.Changes;
using Charledger.Reports.Tests.Packages;
using Charledger.Reports.Verifying;
using Charledger.Testing;

namespace Charledger.Reports.Tests.Verifying;

public class TamperingTests
{
    private const string Emissions = "sources/records/emissions.csv";

    private static readonly string Folder = Cases.Project("rainbow-one-batch");
    private static readonly Lazy<TestPackage> Issued = new(() => TestPackage.Of(Folder));

    private readonly TestPackage package = Issued.Value.Copy();

    public static TheoryData<string> Samples => [.. Repository.SampleProjects()];

    [Theory]
    [MemberData(nameof(Samples))]
    public void The_package_of_each_sample_project_verifies(string name)
    {
        var folder = Repository.PathTo(name);
        var untouched = TestPackage.Of(folder, TestPackage.Calculate(folder).Project.Periods[0].Id);

        var verification = PackageCheck.Of(
            new MemoryStream(untouched.Original),
            untouched.Hashes.Package.ToUpperInvariant()
        );

        Assert.Empty(verification.Differences);
        Assert.Equal((VerificationStatus.Verified, Pin.Package), (verification.Status, verification.Pinned));
    }

    [Fact]
    public void Packing_the_same_files_again_with_their_folders_changes_nothing()
    {
        package.Files["tables/"] = [];

        Assert.Equal(VerificationStatus.Verified, package.Verify(package.Hashes.Package).Status);
    }

    [Fact]
    public void A_change_to_any_file_is_named_whether_or_not_the_manifest_is_made_to_match() =>
        Assert.All(package.Files.Keys.Where(name => name != "manifest.json"), name =>
        {
            var changed = package.Copy();
            changed.Files[name] = name switch
            {
                "statement.xlsx" => TestPackage.Zip(TestPackage.Unzip(changed.Files[name]).Skip(1)),
                "history/changes.json" => changed.Edit(name, list => list["historyKnown"] = true).Files[name],
                _ => [.. changed.Files[name], (byte)'\n'],
            };

            AssertDiffers(changed.Verify(), "hash-differs", name);
            Assert.Contains(changed.WithMatchingManifest().Verify().Differences, difference =>
                difference.File == (name == "history/changes.json" ? "tables/changes.csv" : name)
            );
        });

    [Fact]
    public void A_changed_source_is_caught_by_the_statement_and_shows_what_it_would_earn()
    {
        var verification = package
            .Replace(Emissions, ",5,t,", ",1,t,")
            .WithMatchingManifest()
            .Verify(package.Hashes.Statement);

        AssertDiffers(verification, "source-changed", Emissions);
        AssertDiffers(
            verification,
            "statement-differs",
            "totals.credits: the statement has 189, and its sources give 193."
        );
    }

    [Fact]
    public void A_changed_source_is_caught_when_the_statement_s_list_of_hashes_is_changed_too()
    {
        var before = TestPackage.Sha256(package.Files[Emissions]);
        package
            .Replace(Emissions, ",5,t,", ",50,t,")
            .Replace("statement.json", before, TestPackage.Sha256(package.Files[Emissions]));

        AssertDiffers(
            package.WithMatchingManifest().Verify(),
            "statement-differs",
            "totals.emissionsTco2e: the statement has 5, and its sources give 50."
        );
    }

    [Fact]
    public void Each_difference_in_a_statement_is_named()
    {
        package.Edit("statement.json", statement =>
        {
            statement["totals"]!["credits"] = 190;
            statement["batches"]![0]!["samples"]![0]!["values"]!["cOrgPct"]!["value"] = 80.001;
            statement["findings"]!.AsArray().RemoveAt(0);
        });

        Assert.Equal(
            [
                "statement.json, totals.credits: the statement has 190, and its sources give 189.",
                "statement.json, batches[B1].samples[S0001].values.cOrgPct.value: the statement has 80.001, and its sources give 80.",
                "statement.json, findings[feedstock]: the statement has nothing, and its sources give an entry.",
            ],
            package.WithMatchingManifest().Verify().Differences.Select(difference => difference.Message)
        );
    }

    [Fact]
    public void A_changed_formula_in_the_workbook_is_named()
    {
        var parts = TestPackage.Unzip(package.Files["statement.xlsx"]);
        var sheet = parts
            .First(part => Encoding.UTF8.GetString(part.Value).Contains("SUM(", StringComparison.Ordinal))
            .Key;
        parts[sheet] = Encoding.UTF8.GetBytes(
            Encoding.UTF8.GetString(parts[sheet]).Replace("SUM(", "2*SUM(", StringComparison.Ordinal)
        );
        package.Files["statement.xlsx"] = TestPackage.Zip(parts);

        AssertDiffers(package.WithMatchingManifest().Verify(), "file-differs", "2*SUM(");
    }

    [Fact]
    public void Another_machine_s_compression_and_last_bits_are_no_difference()
    {
        package.Files["statement.xlsx"] = TestPackage.Zip(TestPackage.Unzip(package.Files["statement.xlsx"]));
        package
            .Replace("tables/deliveries.csv", ",0.784,", ",0.783999999,")
            .Edit("statement.json", statement =>
                statement["batches"]![0]!["terms"]![0]!["durableFraction"] = 0.784000001
            );
        package.Replace(
            "statement.html",
            package.Hashes.Statement,
            TestPackage.Sha256(package.Files["statement.json"])
        );

        Assert.Empty(package.WithMatchingManifest().Verify().Differences);
    }

    [Theory]
    [InlineData("sources/records/more.csv")]
    [InlineData("statement-final.html")]
    public void An_added_file_is_named_once(string name)
    {
        Assert.Equal(
            ("file-added", name),
            package
                .Put(name, "x")
                .Verify()
                .Differences.Select(difference => (difference.Code, difference.File))
                .Single()
        );
        AssertDiffers(package.WithMatchingManifest().Verify(), "file-added", name);
    }

    [Theory]
    [InlineData("tables/findings.csv", "file-missing")]
    [InlineData(Emissions, "source-missing")]
    [InlineData("sources/project.json", "not-recalculated")]
    public void A_missing_file_is_named(string name, string code)
    {
        package.Files.Remove(name);

        AssertDiffers(package.Verify(), "file-missing", name);
        AssertDiffers(package.WithMatchingManifest().Verify(), code, Path.GetFileName(name));
    }

    [Fact]
    public void A_package_rebuilt_whole_is_caught_only_by_the_ledger_s_hash()
    {
        using var project = new ScratchFolder().CopyFrom(Folder);
        File.Delete(project.PathTo("records/emissions.csv"));
        var rebuilt = TestPackage.Of(project.Root);

        Assert.Equal(VerificationStatus.Verified, rebuilt.Verify().Status);
        Assert.Contains(rebuilt.Verify().Notes, note => note.Code == "not-pinned");
        AssertDiffers(rebuilt.Verify(package.Hashes.Statement), "not-expected", package.Hashes.Statement);
        AssertDiffers(rebuilt.Verify(package.Hashes.Package), "not-expected", package.Hashes.Package);
    }

    [Fact]
    public void The_list_of_changes_is_pinned_by_the_package_s_hash_and_said_not_to_be_by_the_statement_s()
    {
        var earlier = "an earlier version"u8.ToArray();
        var change = new Change(
            ChangeKind.Changed,
            "emissions",
            "E0001",
            "quantity 50",
            "quantity 5",
            "records/emissions.csv",
            TestPackage.Sha256(earlier),
            "",
            DateTimeOffset.UnixEpoch
        );
        TestPackage With(params Change[] changes) =>
            TestPackage.Of(TestPackage.Calculate(Folder), new ChangeList(HistoryKnown: true, changes), (path, sha256) =>
                sha256 == change.EarlierSha256 ? earlier : package.Files["sources/" + path]
            );
        var (issued, cleaned) = (With(change), With());

        Assert.Equal(["changes-listed"], issued.Verify(issued.Hashes.Package).Notes.Select(note => note.Code));
        Assert.Equal(["history-not-pinned"], cleaned.Verify(issued.Hashes.Statement).Notes.Select(note => note.Code));
        AssertDiffers(cleaned.Verify(issued.Hashes.Package), "not-expected", issued.Hashes.Package);
        AssertDiffers(
            issued.Put($"history/{change.EarlierSha256}.csv", "another").WithMatchingManifest().Verify(),
            "history-changed",
            "records/emissions.csv"
        );
    }

    [Theory]
    [InlineData(0, null)]
    [InlineData(1, "draw-seed-wrong")]
    public void A_seed_must_have_the_hash_that_was_published(byte revealed, string? code)
    {
        using var project = new ScratchFolder().CopyFrom(Cases.Project("isometric-one-batch"));
        project.Write(
            "draws.csv",
            $"month,hash,seed\n2025-03,{DrawSeed.Of("2025-03", 1, new byte[32]).Hash()},{DrawSeed.Of("2025-03", 1, [.. new byte[31], revealed]).Text}\n"
        );
        var drawn = TestPackage.Of(project.Root);

        Assert.Equal(code, drawn.Verify().Differences.SingleOrDefault()?.Code);
        Assert.Contains(
            DrawSeed.Of("2025-03", 1, [.. new byte[31], revealed]).Text,
            drawn.Text("tables/draws.csv"),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Another_release_s_wording_and_page_are_noted_and_its_figures_decide()
    {
        OfAnotherRelease()
            .Edit("statement.json", statement =>
            {
                statement["findings"]![0]!["message"] = "Worded otherwise.";
                statement["batches"]![0]!["terms"]![0]!["working"] = "c − m × H/Corg";
                statement["totals"]!.AsObject().Remove("baselineBufferCredits");
            })
            .Replace("statement.html", "Carbon credit statement", "Statement")
            .WithMatchingManifest();

        var verification = package.Verify();
        Assert.Empty(verification.Differences);
        Assert.Contains(verification.Notes, note =>
            note.Message.Contains("NOT checked against the sources: statement.html.", StringComparison.Ordinal)
        );

        package
            .Edit("statement.json", statement =>
                (statement["totals"]!["bufferCredits"], statement["batches"]![0]!["carbonPct"]) = (0, 81)
            )
            .WithMatchingManifest();
        Assert.Equal(2, package.Verify().Differences.Count);
    }

    [Fact]
    public void A_forged_page_cannot_pass_as_another_release_s()
    {
        package
            .Replace("statement.html", "<strong>189</strong>", "<strong>981</strong>")
            .Edit("manifest.json", manifest => manifest["productVersion"] = "0.0.1");
        AssertDiffers(package.WithMatchingManifest().Verify(package.Hashes.Statement), "file-differs", "981");

        AssertDiffers(
            OfAnotherRelease().WithMatchingManifest().Verify(package.Hashes.Statement),
            "not-expected",
            package.Hashes.Statement
        );
    }

    private static void AssertDiffers(Verification verification, string code, string naming)
    {
        Assert.Equal(VerificationStatus.Differs, verification.Status);
        Assert.Contains(verification.Differences, difference =>
            difference.Code == code && difference.Message.Contains(naming, StringComparison.Ordinal)
        );
    }

    private TestPackage OfAnotherRelease()
    {
        static void Older(JsonNode file) => file["productVersion"] = "0.0.1";
        return package.Edit("statement.json", Older).Edit("manifest.json", Older);
    }
}
