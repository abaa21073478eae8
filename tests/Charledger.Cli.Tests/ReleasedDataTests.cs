using System.IO.Compression;
using System.Text.Json.Nodes;
using Charledger.Cli.Emulator;
using Charledger.Core.Decisions;
using Charledger.Pipeline.Sampling;
using Charledger.Storage.Files;
using Charledger.Storage.Registry;
using Charledger.Testing;
using Charledger.Testing.Hosts;

namespace Charledger.Cli.Tests;

/// <summary>
/// What a release stored must open in every later one, so its fixtures are never made again. <c>tests/Fixtures/released/make</c>
/// adds those of a new release.
/// </summary>
public sealed class ReleasedDataTests
{
    private const string Project = "prairie-wells";

    private static readonly string Folder = Repository.PathTo("tests/Fixtures/released");

    public static TheoryData<string> Releases =>
        [.. Directory.GetDirectories(Folder).Select(folder => Path.GetFileName(folder))];

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task Its_package_verifies(string release) =>
        Assert.Equal(
            0,
            (
                await CommandRun.OfAsync(
                    "verify",
                    Path.Combine(Folder, release, "package.zip"),
                    "--expect",
                    Hash(release, "packageHash")
                )
            ).ExitCode
        );

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task Its_account_opens_whole_and_goes_on_to_the_next_issuance(string release)
    {
        using var data = new ScratchFolder();
        await ZipFile.ExtractToDirectoryAsync(Path.Combine(Folder, release, "azurite-data.zip"), data.Root);
        await using var azurite = await Azurite.StartAsync(
            new() { DataFolder = data.Root },
            Console.Error.WriteLine,
            default
        );
        var storage = azurite.Options.ConnectionString();
        await using var pipeline = await TestPipeline.StartAsync(options => options with { Storage = storage });
        var desk = new RegistryDesk(pipeline, Project);
        using var portal = new HttpClient { BaseAddress = pipeline.Host.Address };

        var stored = await desk.SettleAsync();
        Assert.Equal([51, 76], stored.Periods.Select(period => period.Totals.Credits));
        Assert.Equal(
            DecisionKind.Correct,
            Assert.Single((await pipeline.DraftAsync(stored, "H2")).Decisions, line => line.Applied).Decision.Kind
        );
        Assert.Equal(12, (await pipeline.Get<Receipts>().AllCurrentAsync(Project, default)).Count);
        Assert.NotEmpty(await desk.NoticesAsync(NoticeKind.PeriodClosed));
        Assert.Contains("O-04", await portal.GetStringAsync($"/projects/{Project}/batches"));
        Assert.Contains("developer@example.org", await portal.GetStringAsync($"/projects/{Project}/settings"));
        Assert.Equal(
            0,
            (
                await CommandRun.OfAsync(
                    "ledger",
                    "check",
                    Project,
                    "--expect",
                    Hash(release, "ledgerHash"),
                    "--storage",
                    storage
                )
            ).ExitCode
        );

        await pipeline.RunTimerAsync<SamplingTimer>();
        Assert.Equal(0, (await CommandRun.OfAsync("rebuild", Project, "--storage", storage)).ExitCode);
        var next = await desk.IssueAsync("H2");

        Assert.Empty(next.Adjustments);
        Assert.Equal(stored.Periods[0].Totals.Credits + 1, next.Serials.Min(range => range.First));
    }

    private static string Hash(string release, string name) =>
        (string)JsonNode.Parse(File.ReadAllText(Path.Combine(Folder, release, "hashes.json")))![name]!;
}
