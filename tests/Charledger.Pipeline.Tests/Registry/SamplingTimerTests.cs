using Charledger.Core.Decisions;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Sampling;
using Charledger.Core.Statements;
using Charledger.Pipeline.Registry;
using Charledger.Pipeline.Sampling;
using Charledger.Pipeline.Timers;
using Charledger.Reports.Verifying;
using Charledger.Storage.Accounts;
using Charledger.Storage.Projects;
using Charledger.Storage.Registry;
using Charledger.Testing;
using Charledger.Testing.Hosts;
using Microsoft.Extensions.Time.Testing;

namespace Charledger.Pipeline.Tests.Registry;

public sealed class SamplingTimerTests : IAsyncLifetime
{
    private static readonly DateOnly NewYear = new(2025, 1, 1);

    private readonly FakeTimeProvider clock = new(At(NewYear));
    private TestPipeline pipeline = null!;

    public async Task InitializeAsync() =>
        pipeline = await TestPipeline.StartAsync(options => options with { Clock = clock });

    public async Task DisposeAsync() => await pipeline.DisposeAsync();

    [Fact]
    public async Task A_year_of_draws_missed_requests_a_review_and_its_closing()
    {
        var desk = await RegistryDesk.OpenAsync(pipeline, SampledUntilAugust());
        Dictionary<string, string> published = [];
        IReadOnlyList<BlobEntry> issued = [];
        foreach (
            var day in Enumerable
                .Range(0, 12)
                .SelectMany(month => new[] { NewYear.AddMonths(month), NewYear.AddMonths(month).AddDays(15) })
        )
        {
            await RunDayAsync(desk, day);
            var current = (await FilesAsync(desk)).Records.Draws[^1];
            Assert.Equal((DrawMonth.Of(day), null), (current.Month, current.Seed));
            published.TryAdd(current.Month, current.Hash);
            if (day == new DateOnly(2025, 7, 1))
            {
                await desk.IssueAsync("2025-H1");
                issued = await OutputsAsync(desk, "2025-H1");
            }
        }

        Assert.NotEmpty(issued);
        Assert.Empty(await OutputsAsync(desk, "2025-H2"));
        await RunDayAsync(desk, new(2026, 1, 1));

        // Each month's seed has the hash that stood in draws.csv on its first day, and each month has its request.
        var files = await FilesAsync(desk);
        Assert.Equal(
            published,
            files
                .Records.Draws.Take(12)
                .ToDictionary(row => row.Month, row => new DrawSeed(row.Month, row.Seed!).Hash())
        );
        Assert.Equal(
            published.Keys,
            files.Records.Sampling.Take(12).Select(row => DrawnDay.NamedBy(row.RequestId)!.Month)
        );
        Assert.All(DrawCheck.Of(files), finding => Assert.Equal("requests-shown-late", finding.Code));
        Assert.Equal(files.Records.Sampling.Count, (await desk.NoticesAsync(NoticeKind.Request)).Count);
        var marks = (await desk.TextAsync("sampling.csv"))
            .Split('\n')
            .Skip(1)
            .Take(12)
            .Select(line => line.Split(',')[3])
            .ToList();
        Assert.All(marks[..6], mark => Assert.Equal("answered", mark));
        Assert.All(marks[7..10], mark => Assert.Equal("missed", mark));
        Assert.Equal("open", marks[11]);

        var blocked = await pipeline.DraftAsync(await desk.SettleAsync(), "2025-H2");
        Assert.Equal(
            ("review-open", 3),
            (
                Assert.Single(blocked.Findings, finding => finding.Severity == Severity.Blocking).Code,
                blocked.Reviews.Single().Events.Count
            )
        );
        Assert.Single(await desk.NoticesAsync(NoticeKind.Review));
        Assert.Equal(
            "statement-blocked",
            (await desk.IssueAsync("2025-H2", await desk.HashAsync("2025-H2"))).Refusal?.Code
        );

        // While nothing changes, nothing is written.
        var (closed, notices) = (await OutputsAsync(desk, "2025-H2"), await desk.NoticesAsync(NoticeKind.PeriodClosed));
        await RunDayAsync(desk, new(2026, 1, 1));
        Assert.NotEmpty(closed);
        Assert.Equal(closed, await OutputsAsync(desk, "2025-H2"));
        Assert.Equal(["2025-H2", "2025-H1"], notices.Select(notice => notice.Period).Distinct());
        Assert.Equal(notices, await desk.NoticesAsync(NoticeKind.PeriodClosed));

        var closing = await desk.DecideAsync(DecisionKind.CloseReview, decision =>
            decision with
            {
                ProcessId = "P1",
                Trigger = ReviewTrigger.MissedSampling,
                Events = ["Q-to-come"],
            }
        );
        var listed = closing.Value!.Decision.Events!.ToHashSet();
        Assert.Superset(blocked.Reviews.Single().Events.ToHashSet(), listed);
        Assert.DoesNotContain("Q-to-come", listed);
        Assert.Equal(StatementStatus.Ready, (await desk.SettleAsync()).FindPeriod("2025-H2")!.Status);
        var second = await desk.IssueAsync("2025-H2");
        using var package = new MemoryStream();
        await pipeline.Get<IssuedPackages>().CopyAsync(desk.Project, second, OutputFile.Package, package, default);
        Assert.NotEmpty(second.Serials);
        Assert.Empty(PackageCheck.Of(package, second.PackageHash).Differences);
        Assert.Equal(issued, await OutputsAsync(desk, "2025-H1"));
    }

