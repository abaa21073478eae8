using Charledger.Core.Decisions;
using Charledger.Core.Issuance;
using Charledger.Pipeline.Registry;
using Charledger.Testing.Hosts;

namespace Charledger.Pipeline.Tests.Registry;

public sealed class OverlapTests : IAsyncLifetime
{
    private const string Header = "sample_id,moisture_pct,c_org_pct,h_corg\n";

    private TestPipeline pipeline = null!;

    public async Task InitializeAsync() => pipeline = await TestPipeline.StartAsync();

    public async Task DisposeAsync() => await pipeline.DisposeAsync();

    [Fact]
    public async Task A_sample_that_another_project_credits_needs_that_projects_acknowledgement()
    {
        await RegistryDesk.OpenAsync(pipeline, RegistryDesk.TwoHalves("first"));
        var copy = RegistryDesk.TwoHalves("second");
        copy[RegistryDesk.Results] = copy[RegistryDesk.Results].Replace(",80,", ",80.0,", StringComparison.Ordinal);
        var desk = await RegistryDesk.OpenAsync(pipeline, copy);
        var request = new IssueRequest(
            "second",
            "H1",
            await desk.HashAsync("H1"),
            RegistryDesk.Staff,
            AcknowledgesWarnings: true
        );

        foreach (var acknowledged in new string[][] { [], ["third"] })
        {
            var refusal = (
                await pipeline.Get<Issuing>().IssueAsync(request with { AcknowledgedProjects = acknowledged }, default)
            ).Refusal!;
            Assert.Equal("credited-elsewhere", refusal.Code);
            Assert.StartsWith("The project first also credits 1 sample with the same result (S0001).", refusal.Message);
        }

        var issued = await pipeline
            .Get<Issuing>()
            .IssueAsync(request with { AcknowledgedProjects = ["first"] }, default);
        Assert.Equal([new Overlap("first", 1, "S0001", 0, "")], issued.Value!.Entry.Issuance!.AlsoCreditedIn);
    }

    [Fact]
    public async Task An_issued_load_is_found_although_it_has_left_its_project_and_a_shared_export_is_no_overlap()
    {
        const string Loads = "delivery_id,batch_id,date,amount,unit,end_use,soil_temp_c,ticket\n";
        const string Export = Header + "S0001,10,80,0.4\nS0002,10,80,0.4\nT0001,10,80,0.4\nT0002,10,80,0.4\n";
        async Task<RegistryDesk> OpenAsync(string id, char own, char other, string load)
        {
            var files = RegistryDesk.TwoHalves(id);
            files["records/samples.csv"] = files["records/samples.csv"]
                .Replace("S000", $"{own}000", StringComparison.Ordinal);
            (files[RegistryDesk.Results], files["records/deliveries.csv"]) = (Export, Loads + load);
            var opened = await RegistryDesk.OpenAsync(pipeline, files);
            foreach (var sample in new[] { $"{other}0001", $"{other}0002" })
                await opened.DecideAsync(DecisionKind.SetAside, decision => decision with { SampleId = sample });
            return opened;
        }

        var first = await OpenAsync("first", 'S', 'T', "D1,B1,2025-04-10,40,t,soil,15,WB-7\n");
        var second = await OpenAsync("second", 'T', 'S', "X9,B1,2025-04-10,41,t,soil,15,WB-7\n");
        await second.SettleAsync();
        Assert.Empty((await first.IssueAsync("H1")).AlsoCreditedIn);

        await first.ReplaceAsync("records/deliveries.csv", Loads + "D2,B1,2025-04-11,1,t,soil,15,WB-8\n");
        await second.ReplaceAsync("records/deliveries.csv", Loads + "X9,B1,2025-04-10,40000,kg,soil,15,wb 7\n");

        Assert.Equal([new Overlap("first", 0, "", 1, "wb 7")], (await second.IssueAsync("H1")).AlsoCreditedIn);
        Assert.Empty((await second.IssueAsync("H2")).AlsoCreditedIn);
    }
}
