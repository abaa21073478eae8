using Charledger.Core;
using Charledger.Core.Verification;
using Charledger.Pipeline.Joining;
using Charledger.Pipeline.Verification;
using Charledger.Storage.Accounts;
using Charledger.Storage.Registry;
using Charledger.Storage.Verification;
using Charledger.Testing.Hosts;

namespace Charledger.Pipeline.Tests.Registry;

public sealed class OpinionTests(SharedPipeline shared) : IClassFixture<SharedPipeline>
{
    private const string Deliveries = "records/deliveries.csv";
    private const string Emissions = "records/emissions.csv";
    private const string Second = "second@example.org";

    private Verifying Verifying => shared.Pipeline.Get<Verifying>();

    private VerificationLogs Logs => shared.Pipeline.Get<VerificationLogs>();

    [Fact]
    public async Task An_enforced_period_is_issued_only_on_a_current_positive_opinion_which_its_entry_names()
    {
        var desk = await OpenAsync("gate");
        var hash = await desk.HashAsync("H1");
        Assert.Equal("opinion-missing", await RefusalAsync(desk, "H1"));
        Assert.Equal("period-not-ended", (await desk.GiveOpinionAsync("later", OpinionOutcome.Positive)).Refusal?.Code);

        var opinion = await desk.VerifyAsync("H1");
        Assert.Equal(hash, await desk.HashAsync("H1"));

        var bills = await desk.TextAsync(Emissions);
        await desk.ReplaceAsync(Emissions, bills + "E9,2025-03-01,operations,lots,t,1000,\n");
        Assert.Equal("statement-blocked", (await desk.GiveOpinionAsync("H1", OpinionOutcome.Positive)).Refusal?.Code);

        await desk.ReplaceAsync(Emissions, bills + "E9,2025-03-01,operations,20,t,1000,\n");
        var stale = (await desk.IssueAsync("H1", await desk.HashAsync("H1"))).Refusal;
        Assert.Equal("opinion-stale", stale?.Code);
        Assert.Contains(
            "figures, charges. The credits have gone from 189 to 171, by 9.52 %, which reaches",
            stale!.Message
        );

        await desk.ReplaceAsync(
            Emissions,
            bills.Insert(bills.IndexOf('\n') + 1, "E9,2025-08-01,operations,20,t,1000,\n")
        );
        await shared.Pipeline.Get<Rebuilding>().RebuildAsync(desk.Project, default);
        var issued = await desk.IssueAsync("H1");

        Assert.NotEqual(hash, issued.StatementHash);
        Assert.Equal((1, opinion.Digest), issued.Opinions!.Select(named => (named.Number, named.Digest)).Single());
        await desk.SettleAsync();
        Assert.Single(await desk.NoticesAsync(NoticeKind.OpinionGiven));
    }

    [Fact]
    public async Task A_finding_or_a_second_verifiers_objection_stands_in_the_way_until_it_is_settled()
    {
        var desk = await OpenAsync("objections");
        await desk.VerifyAsync("H1");
        await Verifying.RaiseAsync(
            await desk.ReviewAsync("H1"),
            new("No ticket.", Item: "load/D0001/B1"),
            Second,
            default
        );
        Assert.Equal("findings-open", await RefusalAsync(desk, "H1"));
        await Verifying.ReplyAsync(
            desk.Project,
            new(1, FindingState.Answered, "It is there now."),
            "developer",
            default
        );
        Assert.Equal(
            "findings-open",
            (await desk.GiveOpinionAsync("H1", OpinionOutcome.Positive, Second)).Refusal?.Code
        );

        await desk.GiveOpinionAsync("H1", OpinionOutcome.Negative, Second);
        await Verifying.ReplyAsync(desk.Project, new(1, FindingState.Closed, null), RegistryDesk.Verifier, default);
        await desk.VerifyAsync("H1");
        Assert.Equal("opinion-negative", await RefusalAsync(desk, "H1"));

        Assert.Equal("opinion-of-another", (await WithdrawAsync(desk, 2)).Refusal?.Code);
        await Verifying.WithdrawAsync(
            desk.Project,
            new(2, "They have left."),
            RegistryDesk.Staff,
            isRegistry: true,
            default
        );
        await WithdrawAsync(desk, 3);
        Assert.Equal("opinion-missing", await RefusalAsync(desk, "H1"));
    }

