using System.Text;
using Charledger.Cli.Messages;
using Charledger.Testing;
using Charledger.Testing.Hosts;
using Charledger.Web.Tests.Provider;
using Microsoft.Playwright;
using static Charledger.Web.Tests.Browser.Gestures;
using static Microsoft.Playwright.Assertions;

namespace Charledger.Web.Tests.Browser;

/// <summary>One invented batch from an empty project to a verified package, as three people do it in their browsers.</summary>
public sealed class StoryTests
{
    private const string Project = "/projects/story";
    private const string Lab = "lab@story.example.org";
    private const string Developer = "developer@story.example.org";

    private readonly List<string> faults = [];

    [Fact]
    public async Task A_report_and_deliveries_become_issued_credits_whose_package_verifies()
    {
        var site = await Site.Shared;
        await using var browser = await Chromium.StartAsync();
        var staff = await browser.OpenAsync(site, Site.Staff);
        var developer = await browser.OpenAsync(site, MockProvider.Person(Developer));

        await SetUpAsync(staff);
        await ReportAsync(await browser.OpenAsync(site, MockProvider.Person(Lab)));
        await RecordAsync(developer);
        await SettleAsync(staff);
        await TraceAsync(developer);
        await IssueAsync(staff);

        using var folder = new ScratchFolder();
        var package = Path.Combine(folder.Root, "package.zip");
        await (
            await staff.RunAndWaitForDownloadAsync(() => Link(staff, "Download the package").ClickAsync())
        ).SaveAsAsync(package);
        var hash = await staff.GetByText("Package:").Locator("code").InnerTextAsync();
        using var messages = new StringWriter();
        var exit = await Cli.Program.RunAsync(
            ["verify", package, "--expect", hash],
            new Terminal(Stream.Null, TextWriter.Synchronized(messages), isInteractive: false)
        );
        Assert.True(exit == 0, messages.ToString());
        Assert.True(
            faults.Count + browser.Complaints.Count == 0,
            string.Join('\n', [.. faults, .. browser.Complaints])
        );
    }

    private async Task SetUpAsync(IPage page)
    {
        await page.GotoAsync("/new-project");
        await page.GetByLabel("Methodology").SelectOptionAsync("rainbow-bicrs-biochar");
        await SubmitAsync(
            page,
            "Create the project",
            ("name", "Story Biochar (invented)"),
            ("id", "not an id"),
            ("start", "2025-01-01")
        );
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("cannot name a folder");
        await SubmitAsync(page, "Create the project", ("id", "story"));
        await Expect(page.GetByRole(AriaRole.Status)).ToContainTextAsync("The project is made");

        await SubmitAsync(page, "Save the settings", ("periods.0.end", ""));
        await Expect(page.GetByRole(AriaRole.Alert)).ToHaveTextAsync("Fill in “Period 1: Last day”.");
        await Expect(page.GetByRole(AriaRole.Status)).ToHaveCountAsync(0);
        await SubmitAsync(page, "Save the settings", ("periods.0.end", "2025-12-31"), ("bufferPct", "120"));
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("“Buffer, %” must be from 0 to 100");
        await Expect(page.Locator("[name=requirements]")).ToHaveValueAsync("enforced");
        await page.Locator("[name=requirements]").SelectOptionAsync("listed");
        await SubmitAsync(page, "Save the settings", ("bufferPct", "2"), ("discountPct", "6"));
        await Expect(page.GetByRole(AriaRole.Status)).ToContainTextAsync("The settings are saved");
        await SubmitAsync(
            page,
            "Save the laboratory",
            ("labId", Site.Lab),
            ("name", "Northfield (invented)"),
            ("standard", "ISO/IEC 17025"),
            ("validFrom", "2020-01-01")
        );
        await Expect(page.GetByRole(AriaRole.Status)).ToContainTextAsync("The laboratory is saved");
        await SubmitAsync(page, "Give access", ("user", Developer));
        await Expect(page.GetByRole(AriaRole.Alert)).ToHaveTextAsync("Fill in “Role”.");
        await page.Locator("[name=role]").SelectOptionAsync("developer");
        await SubmitAsync(page, "Give access", ("user", Developer));
        await Expect(page.GetByRole(AriaRole.Status)).ToContainTextAsync(Developer);

        await page.GetByText("Add a person or program").ClickAsync();
        await page.Locator("[name=role]").SelectOptionAsync("lab");
        await page.Locator("[name=lab]").SelectOptionAsync(Site.Lab);
        await SubmitAsync(page, "Give access", ("user", Lab));
        await Expect(page.GetByRole(AriaRole.Status)).ToContainTextAsync(Lab);
        await Link(page, "Overview").ClickAsync();
        await Expect(page.GetByText("No batches yet")).ToBeVisibleAsync();
        faults.AddRange(await page.FaultsAsync("story-empty"));
    }

