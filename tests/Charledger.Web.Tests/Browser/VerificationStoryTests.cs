using System.Text;
using Charledger.Storage.Access;
using Charledger.Testing.Hosts;
using Microsoft.Playwright;
using static Charledger.Web.Tests.Browser.Gestures;
using static Microsoft.Playwright.Assertions;

namespace Charledger.Web.Tests.Browser;

public sealed class VerificationStoryTests
{
    private const string Project = "audited";
    private const string Home = $"/projects/{Project}";
    private const string Verification = $"{Home}/periods/H1/verification";
    private const string Deliveries = "records/deliveries.csv";
    private const string Load = "Load D0001 of batch B1";

    private readonly List<string> faults = [];

    [Fact]
    public async Task A_period_goes_from_an_unmet_checklist_through_a_verifiers_opinion_to_issuance()
    {
        var site = await Site.Shared;
        var desk = await site.OpenAsync(Files());
        await using var browser = await Chromium.StartAsync();
        var staff = await browser.OpenAsync(site, Site.Staff);
        var verifier = await browser.OpenAsync(site, Site.Member(Project, Role.Verifier));
        var developer = await browser.OpenAsync(site, Site.Member(Project, Role.Developer));

        await DeveloperMeetsARequirementAsync(developer, desk);
        await StaffWaiveAnotherAsync(staff, desk);
        await StaffAreToldToWaitAsync(staff);
        await VerifierFindsAFaultAsync(verifier);
        await DeveloperMendsItAsync(developer, desk);
        await VerifierChecksAgainAsync(verifier);
        await VerifierGivesAnOpinionAsync(verifier);
        await desk.SettleAsync();
        await StaffIssueAsync(staff);

        Assert.Empty(faults.Concat(browser.Complaints));
    }

    /// <summary>Its loads have a ticket, and its sample is one that no other project on the host credits.</summary>
    private static ProjectFiles Files()
    {
        var files = RegistryDesk.Enforced(Project);
        foreach (var path in new[] { RegistryDesk.Results, "records/samples.csv" })
            files[path] = files[path].Replace("S000", "AUDITED-");

        files.Files.Remove("decisions/waive-location.json");
        files.Files.Remove("decisions/waive-emissions-complete.json");
        var lines = files[Deliveries].TrimEnd().Split('\n');
        files[Deliveries] =
            $"{lines[0]},evidence\n" + string.Concat(lines.Skip(1).Select(line => $"{line},ticket.jpg\n"));
        files.Files["evidence/ticket.jpg"] = InventedPicture.Jpeg(400, 300);
        return files;
    }

    private static ILocator Content(IPage page) => page.Locator("main");

    private async Task DeveloperMeetsARequirementAsync(IPage developer, RegistryDesk desk)
    {
        await developer.GotoAsync($"{Home}/todo");
        await Link(developer, "Checklist of H1").First.ClickAsync();
        await Expect(Content(developer)).ToContainTextAsync("No coordinates: load D0001. This holds those loads.");
        await Expect(Content(developer)).Not.ToContainTextAsync("Waive location");
        faults.AddRange(await developer.FaultsAsync("checklist-unmet"));

        var placed = (await desk.TextAsync(Deliveries))
            .Replace(",evidence", ",evidence,latitude,longitude")
            .Replace(".jpg", ".jpg,45,7");
        await desk.ReplaceAsync(Deliveries, placed);
        await developer.ReloadAsync();
        await Expect(Content(developer)).Not.ToContainTextAsync("No coordinates");
    }

    private async Task StaffWaiveAnotherAsync(IPage staff, RegistryDesk desk)
    {
        await staff.GotoAsync($"{Home}/periods/H1");
        await Expect(Content(staff)).ToContainTextAsync("This statement cannot be issued");
        await Link(staff, "Every step's emissions").ClickAsync();
        await staff.GetByText("Waive emissions-complete").ClickAsync();
        await staff.Locator("[name=part]").SelectOptionAsync("");
        faults.AddRange(await staff.FaultsAsync("checklist-waiver"));
        await SubmitAsync(staff, "See what it would do", ("reason", "All is carried <i>by hand</i>."));
        await Expect(Content(staff)).ToContainTextAsync("Waive emissions-complete for period H1?");
        await SubmitAsync(staff, "Waive it");
        await Expect(Content(staff)).ToContainTextAsync("Your decision is recorded.");

        await desk.SettleAsync();
        await staff.ReloadAsync();
        await Expect(Content(staff)).ToContainTextAsync("All is carried <i>by hand</i>.");
        await Expect(Content(staff)).Not.ToContainTextAsync("Unmet");
    }

