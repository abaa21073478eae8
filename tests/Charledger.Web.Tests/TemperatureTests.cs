using Charledger.Testing;
using Charledger.Testing.Hosts;

namespace Charledger.Web.Tests;

public sealed class TemperatureTests
{
    [Fact]
    public async Task A_site_releases_its_loads_and_removing_it_holds_them_again()
    {
        const string Page = "/projects/sites/temperatures";
        var site = await Site.Shared;
        var desk = await site.OpenAsync(WithoutTemperatures("sites"));
        using var staff = await site.SignInAsync(Site.Staff);
        Assert.Equal(2, (int)(await staff.JsonAsync($"/api{Page}"))["waiting"]!["total"]!);

        (await SaveAsync(("recipient", "Alder Farm"), ("soilTempC", "72"))).Expect(400);
        (await SaveAsync(("latitude", "51.2"), ("longitude", "12.7"), ("soilTempC", "15"))).Expect(400);
        (
            await staff.PostAsync(
                $"/api{Page}",
                new
                {
                    recipient = " ",
                    latitude = 1,
                    longitude = 1,
                    soilTempC = 5,
                    source = "a",
                }
            )
        ).Expect(400);
        (await SaveAsync(("recipient", "Alder Farm"), ("soilTempC", "5"))).Expect(302);
        (await SaveAsync(("recipient", "alder farm"), ("soilTempC", "15"))).Expect(302);
        (await SaveAsync(("latitude", "51.2"), ("longitude", "12.7"), ("radiusKm", "9"), ("soilTempC", "15"))).Expect(
            302
        );
        Assert.Equal([189, 189, 0], await CreditsAsync(desk));
        Assert.Equal(2, (int)(await staff.JsonAsync($"/api{Page}"))["sites"]!["total"]!);

        var question = (await staff.SubmitAsync($"{Page}/remove", ("place", "alder farm"))).Expect(200);
        (await staff.ConfirmAsync(question)).Expect(302);
        Assert.Equal([189, 0, 0], await CreditsAsync(desk));

        Task<Answer> SaveAsync(params (string, string)[] fields) =>
            staff.SubmitAsync(Page, [.. fields, ("source", "a station")]);
    }

    [Fact]
    public async Task A_map_is_checked_and_read_and_a_wrong_one_can_be_replaced_or_removed()
    {
        const string Page = "/projects/mapped/temperatures";
        var site = await Site.Shared;
        var files = WithoutTemperatures("mapped");
        files["records/deliveries.csv"] += "\nD3,B2,2025-10-11,1,t,soil,0.4,34.2,";
        var desk = await site.OpenAsync(files);
        using var staff = await site.SignInAsync(Site.Staff);

        Assert.Contains("it is projected", (await UploadAsync("projected")).Expect(400).Text, StringComparison.Ordinal);
        (await staff.UploadAsync($"{Page}/map", "", ("empty.tif", []))).Expect(400);
        (await UploadAsync("same-int16")).Expect(302);
        await desk.SettleAsync();
        Assert.Contains("no value at 1 of 2 points", (await staff.GetAsync(Page)).Text, StringComparison.Ordinal);
        Assert.Contains("7.25,\"same-int16.tif", await TableAsync(), StringComparison.Ordinal);
        Assert.True((await CreditsAsync(desk))[0] > 0);

        (await UploadAsync("same-plain")).Expect(302);
        Assert.Contains("same-int16.tif", await TableAsync(), StringComparison.Ordinal);
        (await staff.PostAsync($"/api{Page}/reread", new { confirm = true })).Expect(200);
        Assert.Contains("same-plain.tif", await TableAsync(), StringComparison.Ordinal);

        var question = (await staff.SubmitAsync($"{Page}/map/remove", ("confirm", "true"))).Expect(200);
        (await staff.ConfirmAsync(question)).Expect(302);
        Assert.DoesNotContain(".tif", await TableAsync(), StringComparison.Ordinal);
        Assert.Null((await staff.JsonAsync($"/api{Page}"))["map"]);

        Task<Answer> UploadAsync(string raster) =>
            staff.UploadAsync(
                $"{Page}/map",
                "",
                ($"{raster}.tif", File.ReadAllBytes(Repository.PathTo($"tests/Fixtures/rasters/{raster}.tif")))
            );

        async Task<string> TableAsync()
        {
            await desk.SettleAsync();
            return await desk.TextAsync("temperatures.csv");
        }
    }

    private static ProjectFiles WithoutTemperatures(string id)
    {
        var files = RegistryDesk.TwoHalves(id);
        files["records/deliveries.csv"] = """
            delivery_id,batch_id,date,amount,unit,end_use,latitude,longitude,recipient
            D1,B1,2025-04-10,100,t,soil,51.2315,12.7342,
            D2,B2,2025-10-10,100,t,soil,,,Alder Farm
            """;
        return files;
    }

    private static async Task<List<long>> CreditsAsync(RegistryDesk desk) =>
        [.. (await desk.SettleAsync()).Periods.Select(period => period.Totals.Credits)];
}
