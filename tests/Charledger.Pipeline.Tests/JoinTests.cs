using System.Text.RegularExpressions;
using Azure.Data.Tables;
using Charledger.Pipeline.Joining;
using Charledger.Pipeline.Orchestrating;
using Charledger.Pipeline.Timers;
using Charledger.Reports.Json;
using Charledger.Storage.Accounts;
using Charledger.Storage.Projects;
using Charledger.Testing.Hosts;
using Microsoft.Extensions.Time.Testing;

namespace Charledger.Pipeline.Tests;

public sealed class JoinTests
{
    private readonly JoinWatch watch = new();
    private readonly ProjectFiles project = RegistryDesk.TwoHalves("join");

    [Fact]
    public async Task A_burst_of_files_causes_a_few_joins_and_each_file_is_measured()
    {
        var burst = ManyReports.Project("burst", 60);
        var (files, delays) = (new Measurements(Telemetry.Files), new Measurements(Telemetry.StatementDelay));
        await using var pipeline = await TestPipeline.StartAsync(options =>
            files.AddTo(delays.AddTo(watch.AddTo(options))) with
            {
                Pacing = new(),
            }
        );

        burst.AssertCalculatedAs(await (await RegistryDesk.OpenAsync(pipeline, burst)).SettleAsync());

        Assert.InRange(watch.Joins, 1, 8);
        Assert.Equal(Enumerable.Repeat((1.0, "burst accepted"), burst.Files.Count), files.Taken);
        Assert.True(delays.Taken.Count >= burst.Files.Count);
        Assert.All(delays.Taken, delay => Assert.InRange(delay.Value, double.Epsilon, Eventually.Limit.TotalSeconds));
    }

    [Fact]
    public async Task A_file_that_is_read_while_a_join_runs_gets_the_next_join_with_no_sweep()
    {
        await using var pipeline = await TestPipeline.StartAsync(watch.AddTo);
        await RegistryDesk.OpenAsync(pipeline, project);
        project["records/emissions.csv"] += "E0003,2025-09-22,operations,9,t,1000,B2\n";
        watch.During = async _ =>
        {
            watch.During = _ => Task.CompletedTask;
            await pipeline.UploadAsync(project.Id, "records/emissions.csv", project["records/emissions.csv"]);
            await Eventually.TrueAsync(async () =>
                (await pipeline.Get<Settling>().ProgressAsync(project.Id, default)).Unread == 0
            );
        };

        await pipeline.Get<Joins>().AskAsync(project.Id, default);

        project.AssertCalculatedAs(await pipeline.SettleAsync(project.Id));
    }

    [Fact]
    public async Task One_more_report_reads_no_other_source_and_takes_as_many_blob_requests_in_a_larger_project()
    {
        var direct = await SharedAzurite.NewAccountAsync();
        await using var proxy = await StorageProxy.StartAsync(direct);
        await using var pipeline = await TestPipeline.StartAsync(options =>
            watch.AddTo(options) with
            {
                Storage = proxy.ConnectionString,
            }
        );

        List<string[]> requests = [];
        foreach (var reports in new[] { 3, 30 })
        {
            var sized = ManyReports.Project($"of-{reports}", reports);
            sized.Files.Remove(ManyReports.PathOf(0), out var last);

            // The host fetches a project's settings once, for the first file that it reads after them.
            await pipeline.UploadAsync(sized.Id, "project.json", sized["project.json"]);
            await pipeline.SettleAsync(sized.Id);
            await RegistryDesk.OpenAsync(pipeline, sized);
            proxy.Requests.Clear();

            await pipeline.UploadAsync(sized.Id, ManyReports.PathOf(0), last!);
            Assert.True((await pipeline.SettleAsync(sized.Id)).FindPeriod("H2")!.IsClosed);

            Assert.Single(proxy.Requests, request => request.Reads("inbox/"));
            Assert.Single(proxy.Requests, request => request.Reads($"archive/{sized.Id}/files/"));
            requests.Add([
                .. proxy
                    .Requests.Where(request =>
                        request.Service == "Blob" && request.Path.Contains(sized.Id, StringComparison.Ordinal)
                    )
                    .Select(request =>
                        $"{request.Method} {Regex.Replace(request.Path, $"{sized.Id}|[0-9a-f]{{64}}", "*")}"
                    )
                    .Order(),
            ]);
        }

        Assert.Equal(requests[0], requests[1]);
    }

