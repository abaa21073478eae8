using System.Text;
using Charledger.Storage.Access;
using Charledger.Testing.Hosts;
using Charledger.Web.Tests.WaysBack;
using static Microsoft.Playwright.Assertions;

namespace Charledger.Web.Tests.Browser;

public sealed class WayBackStoryTests
{
    [Fact]
    public async Task A_dropped_copy_says_what_does_not_count_and_takes_the_place_of_the_old_file_when_asked()
    {
        var site = await Site.Shared;
        var desk = await site.OpenAsync(RegistryDesk.TwoHalves("dropped-copy"));
        await using var browser = await Chromium.StartAsync();
        var page = await browser.OpenAsync(site, Site.Member(desk.Project, Role.Developer));
        var copy =
            Visit.DeliveryHeader
            + "D0001,B1,2025-04-10,90,t,soil,15\nD0002,B2,2025-10-10,90,t,soil,15\nD0003,B2,2025-10-11,10,t,soil,\n";

        await page.GotoAsync($"/projects/{desk.Project}/files");
        await Gestures.DropAsync(page, ("deliveries (1).csv", Encoding.UTF8.GetBytes(copy)));
        await Expect(page.Locator("#sent")).ToContainTextAsync("Read, but not all of it counts.");
        await Expect(page.Locator("#sent")).ToContainTextAsync("The same goes for 1 more: row 3.");
        var faults = await page.FaultsAsync("dropped-copy");
        await Gestures.SubmitAsync(page, "Yes, withdraw the earlier file");
        await Expect(page.Locator("h1")).ToHaveTextAsync("Withdraw deliveries.csv?");
        await Gestures.SubmitAsync(page, "Withdraw it");
        await Expect(page.Locator("#receipt")).ToContainTextAsync("Replaced by records/deliveries (1).csv.");

        Assert.Empty(faults.Concat(browser.Complaints));
        Assert.Equal(170, (await desk.SettleAsync()).FindPeriod("H1")!.Totals.Credits);
    }
}
