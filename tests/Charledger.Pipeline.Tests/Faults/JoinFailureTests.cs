using System.Net;
using System.Net.Http.Json;
using Charledger.Cli.Hosting;
using Charledger.Core.Joining;
using Charledger.Core.Records;
using Charledger.Core.Sources;
using Charledger.Pipeline.Arrivals;
using Charledger.Pipeline.Joining;
using Charledger.Storage.Files;
using Charledger.Testing;
using Charledger.Testing.Hosts;
using Microsoft.Extensions.DependencyInjection;

namespace Charledger.Pipeline.Tests.Faults;

public sealed class JoinFailureTests
{
    private const string Heavy = "records/emissions-heavy.csv";

    private readonly JoinWatch watch = new();
    private readonly ProjectFiles project = RegistryDesk.TwoHalves("failing");

    [Fact]
    public async Task A_join_that_fails_before_its_drafts_takes_the_old_ones_down_and_rests_until_the_sweep()
    {
        await using var proxy = await StorageProxy.StartAsync(await SharedAzurite.NewAccountAsync());
        await using var pipeline = await TestPipeline.StartAsync(options =>
            options with
            {
                Storage = proxy.ConnectionString,
                Pacing = TestPipeline.Brisk with { Attempts = 1 },
            }
        );
        var desk = await RegistryDesk.OpenAsync(pipeline, project);
        proxy.Fault = request =>
            request.Path.Contains("/drafts/", StringComparison.Ordinal)
                ? StorageFault.InternalError
                : StorageFault.None;

        project["records/emissions.csv"] += "E0003,2025-03-22,operations,9,t,1000,B1\n";
        var failed = await desk.ReplaceAsync("records/emissions.csv", project["records/emissions.csv"]);

        Assert.Empty(failed.Periods);
        Assert.Equal("join-failed", Assert.Single(failed.Faults).Code);
        proxy.Fault = _ => StorageFault.None;
        project.AssertCalculatedAs(await pipeline.SweepUntilSettledAsync(project.Id));
    }

    [Fact]
    public async Task A_package_or_a_notice_that_keeps_failing_leaves_the_drafts_and_the_other_work()
    {
        await using var proxy = await StorageProxy.StartAsync(await SharedAzurite.NewAccountAsync());
        await using var pipeline = await TestPipeline.StartAsync(options =>
            watch.AddTo(options) with
            {
                Storage = proxy.ConnectionString,
                Pacing = TestPipeline.Brisk with { Attempts = 1 },
            }
        );
        var desk = await RegistryDesk.OpenAsync(pipeline, project);
        using var portal = new HttpClient { BaseAddress = pipeline.Host.Address };
        proxy.Fault = request =>
            request.Path.StartsWith("outputs/", StringComparison.Ordinal)
                ? StorageFault.InternalError
                : StorageFault.None;
        watch.During = _ => throw new InvalidOperationException("It broke.");

        project["records/emissions.csv"] += "E0003,2025-03-22,operations,9,t,1000,B1\n";
        var troubled = await desk.ReplaceAsync("records/emissions.csv", project["records/emissions.csv"]);

        project.AssertCalculatedAs(troubled);
        Assert.Matches("A package could not be written.*It broke", Assert.Single(troubled.Troubles).Message);
        Assert.Contains("A package could not be written", await portal.GetStringAsync("/projects/failing"));
        Assert.Contains("E0003", await portal.GetStringAsync("/projects/failing/periods/H1/charges"));

        // What is left failing is no reason to keep credits back.
        proxy.Fault = _ => StorageFault.None;
        Assert.Equal(troubled.Periods[0].Hash, (await desk.IssueAsync("H1")).StatementHash);

        watch.During = _ => Task.CompletedTask;
        var mended = await pipeline.SweepUntilSettledAsync(project.Id);
        Assert.Empty(mended.Troubles);
        Assert.True(mended.FindPeriod("H2")!.IsClosed);
    }

    [Fact]
    public async Task A_table_that_exhausts_the_host_stalls_its_project_in_plain_words_until_it_is_withdrawn()
    {
        using var scratch = new ScratchFolder();
        var storage = await SharedAzurite.NewAccountAsync();
        await StoreUnjoinedAsync(storage);

        // Its 190 million characters take twice as many bytes.
        using var serve = await ServeProcess.StartAsync(scratch.Root, ["--storage", storage], heapMegabytes: 300);
        using var portal = new HttpClient { BaseAddress = serve.Note.Address, Timeout = Eventually.Limit };
        await using var services = PipelineClient.Open(storage);
        var settling = services.GetRequiredService<Settling>();
        using var limit = new CancellationTokenSource(Eventually.Limit);

        var fault = Assert.Single((await settling.WaitAsync(project.Id, null, limit.Token))!.Faults);
        Assert.Equal(GiveUpJoin.AbandonedCode, fault.Code);
        Assert.Contains(Heavy, fault.Message);
        Assert.True((await settling.ProgressAsync(project.Id, default)).IsStalled);

        using var withdrawal = await portal.PostAsJsonAsync(
            "/api/projects/failing/decisions",
            new
            {
                kind = "withdraw",
                path = Heavy,
                reason = "Too heavy.",
            }
        );
        Assert.Equal(HttpStatusCode.OK, withdrawal.StatusCode);
        var recovered = (await settling.WaitAsync(project.Id, null, limit.Token))!;
        Assert.Equal([189, 189, 0], recovered.Periods.Select(period => period.Totals.Credits));
        Assert.Empty(recovered.Troubles);
        Assert.True(recovered.Periods[0].IsClosed);
    }

    /// <summary>Stores the project as a host with more memory would have read it, and leaves the join to another.</summary>
    private async Task StoreUnjoinedAsync(string storage)
    {
        await using var services = PipelineClient.Open(storage);
        var (inbox, intake, writer) = (
            services.GetRequiredService<Inbox>(),
            services.GetRequiredService<FileIntake>(),
            services.GetRequiredService<ReceiptWriter>()
        );
        project[Heavy] = "emission_id,date,category,quantity,unit,factor_kg\n";
        foreach (var (path, _) in await inbox.DropAsync(project, project.Files.Keys))
            await intake.TakeInAsync(project.Id, path, isWhole: true, default);
        project[Heavy] += "X,2025-03-01,operations,1,t,1\n";
        await inbox.DropAsync(project, [Heavy]);

        var version = (
            await services.GetRequiredService<Archiving>().KeepAsync(project.Id, Heavy, _ => true, default)
        )!.Version;
        var text = new string('x', 30_000);
        var rows = Enumerable
            .Range(0, 6_300)
            .Select(row => new EmissionRow(
                FormattableString.Invariant($"X{row}"),
                new(2025, 3, 1),
                Category.Operations,
                1
            )
            {
                Unit = text,
                FactorKg = 1,
            });
        var reading = new FileReading(Heavy, version.Sha256, ReadStatus.Accepted, [])
        {
            Records = new() { Emissions = [.. rows] },
        };
        var current = await services.GetRequiredService<Receipts>().CurrentAsync(project.Id, Heavy, default);
        await writer.CommitAsync(
            await writer.DraftAsync(version, DateTimeOffset.UtcNow, reading, "", default),
            current,
            default
        );
    }
}
