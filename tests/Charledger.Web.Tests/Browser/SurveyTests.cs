using Charledger.Testing.Hosts;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Charledger.Web.Tests.Browser;

/// <summary>A cooperative's first upload: photographs to drop, results to bind, and a temperature to enter.</summary>
public sealed class SurveyTests
{
    private const string Project = "/projects/survey";

    private readonly List<string> faults = [];

    [Fact]
    public async Task Photographs_show_beside_their_loads_and_To_do_leads_to_bindings_and_a_site()
    {
        var site = await Site.Shared;
        var desk = await site.OpenAsync(Survey());
        await using var browser = await Chromium.StartAsync();
        var page = await browser.OpenAsync(site, Site.Staff);

        await DropAsync(page);
        await page.GotoAsync($"{Project}/todo");
        await page.GetByRole(AriaRole.Link, new() { Name = "Look at the list" }).ClickAsync();
        await page.GetByRole(AriaRole.Button, new() { Name = "Bind 2 samples" }).ClickAsync();
        await page.GetByRole(AriaRole.Link, new() { Name = "Enter a temperature" }).ClickAsync();
        await EnterSiteAsync(page.Locator(".waiting-site"));
        await Expect(page.GetByRole(AriaRole.Status)).ToContainTextAsync("Saved: within");

        Assert.Equal(189, (await desk.SettleAsync()).Periods[0].Totals.Credits);
        await page.GotoAsync($"{Project}/deliveries");
        await Expect(page.GetByAltText("field.jpg")).ToHaveJSPropertyAsync("naturalWidth", 320);
        faults.AddRange(await page.FaultsAsync("deliveries-with-evidence"));
        Assert.Empty(faults.Concat(browser.Complaints));
    }

    private static ProjectFiles Survey()
    {
        var files = RegistryDesk.TwoHalves("survey");
        files["records/deliveries.csv"] = """
            delivery_id,batch_id,date,amount,unit,end_use,latitude,longitude,evidence
            D1,B1,2025-04-10,50,t,soil,0.42,34.21,field.jpg;ticket.pdf
            D2,B1,2025-04-11,50,t,soil,0.43,34.22,lost.jpg
            """;
        files["labs/northfield/more.csv"] =
            "sample_id,date sampled,moisture_pct,c_org_pct,h_corg\nB1-A,2025-03-22,10,80,0.4\nB1-B,2025-03-22,10,80,0.4\n";
        return files;
    }

    private static async Task EnterSiteAsync(ILocator form)
    {
        await form.GetByLabel("Soil temperature").FillAsync("15");
        await form.GetByLabel("Source").FillAsync("An invented station");
        await form.GetByRole(AriaRole.Button).ClickAsync();
    }

    private static FilePayload File(string name, byte[] content) =>
        new()
        {
            Name = name,
            MimeType = "application/octet-stream",
            Buffer = content,
        };

    private async Task DropAsync(IPage page)
    {
        await page.GotoAsync($"{Project}/evidence");
        await page.Locator(".drop input")
            .SetInputFilesAsync([
                File("survey.zip", InventedZip.Of(("1/field.jpg", InventedPicture.Jpeg(800, 600)))),
                File("ticket.pdf", "%PDF-1.4"u8.ToArray()),
                File("broken.zip", [1, 2, 3]),
            ]);
        await Expect(page.Locator("#sent")).ToContainTextAsync("Nothing in broken.zip was stored");
        await Expect(page.Locator(".gallery li")).ToHaveCountAsync(2);
        faults.AddRange(await page.FaultsAsync("evidence-dropped"));
    }
}
