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
    public async Task A_period_goes_from_a_sample_through_a_finding_and_an_opinion_to_issuance()
    {
        var site = await Site.Shared;
        var desk = await site.OpenAsync(Files());
        await using var browser = await Chromium.StartAsync();
        var staff = await browser.OpenAsync(site, Site.Staff);
        var verifier = await browser.OpenAsync(site, Site.Member(Project, Role.Verifier));
        var developer = await browser.OpenAsync(site, Site.Member(Project, Role.Developer));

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

        var lines = files[Deliveries].TrimEnd().Split('\n');
        files[Deliveries] =
            $"{lines[0]},evidence\n" + string.Concat(lines.Skip(1).Select(line => $"{line},ticket.jpg\n"));
        files.Files["evidence/ticket.jpg"] = InventedPicture.Jpeg(400, 300);
        return files;
    }

    private static ILocator Content(IPage page) => page.Locator("main");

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

    private async Task DeveloperMendsItAsync(IPage developer, RegistryDesk desk)
    {
        await desk.ReplaceAsync(Deliveries, (await desk.TextAsync(Deliveries)).Replace(",100,t,", ",98,t,"));
        await developer.GotoAsync(Home);
        await Expect(Link(developer, "Verification 1")).ToBeVisibleAsync();
        await Link(developer, "1 finding on H1").ClickAsync();
        await Expect(Content(developer)).ToContainTextAsync("The ticket says <b>98 t</b>.");
        await Expect(Content(developer)).Not.ToContainTextAsync("Sample 1");
        faults.AddRange(await developer.FaultsAsync("developer-finding"));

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
        faults.AddRange(await verifier.FaultsAsync("verifier-too-early"));

        await SubmitAsync(verifier, "Close finding 1");
        await Expect(Content(verifier)).ToContainTextAsync("Finding 1 is closed.");
        await Expect(verifier.Locator("[data-pending]")).ToHaveCountAsync(0);
        await verifier.ReloadAsync();
        await RecordAnOpinionAsync(verifier);
        await Expect(Content(verifier))
            .ToContainTextAsync("H1 has a current positive opinion, from Example Assurance.");
        faults.AddRange(await verifier.FaultsAsync("verifier-opinion"));
    }

    private static async Task RecordAnOpinionAsync(IPage verifier)
    {
        await verifier.Locator("[name=outcome]").SelectOptionAsync("positive");

        // Larger than any other form may be.
        await DropAsync(verifier, ("report.pdf", Encoding.UTF8.GetBytes(new string('x', 2_000_000))));
        await SubmitAsync(verifier, "Record the opinion", ("body", "Example Assurance"), ("siteVisit", "2025-07-03"));
    }

    private async Task StaffIssueAsync(IPage staff)
    {
        await staff.ReloadAsync();
        await Link(staff, "Issue this period").ClickAsync();
        await Expect(Content(staff)).ToContainTextAsync("Opinion 1 on H1 is positive");
        await staff.GetByRole(AriaRole.Checkbox).CheckAsync();
        await staff.GetByRole(AriaRole.Button, new() { Name = "Issue 185 credits" }).ClickAsync();
        await Expect(Content(staff)).ToContainTextAsync("H1 is issued, as entry 1 of the ledger.");
        await Expect(Content(staff)).ToContainTextAsync("Digest of H1: v1-");
        faults.AddRange(await staff.FaultsAsync("verified-ledger"));
    }
}
