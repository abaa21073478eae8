using Charledger.Core.Decisions;
using Charledger.Storage.Access;
using Charledger.Testing.Hosts;
using static Charledger.Web.Tests.WaysBack.Visit;

namespace Charledger.Web.Tests.WaysBack;

public sealed class RebindingTests
{
    private const string Bound = "records/bound/samples-S0003.csv";

    [Fact]
    public async Task A_binding_can_be_changed_and_made_again_and_is_offered_only_where_it_works()
    {
        var files = RegistryDesk.TwoHalves("rebinding");
        files["labs/northfield/third.csv"] = "Report date: 2025-10-01\n" + ResultHeader + "S0003,10,60,0.4\n";
        files["labs/northfield/fourth.csv"] = ResultHeader + "S0004,10,80,0.4\n";
        files["records/samples.csv"] += "S0004,B9,2025-09-21\n";
        using var visit = await ToAsync(files);

        var todo = await visit.ReadAsync(Role.Developer, "todo");
        Assert.Contains("Bind S0003", todo);
        Assert.DoesNotContain("Bind S0004", todo);
        Assert.Contains("Mend samples.csv, row 4", todo);
        await visit.Desk.DecideAsync(DecisionKind.SetAside, decision => decision with { SampleId = "S0004" });

        Assert.Contains("is dated before", (await BindAsync("B1", "2025-10-02")).Expect(400).Text);
        Assert.Equal(Bound, (string?)(await BindAsync("B1")).Expect(200).Json["path"]);
        Assert.Equal((165, 189), await CreditsAsync());
        Assert.Contains("Change the binding of S0003", await visit.ReadAsync(Role.Developer, "batch?id=B1"));

        (await BindAsync("B2")).Expect(200);
        Assert.Equal((189, 165), await CreditsAsync());

        await visit.Desk.DecideAsync(DecisionKind.Withdraw, decision => decision with { Path = Bound });
        Assert.Equal((null, null), await CreditsAsync());
        Assert.Contains("withdrew this very binding", (await BindAsync("B2")).Expect(409).Text);
        var again = (string?)(await BindAsync("B1")).Expect(200).Json["path"];
        Assert.Equal((165, 189), await CreditsAsync());

        (await visit.PostAsync(Role.Developer, "withdrawals", new { path = again, reason = "Unsure." })).Expect(200);
        Assert.Equal((null, null), await CreditsAsync());
        (await BindAsync("B1")).Expect(200);
        Assert.Equal((165, 189), await CreditsAsync());

        Task<Answer> BindAsync(string batchId, string date = "2025-09-21") =>
            visit.PostAsync(
                Role.Developer,
                "samples",
                new
                {
                    sampleId = "S0003",
                    batchId,
                    date,
                }
            );

        async Task<(long?, long?)> CreditsAsync() => (await visit.CreditsAsync("H1"), await visit.CreditsAsync("H2"));
    }
}
