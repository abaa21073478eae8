using System.Collections.Concurrent;
using Charledger.Cli.Emulator;
using Charledger.Core.Statements;
using Charledger.Intake;
using Charledger.Pipeline.Arrivals;
using Charledger.Pipeline.Timers;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;
using Charledger.Testing;
using Charledger.Testing.Hosts;

namespace Charledger.Pipeline.Tests.Faults;

public sealed class StorageFaultTests : IAsyncLifetime
{
    private const string Emissions = "records/emissions.csv";
    private const int RequestsPerFault = 20;
    private static readonly TimeSpan Recovery = TimeSpan.FromSeconds(8);
    private static readonly StorageFault[] FaultsOfReads = [StorageFault.InternalError, StorageFault.Busy];
    private static readonly StorageFault[] FaultsOfWrites =
    [
        .. FaultsOfReads,
        StorageFault.TimeOutAfterwards,
        StorageFault.BreakAfterwards,
    ];

    private readonly ProjectFiles project = ManyReports.Project("faulty", 8);
    private StorageAccount direct = null!;
    private StorageProxy proxy = null!;

    private Inbox Inbox => new(direct);

    public async Task InitializeAsync()
    {
        var storage = await SharedAzurite.NewAccountAsync();
        (direct, proxy) = (new(storage), await StorageProxy.StartAsync(storage));
    }

    public async Task DisposeAsync() => await proxy.DisposeAsync();

    [Fact]
    public async Task Storage_that_fails_is_busy_and_loses_its_answers_to_writes_changes_nothing()
    {
        await using var pipeline = await StartAsync();
        var versions = await Inbox.DropAsync(project, project.Files.Keys);
        var (reads, writes) = (0, 0);
        ConcurrentBag<StorageFault> caused = [];

        // Requests come in no fixed order, so faults that were drawn by lot could leave out a kind.
        proxy.Fault = request =>
        {
            var fault = request.IsWrite
                ? InTurn(Interlocked.Increment(ref writes), FaultsOfWrites)
                : InTurn(Interlocked.Increment(ref reads), FaultsOfReads);
            caused.Add(fault);
            return fault;
        };

        var state = await pipeline.SweepUntilSettledAsync(project.Id);

        await pipeline.AssertSoundAsync(project, state, versions);
        Assert.Equal(Enum.GetValues<StorageFault>(), caused.Distinct().Order());
    }

    [Fact]
    public async Task The_first_write_of_every_blob_may_succeed_unbeknown_to_its_writer()
    {
        await using var pipeline = await StartAsync();
        var versions = await Inbox.DropAsync(project, project.Files.Keys);
        ConcurrentDictionary<string, bool> written = [];
        proxy.Fault = request =>
            request is { IsWrite: true, Service: "Blob" } && written.TryAdd(request.Path, true)
                ? StorageFault.TimeOutAfterwards
                : StorageFault.None;

        await pipeline.AssertSoundAsync(project, await pipeline.SweepUntilSettledAsync(project.Id), versions);
    }

    [Fact]
    public async Task A_file_that_always_fails_blocks_holds_up_no_other_and_is_read_once_it_can_be()
    {
        await using var pipeline = await StartAsync(attempts: 2);
        var versions = await Inbox.DropAsync(project, project.Files.Keys);
        proxy.Fault = request =>
            request.Reads($"inbox/{project.Id}/{Emissions}") ? StorageFault.InternalError : StorageFault.None;

        await pipeline.RunTimerAsync<InboxSweep>();
        var blocked = await pipeline.SettleAsync(project.Id);

        Assert.Equal(new(project.Files.Count - 1, 0, 1), blocked.Files);
        Assert.All(blocked.Periods, period => Assert.Equal(StatementStatus.Blocked, period.Status));
        Assert.Contains((await pipeline.DraftAsync(blocked, "H1")).Findings, finding =>
            finding is { Code: "intake-failed", File: Emissions }
        );

        proxy.Fault = _ => StorageFault.None;
        await Eventually.TrueAsync(async () => (await pipeline.SweepUntilSettledAsync(project.Id)).Files.Refused == 0);
        await pipeline.AssertSoundAsync(project, await pipeline.SettleAsync(project.Id), versions);
    }

    [Fact]
    public async Task A_version_that_is_overwritten_while_it_is_read_finishes_last_and_does_not_count()
    {
        await using var pipeline = await StartAsync();
        var versions = await Inbox.DropAsync(project, project.Files.Keys);
        WhileRead(Emissions, async () =>
        {
            project[Emissions] += "E0003,2025-03-22,operations,9,t,1000,B1\n";
            versions.AddRange(await Inbox.DropAsync(project, [Emissions]));
            await pipeline.Get<FileIntake>().TakeInAsync(project.Id, Emissions, isWhole: true, default);
        });

        await pipeline.Get<FileIntake>().TakeInAsync(project.Id, Emissions, isWhole: true, default);

        await pipeline.AssertSoundAsync(project, await pipeline.SweepUntilSettledAsync(project.Id), versions);
    }

