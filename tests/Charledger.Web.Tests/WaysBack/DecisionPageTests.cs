using Charledger.Storage.Access;
using Charledger.Testing.Hosts;
using static Charledger.Web.Tests.WaysBack.Visit;

namespace Charledger.Web.Tests.WaysBack;

public sealed class DecisionPageTests
{
    private const string Scan = "labs/northfield/scan.pdf";

    [Fact]
    public async Task Entered_values_warn_of_an_unknown_sample_end_the_call_for_the_scan_and_can_be_read_and_undone()
    {
        var files = RegistryDesk.TwoHalves("entered");
        files[RegistryDesk.Results] = ResultHeader + "S0001,10,80,0.4\n";
        files.Files[Scan] = InventedPdf.Scan();
        using var visit = await ToAsync(files);
        var staff = visit[Role.Registry];
        Assert.Contains("it is a scan", await visit.ReadAsync(Role.Registry, "todo"));

        var question = TextOf((await EnterAsync("S002")).Expect(200));
        Assert.Contains("The project has no sample S002.", question);
        Assert.Contains("such as S0002", question);
        (await EnterAsync("S0002")).Expect(302);
        Assert.Equal(189, await visit.CreditsAsync("H2"));
        Assert.DoesNotContain("it is a scan", await visit.ReadAsync(Role.Registry, "todo"));

        var decision = (string)
            (await visit.JsonAsync(Role.Registry, "decisions"))["decisions"]!["items"]!.AsArray().Single()!["file"]!;
        var page = await visit.ReadAsync(Role.Registry, $"receipts/{decision}");
        Assert.All(
            ["Correct sample S0002", "80 %", "Typed from the scan.", RegistryDesk.Staff, "Undo this decision"],
            text => Assert.Contains(text, page)
        );
        Assert.DoesNotContain("Undo this decision", await visit.ReadAsync(Role.Verifier, $"receipts/{decision}"));

        var undo = await staff.SubmitAsync(visit.Page("withdrawals"), ("path", decision), ("reason", "Wrong page."));
        (await staff.ConfirmAsync(undo)).Expect(302);
        Assert.Equal(0, await visit.CreditsAsync("H2"));
        Assert.Matches("Undone by .*: Wrong page.", await visit.ReadAsync(Role.Verifier, $"receipts/{decision}"));

        Task<Answer> EnterAsync(string sample) =>
            staff.SubmitAsync(
                visit.Page("decisions"),
                ("kind", "correct"),
                ("path", Scan),
                ("sampleId", sample),
                ("reason", "Typed from the scan."),
                ("values.moisturePct", "10"),
                ("values.cOrgPct", "80"),
                ("values.hCorg", "0.4")
            );
    }

    [Fact]
    public void A_value_that_is_far_from_its_batchs_others_is_warned_of()
    {
        var files = RegistryDesk.TwoHalves("odd-value");
        files["records/samples.csv"] += "S0003,B1,2025-03-21\nS0004,B1,2025-03-21\n";
        files[RegistryDesk.Results] += "S0003,10,74,0.4\nS0004,10,47,0.4\n";

        var warning = Assert.Single(files.Calculate()[0].Findings, finding => finding.Code == "sample-unusual");

        Assert.Contains("sample S0004 has 47 % of carbon, where another of batch B1 has 74 %.", warning.Message);
    }

    [Fact]
    public async Task A_reports_samples_keep_their_order_through_a_correction()
    {
        var files = RegistryDesk.TwoHalves("in-order");
        files[RegistryDesk.Results] = ResultHeader + "S0001,10,80,0.03\nS0002,10,80,0.03\n";
        using var visit = await ToAsync(files);

        var correction = new
        {
            kind = "correct",
            path = RegistryDesk.Results,
            sampleId = "S0001",
            values = new { hCorg = 0.36 },
            reason = "By mass.",
        };
        (await visit.PostAsync(Role.Registry, "decisions", correction)).Expect(200);
        await visit.Desk.SettleAsync();

        var (receipt, source) = (
            await visit.JsonAsync(Role.Registry, $"receipts/{RegistryDesk.Results}"),
            await visit.JsonAsync(Role.Registry, $"sources/{RegistryDesk.Results}")
        );
        Assert.Equal(
            ["S0001", "S0002"],
            receipt["samples"]!["items"]!.AsArray().Select(sample => (string?)sample!["sampleId"])
        );
        Assert.Equal(["S0001", "S0002"], source["samples"]!.AsArray().Select(sample => (string?)sample!["id"]));
        Assert.Equal("S0002", (string?)source["sample"]!["sampleId"]);
    }
}