    [Fact]
    public async Task An_issued_period_that_is_restated_upwards_needs_an_opinion_before_the_rest_is_issued()
    {
        var desk = await OpenAsync("restated");
        await desk.VerifyAsync("H1");
        await desk.IssueAsync("H1");
        await desk.VerifyAsync("H2");

        var bills = await desk.TextAsync(Emissions);
        var state = await desk.ReplaceAsync(
            Emissions,
            bills.Replace("operations,5,t,1000,B1", "operations,1,t,1000,B1")
        );
        Assert.Equal("restatement-unverified", await RefusalAsync(desk, "H2"));
        Assert.Equal("restatement-unverified", state.FindPeriod("H2")!.Verification!.Obstacle?.Code);

        await desk.VerifyAsync("H1");
        Assert.Equal(["H2", "H1"], (await desk.IssueAsync("H2")).Opinions!.Select(named => named.Period));
    }

    [Fact]
    public async Task A_listed_period_needs_no_opinion_and_names_only_a_current_one()
    {
        var desk = await RegistryDesk.OpenAsync(shared.Pipeline, RegistryDesk.TwoHalves("optional"));
        await desk.VerifyAsync("H1");
        await desk.VerifyAsync("H2");
        await desk.ReplaceAsync(Deliveries, (await desk.TextAsync(Deliveries)).Replace("2025-10-10", "2025-10-11"));

        Assert.Single((await desk.IssueAsync("H1")).Opinions!);
        Assert.Null((await desk.IssueAsync("H2")).Opinions);
    }

    [Fact]
    public async Task An_opinion_cannot_be_withdrawn_while_an_issuance_that_rests_on_it_may_still_be_written()
    {
        var desk = await OpenAsync("race");
        await desk.VerifyAsync("H1");
        var unseen = await Logs.ReadAsync(desk.Project, default);

        Assert.NotNull(await RelyAsync(unseen, DateTimeOffset.UtcNow - Reliance.Wait));
        Assert.Null(await RelyAsync(unseen, DateTimeOffset.UtcNow));
        Assert.Null((await WithdrawAsync(desk, 1)).Refusal);

        await desk.VerifyAsync("H1");
        await RelyAsync(await Logs.ReadAsync(desk.Project, default), DateTimeOffset.UtcNow);
        Assert.Equal("issuance-under-way", (await WithdrawAsync(desk, 2)).Refusal?.Code);

        await desk.IssueAsync("H1");
        Assert.Null((await WithdrawAsync(desk, 2)).Refusal);

        Task<VerificationEntry?> RelyAsync(VerificationLog log, DateTimeOffset at) =>
            Logs.TryAppendAsync(desk.Project, log, new("H1", RegistryDesk.Staff, at) { Reliance = new(1) }, default);
    }

    [Fact]
    public async Task Of_an_issuance_and_a_withdrawal_that_race_the_log_shows_which_was_first()
    {
        var desk = await OpenAsync("photo-finish");
        await desk.VerifyAsync("H1");
        var issuing = desk.IssueAsync("H1", await desk.HashAsync("H1"));
        await Task.Delay(50);
        var withdrawn = await WithdrawAsync(desk, 1);
        var issued = await issuing;

        var second = (await Logs.ReadAsync(desk.Project, default)).Entries[1];
        Assert.Equal(issued.IsRefused, second.Withdrawal is not null);
        Assert.False(issued.IsRefused && withdrawn.IsRefused);
    }

    [Fact]
    public async Task Writers_at_once_lose_nothing_and_a_lost_entry_stops_issuing()
    {
        var desk = await OpenAsync("lost");
        var period = await desk.ReviewAsync("H2");
        var raised = await Task.WhenAll(
            Enumerable.Range(0, 5).Select(_ => Verifying.RaiseAsync(period, new("Why?", "Net"), Second, default))
        );
        Assert.Equal([1, 2, 3, 4, 5], raised.Select(made => made.Value!.Finding!.Number).Order());
        await desk.VerifyAsync("H1");

        var archive = shared.Pipeline.Get<StorageAccount>().Container(StorageLayout.Archive);
        await archive.DeleteAsync(VerificationLogs.BlobName(desk.Project, 2), default, default);
        Assert.Equal("verification-damaged", await RefusalAsync(desk, "H1"));
    }

    private static async Task<string?> RefusalAsync(RegistryDesk desk, string period) =>
        (await desk.IssueAsync(period, await desk.HashAsync(period))).Refusal?.Code;

    private Task<RegistryDesk> OpenAsync(string id) =>
        RegistryDesk.OpenAsync(shared.Pipeline, RegistryDesk.Enforced(id));

    private Task<Outcome<VerificationEntry>> WithdrawAsync(RegistryDesk desk, int opinion) =>
        Verifying.WithdrawAsync(
            desk.Project,
            new(opinion, "A mistake."),
            RegistryDesk.Verifier,
            isRegistry: false,
            default
        );
}
