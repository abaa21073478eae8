using System.IO.Compression;
using System.Text.RegularExpressions;
using Charledger.Reports.Packages;
using Charledger.Reports.Verifying;
using Charledger.Storage.Access;
using Charledger.Testing;
using Charledger.Testing.Hosts;
using Charledger.Web.Tests.WaysBack;
using static Microsoft.Playwright.Assertions;

namespace Charledger.Web.Tests.Browser;

public sealed class ScanStoryTests
{
    private const string Scan = "labs/northfield/IMG_0412.jpg";

    private static readonly byte[] Photograph = File.ReadAllBytes(
        Repository.PathTo("tests/Fixtures/scans/examples/phone-photo-perspective-shadow-exif.jpg")
    );

    [Fact]
    public async Task A_laboratory_photographs_its_certificate_corrects_a_figure_and_confirms_what_it_then_sees()
    {
        var files = RegistryDesk.TwoHalves("photographed");
        files["records/samples.csv"] += "LE-26-044,B1,2025-03-21\n";
        using var visit = await Visit.ToAsync(files);
        await using var browser = await Chromium.StartAsync();
        var page = await browser.OpenAsync(await Site.Shared, Site.Member(visit.Desk.Project, Role.Lab));

        var carbon = page.GetByLabel(new Regex(@"^\s*Organic carbon"));

        await page.GotoAsync(visit.Page("files"));
        await Gestures.DropAsync(page, (Path.GetFileName(Scan), Photograph));
        await Expect(page.Locator("#sent")).ToContainTextAsync("0 of 1 page done.");
        await Gestures.Link(page, "Check and confirm the values").ClickAsync();
        await Expect(carbon).ToHaveValueAsync("84.5");
        await carbon.FillAsync("34.5");
        await Gestures.SubmitAsync(page, "Confirm these values");
        await Expect(page.Locator("#content")).ToContainTextAsync("Nothing is confirmed yet.");
        await Expect(page.Locator(".cut-out").First).ToContainTextAsync("A check fails on this line.");
        var faults = await page.FaultsAsync("scan");
        Assert.Equal(0, await visit.CreditsAsync("H1") ?? 0);

        await carbon.FillAsync("84.4");
        await page.GetByLabel("Bulk density").First.FillAsync("");
        await Gestures.SubmitAsync(page, "Confirm these values");
        await Expect(page.Locator("#content")).ToContainTextAsync("84.4 %");
        await Expect(page.Locator("#content")).Not.ToContainTextAsync("0.242");
        await Gestures.SubmitAsync(page, "Confirm these values");
        await Expect(page.Locator("#receipt")).ToContainTextAsync("recognised from a scan, and have been confirmed");

        Assert.Empty(faults.Concat(browser.Complaints));
        Assert.True(await visit.CreditsAsync("H1") > 0);
        Assert.Contains(
            "/scanned-pages/",
            (await visit.JsonAsync(Role.Verifier, $"sources/{Scan}"))["pdf"]!["image"]!.ToString()
        );
        await NobodyElseConfirmsAsync(visit);
        await AnotherConfirmationIsAChangeAndThePackageVerifiesAsync(visit);
    }

    private static async Task NobodyElseConfirmsAsync(Visit visit)
    {
        var shown = await visit.JsonAsync(Role.Verifier, $"scans/{Scan}");
        var confirmation = new { sha256 = shown["sha256"], seen = shown["digest"] };
        (await visit.PostAsync(Role.Verifier, $"scans/{Scan}", confirmation)).Expect(403);
        (await visit.PostAsync(Role.Developer, $"scans/{Scan}", confirmation)).Expect(403);
        (await visit[Role.Developer].GetAsync(visit.Page($"scanned-pages/{Scan}"))).Expect(403);
    }

    private static async Task AnotherConfirmationIsAChangeAndThePackageVerifiesAsync(Visit visit)
    {
        var shown = await visit.JsonAsync(Role.Registry, $"scans/{Scan}");
        var (sha256, after) = (shown["sha256"], shown["confirmation"]);
        var asRecognised = (await visit.PostAsync(Role.Registry, $"scans/{Scan}", new { sha256, after }))
            .Expect(200)
            .Json;
        var confirmation = new
        {
            sha256,
            after,
            seen = asRecognised["digest"],
        };
        (await visit.PostAsync(Role.Registry, $"scans/{Scan}", confirmation)).Expect(200);
        await visit.Desk.SettleAsync();
        (await visit.PostAsync(Role.Registry, $"scans/{Scan}", confirmation)).Expect(409);
        Assert.DoesNotContain("Confirm these values", await visit.ReadAsync(Role.Lab, $"scans/{Scan}"));

        var answer = (await visit[Role.Registry].GetAsync(visit.Page("periods/H1/package.zip"))).Expect(200);
        var package = await answer.Message.Content.ReadAsByteArrayAsync();
        using var zip = new ZipArchive(new MemoryStream(package));
        using var changes = new StreamReader(zip.GetEntry(PackageLayout.ChangeList)!.Open());
        Assert.Matches("(?s)recognised-text.*84.5.*84.4.*cOrgPct 84.4.*cOrgPct 84.5", await changes.ReadToEndAsync());
        Assert.Empty(PackageCheck.Of(new MemoryStream(package)).Differences);
    }
}
