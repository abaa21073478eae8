using Charledger.Testing.Hosts;

namespace Charledger.Web.Tests.Browser;

public sealed class EveryPageTests
{
    [Fact]
    public async Task Every_page_passes_axe_fits_a_phone_and_keeps_to_its_security_policy()
    {
        var site = await Site.WithSample;
        await using var browser = await Chromium.StartAsync();
        var page = await browser.OpenAsync(site, Site.Staff);
        await using var local = await TestPipeline.StartAsync();
        (string Name, string Address)[] pages =
        [
            .. RouteTable
                .All.Where(route => route.IsPage)
                .Select(route =>
                    (route.Pattern.Split('/').Last(part => !part.Contains('*')).Trim('{', '}'), route.Example)
                ),
            ("row", $"/projects/{Site.SampleId}/sources/records/deliveries.csv?row=40"),
            ("not-found", "/nothing"),
            ("no-projects", new Uri(local.Host.Address, "/projects").ToString()),
            ("role", new Uri(local.Host.Address, "/role").ToString()),
        ];

        List<string> faults = [];
        foreach (var (name, address) in pages)
        {
            Assert.Equal(name == "not-found" ? 404 : 200, (await page.GotoAsync(address))!.Status);
            faults.AddRange(await page.FaultsAsync(name));
        }

        Assert.True(
            faults.Count + browser.Complaints.Count == 0,
            string.Join('\n', [.. faults, .. browser.Complaints])
        );

        await page.EvaluateAsync("document.querySelector('main').append(document.createElement('button'))");
        Assert.Contains("button-name", Assert.Single(await page.FaultsAsync("spoiled")));
    }
}
