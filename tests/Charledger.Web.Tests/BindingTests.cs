using Charledger.Core.Statements;
using Charledger.Storage.Access;
using Charledger.Testing.Hosts;

namespace Charledger.Web.Tests;

public sealed class BindingTests
{
    private const string Export = "labs/northfield/export.csv";

    [Theory]
    [InlineData("by-lab")]
    [InlineData("by-staff")]
    public async Task A_sample_claimed_out_of_a_shared_export_neither_counts_nor_shows_until_it_is_confirmed(string id)
    {
        var site = await Site.Shared;
        var files = RegistryDesk.TwoHalves(id);
        files["records/samples.csv"] += "S0003,B2,2025-09-21\n";
        files[Export] = "sample_id,moisture_pct,c_org_pct,h_corg\nS0003,10,80,0.4\nOTHER-1,10,86.66,0.4\n";
        var desk = await site.OpenAsync(files);
        using var developer = await site.SignInAsync(id, Role.Developer);
        using var lab = await site.SignInAsync(id, Role.Lab);
        using var staff = await site.SignInAsync(Site.Staff);
        var api = $"/api/projects/{id}";

        (
            await developer.PutAsync(
                $"{api}/files/records/samples-mine.csv",
                "sample_id,batch_id,date\nother-1,B2,2025-09-21\n"
            )
        ).Expect(202);
        var claimed = (await desk.SettleAsync()).FindPeriod("H2")!;

        Assert.Equal((189, StatementStatus.Blocked), (claimed.Totals.Credits, claimed.Status));
        Assert.DoesNotContain("86.66", (await developer.GetAsync($"{api}/batch?id=B2")).Expect(200).Text);
        (await developer.GetAsync($"{api}/sources/{Export}")).Expect(403);
        Assert.Contains("must confirm", (await developer.GetAsync($"/projects/{id}/todo")).Text);
        Assert.Contains("must confirm", (await developer.GetAsync($"{api}/receipts/records/samples-mine.csv")).Text);
        Assert.Contains("counts once its laboratory", (await developer.GetAsync($"/projects/{id}/batch?id=B2")).Text);
        (await developer.PostAsync($"{api}/samples/confirm", new { sampleId = "OTHER-1" })).Expect(403);
        (await lab.PostAsync($"{api}/samples/confirm", new { sampleId = "S0003" })).Expect(409);
        Assert.Contains("Confirm OTHER-1", (await lab.GetAsync($"/projects/{id}/files")).Text);

        var confirming =
            id == "by-lab"
                ? lab.PostAsync($"{api}/samples/confirm", new { sampleId = "OTHER-1" })
                : staff.PostAsync(
                    $"{api}/decisions",
                    new
                    {
                        kind = "confirm-binding",
                        sampleId = "OTHER-1",
                        reason = "The laboratory says so.",
                    }
                );
        (await confirming).Expect(200);
        var confirmed = (await desk.SettleAsync()).FindPeriod("H2")!;

        Assert.Equal((195, StatementStatus.Ready), (confirmed.Totals.Credits, confirmed.Status));
        Assert.Contains("86.66", (await developer.GetAsync($"{api}/sources/{Export}")).Expect(200).Text);
    }

    [Fact]
    public async Task A_developer_sees_a_reports_headings_and_labels_but_no_figure_that_was_passed_over()
    {
        const string Pdf = "labs/northfield/report.pdf";
        var site = await Site.Shared;
        var files = RegistryDesk.TwoHalves("columns");
        files[RegistryDesk.Results] =
            "Report for our clients\nsample_id,moisture_pct,c_org_pct,h_corg,price for Secret Ltd\nS0001,10,80,0.4,777.7\n";
        files[Export] =
            "Parameter,Unit,Blank,S0002\nMoisture (as received),%,1.357,10\nOrganic carbon (dry basis),%,6.666,80\nH/Corg (molar),,0.313,0.4\n";
        files.Files[Pdf] = InventedPdf.Of([
            "Sample ID: S0001",
            "Parameter\tResult\tLimit",
            "Organic carbon (dry basis), %\t80.0\t55.55",
            "Moisture (as received), %\t10.0\t44.44",
            "pH\t9.1\t33.33",
        ]);
        await site.OpenAsync(files);
        using var developer = await site.SignInAsync("columns", Role.Developer);
        using var lab = await site.SignInAsync("columns", Role.Lab);
        async Task<IEnumerable<string>> RowsAsync(string address) =>
            (await developer.JsonAsync($"/api/projects/columns/sources/{address}"))["table"]!["rows"]!["items"]!
                .AsArray()
                .Select(row => string.Join('|', row!["cells"]!.AsArray()));

        Assert.Equal(
            ["sample_id|moisture_pct|c_org_pct|h_corg", "S0001|10|80|0.4"],
            await RowsAsync(RegistryDesk.Results)
        );
        Assert.Empty(await RowsAsync($"{RegistryDesk.Results}?q=777"));
        Assert.Equal(
            [
                "Parameter|Unit||S0002",
                "Moisture (as received)|%||10",
                "Organic carbon (dry basis)|%||80",
                "H/Corg (molar)|||0.4",
            ],
            await RowsAsync(Export)
        );

        var (seen, whole) = (
            (await developer.GetAsync($"/api/projects/columns/drawings/{Pdf}")).Expect(200).Text,
            (await lab.GetAsync($"/api/projects/columns/drawings/{Pdf}")).Text
        );
        Assert.All([">80.0<", ">10.0<", "Result"], text => Assert.Contains(text, seen));
        Assert.All([">55.55<", ">44.44<", ">33.33<"], text =>
            Assert.True(
                whole.Contains(text, StringComparison.Ordinal) && !seen.Contains(text, StringComparison.Ordinal),
                text
            )
        );
        Assert.Equal(3, (int)(await lab.JsonAsync("/api/projects/columns/progress"))["files"]!);
    }
}
