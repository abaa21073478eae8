using System.Text;
using System.Text.Json;
using Charledger.Reports.Json;
using Charledger.Storage.Accounts;
using Charledger.Storage.Registry;
using Charledger.Testing;
using Charledger.Testing.Hosts;

namespace Charledger.Cli.Tests;

public sealed class RegistryCommandTests : IAsyncLifetime
{
    private static readonly string[] Signed = ["--reason", "Checked with the laboratory.", "--by", RegistryDesk.Staff];

    private TestPipeline pipeline = null!;
    private RegistryDesk desk = null!;

    public async Task InitializeAsync()
    {
        pipeline = await TestPipeline.StartAsync();
        desk = await RegistryDesk.OpenAsync(pipeline, RegistryDesk.TwoHalves("mill"));
    }

    public async Task DisposeAsync() => await pipeline.DisposeAsync();

    [Fact]
    public async Task Staff_issue_correct_settle_and_reverse_and_an_export_gives_the_same_statement()
    {
        using var scratch = new ScratchFolder();
        var hash = await desk.HashAsync("H1");
        var preview = (await RunAsync("issue", "mill", "--period", "h1")).Output;
        Assert.Contains("Issuing fixes the project's methodology", preview, StringComparison.Ordinal);
        Assert.EndsWith(
            $"charledger issue mill --period H1 --statement {hash} --acknowledge-warnings",
            preview.TrimEnd(),
            StringComparison.Ordinal
        );
        Assert.Empty((await desk.LedgerAsync()).Entries);

        var issued = await IssueAsync("H1", hash);
        Assert.Equal(
            "mill_2025_100Y_R000000185",
            issued
                .GetProperty("entry")
                .GetProperty("issuance")
                .GetProperty("serials")[0]
                .GetProperty("lastSerial")
                .GetString()
        );

        Assert.Equal(
            0,
            (
                await RunAsync([
                    "decide",
                    "correct",
                    "mill",
                    RegistryDesk.Results,
                    "--sample",
                    "S0001",
                    "--value",
                    "c_org_pct=72",
                    .. Signed,
                ])
            ).ExitCode
        );
        hash = await desk.HashAsync("H2");
        var status = await JsonAsync(0, "status", "mill");
        Assert.Equal(
            ["issued", "ended", "running"],
            status.GetProperty("periods").EnumerateArray().Select(period => period.GetProperty("stage").GetString())
        );
        Assert.Equal(
            (hash, -19),
            (
                status.GetProperty("periods")[1].GetProperty("statementHash").GetString(),
                status.GetProperty("adjustments")[0].GetProperty("credits").GetInt32()
            )
        );
        Assert.Contains("H1 restated down", (await RunAsync("status", "mill")).Output, StringComparison.Ordinal);

        var folder = Path.Combine(scratch.Root, "mill");
        Assert.Equal(0, (await RunAsync("export", "mill", folder)).ExitCode);
        Assert.Equal(
            hash,
            StatementJson.Sha256(
                Encoding.UTF8.GetBytes(
                    (await CommandRun.OfAsync("calc", folder, "--period", "H2", "--format", "json")).Output
                )
            )
        );
        Assert.Equal(2, (await RunAsync("export", "mill", folder)).ExitCode);

        await IssueAsync("H2", hash);
        Assert.Contains(
            "2 reversed t CO2e are not covered",
            (await RunAsync(["ledger", "reverse", "mill", "--period", "H1", "--tonnes", "10", .. Signed])).Output,
            StringComparison.Ordinal
        );
        var ledger = await JsonAsync(0, "ledger", "list", "mill");
        Assert.Equal(
            (3, 0, 2),
            (
                ledger.GetProperty("entries").GetArrayLength(),
                ledger.GetProperty("buffer").GetArrayLength(),
                ledger.GetProperty("uncovered").GetInt32()
            )
        );
        Assert.Equal(
            0,
            (await RunAsync("ledger", "check", "mill", "--expect", issued.GetProperty("hash").GetString()!)).ExitCode
        );

        var zip = Path.Combine(scratch.Root, "H1.zip");
        var saved = await JsonAsync(0, "ledger", "package", "mill", "--period", "H1", "--out", zip);
        Assert.Equal(
            0,
            (
                await CommandRun.OfAsync("verify", zip, "--expect", saved.GetProperty("packageHash").GetString()!)
            ).ExitCode
        );
    }

