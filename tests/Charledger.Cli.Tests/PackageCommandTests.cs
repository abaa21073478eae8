using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using Charledger.Reports;
using Charledger.Testing;

namespace Charledger.Cli.Tests;

public sealed class PackageCommandTests : IDisposable
{
    private static readonly string OneBatch = Cases.Project("rainbow-one-batch");

    private readonly ScratchFolder scratch = new();

    private string Package => scratch.PathTo("out/package.zip");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task What_calc_packs_verifies_against_the_hash_of_what_it_prints()
    {
        var calc = await CommandRun.OfAsync("calc", OneBatch, "--format", "json", "--out", Package);
        var hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(calc.Output)));

        var verify = await CommandRun.OfAsync("verify", Package, "--expect", hash, "--format", "json");

        Assert.Equal((0, 0), (calc.ExitCode, verify.ExitCode));
        Assert.Contains(hash, calc.Messages, StringComparison.Ordinal);
        Assert.Equal(
            ("verified", "statement"),
            (verify.Json.GetProperty("status").GetString(), verify.Json.GetProperty("pinned").GetString())
        );
        Assert.Equal([Package], Directory.GetFiles(scratch.PathTo("out")));
    }

    [Fact]
    public async Task A_blocked_statement_is_packed_and_verifies_as_blocked()
    {
        var calc = await CommandRun.OfAsync("calc", Cases.Project("rainbow-negative-factor"), "--out", Package);
        var verify = await CommandRun.OfAsync("verify", Package);

        Assert.Equal((1, 0, ""), (calc.ExitCode, verify.ExitCode, verify.Messages));
        Assert.Contains("It is blocked, and cannot be issued.", verify.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_changed_package_exits_1_and_names_the_file()
    {
        await CommandRun.OfAsync("calc", OneBatch, "--out", Package);
        using (var zip = ZipFile.Open(Package, ZipArchiveMode.Update))
            zip.GetEntry("sources/records/emissions.csv")!.Delete();

        var verify = await CommandRun.OfAsync("verify", Package);

        Assert.Equal(1, verify.ExitCode);
        Assert.Contains(
            "sources/records/emissions.csv is listed in the statement, but is not in the package.",
            verify.Output,
            StringComparison.Ordinal
        );
        Assert.EndsWith("NOT VERIFIED.", verify.Output.TrimEnd(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_verdict_on_another_releases_package_says_that_its_page_is_unchecked()
    {
        await CommandRun.OfAsync("calc", OneBatch, "--out", Package);
        using (var zip = ZipFile.Open(Package, ZipArchiveMode.Update))
        {
            // Each text keeps its length, so the manifest needs only new hashes.
            (string Before, string After) Replace(string name, string old, string with)
            {
                using var content = zip.GetEntry(name)!.Open();
                var before = BinaryData.FromStream(content);
                var after = Encoding.UTF8.GetBytes(before.ToString().Replace(old, with, StringComparison.Ordinal));
                content.Position = 0;
                content.Write(after);
                return (
                    Convert.ToHexStringLower(SHA256.HashData(before)),
                    Convert.ToHexStringLower(SHA256.HashData(after))
                );
            }

            var (release, other) = ($"\"{Release.Version}\"", $"\"{new string('9', Release.Version.Length)}\"");
            foreach (
                var (before, after) in new[]
                {
                    Replace("statement.json", release, other),
                    Replace("statement.html", "189", "981"),
                    (release, other),
                }
            )
            {
                Replace("manifest.json", before, after);
            }
        }

        var verify = await CommandRun.OfAsync("verify", Package);

        Assert.Equal(0, verify.ExitCode);
        Assert.Contains("Do not rely on the page", verify.Output.TrimEnd().Split('\n')[^1], StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_file_that_is_no_package_exits_1_with_the_json_still_printed()
    {
        var verify = await CommandRun.OfAsync("verify", scratch.Write("notes.zip", "no zip"), "--format", "json");

        Assert.Equal((1, "refused"), (verify.ExitCode, verify.Json.GetProperty("status").GetString()));
    }

    [Fact]
    public async Task A_wrong_call_exits_2_and_overwrites_nothing()
    {
        var notes = scratch.Write("notes.csv", "mine");

        Assert.Equal(2, (await CommandRun.OfAsync("verify", Package)).ExitCode);
        Assert.Equal(2, (await CommandRun.OfAsync("verify", notes, "--expect", "abc123")).ExitCode);
        Assert.Equal(2, (await CommandRun.OfAsync("calc", OneBatch, "--out", scratch.Root)).ExitCode);
        Assert.Equal(2, (await CommandRun.OfAsync("calc", OneBatch, "--out", notes)).ExitCode);
        Assert.Equal("mine", File.ReadAllText(notes));
    }

    [Fact]
    public async Task Another_time_zone_and_language_give_the_same_zip()
    {
        using var project = new ScratchFolder().CopyFrom(Cases.Project("isometric-one-batch"));
        project.Write(
            "decisions/1.json",
            """{ "kind": "set-aside", "sample_id": "other", "reason": "Another client's.", "by": "registry@example.org", "at": "2025-05-01T23:30:00+02:00" }"""
        );
        var abroad = CommandRun.StartInfo("calc", project.Root, "--out", scratch.PathTo("abroad.zip"));
        (abroad.Environment["TZ"], abroad.Environment["LC_ALL"]) = ("Pacific/Kiritimati", "sv_SE.UTF-8");

        await Task.WhenAll(
            CommandRun.OfAsync(abroad, TimeSpan.FromMinutes(3)),
            CommandRun.OfAsync("calc", project.Root, "--out", Package)
        );

        Assert.Equal(File.ReadAllBytes(Package), File.ReadAllBytes(scratch.PathTo("abroad.zip")));
    }
}