    [Fact]
    public async Task A_version_counts_although_an_older_one_got_its_receipt_while_it_was_read()
    {
        await using var pipeline = await StartAsync();
        var versions = await Inbox.DropAsync(project, project.Files.Keys);
        var intake = pipeline.Get<FileIntake>();
        var older = await intake.ReadAsync(
            (await pipeline.Get<Archiving>().KeepAsync(project.Id, Emissions, _ => true, default))!,
            null,
            ReadingRules.None,
            default
        );
        project[Emissions] += "E0003,2025-03-22,operations,9,t,1000,B1\n";
        versions.AddRange(await Inbox.DropAsync(project, [Emissions]));
        WhileRead(Emissions, () => pipeline.Get<ReceiptWriter>().CommitAsync(older, null, default));

        await intake.TakeInAsync(project.Id, Emissions, isWhole: true, default);

        Assert.Equal(
            versions[^1].Tag,
            (await pipeline.Get<Receipts>().CurrentAsync(project.Id, Emissions, default))!.Value.Version.Tag
        );
        await pipeline.AssertSoundAsync(project, await pipeline.SweepUntilSettledAsync(project.Id), versions);
    }

    [Fact]
    public async Task A_file_that_is_deleted_while_it_is_read_still_counts()
    {
        await using var pipeline = await StartAsync();
        var versions = await Inbox.DropAsync(project, project.Files.Keys);
        WhileRead(Emissions, () =>
            direct.Container(StorageLayout.Inbox).DeleteAsync($"{project.Id}/{Emissions}", default, default)
        );

        await pipeline.Get<FileIntake>().TakeInAsync(project.Id, Emissions, isWhole: true, default);

        await pipeline.AssertSoundAsync(project, await pipeline.SweepUntilSettledAsync(project.Id), versions);
        Assert.Null(await Inbox.FindAsync(project.Id, Emissions, default));
    }

    [Fact]
    public async Task A_join_that_comes_between_an_issuance_and_its_checks_leaves_no_tonne_issued_twice()
    {
        await using var pipeline = await StartAsync();
        var desk = await RegistryDesk.OpenAsync(pipeline, project);
        var seen = await desk.HashAsync("H1");
        project[Emissions] += "E0003,2025-03-22,operations,9,t,1000,B1\n";
        Once(
            request => request.Path.StartsWith("outputs/", StringComparison.Ordinal),
            () => desk.ReplaceAsync(Emissions, project[Emissions])
        );

        var first = (await desk.IssueAsync("H1", seen)).Value?.Entry.Issuance ?? await desk.IssueAsync("H1");
        var second = await desk.IssueAsync("H2");

        var state = await desk.SettleAsync();
        project.AssertCalculatedAs(state);
        Assert.Equal(
            state.Periods.Sum(period => period.Totals.Credits),
            first.Serials.Concat(second.Serials).Sum(range => range.Credits)
        );
    }

    [Fact]
    public async Task Azurite_that_stops_during_a_burst_and_comes_back_loses_nothing()
    {
        using var data = new ScratchFolder();
        var azurite = await Azurite.StartAsync(new() { DataFolder = data.Root }, _ => { }, default);
        try
        {
            await using var pipeline = await TestPipeline.StartAsync(options =>
                options with
                {
                    Storage = azurite.Options.ConnectionString(),
                    Recovery = Recovery,
                }
            );
            var versions = await pipeline.Get<Inbox>().DropAsync(project, project.Files.Keys);
            await pipeline.RunTimerAsync<InboxSweep>();

            await azurite.DisposeAsync();
            await Assert.ThrowsAsync<StorageException>(() => pipeline.Get<Inbox>().ListAsync(project.Id, default));
            azurite = await Azurite.StartAsync(azurite.Options, _ => { }, default);

            await pipeline.AssertSoundAsync(project, await pipeline.SweepUntilSettledAsync(project.Id), versions);
        }
        finally
        {
            await azurite.DisposeAsync();
        }
    }

    private static StorageFault InTurn(int request, StorageFault[] faults) =>
        request % RequestsPerFault == 0 ? faults[request / RequestsPerFault % faults.Length] : StorageFault.None;

    private Task<TestPipeline> StartAsync(int attempts = 8) =>
        TestPipeline.StartAsync(options =>
            options with
            {
                Storage = proxy.ConnectionString,
                Recovery = Recovery,
                Pacing = TestPipeline.Brisk with { Attempts = attempts },
            }
        );

    /// <summary>Acts once, when the file's bytes have left storage and have not yet reached the host.</summary>
    private void WhileRead(string path, Func<Task> act) =>
        Once(request => request.Reads($"inbox/{project.Id}/{path}"), act);

    private void Once(Func<StorageRequest, bool> isAwaited, Func<Task> act)
    {
        var times = 0;
        proxy.BeforeAnswer = request =>
            isAwaited(request) && Interlocked.Increment(ref times) == 1 ? act() : Task.CompletedTask;
    }
}
