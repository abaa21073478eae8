using System.Text;
using Charledger.Cli.Hosting;
using Charledger.Core.Issuance;
using Charledger.Core.Sources;
using Charledger.Pipeline.Arrivals;
using Charledger.Pipeline.Joining;
using Charledger.Pipeline.Orchestrating;
using Charledger.Pipeline.Registry;
using Charledger.Pipeline.Timers;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;
using Charledger.Storage.Projects;
using Charledger.Storage.Registry;
using Charledger.Testing.Hosts;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;

namespace Charledger.Pipeline.Tests.Registry;

public sealed class IssuingTests(SharedPipeline shared) : IClassFixture<SharedPipeline>
{
    private const string LowerCarbon = "sample_id,moisture_pct,c_org_pct,h_corg\nS0001,10,72,0.4\nS0002,10,80,0.4\n";

    private readonly TestPipeline pipeline = shared.Pipeline;

    [Fact]
    public async Task Twenty_racing_attempts_through_two_clients_issue_a_period_once()
    {
        var desk = await OpenAsync("race");
        var request = new IssueRequest(
            "race",
            "H1",
            await desk.HashAsync("H1"),
            RegistryDesk.Staff,
            AcknowledgesWarnings: true
        )
        {
            AcknowledgedProjects =
            [
                .. (await pipeline.Get<ProjectStates>().ListAsync(default)).Select(state => state.Id),
            ],
        };
        await using var other = PipelineClient.Open(pipeline.Options.Storage);
        Issuing[] hosts = [pipeline.Get<Issuing>(), other.GetRequiredService<Issuing>()];

        var outcomes = await Task.WhenAll(
            Enumerable.Range(0, 20).Select(attempt => Task.Run(() => hosts[attempt % 2].IssueAsync(request, default)))
        );

        var winner = Assert.Single(outcomes, outcome => !outcome.IsRefused).Value!;
        Assert.Equal(19, outcomes.Count(outcome => outcome.Refusal?.Code == "already-issued"));
        Assert.Equal(winner.Hash, Assert.Single((await desk.LedgerAsync()).Entries).Hash);
        Assert.Equal(
            [(1, 185), (186L, 189L)],
            winner.Entry.Issuance!.Serials.Select(range => (range.First, range.Last))
        );
    }

    [Fact]
    public async Task A_lab_value_corrected_after_issuance_leaves_the_package_untouched_and_becomes_an_adjustment()
    {
        var desk = await OpenAsync("restated");
        var first = await desk.IssueAsync("H1");
        await desk.SettleAsync();
        var issuedFiles = await OutputsAsync("restated/H1/");

        var restated = (await desk.ReplaceAsync(RegistryDesk.Results, LowerCarbon)).FindPeriod("H1")!;
        await pipeline.RunTimerAsync<PeriodCloseTimer>();
        var preview = (await pipeline.Get<Issuing>().PreviewAsync("restated", "h2", default)).Value!.Entry.Issuance!;
        var second = await desk.IssueAsync("H2");

        // At 72 % carbon: (206.976 × 72/80 − 5) × 0.94 = 170.4, so 170 credits where there were 189. The buffer's 4 stay.
        Assert.Equal((170, first.StatementHash), (restated.Totals.Credits, restated.Closed!.Hash));
        Assert.Equal(issuedFiles, await OutputsAsync("restated/H1/"));
        Assert.Contains(issuedFiles, blob => blob.Name == $"restated/H1/{first.StatementHash}/package.zip");
        Assert.Equal(
            [("H1 restated down", CreditHolder.Supplier, -19L)],
            second.Adjustments.Select(line => (line.Name, line.Lot.Holder, line.Credits))
        );
        Assert.Equal([(190, 355), (356L, 359L)], second.Serials.Select(range => (range.First, range.Last)));
        Assert.Equal(second.Serials, preview.Serials);
    }