    [Fact]
    public async Task A_period_is_closed_once_it_has_ended_once_while_nothing_changes_and_again_after_a_change()
    {
        var clock = new FakeTimeProvider(new DateTimeOffset(2025, 6, 30, 23, 59, 0, TimeSpan.Zero));
        await using var pipeline = await TestPipeline.StartAsync(options =>
            watch.AddTo(options) with
            {
                Clock = clock,
            }
        );
        var outputs = pipeline.Get<StorageAccount>().Container(StorageLayout.Outputs);
        var desk = await RegistryDesk.OpenAsync(pipeline, project);
        await pipeline.RunTimerAsync<PeriodCloseTimer>();
        await desk.SettleAsync();
        Assert.Empty(await outputs.ListAsync("", default));

        clock.Advance(TimeSpan.FromMinutes(1));
        await pipeline.RunTimerAsync<PeriodCloseTimer>();
        var hash = await desk.HashAsync("H1");
        var written = await outputs.ListAsync("", default);
        Assert.Equal(
            OutputFile.All.Select(file => $"join/H1/{hash}/{file.Name}").Order(),
            written.Select(blob => blob.Name).Order()
        );
        Assert.Equal(
            hash,
            StatementJson.Sha256(
                await pipeline.Get<Outputs>().ReadAsync(project.Id, "H1", hash, OutputFile.Json, default)
            )
        );

        var joins = watch.Joins;
        await pipeline.RunTimerAsync<PeriodCloseTimer>();
        await desk.SettleAsync();
        Assert.Equal(joins, watch.Joins);
        await desk.ReplaceAsync("labs.csv", project["labs.csv"]);
        Assert.Equal(written, await outputs.ListAsync("", default));

        var changed = await desk.ReplaceAsync(
            "records/emissions.csv",
            project["records/emissions.csv"] + "E0003,2025-03-22,operations,9,t,1000,B1\n"
        );
        Assert.True(changed.FindPeriod("H1")!.IsClosed);
        Assert.Equal(2 * written.Count, (await outputs.ListAsync("", default)).Count);
    }

    [Fact]
    public async Task Work_that_the_engine_has_lost_is_started_anew_after_an_hour()
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        await using var pipeline = await TestPipeline.StartAsync(options =>
            watch.AddTo(options) with
            {
                Clock = clock,
            }
        );
        var desk = await RegistryDesk.OpenAsync(pipeline, project);
        var (stuck, joins) = (new TaskCompletionSource(), watch.Joins);
        watch.During = _ => watch.Joins == joins + 1 ? stuck.Task : Task.CompletedTask;
        await pipeline.Get<Joins>().AskAsync(project.Id, default);
        await Eventually.TrueAsync(() => Task.FromResult(watch.Joins > joins));
        var turn = await pipeline.Get<JoinTurns>().CurrentAsync(project.Id, default);

        await pipeline.RunTimerAsync<InboxSweep>();
        Assert.Equal(turn, await pipeline.Get<JoinTurns>().CurrentAsync(project.Id, default));
        clock.Advance(TimeSpan.FromHours(2));
        await pipeline.RunTimerAsync<InboxSweep>();

        project.AssertCalculatedAs(await desk.SettleAsync());
        stuck.SetResult();
    }

    [Fact]
    public async Task Housekeeping_keeps_the_current_drafts_and_purges_old_orchestrations()
    {
        await using var pipeline = await TestPipeline.StartAsync(options =>
            options with
            {
                Clock = new FakeTimeProvider(DateTimeOffset.UtcNow.AddDays(8)),
            }
        );
        var state = await (await RegistryDesk.OpenAsync(pipeline, project)).SettleAsync();
        var instances = new TableClient(pipeline.Options.Storage, "CharledgerLocalInstances");
        Assert.NotEmpty(instances.Query<TableEntity>());

        await Eventually.TrueAsync(async () =>
        {
            await pipeline.RunTimerAsync<Housekeeping>();
            return !instances.Query<TableEntity>().Any();
        });

        Assert.Equal(189, (await pipeline.DraftAsync(state, "H1")).Totals.Credits);
    }
}
