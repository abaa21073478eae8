using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Charledger.Web.Tests.Browser;

public sealed class SetUpPageTests
{
    [Fact]
    public async Task Every_field_of_the_set_up_is_accessible_and_so_is_a_refusal_in_the_bar()
    {
        var site = await Site.Shared;
        await site.OpenAsync(EverySetting.In("unfolded"));
        await using var browser = await Chromium.StartAsync();
        var page = await browser.OpenAsync(site, Site.Staff);
        await page.GotoAsync("/projects/unfolded/settings");
        await page.EvaluateAsync("document.querySelectorAll('details').forEach(fold => fold.open = true)");

        await page.Locator(".account input[type=hidden]").EvaluateAsync("token => token.value = 'expired'");
        await Gestures.SubmitAsync(page, "Sign out");
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("This form has expired");

        var faults = await page.FaultsAsync("set-up-unfolded");
        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }
}