    [Fact]
    public async Task A_changed_or_removed_entry_is_detected_and_nothing_more_is_added()
    {
        var desk = await OpenAsync("tampered");
        await desk.IssueAsync("H1");
        var (archive, name) = (
            pipeline.Get<StorageAccount>().Container(StorageLayout.Archive),
            Ledgers.BlobName("tampered", 1)
        );
        var original = Encoding.UTF8.GetString((await archive.ReadAsync(name, null, default))!.Value);
        Assert.True((await desk.LedgerAsync()).IsIntact);

        await archive.WriteAsync(
            name,
            new BinaryData(original.Replace("\"last\":185", "\"last\":985", StringComparison.Ordinal)),
            default,
            default
        );
        Assert.StartsWith(
            "Entry 1 has been changed",
            Assert.Single((await desk.LedgerAsync()).Faults),
            StringComparison.Ordinal
        );
        Assert.Equal("ledger-broken", (await desk.IssueAsync("H2", await desk.HashAsync("H2"))).Refusal?.Code);

        await archive.DeleteAsync(name, default, default);
        Assert.Equal("Entry 1 is missing.", Assert.Single((await desk.LedgerAsync()).Faults));
        Assert.Equal("ledger-broken", (await desk.IssueAsync("H1", await desk.HashAsync("H1"))).Refusal?.Code);

        await archive.WriteAsync(name, new BinaryData(original), default, default);
        await desk.IssueAsync("H2");
    }

    [Fact]
    public async Task Only_the_statement_that_was_seen_is_issued_and_only_when_it_may_be()
    {
        var desk = await OpenAsync("refused");
        var seen = await desk.HashAsync("H1");
        async Task<string?> CodeAsync(string period, string hash) =>
            (await desk.IssueAsync(period, hash)).Refusal?.Code;

        Assert.Equal("out-of-order", await CodeAsync("H2", await desk.HashAsync("H2")));
        Assert.Equal("period-not-ended", await CodeAsync("later", await desk.HashAsync("later")));
        Assert.Equal(
            "warnings-unacknowledged",
            (await pipeline.Get<Issuing>().IssueAsync(new("refused", "H1", seen, RegistryDesk.Staff, false), default))
                .Refusal
                ?.Code
        );
        Assert.Equal(
            "issuer-missing",
            (await pipeline.Get<Issuing>().IssueAsync(new("refused", "H1", seen, " ", true), default)).Refusal?.Code
        );
        Assert.Equal(
            "project-unknown",
            (await pipeline.Get<Issuing>().PreviewAsync("../refused", "H1", default)).Refusal?.Code
        );

        await pipeline.DropAsync("refused", RegistryDesk.Results, Encoding.UTF8.GetBytes(LowerCarbon));
        Assert.Equal("files-unread", await CodeAsync("H1", seen));

        await desk.ReplaceAsync(RegistryDesk.Results, LowerCarbon);
        Assert.Equal("statement-changed", await CodeAsync("H1", seen));

        await desk.ReplaceAsync(RegistryDesk.Results, LowerCarbon + "S9999,10,60,0.4\n");
        Assert.Equal("statement-blocked", await CodeAsync("H1", await desk.HashAsync("H1")));
        Assert.Empty((await desk.LedgerAsync()).Entries);
    }

    [Fact]
    public async Task Settings_that_depart_from_an_issued_period_are_refused_even_if_written_straight_to_storage()
    {
        var desk = await OpenAsync("locked");
        await desk.IssueAsync("H1");
        var settings = await desk.TextAsync(ProjectLayout.SettingsFile);

        await pipeline.DropAsync(
            "locked",
            ProjectLayout.SettingsFile,
            Encoding.UTF8.GetBytes(settings.Replace("2025-06-30", "2025-10-31", StringComparison.Ordinal))
        );
        await pipeline.Get<InboxEvents>().BlobWrittenAsync("locked/project.json", default);
        var state = await desk.SettleAsync();

        Assert.Equal(IssuanceRules.SettingsLockedCode, Assert.Single(state.Faults).Code);
        Assert.Empty(state.Periods);
        Assert.Equal(
            ReadStatus.Refused,
            (await pipeline.Get<Receipts>().CurrentAsync("locked", ProjectLayout.SettingsFile, default))!.Value.Status
        );

        await desk.ReplaceAsync(
            ProjectLayout.SettingsFile,
            settings.Replace("2025-12-31", "2025-11-30", StringComparison.Ordinal)
        );
        Assert.Equal(189, (await desk.IssueAsync("H2")).Serials.Sum(range => range.Credits));
    }

    [Fact]
    public async Task A_reversal_that_is_sent_twice_is_recorded_once()
    {
        var desk = await OpenAsync("reversed");
        await desk.IssueAsync("H1");
        var seen = (await desk.LedgerAsync()).Head;

        var outcomes = await Task.WhenAll(
            Enumerable
                .Range(0, 2)
                .Select(_ =>
                    pipeline
                        .Get<Reversals>()
                        .RecordAsync("reversed", new("h1", 10, "A fire."), RegistryDesk.Staff, seen, default)
                )
        );

        var entry = Assert.Single(outcomes, outcome => !outcome.IsRefused).Value!.Entry;
        Assert.Contains(outcomes, outcome => outcome.Refusal?.Code == "ledger-changed");
        Assert.Equal(("H1", 4, 6), (entry.Reversal!.Period, entry.Cancelled.Single().Credits, entry.Uncovered));
    }

