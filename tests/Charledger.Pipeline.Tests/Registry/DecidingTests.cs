using Charledger.Core.Decisions;
using Charledger.Core.Joining;
using Charledger.Core.Labs;
using Charledger.Core.Records;
using Charledger.Storage.Accounts;
using Charledger.Storage.Registry;
using Charledger.Testing;
using Charledger.Testing.Hosts;

namespace Charledger.Pipeline.Tests.Registry;

public sealed class DecidingTests(SharedPipeline shared) : IClassFixture<SharedPipeline>
{
    // Organic carbon above total carbon holds a sample.
    private const string Doubtful =
        "sample_id,moisture_pct,c_org_pct,c_total_pct,h_corg\nS0001,10,80,60,0.4\nS0002,10,80,81,0.4\n";

    private readonly TestPipeline pipeline = shared.Pipeline;

    [Fact]
    public async Task Accepting_a_held_report_releases_its_batch_until_the_report_is_replaced()
    {
        var files = RegistryDesk.TwoHalves("accepted");
        files[RegistryDesk.Results] = Doubtful;
        var desk = await RegistryDesk.OpenAsync(pipeline, files);
        var seen = StorageKey.Sha256(files.Files[RegistryDesk.Results]);
        Assert.Equal(0, (await desk.SettleAsync()).Periods[0].Totals.Credits);

        var recorded = (
            await desk.DecideAsync(DecisionKind.Accept, decision =>
                decision with
                {
                    Path = RegistryDesk.Results,
                    Sha256 = seen,
                }
            )
        ).Value!;
        var state = await desk.SettleAsync();

        Assert.Equal(189, state.Periods[0].Totals.Credits);
        Assert.Equal(
            new DecisionLine(recorded.File, recorded.Decision, Applied: true),
            Assert.Single((await pipeline.DraftAsync(state, "H1")).Decisions)
        );
        files[recorded.File] = await desk.TextAsync(recorded.File);
        files.AssertCalculatedAs(state);
        Assert.Equal(RegistryDesk.Results, Assert.Single(await desk.NoticesAsync(NoticeKind.ReportHeld)).File);

        Assert.Equal(0, (await desk.ReplaceAsync(RegistryDesk.Results, Doubtful + "\n")).Periods[0].Totals.Credits);
        Assert.Equal(
            "file-changed",
            (
                await desk.DecideAsync(DecisionKind.Accept, decision =>
                    decision with
                    {
                        Path = RegistryDesk.Results,
                        Sha256 = seen,
                    }
                )
            )
                .Refusal
                ?.Code
        );
    }

    [Fact]
    public async Task Values_are_entered_for_a_report_that_could_not_be_read_and_a_later_correction_wins()
    {
        const string Scan = "labs/northfield/scan.pdf";
        var files = RegistryDesk.TwoHalves("entered");
        files[Scan] = "not a document";
        files[RegistryDesk.Results] = "sample_id,moisture_pct,c_org_pct,h_corg\nS0002,10,80,0.4\n";
        var desk = await RegistryDesk.OpenAsync(pipeline, files);

        foreach (var carbon in new[] { 80, 72 })
        {
            var values = new Dictionary<LabKey, double>
            {
                [LabKey.MoisturePct] = 10,
                [LabKey.COrgPct] = carbon,
                [LabKey.HCorg] = 0.4,
            };
            Assert.Null(
                (
                    await desk.DecideAsync(DecisionKind.Correct, decision =>
                        decision with
                        {
                            Path = Scan,
                            SampleId = "S0001",
                            Values = values,
                        }
                    )
                ).Refusal
            );
        }

        Assert.Equal(170, (await desk.SettleAsync()).Periods[0].Totals.Credits);
        Assert.Equal(Scan, Assert.Single(await desk.NoticesAsync(NoticeKind.ReportRefused)).File);
    }

