using Charledger.Core.Sampling;
using Charledger.Pipeline.Registry;
using Charledger.Storage.Access;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;
using Charledger.Storage.Registry;
using Charledger.Testing;
using Charledger.Testing.Hosts;

namespace Charledger.Cli.Tests;

public sealed class BackupCommandTests : IAsyncLifetime, IDisposable
{
    private const string Emissions = "records/emissions.csv";

    private readonly ScratchFolder scratch = new();
    private readonly ProjectFiles project = RegistryDesk.TwoHalves("mill");
    private TestPipeline source = null!;
    private RegistryDesk desk = null!;

    private string Backup => scratch.PathTo("backup");

    public async Task InitializeAsync()
    {
        source = await TestPipeline.StartAsync();
        desk = await RegistryDesk.OpenAsync(source, project);
        await source
            .Get<Grants>()
            .GrantAsync(
                new("mill", "developer@example.org", Role.Developer, null, RegistryDesk.Staff, default),
                default
            );
    }

    public async Task DisposeAsync() => await source.DisposeAsync();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Another_account_goes_on_from_a_backup_that_was_made_in_steps()
    {
        var seed = await source
            .Get<DrawBooks>()
            .ChangeAsync(
                "mill",
                book => book.Opened(DrawSeed.Of(DrawMonth.Of(new(2025, 3, 1)), 1, new byte[32]), ["P1"], []),
                default
            );
        await RunAsync(0, "backup", source);
        var first = await desk.IssueAsync("H1");
        project[Emissions] = project[Emissions].Replace("5,t,1000,B2", "4,t,1000,B2", StringComparison.Ordinal);
        await desk.ReplaceAsync(Emissions, project[Emissions]);
        project["records/unread.csv"] =
            "emission_id,date,category,quantity,unit,factor_kg\nU1,2025-09-22,operations,9,t,1000\n";
        await source.DropAsync("mill", "records/unread.csv", project.Files["records/unread.csv"]);
        await RunAsync(0, "backup", source);
        Assert.Contains("of which 0 had to be copied", await RunAsync(0, "backup", source));

        await using var target = await TestPipeline.StartAsync();
        Assert.Contains((await desk.LedgerAsync()).Head!, await RunAsync(0, "restore", target));

        var there = new RegistryDesk(target, "mill");
        project.AssertCalculatedAs(await there.SettleAsync());
        Assert.Equal(await VersionsAsync(source), await VersionsAsync(target));
        Assert.Empty((await target.Get<IssuedPackages>().CheckAsync(await there.LedgerAsync(), default)).Faults);
        Assert.Single(await target.Get<Grants>().OfProjectAsync("mill", default));
        Assert.Equivalent(seed, await target.Get<DrawBooks>().FindAsync("mill", default));
        Assert.Equal(first.Serials[^1].Last + 1, (await there.IssueAsync("H2")).Serials[0].First);
        Assert.Contains("Restored 0 files", await RunAsync(0, "restore", target));
    }

    [Fact]
    public async Task Restoring_into_the_same_account_puts_back_what_it_lost_and_undoes_nothing()
    {
        await desk.IssueAsync("H1");
        await desk.SettleAsync();
        await RunAsync(0, "backup", source);
        project[Emissions] += "E0003,2025-09-22,operations,9,t,1000,B2\n";
        await desk.ReplaceAsync(Emissions, project[Emissions]);
        await source.Get<Grants>().RevokeAsync("mill", "developer@example.org", default);
        await source
            .Get<StorageAccount>()
            .Container(StorageLayout.Inbox)
            .DeleteAsync($"mill/{Emissions}", default, default);
        await source
            .Get<StorageAccount>()
            .Container(StorageLayout.Archive)
            .DeleteAsync(Ledgers.BlobName("mill", 1), default, default);
        Assert.Contains("this account does not", await RunAsync(2, "backup", source));

        Assert.Contains("had mill already", await RunAsync(0, "restore", source));

        Assert.True((await desk.LedgerAsync()) is { IsIntact: true, Entries.Count: 1 });
        project.AssertCalculatedAs(await desk.SettleAsync());
        Assert.Empty(await source.Get<Grants>().OfProjectAsync("mill", default));
    }

    [Fact]
    public async Task A_later_backup_is_not_mixed_into_an_account_that_was_restored_from_an_earlier_one()
    {
        await RunAsync(0, "backup", source);
        await using var target = await TestPipeline.StartAsync();
        await RunAsync(0, "restore", target);
        await desk.ReplaceAsync(Emissions, project[Emissions] + "E0003,2025-09-22,operations,9,t,1000,B2\n");
        await desk.IssueAsync("H1");
        await RunAsync(0, "backup", source);

        Assert.Contains($"an older mill/{Emissions}", await RunAsync(2, "restore", target));

        Assert.Empty((await new RegistryDesk(target, "mill").LedgerAsync()).Entries);
    }

    [Fact]
    public async Task A_damaged_backup_restores_nothing_until_it_is_mended_and_two_ledgers_are_never_mixed()
    {
        await desk.IssueAsync("H1");
        await desk.SettleAsync();
        await RunAsync(0, "backup", source);
        var hash = StorageKey.Sha256(project.Files[Emissions]);
        await File.AppendAllTextAsync(Path.Combine(Backup, "files", hash[..2], hash), "x");
        await using var other = await TestPipeline.StartAsync();

        Assert.Contains("is missing or has been changed", await RunAsync(2, "restore", other));
        Assert.Empty(await other.Get<Archive>().ProjectsAsync(default));
        await RunAsync(0, "backup", source);

        await (await RegistryDesk.OpenAsync(other, project)).IssueAsync("H1");
        Assert.Contains("another archive/mill/ledger/000001.json", await RunAsync(2, "restore", other));
        Assert.Contains("is not what it was", await RunAsync(2, "backup", other));
        Assert.Equal(
            2,
            (await CommandRun.OfAsync("backup", scratch.Root, "--storage", source.Options.Storage)).ExitCode
        );
        Assert.Equal(
            2,
            (await CommandRun.OfAsync("restore", scratch.Root, "--storage", source.Options.Storage)).ExitCode
        );
    }

    private static async Task<IEnumerable<string>> VersionsAsync(TestPipeline pipeline) =>
        (await pipeline.Get<Receipts>().HistoryAsync("mill", Emissions, default)).Select(receipt =>
            $"{receipt.Version.Tag} {receipt.At:O}"
        );

    private async Task<string> RunAsync(int exitCode, string command, TestPipeline on)
    {
        var run = await CommandRun.OfAsync(command, Backup, "--storage", on.Options.Storage);
        Assert.True(run.ExitCode == exitCode, run.Messages);
        return run.Output + run.Messages;
    }
}