    [Fact]
    public async Task Hosts_that_race_after_downtime_make_one_draw_and_keep_what_was_entered_by_hand()
    {
        const string ByHand = "Request;Process ID;Date;Asked by\nQ1;P1;2025-04-20;the auditor\n";
        var project = ProjectFiles.In(Cases.Project("isometric-missed-sampling")).WithSetting("drawsPerMonth", 28);
        project["sampling.csv"] = ByHand;
        var desk = await RegistryDesk.OpenAsync(pipeline, project);
        var before = await desk.SettleAsync();

        // 28 draws take every day of February, whatever the seed.
        clock.SetUtcNow(At(new(2026, 2, 8)));
        await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => Task.Run(pipeline.RunTimerAsync<SamplingTimer>)));
        var after = await desk.SettleAsync();
        var (requests, draws) = (await desk.TextAsync("sampling.csv"), await desk.TextAsync("draws.csv"));

        Assert.Equal(
            [
                "request_id,process_id,date,status,batch_id,Asked by",
                "Q1,P1,2025-04-20,answered,W16,the auditor",
                .. Enumerable.Range(1, 8).Select(day => $"draw-2026-02-0{day}-P1,P1,2026-02-08,open,,"),
                "",
            ],
            requests.Split('\n')
        );
        Assert.Equal(
            $"month,hash,seed\n2026-02,{Assert.Single((await pipeline.Get<DrawBooks>().FindAsync(desk.Project, default))!.Seeds).Hash()},\n",
            draws
        );
        Assert.Equal(8, (await desk.NoticesAsync(NoticeKind.Request)).Count);
        Assert.Equal(
            before.Periods.Select(period => (period.Totals, period.Status, period.Findings)),
            after.Periods.Select(period => (period.Totals, period.Status, period.Findings))
        );

        // A second push of the folder overwrites the timer's file.
        await desk.ReplaceAsync("sampling.csv", ByHand);
        await RunDayAsync(desk, new(2026, 2, 9));
        Assert.Equal(requests + "draw-2026-02-09-P1,P1,2026-02-09,open,,\n", await desk.TextAsync("sampling.csv"));
    }

    [Fact]
    public async Task A_faulty_row_is_never_dropped_and_no_seed_is_revealed_before_its_requests_are_shown()
    {
        const string Faulty = "request_id,process_id,date\nQ1,P1,some day\n";
        var project = SampledUntilAugust();
        project["sampling.csv"] = Faulty;
        var desk = await RegistryDesk.OpenAsync(pipeline, project);

        await RunDayAsync(desk, NewYear);
        await RunDayAsync(desk, new(2025, 2, 1));
        Assert.Equal(Faulty, await desk.TextAsync("sampling.csv"));
        Assert.Equal([null, null], (await FilesAsync(desk)).Records.Draws.Select(row => row.Seed));

        await desk.ReplaceAsync("sampling.csv", Faulty.Replace("some day", "2025-01-10", StringComparison.Ordinal));
        await RunDayAsync(desk, new(2025, 2, 2));
        var records = (await FilesAsync(desk)).Records;
        Assert.Equal((new DateOnly(2025, 2, 2), true), (records.Sampling[1].Date, records.Draws[0].Seed is not null));
    }

    private static DateTimeOffset At(DateOnly day) => new(day, new TimeOnly(0, 10), TimeSpan.Zero);

    /// <summary>An invented project with a batch each week of 2025, whose producer stops sampling with July.</summary>
    private static ProjectFiles SampledUntilAugust()
    {
        var weeks = Enumerable.Range(0, 53).Select(week => (Id: $"W{week}", Start: NewYear.AddDays(7 * week))).ToList();
        var samples = weeks
            .Where(week => week.Start.Month < 8)
            .SelectMany(week =>
                Enumerable
                    .Range(0, 3)
                    .Select(day =>
                        (Id: $"{week.Id}-{day}", Batch: week.Id, Date: week.Start.AddDays(day), Carbon: 78 + day)
                    )
            )
            .ToList();
        var project = ProjectFiles.In(Cases.Project("isometric-missed-sampling")).WithSetting("id", "weekly");
        project.Files.Remove("sampling.csv");
        project.Files.Remove("records/emissions.csv");
        project["records/batches.csv"] = Table(
            "batch_id,process_id,start,end,amount,unit",
            weeks.Select(week => $"{week.Id},P1,{week.Start.Iso()},{week.Start.AddDays(6).Iso()},20,dry_t")
        );
        project["records/deliveries.csv"] = Table(
            "delivery_id,batch_id,date,amount,unit,end_use,soil_temp_c",
            weeks.Select(week => $"D{week.Id},{week.Id},{week.Start.AddDays(7).Iso()},20,dry_t,soil,14")
        );
        project["records/samples.csv"] = Table(
            "sample_id,batch_id,date",
            samples.Select(sample => $"{sample.Id},{sample.Batch},{sample.Date.Iso()}")
        );
        project[RegistryDesk.Results] = Table(
            "sample_id,c_org_pct,h_corg",
            samples.Select(sample => $"{sample.Id},{sample.Carbon},0.3")
        );
        return project;

        static string Table(string header, IEnumerable<string> rows) => string.Join('\n', rows.Prepend(header));
    }

    private async Task RunDayAsync(RegistryDesk desk, DateOnly day)
    {
        clock.SetUtcNow(At(day));
        await pipeline.RunTimerAsync<SamplingTimer>();
        await desk.SettleAsync();
        await pipeline.RunTimerAsync<ReviewTimer>();
        await pipeline.RunTimerAsync<PeriodCloseTimer>();
        await desk.SettleAsync();
    }

    private async Task<JoinedProject> FilesAsync(RegistryDesk desk) =>
        (await pipeline.Get<CurrentProjects>().LoadAsync(desk.Project, default)).Value!.Calculation.Project;

    private Task<IReadOnlyList<BlobEntry>> OutputsAsync(RegistryDesk desk, string period) =>
        pipeline.Get<StorageAccount>().Container(StorageLayout.Outputs).ListAsync($"{desk.Project}/{period}/", default);
}
