using Charledger.Storage.Access;
using Charledger.Testing;
using Charledger.Testing.Hosts;
using Microsoft.Playwright;
using static Charledger.Web.Tests.Browser.Gestures;
using static Microsoft.Playwright.Assertions;

namespace Charledger.Web.Tests.Browser;

public sealed class ActivityPageTests
{
    private const string Trips = """
        trip_id,date,carries,km,tonnes,factor_kg,factor_id,evidence
        <b>T1</b>,2026-07-03,feedstock,50,20,0.1,,waybill.jpg
        T2,2026-07-02,other,10,1,,no-such-factor,
        """;

    private const string Equipment = """
        item_id,date,material,quantity,unit,lifetime_years,factor_kg,count
        K1,2026-07-01,steel,150,kg,4,2,10
        """;

    [Fact]
    public async Task Trips_and_equipment_show_their_charges_and_evidence_and_lead_to_what_a_row_lacks()
    {
        var site = await Site.Shared;
        var files = ProjectFiles.In(Operators.Kilns).WithSetting("id", "activities");
        files["records/trips.csv"] = Trips;
        files["records/equipment.csv"] = Equipment;
        files.Files["evidence/waybill.jpg"] = InventedPicture.Jpeg(400, 300);
        await site.OpenAsync(files);
        await using var browser = await Chromium.StartAsync();
        var page = await browser.OpenAsync(site, Site.Member(files.Id, Role.Developer));
        var rows = page.Locator("tbody tr");

        await page.GotoAsync("/projects/activities/equipment");
        await Expect(Row("K1").Locator("td").Last).ToHaveTextAsync("3.000");
        await Expect(Row("K1")).ToContainTextAsync("spread over 1461 days from 2026-07-01");
        var ofEquipment = await page.FaultsAsync("equipment");

        await Link(page, "Trips").ClickAsync();
        await Expect(Row("<b>T1</b>").Locator("td").Last).ToHaveTextAsync("0.200");
        await Expect(Row("<b>T1</b>")).ToContainTextAsync("50 (km) × 2 (for the way back) × 20 (t)");
        await Expect(Row("<b>T1</b>").Locator("img")).ToHaveCountAsync(1);
        await Expect(rows.First).ToContainTextAsync("T2 not charged");
        var ofTrips = await page.FaultsAsync("trips");

        await rows.First.GetByRole(AriaRole.Link, new() { Name = "To do" }).ClickAsync();
        await Expect(page.GetByRole(AriaRole.Main)).ToContainTextAsync("no-such-factor");
        Assert.Empty(ofEquipment.Concat(ofTrips).Concat(browser.Complaints));

        ILocator Row(string id) => rows.Filter(new() { HasText = id });
    }
}
