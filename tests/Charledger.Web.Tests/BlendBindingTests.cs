using Charledger.Storage.Access;
using Charledger.Testing;
using Charledger.Testing.Hosts;

namespace Charledger.Web.Tests;

public sealed class BlendBindingTests
{
    private const string Id = "tank-sample";
    private const string Report = "labs/northfield/tank.csv";

    [Fact]
    public async Task A_developer_binds_a_tank_sample_to_its_injection_and_follows_its_value_to_the_report()
    {
        var site = await Site.Shared;
        var desk = await site.OpenAsync(TwoUnsampledLots());
        using var developer = await site.SignInAsync(Id, Role.Developer);
        var pages = $"/projects/{Id}";

        Assert.Contains("Bind T1 to a batch or an injection", (await developer.GetAsync($"{pages}/todo")).Text);
        (await developer.GetAsync($"{pages}/sources/{Report}")).Expect(403);
        Assert.Contains("either the batch or", (await BindAsync("L1", "INJ-1", "2025-05-01")).Text);
        Assert.Contains("No period has an injection", (await BindAsync("", "INJ-9", "2025-05-01")).Text);
        Assert.Contains("Batch L2 started on", (await BindAsync("", "INJ-1", "2025-03-15")).Text);
        await BindAsync("", "inj-1", "2025-05-01");

        // 30 t at 40 % are 12 t of carbon.
        Assert.Equal(43.973, (await desk.SettleAsync()).Periods[0].Totals.StoredTco2e, 3);
        foreach (var page in new[] { "batch?id=L1", "deliveries" })
        {
            var text = (await developer.GetAsync($"{pages}/{page}")).Expect(200).Text;
            Assert.Contains("Samples of injection INJ-1", text);
            Assert.Contains($"sources/{Report}?sample=T1&amp;value=cAsReceivedPct", text);
        }

        (await developer.GetAsync($"{pages}/sources/{Report}?sample=T1&value=cAsReceivedPct")).Expect(200);

        Task<Answer> BindAsync(string batch, string injection, string date) =>
            developer.SubmitAsync(
                $"{pages}/samples",
                ("sampleId", "T1"),
                ("batchId", batch),
                ("deliveryId", injection),
                ("date", date)
            );
    }

    private static ProjectFiles TwoUnsampledLots()
    {
        var files = ProjectFiles.In(Cases.Project("isometric-bio-oil")).WithSetting("id", Id);
        foreach (var path in files.Files.Keys.Where(path => path.Contains('/', StringComparison.Ordinal)).ToList())
            files.Files.Remove(path);
        files["records/batches.csv"] = """
            batch_id,process_id,start,end,amount,unit
            L1,P,2025-03-01,2025-03-05,20,t
            L2,P,2025-04-01,2025-04-05,20,t
            """;
        files["records/deliveries.csv"] = """
            delivery_id,batch_id,date,amount,unit,end_use
            INJ-1,L1,2025-05-01,20,t,injection
            INJ-1,L2,2025-05-01,10,t,injection
            """;
        files[Report] = "sample_id,c_as_received_pct\nT1,40\n";
        return files;
    }
}