    [Fact]
    public async Task While_a_join_is_running_nothing_is_issued_from_files_that_it_has_not_finished_with()
    {
        var gate = new JoinGate();
        await using var gated = await TestPipeline.StartAsync(options =>
            options with
            {
                Configure = host => host.Services.AddSingleton<IJoinFollower>(gate),
            }
        );
        var files = RegistryDesk.TwoHalves("joining");
        var desk = await RegistryDesk.OpenAsync(gated, files);
        var seen = await desk.HashAsync("H1");

        var joining = gate.StopNextJoin();
        await gated.UploadAsync("joining", RegistryDesk.Results, files[RegistryDesk.Results] = LowerCarbon);
        var draft = (await joining).State.FindPeriod("H1")!.Hash;
        Assert.Equal("join-unfinished", (await desk.IssueAsync("H1", seen)).Refusal?.Code);
        Assert.Equal("join-unfinished", (await desk.IssueAsync("H1", draft)).Refusal?.Code);
        gate.Open();
        await desk.SettleAsync();
        Assert.Equal("statement-changed", (await desk.IssueAsync("H1", seen)).Refusal?.Code);

        // A join that no file caused is no reason to wait, and what it then stores does not undo the issuance.
        joining = gate.StopNextJoin();
        await gated.Get<Joins>().AskAsync("joining", default);
        await joining;
        Assert.Null((await desk.IssueAsync("H1", draft)).Refusal);
        gate.Open();

        files.AssertCalculatedAs(await desk.SettleAsync());
        Assert.Equal(
            170,
            Assert.Single((await desk.LedgerAsync()).Ledger.Issuances).Serials.Sum(range => range.Credits)
        );
    }

    [Fact]
    public async Task A_period_that_the_timer_has_not_closed_yet_gets_its_package_when_it_is_issued()
    {
        var clock = new FakeTimeProvider(new DateTimeOffset(2025, 6, 30, 23, 59, 59, TimeSpan.Zero));
        await using var early = await TestPipeline.StartAsync(options => options with { Clock = clock });
        var desk = await RegistryDesk.OpenAsync(early, RegistryDesk.TwoHalves("midnight"));
        Assert.Empty(await OutputsAsync("midnight/", early));

        clock.Advance(TimeSpan.FromSeconds(1));
        var (outputs, hash) = (
            early.Get<StorageAccount>().Container(StorageLayout.Outputs),
            await desk.HashAsync("H1")
        );
        await outputs.WriteAsync($"midnight/H1/{hash}/package.zip", new BinaryData("no zip"), default, default);
        Assert.Equal("package-damaged", (await desk.IssueAsync("H1", hash)).Refusal?.Code);
        await outputs.DeleteAsync($"midnight/H1/{hash}/package.zip", default, default);
        var issuance = await desk.IssueAsync("H1");

        Assert.Empty((await early.Get<IssuedPackages>().CheckAsync(await desk.LedgerAsync(), default)).Faults);
        Assert.Equal(issuance.StatementHash, (await desk.SettleAsync()).FindPeriod("H1")!.Closed!.Hash);
    }

    private Task<RegistryDesk> OpenAsync(string project) =>
        RegistryDesk.OpenAsync(pipeline, RegistryDesk.TwoHalves(project));

    private Task<IReadOnlyList<BlobEntry>> OutputsAsync(string prefix, TestPipeline? of = null) =>
        (of ?? pipeline).Get<StorageAccount>().Container(StorageLayout.Outputs).ListAsync(prefix, default);

    private sealed class JoinGate : IJoinFollower
    {
        public string Failure => "The gate failed.";

        private volatile TaskCompletionSource<Joined>? reached;
        private volatile TaskCompletionSource opened = new();

        public Task<Joined> StopNextJoin()
        {
            opened = new(TaskCreationOptions.RunContinuationsAsynchronously);
            reached = new(TaskCreationOptions.RunContinuationsAsynchronously);
            return reached.Task.WaitAsync(Eventually.Limit);
        }

        public void Open() => opened.SetResult();

        public Task FollowAsync(Joined joined, CancellationToken cancel) =>
            reached?.TrySetResult(joined) == true
                ? opened.Task.WaitAsync(Eventually.Limit, cancel)
                : Task.CompletedTask;
    }
}
