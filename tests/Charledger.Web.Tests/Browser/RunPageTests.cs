using Charledger.Storage.Access;
using Charledger.Testing;
using Charledger.Testing.Hosts;
using Microsoft.Playwright;
using static Charledger.Web.Tests.Browser.Gestures;
using static Microsoft.Playwright.Assertions;

namespace Charledger.Web.Tests.Browser;

public sealed class RunPageTests
{
    [Fact]
    public async Task A_batch_shows_its_runs_by_kiln_with_the_one_that_stands_out_and_its_photograph()
    {
        var site = await Site.Shared;
        var files = ProjectFiles.In(Operators.Kilns).WithSetting("id", "kiln-runs");
        var oddRow = files[Operators.KilnRuns]
            .Split('\n')
            .Single(row => row.Contains("\"9400\"", StringComparison.Ordinal));
        foreach (var photograph in oddRow.Split('"').Where(cell => cell.EndsWith(".jpg", StringComparison.Ordinal)))
            files.Files[$"evidence/{photograph}"] = InventedPicture.Jpeg(400, 300);
        await site.OpenAsync(files);
        await using var browser = await Chromium.StartAsync();
        var page = await browser.OpenAsync(site, Site.Member(files.Id, Role.Developer));

        await page.GotoAsync("/projects/kiln-runs/batch?id=MC-2026-Q3");
        var odd = page.GetByRole(AriaRole.Listitem).Filter(new() { HasText = "unusual" });
        await Expect(odd).ToContainTextAsync("Run KT-018-2026-07-28 is 9400 L");
        await Expect(odd.Locator("img")).ToHaveCountAsync(3);
        var ofBatch = await page.FaultsAsync("runs-by-kiln");
        await Link(page, "KT-018").ClickAsync();
        await Expect(page.GetByRole(AriaRole.Group, new() { Name = "Runs" })).ToContainTextAsync("KT-018-2026-07-28");
        await Expect(page.GetByText("KT-001")).ToHaveCountAsync(0);

        Assert.Empty(ofBatch.Concat(await page.FaultsAsync("runs")).Concat(browser.Complaints));
    }
}
