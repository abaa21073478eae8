using System.Globalization;
using Charledger.Pipeline.Arrivals;
using Charledger.Pipeline.Joining;
using Charledger.Pipeline.Timers;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;
using Charledger.Testing;
using Charledger.Testing.Hosts;

namespace Charledger.Pipeline.Tests.Faults;

public sealed class HostFaultTests
{
    private const int FilesForEachKill = 12;
    private static readonly TimeSpan Recovery = TimeSpan.FromSeconds(8);

    /// <summary>CHARLEDGER_KILLS=20 makes the long run.</summary>
    [Fact]
    public async Task A_host_that_is_killed_again_and_again_during_a_burst_loses_nothing()
    {
        var kills = int.Parse(
            Environment.GetEnvironmentVariable("CHARLEDGER_KILLS") ?? "3",
            CultureInfo.InvariantCulture
        );
        var random = new Random(kills);
        var project = ManyReports.Project("killed", kills * FilesForEachKill);
        var storage = await SharedAzurite.NewAccountAsync();
        var (inbox, receipts) = (new Inbox(new StorageAccount(storage)), new Receipts(new StorageAccount(storage)));
        using var folder = new ScratchFolder();

        List<(string Path, string Tag)> versions = [];
        foreach (
            var paths in project
                .Files.Keys.Index()
                .GroupBy(file => file.Index % kills, file => file.Item)
                .Select(share => share.ToArray())
        )
        {
            var readBeforeKill =
                (await receipts.AllCurrentAsync(project.Id, default)).Count + random.Next(1, paths.Length + 1);
            versions.AddRange(await inbox.DropAsync(project, paths));
            using var serve = await ServeProcess.StartAsync(
                folder.Root,
                "--storage",
                storage,
                "--recovery",
                Recovery.Seconds.ToString(CultureInfo.InvariantCulture)
            );
            await Eventually.TrueAsync(async () =>
                (await receipts.AllCurrentAsync(project.Id, default)).Count >= readBeforeKill
            );

            // Late enough, one time in two, to fall within the join that follows.
            await Task.Delay(random.Next(2) * random.Next(3000));
            await serve.KillAsync();
        }

        await using var pipeline = await TestPipeline.StartAsync(options =>
            options with
            {
                Storage = storage,
                Recovery = Recovery,
            }
        );
        await pipeline.AssertSoundAsync(project, await pipeline.SweepUntilSettledAsync(project.Id), versions);
    }

    [Fact]
    public async Task Two_hosts_that_both_hear_every_event_join_one_at_a_time()
    {
        var project = ManyReports.Project("shared", 24);
        var watch = new JoinWatch { During = _ => Task.Delay(300) };
        await using var one = await TestPipeline.StartAsync(options =>
            watch.AddTo(options) with
            {
                Pacing = TestPipeline.Brisk with { LongestBurst = TimeSpan.Zero },
            }
        );
        await using var other = await TestPipeline.StartAsync(_ => one.Options);

        var versions = await one.Get<Inbox>().DropAsync(project, project.Files.Keys);
        foreach (var (path, _) in versions)
        {
            await Task.WhenAll(
                new[] { one, other }.Select(host =>
                    host.Get<InboxEvents>().BlobWrittenAsync($"{project.Id}/{path}", default)
                )
            );
        }

        var state = await other.SettleAsync(project.Id);

        Assert.False(watch.SawOverlap);
        await Task.WhenAll(
            one.AssertSoundAsync(project, state, versions),
            other.AssertSoundAsync(project, state, versions)
        );
    }

    [Fact]
    public async Task Events_that_are_repeated_reordered_and_lost_change_nothing()
    {
        var project = ManyReports.Project("events", 10);
        await using var pipeline = await TestPipeline.StartAsync();
        var versions = await pipeline.Get<Inbox>().DropAsync(project, project.Files.Keys);
        string[] events =
        [
            .. project.Files.Keys.SelectMany((path, index) => Enumerable.Repeat($"{project.Id}/{path}", index % 4)),
            "outside.pdf",
            $"{project.Id}/never.csv",
        ];
        new Random(11).Shuffle(events);

        foreach (var blob in events)
            await pipeline.Get<InboxEvents>().BlobWrittenAsync(blob, default);
        var lost = (project.Files.Count + 3) / 4;
        await Eventually.TrueAsync(async () =>
            await pipeline.Get<Settling>().ProgressAsync(project.Id, default) is { Unjoined: 0 } progress
            && progress.Unread == lost
        );
        await pipeline.RunTimerAsync<InboxSweep>();

        await pipeline.AssertSoundAsync(project, await pipeline.SettleAsync(project.Id), versions);
    }

    [Fact]
    public async Task A_statement_that_a_running_join_is_replacing_cannot_be_issued()
    {
        var project = RegistryDesk.TwoHalves("issued");
        var watch = new JoinWatch();
        await using var pipeline = await TestPipeline.StartAsync(watch.AddTo);
        var desk = await RegistryDesk.OpenAsync(pipeline, project);
        var seen = await desk.HashAsync("H1");
        List<bool> wereRefused = [];
        watch.During = async _ => wereRefused.Add((await desk.IssueAsync("H1", seen)).Refusal is not null);

        project["records/emissions.csv"] += "E0003,2025-03-22,operations,9,t,1000,B1\n";
        var state = await desk.ReplaceAsync("records/emissions.csv", project["records/emissions.csv"]);

        Assert.Equal([true], wereRefused.Distinct());
        project.AssertCalculatedAs(state);
        Assert.Equal(state.FindPeriod("H1")!.Hash, (await desk.IssueAsync("H1")).StatementHash);
    }
}
