using Charledger.Cli.Hosting;
using Charledger.Core.Joining;
using Charledger.Core.Sources;
using Charledger.Pipeline.Arrivals;
using Charledger.Pipeline.Joining;
using Charledger.Pipeline.Orchestrating;
using Charledger.Pipeline.Registry;
using Charledger.Pipeline.Timers;
using Charledger.Reports;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;
using Charledger.Storage.Projects;
using Charledger.Storage.Registry;
using Charledger.Testing.Hosts;

namespace Charledger.Pipeline.Tests;

public sealed class UpgradeTests
{
    private const string Emissions = "records/emissions.csv";

    private readonly ProjectFiles project = RegistryDesk.TwoHalves("upgraded");

    [Fact]
    public async Task What_an_earlier_release_misread_is_not_issued_and_is_read_again_in_every_version()
    {
        await using var pipeline = await TestPipeline.StartAsync();
        var desk = await RegistryDesk.OpenAsync(pipeline, project);
        project[Emissions] = project[Emissions].Replace("5,t,1000,B1", "4,t,1000,B1", StringComparison.Ordinal);
        var hash = (await desk.ReplaceAsync(Emissions, project[Emissions])).Periods[0].Hash;
        await MisreadAsync(pipeline);

        Assert.Equal("files-unread", (await desk.IssueAsync("H1", hash)).Refusal?.Code);
        await pipeline.RunTimerAsync<InboxSweep>();

        project.AssertCalculatedAs(await desk.SettleAsync());
        var versions = await pipeline.Get<Receipts>().HistoryAsync(project.Id, Emissions, default);
        Assert.Equal(2, versions.Count);
        foreach (var receipt in versions)
        {
            Assert.Equal(
                (Release.Version, 2),
                (receipt.Release, (await pipeline.Get<Readings>().LoadAsync(receipt, default)).Records!.Emissions.Count)
            );
        }
    }

    [Fact]
    public async Task An_orchestration_of_a_later_version_ends_at_once_and_the_sweep_does_its_work()
    {
        await using var pipeline = await TestPipeline.StartAsync();
        await pipeline.DropAsync(project.Id, "labs.csv", project.Files["labs.csv"]);
        await pipeline.Get<ChangeLog>().AskForJoinAsync(project.Id, default);
        var hub = pipeline.Get<TaskHub>();

        await hub.StartAsync(
            nameof(IntakeOrchestration),
            "intake",
            new IntakeRequest(project.Id, "labs.csv", true, TestPipeline.Brisk) { Version = 99 },
            default
        );
        await hub.StartAsync(
            nameof(JoinOrchestration),
            "join",
            new JoinRequest(project.Id, 0, TestPipeline.Brisk) { Version = 99 },
            default
        );
        await Eventually.TrueAsync(async () =>
            (await hub.Engine.GetOrchestrationStateAsync()).All(instance => instance.Output is not null)
        );

        Assert.Equal(
            new ProjectProgress(1, 1, 1, IsStalled: false),
            await pipeline.Get<Settling>().ProgressAsync(project.Id, default)
        );
        Assert.Equal(1, (await pipeline.SweepUntilSettledAsync(project.Id)).Files.Accepted);
    }

    [Fact]
    public async Task A_join_notes_the_ledgers_end_again_and_puts_an_issued_package_back_in_either_place()
    {
        await using var pipeline = await TestPipeline.StartAsync();
        var desk = await RegistryDesk.OpenAsync(pipeline, project);
        var hash = (await desk.IssueAsync("H1")).StatementHash;
        await desk.SettleAsync();
        var account = pipeline.Get<StorageAccount>();
        await account.Table(StorageLayout.Registry).DeleteAsync("ledger-head", [project.Id], default);

        foreach (
            var (container, folder) in new[]
            {
                (StorageLayout.Outputs, "upgraded/H1"),
                (StorageLayout.Archive, "upgraded/issued/H1"),
            }
        )
        {
            var (blobs, name) = (account.Container(container), $"{folder}/{hash}/package.zip");
            var package = (await blobs.ReadAsync(name, null, default))!.Value;
            await blobs.DeleteAsync(name, default, default);
            Assert.Empty((await pipeline.Get<IssuedPackages>().CheckAsync(await desk.LedgerAsync(), default)).Faults);

            await pipeline.Get<Joins>().AskAsync(project.Id, default);
            await desk.SettleAsync();
            Assert.Equal(package, (await blobs.ReadAsync(name, null, default))?.Value);
        }

        await account.Container(StorageLayout.Archive).DeleteAsync(Ledgers.BlobName(project.Id, 1), default, default);
        Assert.Equal(["Entry 1 is missing."], (await desk.LedgerAsync()).Faults);
    }

    /// <summary>Leaves each version of the emissions as a release would have that saw no row in them.</summary>
    private async Task MisreadAsync(TestPipeline pipeline)
    {
        var receipts = pipeline.Get<Receipts>();
        var current = (await receipts.CurrentAsync(project.Id, Emissions, default))!;
        foreach (var receipt in await receipts.HistoryAsync(project.Id, Emissions, default))
        {
            var empty = new FileReading(Emissions, receipt.Version.Sha256, ReadStatus.Accepted, []) { Records = new() };
            var misread = receipt with
            {
                Release = null,
                ReadingHash = await pipeline.Get<Readings>().SaveAsync(project.Id, empty, default),
            };
            await (
                receipt.Version == current.Value.Version
                    ? receipts.TryMakeCurrentAsync(misread, current, default)
                    : receipts.KeepPastAsync(misread, default, default)
            );
        }
        var loaded = await pipeline.Get<Snapshots>().LoadAsync(project.Id, default);
        await pipeline.Get<Snapshots>().TrySaveAsync(project.Id, loaded, default);
        await pipeline.Get<ChangeLog>().RemoveAsync(project.Id, loaded.Changes, default);
    }
}
