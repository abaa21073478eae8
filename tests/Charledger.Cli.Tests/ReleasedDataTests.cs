using System.IO.Compression;
using Charledger.Cli.Emulator;
using Charledger.Core.Decisions;
using Charledger.Pipeline.Sampling;
using Charledger.Storage.Files;
using Charledger.Storage.Registry;
using Charledger.Testing;
using Charledger.Testing.Hosts;

namespace Charledger.Cli.Tests;

/// <summary>
/// What release 0.1.0 stored must open in every later one, so these fixtures are never made again. They hold an invented bio-oil
/// project under Method B, after a decision, a draw, a grant and the issuance of its first period.
/// </summary>
public sealed class ReleasedDataTests
{
    private const string Project = "prairie-wells";
    private const string LedgerHash = "24d8850e091d7a7935272c93477c8eabae630fa03db2df7fd09ac960e76a1ee1";
    private const string PackageHash = "16823c401ea4c9a0e3926ef350acb2c1c1de690ff9897b99bf621cb22e728481";

    private static readonly string Folder = Repository.PathTo("tests/Fixtures/released/0.1.0");

    [Fact]
    public async Task Its_package_verifies() =>
        Assert.Equal(0, (await CommandRun.OfAsync("verify", Path.Combine(Folder, "package.zip"), "--expect", PackageHash)).ExitCode);

    [Fact]
    public async Task Its_account_opens_whole_and_goes_on_to_the_next_issuance()
    {
        using var data = new ScratchFolder();
        await ZipFile.ExtractToDirectoryAsync(Path.Combine(Folder, "azurite-data.zip"), data.Root);
        await using var azurite = await Azurite.StartAsync(new() { DataFolder = data.Root }, Console.Error.WriteLine, default);
        var storage = azurite.Options.ConnectionString();
        await using var pipeline = await TestPipeline.StartAsync(options => options with { Storage = storage });
        var desk = new RegistryDesk(pipeline, Project);
        using var portal = new HttpClient { BaseAddress = pipeline.Host.Address };

        var stored = await desk.SettleAsync();
        Assert.Equal([51, 76], stored.Periods.Select(period => period.Totals.Credits));
        Assert.Equal(DecisionKind.Correct, Assert.Single((await pipeline.DraftAsync(stored, "H2")).Decisions, line => line.Applied).Decision.Kind);
        Assert.Equal(12, (await pipeline.Get<Receipts>().AllCurrentAsync(Project, default)).Count);
        Assert.NotEmpty(await desk.NoticesAsync(NoticeKind.PeriodClosed));
        Assert.Contains("O-04", await portal.GetStringAsync($"/projects/{Project}/batches"));
        Assert.Contains("developer@example.org", await portal.GetStringAsync($"/projects/{Project}/settings"));
        Assert.Equal(0, (await CommandRun.OfAsync("ledger", "check", Project, "--expect", LedgerHash, "--storage", storage)).ExitCode);

        await pipeline.RunTimerAsync<SamplingTimer>();
        Assert.Equal(0, (await CommandRun.OfAsync("rebuild", Project, "--storage", storage)).ExitCode);
        var next = await desk.IssueAsync("H2");

        Assert.Empty(next.Adjustments);
        Assert.Equal(stored.Periods[0].Totals.Credits + 1, next.Serials.Min(range => range.First));
    }
}