    // More organic carbon than total carbon: the laboratory has mistyped 80.0.
    private async Task ReportAsync(IPage page)
    {
        await page.GotoAsync("/");
        await page.EvaluateAsync("window.notReloaded = true");
        await DropAsync(page, ("B1.pdf", InventedPdf.Of(InventedPdf.Analysis("S0001", "90.0"))));

        await Expect(page.Locator("#sent")).ToContainTextAsync("Held.");
        await Expect(page.Locator("#sent").GetByRole(AriaRole.Row, new() { Name = "Organic carbon" }))
            .ToContainTextAsync("90 %");
        await Expect(page.GetByRole(AriaRole.Group, new() { Name = "Files" })).ToContainTextAsync("B1.pdf");
        Assert.True(await page.EvaluateAsync<bool>("window.notReloaded"));
        faults.AddRange(await page.FaultsAsync("story-lab"));
    }

    private async Task RecordAsync(IPage page)
    {
        var records = ProjectFiles.In(Cases.Project("rainbow-one-batch"));
        (string, byte[]) Table(string name, string more = "") =>
            (name, Encoding.UTF8.GetBytes(records[$"records/{name}"] + more));
        await page.GotoAsync($"{Project}/files");
        await DropAsync(
            page,
            Table("batches.csv"),
            Table("emissions.csv"),
            Table("deliveries.csv", "D0002,B1,some day,1,t,soil,15\n")
        );
        await Expect(Link(page, "Show row 3")).ToBeVisibleAsync();
        await DropAsync(page, Table("deliveries.csv"));
        await Expect(page.Locator("#sent")).ToContainTextAsync("It waits for batch B1");
        await Expect(page.Locator("#sent .note.good")).ToHaveCountAsync(1);
        await Expect(page.GetByRole(AriaRole.Group, new() { Name = "Files" }).GetByText("Held")).ToHaveCountAsync(2);
        faults.AddRange(await page.FaultsAsync("story-records"));

        await Link(page, "To do").ClickAsync();
        await Expect(page.Locator("[data-pending]")).ToHaveCountAsync(0);
        await page.GetByText("Bind S0001 to a batch").ClickAsync();
        faults.AddRange(await page.FaultsAsync("story-bind"));
        await SubmitAsync(page, "Bind", ("batchId", "B1"), ("date", "2025-03-21"));
        await Expect(page.GetByRole(AriaRole.Status)).ToContainTextAsync("The sample has its row");
        await Expect(page.Locator(".tag.blocking")).ToHaveCountAsync(0);
    }

    private async Task SettleAsync(IPage page)
    {
        await page.GotoAsync(Project);
        await Link(page, "B1.pdf").ClickAsync();
        await page.GetByText("Correct the values").ClickAsync();
        await Expect(page.Locator("[name='values.cTotalPct']:visible")).ToHaveValueAsync("81");
        await Expect(page.Locator(".sheet rect")).ToHaveCountAsync(4);
        faults.AddRange(await page.FaultsAsync("story-settle"));
        await SubmitAsync(
            page,
            "Save and accept",
            ("values.cOrgPct", "80"),
            ("reason", "The laboratory confirmed 80.0.")
        );
        await Expect(page.Locator(".subtitle")).ToContainTextAsync("Accepted");
    }

    private static async Task TraceAsync(IPage page)
    {
        await page.GotoAsync(Project);
        await Link(page, "Trace these figures").ClickAsync();
        await Link(page, "B1").ClickAsync();
        await page.GetByRole(AriaRole.Row, new() { Name = "Moisture" }).GetByRole(AriaRole.Link).ClickAsync();
        await Expect(page.Locator("rect#marked")).ToHaveTextAsync("Moisture");
    }

    private async Task IssueAsync(IPage page)
    {
        await page.GotoAsync(Project);
        await Link(page, "Issue 2025").ClickAsync();
        await Expect(page.GetByText("story_2025_100Y_R000000189")).ToBeVisibleAsync();
        faults.AddRange(await page.FaultsAsync("story-confirm"));
        foreach (var acknowledgement in await page.GetByRole(AriaRole.Checkbox).AllAsync())
            await acknowledgement.CheckAsync();
        await SubmitAsync(page, "Issue 189 credits");
        await Expect(page.GetByRole(AriaRole.Status)).ToContainTextAsync("2025 is issued");
    }
}
