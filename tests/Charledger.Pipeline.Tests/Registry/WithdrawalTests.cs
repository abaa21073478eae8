using Charledger.Core;
using Charledger.Core.Decisions;
using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Pipeline.Registry;
using Charledger.Testing.Hosts;

namespace Charledger.Pipeline.Tests.Registry;

public sealed class WithdrawalTests(SharedPipeline shared) : IClassFixture<SharedPipeline>
{
    private const string Report = "labs/northfield/K-02.csv";
    private const string Copy = "labs/northfield/K-02 (1).csv";
    private const string Header = "sample_id,moisture_pct,c_org_pct,h_corg\n";
    private const string Forged = Header + "S0002,10,80,0.4\n";

    [Theory]
    [InlineData("same-bytes", Copy, Forged, 0)]
    [InlineData("saved-anew", Copy, "sample_id;c_org_pct;moisture_pct;h_corg\r\ns0002;80,0;10;0,40\r\n", 0)]
    [InlineData("same-name", Report, Forged + "\n", 0)]
    [InlineData("column-added", Report, "sample_id,moisture_pct,c_org_pct,h_corg,ash_pct\nS0002,10,80,0.4,9\n", 0)]
    [InlineData("tested-again", Copy, Header + "S0002,10,80,0.39\n", 191)]
    public async Task A_withdrawn_result_waits_for_staff_under_any_name(
        string id,
        string path,
        string again,
        long credits
    )
    {
        var desk = await OpenAsync(id);
        await DecideAsync(desk, DecisionKind.Withdraw, Report);

        var state = await desk.ReplaceAsync(path, again);

        Assert.Equal(credits, state.FindPeriod("H2")!.Totals.Credits);
        if (credits == 0)
        {
            Assert.Contains((await shared.Pipeline.DraftAsync(state, "H2")).Findings, finding =>
                finding.Message.Contains("the registry withdrew", StringComparison.Ordinal)
            );
            Assert.Equal(189, await DecideAsync(desk, DecisionKind.Accept, path));
        }
    }

    [Fact]
    public async Task A_corrected_result_waits_for_staff_when_its_report_is_saved_again_unmended()
    {
        var desk = await OpenAsync("resaved");
        async Task<long> CorrectAsync()
        {
            var lower = new Dictionary<LabKey, double> { [LabKey.COrgPct] = 70 };
            await desk.DecideAsync(DecisionKind.Correct, decision =>
                decision with
                {
                    Path = Report,
                    SampleId = "S0002",
                    Values = lower,
                }
            );
            return (await desk.SettleAsync()).FindPeriod("H2")!.Totals.Credits;
        }

        var corrected = await CorrectAsync();
        Assert.InRange(corrected, 1, 188);

        var unmended = await desk.ReplaceAsync(Report, Forged + "\n");

        Assert.Equal(0, unmended.FindPeriod("H2")!.Totals.Credits);
        Assert.Contains((await shared.Pipeline.DraftAsync(unmended, "H2")).Findings, finding =>
            finding.Message.Contains("corrected this result", StringComparison.Ordinal)
        );
        Assert.Equal(corrected, await CorrectAsync());
        var mended = await desk.ReplaceAsync(Report, Header + "S0002,10,70,0.4\n");
        Assert.Equal(corrected, mended.FindPeriod("H2")!.Totals.Credits);
    }

    [Fact]
    public async Task Undoing_the_withdrawal_frees_the_copy()
    {
        var desk = await OpenAsync("undone");
        await desk.ReplaceAsync(Copy, Forged);
        var withdrawal = await desk.DecideAsync(DecisionKind.Withdraw, decision => decision with { Path = Report });
        Assert.Equal(0, (await desk.SettleAsync()).FindPeriod("H2")!.Totals.Credits);

        Assert.Equal(189, await DecideAsync(desk, DecisionKind.Withdraw, withdrawal.Value!.File));
    }

    [Fact]
    public async Task A_withdrawn_table_blocks_when_it_comes_again_but_its_duplicate_or_its_rightly_placed_copy_counts()
    {
        var desk = await OpenAsync("tables");
        var deliveries = await desk.TextAsync("records/deliveries.csv");
        await desk.ReplaceAsync("deliveries.csv", deliveries);
        await desk.ReplaceAsync("records/deliveries (1).csv", deliveries);
        await DecideAsync(desk, DecisionKind.Withdraw, "deliveries.csv");
        Assert.Equal(189, await DecideAsync(desk, DecisionKind.Withdraw, "records/deliveries (1).csv"));
        Assert.Equal(0, await DecideAsync(desk, DecisionKind.Withdraw, "records/deliveries.csv"));

        var state = await desk.ReplaceAsync("records/deliveries-new.csv", deliveries);

        Assert.Contains((await shared.Pipeline.DraftAsync(state, "H2")).Findings, finding =>
            finding is { Code: "withdrawn-again", Severity: Severity.Blocking }
        );
        Assert.Equal(189, await DecideAsync(desk, DecisionKind.Accept, "records/deliveries-new.csv"));
    }

    [Theory]
    [InlineData("accepted", "10", 189)]
    [InlineData("held", "110", 0)]
    public async Task Withdrawing_the_first_of_two_corrections_undoes_it(string id, string moistureAsRead, long credits)
    {
        var desk = await OpenAsync(id, $"{Header}S0002,{moistureAsRead},80,0.4\n");
        Task<Outcome<RecordedDecision>> CorrectAsync(Dictionary<LabKey, double> values) =>
            desk.DecideAsync(DecisionKind.Correct, decision =>
                decision with
                {
                    Path = Report,
                    SampleId = "S0002",
                    Values = values,
                }
            );

        var first = (await CorrectAsync(new() { [LabKey.MoisturePct] = 5, [LabKey.COrgPct] = 80 })).Value!;
        await desk.SettleAsync();
        Assert.Equal("nothing-changed", (await CorrectAsync(new() { [LabKey.MoisturePct] = 5 })).Refusal?.Code);
        var second = (
            await CorrectAsync(
                new()
                {
                    [LabKey.MoisturePct] = 5,
                    [LabKey.COrgPct] = 80,
                    [LabKey.AshPct] = 8,
                }
            )
        ).Value!;
        Assert.Equal([LabKey.AshPct], second.Decision.Values!.Keys);
        Assert.Equal(200, (await desk.SettleAsync()).FindPeriod("H2")!.Totals.Credits);

        Assert.Equal(credits, await DecideAsync(desk, DecisionKind.Withdraw, first.File));
    }

    /// <returns>The credits of the second period afterwards.</returns>
    private static async Task<long> DecideAsync(RegistryDesk desk, DecisionKind kind, string path)
    {
        Assert.Null((await desk.DecideAsync(kind, decision => decision with { Path = path })).Refusal);
        return (await desk.SettleAsync()).FindPeriod("H2")!.Totals.Credits;
    }

    private Task<RegistryDesk> OpenAsync(string id, string report = Forged)
    {
        var files = RegistryDesk.TwoHalves(id);
        files[RegistryDesk.Results] = Header + "S0001,10,80,0.4\n";
        files[Report] = report;
        return RegistryDesk.OpenAsync(shared.Pipeline, files);
    }
}