    [Fact]
    public async Task A_stray_result_is_set_aside_a_file_is_withdrawn_and_what_would_do_nothing_is_refused()
    {
        const string Twice = "records/emissions-again.csv";
        var files = RegistryDesk.TwoHalves("tidied");
        files[Twice] = "emission_id,date,category,quantity,unit,factor_kg\nE0001,2025-03-21,operations,50,t,1000\n";
        var desk = await RegistryDesk.OpenAsync(pipeline, files);

        // Only now, since a row that arrives after a report with a stray result has its binding queried.
        var state = await desk.ReplaceAsync(RegistryDesk.Results, files[RegistryDesk.Results] + "X-77,10,60,0.4\n");
        Assert.Equal(2, state.Periods[0].Findings.Blocking);

        await desk.DecideAsync(DecisionKind.SetAside, decision => decision with { SampleId = "x-77" });
        await desk.DecideAsync(DecisionKind.Withdraw, decision => decision with { Path = Twice });
        Assert.Equal(189, (await desk.IssueAsync("H1")).Serials.Sum(range => range.Credits));

        (string Code, DecisionKind Kind, Func<Decision, Decision> About)[] futile =
        [
            ("already-set-aside", DecisionKind.SetAside, decision => decision with { SampleId = "X-77" }),
            ("sample-unknown", DecisionKind.SetAside, decision => decision with { SampleId = "X-78" }),
            ("decision-incomplete", DecisionKind.SetAside, decision =>
                decision with
                {
                    SampleId = "S0001",
                    Reason = " ",
                }
            ),
            ("file-withdrawn", DecisionKind.Withdraw, decision => decision with { Path = Twice }),
            ("file-unknown", DecisionKind.Withdraw, decision => decision with { Path = "../accepted/labs.csv" }),
            ("not-withdrawable", DecisionKind.Withdraw, decision => decision with { Path = "project.json" }),
            ("not-a-report", DecisionKind.Accept, decision => decision with { Path = "records/batches.csv" }),
            ("nothing-held", DecisionKind.Accept, decision => decision with { Path = RegistryDesk.Results }),
            ("decision-incomplete", DecisionKind.Correct, decision =>
                decision with
                {
                    Path = RegistryDesk.Results,
                    SampleId = "S0001",
                    Values = new Dictionary<LabKey, double> { [LabKey.COrgPct] = 788 },
                }
            ),
            ("review-not-open", DecisionKind.CloseReview, decision =>
                decision with
                {
                    ProcessId = "P1",
                    Trigger = ReviewTrigger.LowOutliers,
                }
            ),
        ];
        foreach (var (code, kind, about) in futile)
            Assert.Equal(code, (await desk.DecideAsync(kind, about)).Refusal?.Code);
        Assert.Equal(2, (await pipeline.DraftAsync(await desk.SettleAsync(), "H2")).Decisions.Count);
    }

    [Fact]
    public async Task A_closed_review_is_kept_beside_rows_entered_by_hand_and_opens_again_if_its_decision_is_withdrawn()
    {
        const string ByHand =
            "process_id,trigger,closed,note,Ticket\nP1,missed-sampling,2025-01-02,Before our time,T-1\n";
        var files = ProjectFiles.In(Cases.Project("isometric-low-outliers"));
        files["reviews.csv"] = ByHand;
        var desk = await RegistryDesk.OpenAsync(pipeline, files);

        var closing = (
            await desk.DecideAsync(DecisionKind.CloseReview, decision =>
                decision with
                {
                    ProcessId = "p1",
                    Trigger = ReviewTrigger.LowOutliers,
                    Reason = "=1+1",
                }
            )
        ).Value!;
        Assert.Equal(0, (await desk.SettleAsync()).Periods[^1].OpenReviews);
        Assert.Equal(
            ByHand + FormattableString.Invariant($"p1,low-outliers,{closing.Decision.At:yyyy-MM-dd},'=1+1,\n"),
            await desk.TextAsync("reviews.csv")
        );

        await desk.DecideAsync(DecisionKind.Withdraw, decision => decision with { Path = closing.File });
        Assert.Equal(1, (await desk.SettleAsync()).Periods[^1].OpenReviews);
        Assert.Equal(ByHand, await desk.TextAsync("reviews.csv"));
    }
}