    private static async Task StaffAreToldToWaitAsync(IPage staff)
    {
        await staff.GotoAsync($"{Home}/periods/H1");
        await Expect(Content(staff)).ToContainTextAsync("It cannot be issued yet. H1 has no verifier's opinion.");
        await Expect(Link(staff, "Issue this period")).ToHaveCountAsync(0);
    }

    private async Task VerifierFindsAFaultAsync(IPage verifier)
    {
        await verifier.GotoAsync($"{Home}/periods/H1");
        await Link(verifier, "Verify this period").ClickAsync();
        await SubmitAsync(verifier, "Draw the sample", ("size", "5"));
        await Expect(verifier.GetByAltText("ticket.jpg")).ToBeVisibleAsync();

        await verifier.GetByText("Does not agree, or needs a note").ClickAsync();
        await SubmitAsync(verifier, "Save the tick", ("note", "The ticket says 98 t."));
        await Expect(Content(verifier)).ToContainTextAsync("It did not agree. The ticket says 98 t.");
        faults.AddRange(await verifier.FaultsAsync("verifier-sample"));

        await verifier.GetByText("Raise a finding on it").ClickAsync();
        await SubmitAsync(verifier, "Raise the finding", ("text", "The ticket says <b>98 t</b>."));
        await Expect(Content(verifier)).ToContainTextAsync($"Finding 1: {Load}");
    }

    private static async Task DeveloperMendsItAsync(IPage developer, RegistryDesk desk)
    {
        await desk.ReplaceAsync(Deliveries, (await desk.TextAsync(Deliveries)).Replace(",100,t,", ",98,t,"));
        await developer.GotoAsync(Home);
        await Expect(Link(developer, "Verification 1")).ToBeVisibleAsync();
        await Link(developer, "1 finding on H1").ClickAsync();
        await Expect(Content(developer)).ToContainTextAsync("The ticket says <b>98 t</b>.");
        await Expect(Content(developer)).Not.ToContainTextAsync("Sample 1");

        await SubmitAsync(developer, "Answer finding 1", ("text", "A slip, which I have corrected."));
        await Expect(Content(developer)).ToContainTextAsync("Finding 1 is answered.");
    }

    private static async Task VerifierChecksAgainAsync(IPage verifier)
    {
        await verifier.GotoAsync(Verification);
        await Link(verifier, "Sample 1").ClickAsync();
        await Expect(Content(verifier)).ToContainTextAsync("Changed since the tick");
        await SubmitAsync(verifier, $"Agrees: {Load}");
        await Expect(Content(verifier)).ToContainTextAsync("1 agreeing.");
        await Link(verifier, "Back to the verification").ClickAsync();
    }

    private async Task VerifierGivesAnOpinionAsync(IPage verifier)
    {
        await RecordAnOpinionAsync(verifier);
        await Expect(verifier.GetByRole(AriaRole.Alert)).ToContainTextAsync("Close finding 1 first.");
        faults.AddRange(await verifier.FaultsAsync("verifier-opinion"));

        await SubmitAsync(verifier, "Close finding 1");
        await Expect(Content(verifier)).ToContainTextAsync("Finding 1 is closed.");
        await RecordAnOpinionAsync(verifier);
        await Expect(Content(verifier))
            .ToContainTextAsync("H1 has a current positive opinion, from Example Assurance.");
    }

    private static async Task RecordAnOpinionAsync(IPage verifier)
    {
        await verifier.Locator("[name=outcome]").SelectOptionAsync("positive");

        // Larger than any other form may be.
        await DropAsync(verifier, ("report.pdf", Encoding.UTF8.GetBytes(new string('x', 2_000_000))));
        await SubmitAsync(verifier, "Record the opinion", ("body", "Example Assurance"), ("siteVisit", "2025-07-03"));
    }

    private static async Task StaffIssueAsync(IPage staff)
    {
        await staff.ReloadAsync();
        await Link(staff, "Issue this period").ClickAsync();
        await Expect(Content(staff)).ToContainTextAsync("Opinion 1 on H1 is positive");
        await staff.GetByRole(AriaRole.Checkbox).CheckAsync();
        await staff.GetByRole(AriaRole.Button, new() { Name = "Issue 185 credits" }).ClickAsync();
        await Expect(Content(staff)).ToContainTextAsync("H1 is issued, as entry 1 of the ledger.");
        await Expect(Content(staff)).ToContainTextAsync("Digest of H1: v1-");
    }
}
