using System.Net;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Charledger.Storage.Access;
using Charledger.Testing;
using Charledger.Testing.Hosts;
using Charledger.Web.Sources;

namespace Charledger.Web.Tests;

public sealed partial class SettlingTests
{
    [Fact]
    public void A_drawn_page_is_well_formed_whatever_its_text_and_a_damaged_file_gives_none()
    {
        var pdf = InventedPdf.Of(["</text><script>&"]);

        var drawing = XDocument.Load(new MemoryStream(PageDrawing.Of(pdf, 7)!.Svg));

        Assert.Equal(["svg", "rect", "g", "text"], drawing.Descendants().Select(element => element.Name.LocalName));
        Assert.Equal("</text><script>&", drawing.Root!.Value.Trim());
        Assert.Null(PageDrawing.Of(pdf[..40], 1));
    }

    [Fact]
    public async Task A_scan_is_shown_to_staff_who_enter_its_values_and_stays_closed_to_the_developer()
    {
        const string Scan = "labs/northfield/scan.pdf";
        var site = await Site.Shared;
        var files = RegistryDesk.TwoHalves("scan");
        files[RegistryDesk.Results] = files[RegistryDesk.Results]
            .Replace("S0002,10,80,0.4\n", "", StringComparison.Ordinal);
        files.Files[Scan] = InventedPdf.Scan();
        var desk = await site.OpenAsync(files);
        using var staff = await site.SignInAsync(Site.Staff);

        var drawing = (await staff.GetAsync($"/projects/scan/drawings/{Scan}")).Expect(200);
        var picture = XDocument.Parse(drawing.Text).Descendants().Single(element => element.Name.LocalName == "image");
        Assert.Equal("matrix(500 0 0 -800 10 820)", picture.Attribute("transform")!.Value);
        Assert.Contains("sandbox", drawing.Header("Content-Security-Policy"), StringComparison.Ordinal);

        var page = (await staff.GetAsync($"/projects/scan/sources/{Scan}")).Text;
        (
            await SendAsync(
                staff,
                "scan",
                page,
                "correct",
                ("sampleId", "S0002"),
                ("values.moisturePct", "10"),
                ("values.cOrgPct", "80"),
                ("values.hCorg", "0.4")
            )
        ).Expect(302);
        Assert.Equal(189, (await desk.SettleAsync()).FindPeriod("H2")!.Totals.Credits);
        using var developer = await site.SignInAsync("scan", Role.Developer);
        (await developer.GetAsync($"/projects/scan/drawings/{Scan}")).Expect(403);
    }

    [Fact]
    public async Task A_tables_cells_are_marked_and_a_derived_value_follows_a_correction()
    {
        var site = await Site.Shared;
        var files = RegistryDesk.TwoHalves("derived");
        files[RegistryDesk.Results] =
            "sample_id,moisture_pct,c_total_pct,c_inorganic_pct,h_corg\nS0001,10,81,1,0.4\nS0002,10,81,1,0.4\n";
        var desk = await site.OpenAsync(files);
        using var staff = await site.SignInAsync(Site.Staff);

        var page = (
            await staff.GetAsync($"/projects/derived/sources/{RegistryDesk.Results}?sample=S0002&value=hCorg")
        ).Text;
        Assert.Matches("""<th scope="row">3</th><td>S0002</td>.*<td class="read" id="marked"><mark>0.4</mark>""", page);

        (
            await SendAsync(staff, "derived", page, "correct", ("values.cTotalPct", "71"), ("values.cOrgPct", "0.7"))
        ).Expect(409);
        (await SendAsync(staff, "derived", page, "correct", ("values.cTotalPct", "71"))).Expect(302);
        Assert.Equal(70, (await site.Pipeline.DraftAsync(await desk.SettleAsync(), "H2")).Batches.Single().CarbonPct);
    }

    [Fact]
    public async Task A_report_whose_carbon_cannot_be_seen_holds_its_batch_until_staff_enter_it()
    {
        const string Report = "labs/northfield/white.pdf";
        var site = await Site.Shared;
        var files = RegistryDesk.TwoHalves("unseen");
        files[RegistryDesk.Results] = "sample_id,moisture_pct,c_org_pct,h_corg\nS0001,10,80,0.4\n";
        files["records/samples.csv"] = files["records/samples.csv"].Replace("S0002", "K-1", StringComparison.Ordinal);
        files.Files[Report] = await File.ReadAllBytesAsync(Repository.PathTo("tests/Fixtures/traps/white-text.pdf"));
        var desk = await site.OpenAsync(files);
        using var staff = await site.SignInAsync(Site.Staff);
        Assert.Equal(0, (await desk.SettleAsync()).FindPeriod("H2")!.Totals.Credits);

        var page = (await staff.GetAsync($"/projects/unseen/sources/{Report}")).Text;
        Assert.Contains("Open the original before you rely on a figure.", page);
        (
            await SendAsync(
                staff,
                "unseen",
                page,
                "correct",
                ("values.moisturePct", "10"),
                ("values.cOrgPct", "80"),
                ("values.hCorg", "0.4")
            )
        ).Expect(302);

        Assert.Equal(189, (await desk.SettleAsync()).FindPeriod("H2")!.Totals.Credits);
    }

    [Fact]
    public async Task A_review_is_closed_from_the_sampling_page()
    {
        var site = await Site.Shared;
        var desk = await site.OpenAsync(ProjectFiles.In(Cases.Project("isometric-low-outliers")));
        using var staff = await site.SignInAsync(Site.Staff);
        var page = $"/projects/{desk.Project}/sampling";

        Assert.Equal(
            page,
            (await SendAsync(staff, desk.Project, (await staff.GetAsync(page)).Text, "close-review")).Location
        );
        await desk.SettleAsync();
        Assert.Empty((await staff.JsonAsync($"/api{page}"))["reviews"]!.AsArray());
    }

    /// <summary>Sends the page's first form for a kind of decision as it is filled in, with a reason and these fields changed.</summary>
    private static Task<Answer> SendAsync(
        User staff,
        string project,
        string page,
        string kind,
        params (string Name, string Value)[] changes
    )
    {
        var form = page.Split("<form")
            .First(part => part.Contains($"name=\"kind\" value=\"{kind}\"", StringComparison.Ordinal));
        var filled = Field()
            .Matches(form)
            .Select(field => (Name: field.Groups[1].Value, Value: WebUtility.HtmlDecode(field.Groups[2].Value)))
            .Where(field => !field.Name.StartsWith('_'));
        return staff.SubmitAsync(
            $"/projects/{project}/decisions",
            [.. changes.Concat(filled).DistinctBy(field => field.Name), ("reason", "Checked with the laboratory.")]
        );
    }

    [GeneratedRegex("name=\"([^\"]+)\" value=\"([^\"]*)\"")]
    private static partial Regex Field();
}