    [Fact]
    public async Task The_preview_names_a_change_that_could_have_raised_the_credits()
    {
        await desk.ReplaceAsync(
            "records/emissions.csv",
            (await desk.TextAsync("records/emissions.csv")).Replace(
                "5,t,1000,B1",
                "1,t,1000,B1",
                StringComparison.Ordinal
            )
        );

        Assert.Contains(
            "which changed 1 row of emissions: E0001.",
            (await RunAsync("issue", "mill", "--period", "H1")).Output,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task The_check_names_a_changed_entry_statement_or_package_and_a_hash_that_no_entry_has()
    {
        var hash = (await desk.IssueAsync("H1")).StatementHash;
        var account = pipeline.Get<StorageAccount>();
        async Task<IEnumerable<string>> FaultsAsync(params string[] more) =>
            (await JsonAsync(1, ["ledger", "check", "mill", .. more]))
                .GetProperty("faults")
                .EnumerateArray()
                .Select(fault => string.Join(' ', fault.GetString()!.Split(' ')[..2]));

        Assert.Equal(["No entry"], await FaultsAsync("--expect", hash));

        await account
            .Container(StorageLayout.Outputs)
            .WriteAsync($"mill/H1/{hash}/statement.json", new BinaryData("{}"), default, default);
        await account
            .Container(StorageLayout.Outputs)
            .WriteAsync($"mill/H1/{hash}/package.zip", new BinaryData("no zip"), default, default);
        Assert.Equal(["The statement", "The package"], await FaultsAsync());

        await account
            .Container(StorageLayout.Archive)
            .WriteAsync(Ledgers.BlobName("mill", 1), new BinaryData("{}"), default, default);
        Assert.Equal(["Entry 1"], await FaultsAsync());
        Assert.Equal(1, (await RunAsync("status", "mill")).ExitCode);
    }

    [Fact]
    public async Task A_refusal_is_exit_1_with_its_code_and_a_wrong_call_is_exit_2()
    {
        string[] correct =
        [
            "decide",
            "correct",
            "mill",
            RegistryDesk.Results,
            "--sample",
            "S0001",
            .. Signed,
            "--value",
        ];
        async Task<string?> CodeAsync(int exit, params string[] args) =>
            (await JsonAsync(exit, args)).GetProperty("refusal").GetProperty("code").GetString();

        Assert.Equal(
            "statement-changed",
            await CodeAsync(1, "issue", "mill", "--period", "H1", "--statement", "0", "--by", RegistryDesk.Staff)
        );
        Assert.Equal(
            "file-changed",
            await CodeAsync(1, ["decide", "withdraw", "mill", "labs.csv", "--sha256", "0", .. Signed])
        );
        Assert.Equal("nothing-held", await CodeAsync(1, ["decide", "accept", "mill", RegistryDesk.Results, .. Signed]));
        Assert.Equal("sample-unknown", await CodeAsync(1, ["decide", "set-aside", "mill", "S9", .. Signed]));
        Assert.Equal(
            "review-not-open",
            await CodeAsync(1, ["decide", "close-review", "mill", "P1", "--trigger", "low-outliers", .. Signed])
        );
        Assert.Equal("project-unknown", await CodeAsync(2, "ledger", "check", "Mill"));
        Assert.Equal("project-unknown", await CodeAsync(2, "status", "kiln"));
        Assert.Contains(
            "whole number",
            (await RunAsync(["ledger", "reverse", "mill", "--period", "H1", "--tonnes", "2.5", .. Signed])).Messages,
            StringComparison.Ordinal
        );
        foreach (var value in new[] { "cOrgPct=78,4", "carbon=78", "cOrgPct" })
            Assert.Equal(2, (await RunAsync([.. correct, value])).ExitCode);
        Assert.Equal(
            "mill",
            (await JsonAsync(0, "status"))
                .GetProperty("projects")
                .EnumerateArray()
                .Single()
                .GetProperty("id")
                .GetString()
        );
    }

    [Fact]
    public async Task An_export_that_cannot_be_whole_leaves_no_file()
    {
        using var scratch = new ScratchFolder();
        var emissions = StorageKey.Sha256(RegistryDesk.TwoHalves("mill").Files["records/emissions.csv"]);
        await pipeline
            .Get<StorageAccount>()
            .Container(StorageLayout.Archive)
            .WriteAsync($"mill/files/{emissions}", new BinaryData("emission_id"), default, default);

        var run = await RunAsync("export", "mill", scratch.Root);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("records/emissions.csv is missing or has been changed", run.Messages, StringComparison.Ordinal);
        Assert.Empty(Directory.EnumerateFileSystemEntries(scratch.Root));
    }

    private Task<JsonElement> IssueAsync(string period, string hash) =>
        JsonAsync(
            0,
            "issue",
            "mill",
            "--period",
            period,
            "--statement",
            hash,
            "--acknowledge-warnings",
            "--by",
            RegistryDesk.Staff
        );

    private Task<CommandRun> RunAsync(params string[] args) =>
        CommandRun.OfAsync([.. args, "--storage", pipeline.Options.Storage]);

    private async Task<JsonElement> JsonAsync(int exitCode, params string[] args)
    {
        var run = await RunAsync([.. args, "--format", "json"]);
        Assert.True(run.ExitCode == exitCode, $"Exit {run.ExitCode}: {run.Messages}{run.Output}");
        Assert.Equal(1, run.Json.GetProperty("formatVersion").GetInt32());
        return run.Json;
    }
}
