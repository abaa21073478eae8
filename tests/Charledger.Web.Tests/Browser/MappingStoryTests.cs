using Charledger.Core.Statements;
using Charledger.Storage.Access;
using Charledger.Testing;
using Charledger.Testing.Hosts;
using Microsoft.Playwright;
using static Charledger.Web.Tests.Browser.Gestures;
using static Microsoft.Playwright.Assertions;

namespace Charledger.Web.Tests.Browser;

/// <summary>A plant's developer goes from the workbook that they keep to credits, and opens no file.</summary>
public sealed class MappingStoryTests
{
    private const string Project = "/projects/raw-plant";
    private const string Save = "Save this mapping";

    private readonly List<string> faults = [];

    [Fact]
    public async Task A_raw_workbook_becomes_credits_by_confirming_proposals()
    {
        var site = await Site.Shared;
        var files = ProjectFiles.In(Operators.Plant).WithSetting("id", "raw-plant");
        var workbook = files.Files[Operators.Workbook];
        foreach (var path in files.Files.Keys.Where(IsMadeInThePortal).ToList())
            files.Files.Remove(path);
        var desk = await site.OpenAsync(files);
        await using var browser = await Chromium.StartAsync();
        var page = await browser.OpenAsync(site, Site.Member(files.Id, Role.Developer));

        await page.GotoAsync($"{Project}/files");
        await DropAsync(page, (Path.GetFileName(Operators.Workbook), workbook));
        await Expect(page.Locator("#sent")).ToContainTextAsync("Production Log: not understood yet");
        faults.AddRange(await page.FaultsAsync("mapping-dropped"));
        await Link(page, "Say how to read it").First.ClickAsync();
        await ExpectTableAsync(page, "Production Log", "48 rows of runs");
        await SubmitAsync(page, Save);
        await MapLoadsAsync(page);
        await MapChargesAsync(page);

        await Link(page, "Look at the list").ClickAsync();
        await SubmitAsync(page, "Bind 9 samples");
        await Expect(page.GetByRole(AriaRole.Status)).ToContainTextAsync("The samples have their rows");
        var statement = (await desk.SettleAsync()).FindPeriod("2026-Q3")!;
        await LookAroundAsync(page);

        Assert.Equal((StatementStatus.Ready, 383), (statement.Status, statement.Totals.Credits));
        Assert.Equal(447.4, statement.Totals.StoredTco2e, 0.05);
        Assert.True(
            faults.Count + browser.Complaints.Count == 0,
            string.Join('\n', [.. faults, .. browser.Complaints])
        );
    }

    private static bool IsMadeInThePortal(string path) =>
        path is Operators.Workbook or "records/samples.csv" or "temperatures.csv"
        || path.StartsWith("mappings/", StringComparison.Ordinal);

    private static async Task ExpectTableAsync(IPage page, string sheet, string gives)
    {
        await Expect(page.GetByRole(AriaRole.Heading, new() { Level = 1 })).ToHaveTextAsync($"How to read {sheet}");
        await Expect(page.GetByText(gives)).ToBeVisibleAsync();
    }

    private async Task MapLoadsAsync(IPage page)
    {
        await ExpectTableAsync(page, "Weighbridge", "2 rows where \"Product\" is \"Wood vinegar\"");
        faults.AddRange(await page.FaultsAsync("mapping-loads"));
        foreach (
            var (customer, temperature) in new[] { ("Alder Bend", "11,5"), ("Quill Creek", "12"), ("Hollin", "13.5") }
        )
        {
            await page.GetByLabel($"temperature where \"Customer\" is \"{customer}").FillAsync(temperature);
        }

        // A slip saves nothing, and loses none of the other answers.
        await page.GetByLabel("in the load BOL-7705").FillAsync("50/40");
        await SubmitAsync(page, Save);
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("add up to 100");
        await Expect(page.GetByLabel("temperature where \"Customer\" is \"Alder Bend")).ToHaveValueAsync("11.5");
        await page.GetByLabel("in the load BOL-7705").FillAsync("50/50");
        await SubmitAsync(page, Save);
    }

    private async Task MapChargesAsync(IPage page)
    {
        await ExpectTableAsync(page, "Utilities", "9 rows of emissions");
        await page.GetByLabel("The emission factor for \"Electricity").SelectOptionAsync("grid-united-states-2024");
        await SubmitAsync(page, "Update the preview");
        await Expect(page.GetByText("12 rows of emissions")).ToBeVisibleAsync();
        await page.GetByText("Change how emissions from \"Diesel").ClickAsync();
        faults.AddRange(await page.FaultsAsync("mapping-utilities"));
        await SubmitAsync(page, Save);
        await ExpectTableAsync(page, "Haulage", "16 rows of trips");
        await SubmitAsync(page, Save);
    }

    private async Task LookAroundAsync(IPage page)
    {
        await page.GotoAsync(Project);
        await Expect(page.Locator("#content")).ToContainTextAsync("383");
        await page.GotoAsync($"{Project}/receipts/{Operators.Workbook}");
        await Expect(page.Locator("#receipt")).ToContainTextAsync("Ignored columns: “Ship To”, “Truck Reg”.");
        faults.AddRange(await page.FaultsAsync("mapping-receipt"));
        await Link(page, "mappings/weighbridge.json").ClickAsync();
        await Expect(page.GetByText("the load BOL-7705 is 50 % TR-2607, 50 % TR-2608")).ToBeVisibleAsync();
        faults.AddRange(await page.FaultsAsync("mapping-in-words"));
    }
}
