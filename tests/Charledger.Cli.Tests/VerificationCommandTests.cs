using System.Text.Json;
using Charledger.Storage.Access;
using Charledger.Testing;
using Charledger.Testing.Hosts;

namespace Charledger.Cli.Tests;

public sealed class VerificationCommandTests : IAsyncLifetime
{
    private const string Load = "load/D0001/B1";

    private static readonly string[] AsVerifier = ["--by", "Verifier@example.org"];

    private TestPipeline pipeline = null!;
    private RegistryDesk desk = null!;

    public async Task InitializeAsync()
    {
        pipeline = await TestPipeline.StartAsync();
        desk = await RegistryDesk.OpenAsync(pipeline, RegistryDesk.Enforced("mill"));
        var grant = new Grant("mill", RegistryDesk.Verifier, Role.Verifier, null, RegistryDesk.Staff, default);
        await pipeline.Get<Grants>().GrantAsync(grant, default);
    }

    public async Task DisposeAsync() => await pipeline.DisposeAsync();

    [Fact]
    public async Task A_verification_leads_to_issuance_agrees_with_the_package_and_survives_a_restore()
    {
        using var scratch = new ScratchFolder();
        var (report, package) = (scratch.PathTo("report.pdf"), scratch.PathTo("package.zip"));
        await File.WriteAllTextAsync(report, "An invented report.");
        Assert.Equal("opinion-missing", await RefusalAsync("issue", "mill", "--period", "H1"));

        var seed = await CheckASampleAsync();
        var digest = (await JsonAsync("verification", "status", "mill", "--period", "h1"))
            .GetProperty("digest")
            .GetString()!;
        string[] opinion =
        [
            "verification",
            "opinion",
            "mill",
            "--period",
            "H1",
            "--outcome",
            "positive",
            "--body",
            "Example Assurance",
            "--report",
            report,
        ];
        Assert.Equal(
            "not-a-verifier",
            await RefusalAsync([.. opinion, "--digest", digest, "--by", RegistryDesk.Staff])
        );
        Assert.Equal(
            "digest-changed",
            await RefusalAsync([.. opinion, "--digest", await desk.HashAsync("H1"), .. AsVerifier])
        );
        await JsonAsync([.. opinion, "--digest", digest, "--site-visit", "2025-07-03", .. AsVerifier]);

        Assert.Contains($"Its digest: {digest}", (await RunAsync("issue", "mill", "--period", "H1")).Output);
        await desk.IssueAsync("H1");
        await JsonAsync("ledger", "package", "mill", "--period", "H1", "--out", package);
        var again = (
            await CommandRun.OfAsync("digest", package, "--of", "loads", "--seed", seed, "--format", "json")
        ).Json;
        Assert.Equal(digest, again.GetProperty("digest").GetString());
        Assert.Equal(Load, again.GetProperty("items")[0].GetProperty("key").GetString());

        var restored = await RestoredAsync(scratch.PathTo("backup"));
        var status = await CommandRun.OfAsync(
            "verification",
            "status",
            "mill",
            "--period",
            "H1",
            "--storage",
            restored
        );
        Assert.Contains("has a current positive opinion", status.Output);
        Assert.Contains("1 differing", status.Output);
        await CommandRun.OfAsync("verification", "export", "mill", scratch.PathTo("kept"), "--storage", restored);
        Assert.Equal("An invented report.", await File.ReadAllTextAsync(scratch.PathTo("kept/opinion-1.pdf")));
    }

    /// <returns>The sample's seed.</returns>
    private async Task<string> CheckASampleAsync()
    {
        var drawn = await JsonAsync(["verification", "draw", "mill", "--period", "H1", "--of", "loads", .. AsVerifier]);
        string[] tick = ["verification", "tick", "mill", "1", Load, "--result", "differs", .. AsVerifier];
        Assert.Equal("text-missing", await RefusalAsync(tick));
        await JsonAsync([.. tick, "--note", "The ticket says 99 t."]);
        Assert.Contains(
            "differs. The ticket says 99 t.",
            (await RunAsync("verification", "sample", "mill", "1")).Output
        );

        await JsonAsync([
            "verification",
            "raise",
            "mill",
            "--period",
            "H1",
            "--item",
            Load,
            "--text",
            "Why?",
            .. AsVerifier,
        ]);
        await JsonAsync(
            "verification",
            "answer",
            "mill",
            "1",
            "--text",
            "Two tickets.",
            "--by",
            "developer@example.org"
        );
        await JsonAsync(["verification", "close", "mill", "1", .. AsVerifier]);
        return drawn.GetProperty("sample").GetProperty("seed").GetString()!;
    }

    /// <returns>Another account, which has been filled from a backup.</returns>
    private async Task<string> RestoredAsync(string backup)
    {
        var account = await SharedAzurite.NewAccountAsync();
        Assert.Equal(0, (await RunAsync("backup", backup)).ExitCode);
        Assert.Equal(0, (await CommandRun.OfAsync("restore", backup, "--storage", account)).ExitCode);
        return account;
    }

    private Task<CommandRun> RunAsync(params string[] args) =>
        CommandRun.OfAsync([.. args, "--storage", pipeline.Options.Storage]);

    private async Task<JsonElement> JsonAsync(params string[] args)
    {
        var run = await RunAsync([.. args, "--format", "json"]);
        Assert.True(run.ExitCode == 0, run.Messages);
        return run.Json;
    }

    private async Task<string?> RefusalAsync(params string[] args) =>
        (await RunAsync([.. args, "--format", "json"])).Json.GetProperty("refusal").GetProperty("code").GetString();
}
