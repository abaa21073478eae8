using System.Text.RegularExpressions;
using Charledger.Storage.Access;
using Charledger.Testing.Hosts;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Charledger.Web.Tests.Browser;

/// <summary>The pages that stand between a person and a mistake, in a browser.</summary>
public sealed class SecondThoughtTests
{
    private readonly List<string> faults = [];

    [Fact]
    public async Task A_claim_is_confirmed_a_twin_acknowledged_a_restatement_previewed_and_Back_does_not_sign_in()
    {
        var site = await Site.StartAsync();
        await using var host = site.Pipeline;
        var files = RegistryDesk.TwoHalves("mill");
        files[RegistryDesk.Results] += "S0003,10,80,0.4\n";
        await site.OpenAsync(RegistryDesk.TwoHalves("twin"));
        var desk = await site.OpenAsync(files);
        await desk.ReplaceAsync("records/samples.csv", files["records/samples.csv"] + "S0003,B2,2025-09-21\n");
        await using var browser = await Chromium.StartAsync();
        var (staff, lab) = (
            await browser.OpenAsync(site, Site.Staff),
            await browser.OpenAsync(site, Site.Member("mill", Role.Lab))
        );

        await staff.GotoAsync("/projects/mill/todo");
        await staff.GetByText("Confirm that S0003").ClickAsync();
        faults.AddRange(await staff.FaultsAsync("binding-staff"));
        await ConfirmBindingAsync(lab);
        await desk.SettleAsync();
        await IssueAsync(staff);
        await desk.SettleAsync();
        await RestateAsync(staff);
        await desk.SettleAsync();
        foreach (
            var (page, name) in new[]
            {
                ("/projects", "owed-projects"),
                ("/projects/mill", "owed-overview"),
                ("/projects/mill/todo", "owed-todo"),
                ("/projects/mill/ledger", "owed-ledger"),
            }
        )
        {
            await staff.GotoAsync(page);
            faults.AddRange(await staff.FaultsAsync(name));
        }
        await SignOutAsync(staff);

        Assert.Empty(faults.Concat(browser.Complaints));
    }

    private static Task PressAsync(IPage page, string button) =>
        page.GetByRole(AriaRole.Button, new() { Name = button }).ClickAsync();

    private async Task ConfirmBindingAsync(IPage page)
    {
        await page.GotoAsync("/");
        faults.AddRange(await page.FaultsAsync("binding-lab"));
        page.Dialog += (_, dialog) => dialog.AcceptAsync();
        await PressAsync(page, "Confirm S0003");
        await Expect(page.GetByRole(AriaRole.Status)).ToContainTextAsync("S0003 is confirmed");
        await Expect(page.GetByRole(AriaRole.Button, new() { Name = "Confirm S0003" })).ToHaveCountAsync(0);
    }

    private async Task IssueAsync(IPage page)
    {
        await page.GotoAsync("/projects/mill/periods/H1/issuance");
        await page.GetByLabel("I have read").CheckAsync();
        await page.GetByLabel("no tonne is also credited in twin").CheckAsync();
        faults.AddRange(await page.FaultsAsync("issue-twin"));
        await PressAsync(page, "Issue 189 credits");
        await Expect(page.GetByRole(AriaRole.Status)).ToContainTextAsync("H1 is issued");
    }

    private async Task RestateAsync(IPage page)
    {
        await page.GotoAsync("/projects/mill/settings");
        await page.Locator("[name=discountPct]").FillAsync("20");
        faults.AddRange(await page.FaultsAsync("settings-issued"));
        await PressAsync(page, "Save the settings");
        await Expect(page.GetByRole(AriaRole.Row, new() { Name = "H1" })).ToContainTextAsync("161 credits");
        faults.AddRange(await page.FaultsAsync("settings-question"));
        await PressAsync(page, "Save the settings");
        await Expect(page.GetByRole(AriaRole.Status)).ToContainTextAsync("The settings are saved");
    }

    private async Task SignOutAsync(IPage page)
    {
        await PressAsync(page, "Sign out");
        await Expect(page.GetByRole(AriaRole.Heading, new() { Level = 1 })).ToHaveTextAsync("You are signed out");
        faults.AddRange(await page.FaultsAsync("signed-out"));
        await page.GoBackAsync();
        await Expect(page).ToHaveURLAsync(new Regex(@"/signed-out\?next="));
        await page.GetByRole(AriaRole.Link, new() { Name = "Sign in again" }).ClickAsync();
        await Expect(page.GetByRole(AriaRole.Heading, new() { Level = 1 })).ToHaveTextAsync("Ledger");
    }
}
