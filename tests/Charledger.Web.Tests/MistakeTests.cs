using Charledger.Storage.Access;
using Charledger.Storage.Files;
using Charledger.Testing;
using Charledger.Testing.Hosts;

namespace Charledger.Web.Tests;

/// <summary>Slips that people make, and figures that they could misread.</summary>
public sealed class MistakeTests
{
    [Fact]
    public async Task A_file_that_replaces_its_namesake_says_what_it_left_out_to_its_sender_and_to_whoever_issues()
    {
        var site = await Site.Shared;
        var desk = await site.OpenAsync(RegistryDesk.TwoHalves("namesake"));
        await desk.IssueAsync("H1");
        using var developer = await site.SignInAsync(desk.Project, Role.Developer);
        using var lab = await site.SignInAsync(desk.Project, Role.Lab);
        using var staff = await site.SignInAsync(Site.Staff);
        async Task<string?> DroppedAsync(User user, string path, string text)
        {
            var deposit = await user.PutAsync($"/api/projects/namesake/files/{path}", text);
            await desk.SettleAsync();
            return (string?)(await user.JsonAsync(deposit.Location!))["dropped"];
        }

        var (emissions, results) = (
            await desk.TextAsync("records/emissions.csv"),
            await desk.TextAsync(RegistryDesk.Results)
        );
        Assert.Equal(
            "1 result (S0002)",
            await DroppedAsync(
                lab,
                RegistryDesk.Results,
                results.Replace("S0002,10,80,0.4\n", "", StringComparison.Ordinal)
            )
        );
        Assert.Null(await DroppedAsync(lab, RegistryDesk.Results, results));
        Assert.Null(
            await DroppedAsync(
                developer,
                "records/emissions.csv",
                emissions.Replace("2025-09-21", "some day", StringComparison.Ordinal)
            )
        );
        Assert.Equal(
            "1 row of emissions (E0001)",
            await DroppedAsync(
                developer,
                "records/emissions.csv",
                $"{emissions.Split('\n')[0]}\nE0002,2025-09-21,operations,5,t,1000,B2\n"
            )
        );

        Assert.Contains(
            "leaves out 1 row of emissions (E0001)",
            (await developer.GetAsync("/projects/namesake/receipts/records/emissions.csv")).Text,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "which removed 1 row of emissions: E0001.",
            (await staff.GetAsync("/projects/namesake/periods/H2/issuance")).Text,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "with serials for 189 credits",
            (await developer.GetAsync("/projects/namesake")).Text,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_mistyped_id_makes_no_project()
    {
        var site = await Site.Shared;
        await site.OpenAsync(RegistryDesk.TwoHalves("spelling"));
        using var staff = await site.SignInAsync(Site.Staff);

        (await staff.PutAsync("/api/projects/speling/files/records/deliveries.csv", "delivery_id")).Expect(404);
        (
            await staff.PutAsync(
                "/api/projects/Spelling/files/project.json",
                RegistryDesk.TwoHalves("Spelling")["project.json"]
            )
        ).Expect(409);

        Assert.Empty((await site.Pipeline.Get<Inbox>().ProjectsAsync(default)).Intersect(["speling", "Spelling"]));
    }

    [Fact]
    public async Task Removal_and_avoidance_credits_are_never_added()
    {
        var site = await Site.Shared;
        var desk = await site.OpenAsync(
            ProjectFiles.In(Repository.PathTo("samples/rainbow-bicrs-biochar")).WithSetting("id", "series")
        );
        using var staff = await site.SignInAsync(Site.Staff);

        await desk.VerifyAsync("2025");
        await desk.SettleAsync();
        var confirmation = (await staff.GetAsync("/projects/series/periods/2025/issuance")).Text;
        await desk.IssueAsync("2025");

        Assert.Contains("Issue 1,341 removal and 383 avoidance credits", confirmation, StringComparison.Ordinal);
        foreach (var page in new[] { "/projects/series", "/projects/series/ledger" })
        {
            Assert.Contains(
                "<dt>Removals issued</dt><dd>1,341</dd></div><div><dt>Avoidance issued</dt><dd>383</dd>",
                (await staff.GetAsync(page)).Text,
                StringComparison.Ordinal
            );
        }
    }

    [Fact]
    public async Task A_settled_sample_is_no_longer_called_held_while_its_neighbour_is()
    {
        var site = await Site.Shared;
        var files = RegistryDesk.TwoHalves("settled");
        files[RegistryDesk.Results] = "sample_id,moisture_pct,c_org_pct,h_corg\nS0001,10,80,0.03\nS0002,10,80,0.03\n";
        var desk = await site.OpenAsync(files);
        using var staff = await site.SignInAsync(Site.Staff);

        (
            await staff.PostAsync(
                "/api/projects/settled/decisions",
                new
                {
                    kind = "correct",
                    path = RegistryDesk.Results,
                    sampleId = "S0001",
                    values = new { hCorg = 0.36 },
                    reason = "By mass.",
                }
            )
        ).Expect(200);
        await desk.SettleAsync();

        var findings = (await staff.JsonAsync($"/api/projects/settled/receipts/{RegistryDesk.Results}"))["findings"]![
            "items"
        ]!.AsArray();
        Assert.Equal(
            ["S0001 warning", "S0002 held"],
            findings.Select(finding => $"{finding!["sampleId"]} {finding["severity"]}")
        );
    }

    [Fact]
    public async Task An_estimated_batch_leads_to_the_measurements_of_its_pool_and_a_held_one_to_its_report()
    {
        var site = await Site.WithSample;
        using var developer = await site.SignInAsync(Site.SampleId, Role.Developer);
        async Task LeadsAsync(string from, string to) =>
            Assert.Contains(
                $"href=\"/projects/{Site.SampleId}/{to}\"",
                (await developer.GetAsync($"/projects/{Site.SampleId}/{from}")).Text,
                StringComparison.Ordinal
            );

        await LeadsAsync("batch?id=RB-027", "sampling?process=kiln-1#chart");
        await LeadsAsync("sampling?process=kiln-1", "batch?id=RB-026#sample-RB-026-A");
        await LeadsAsync("batch?id=RB-044", "files?q=RB-044-A#results");
        await LeadsAsync("files?q=RB-044-A", "receipts/labs/northfield/RB-044.pdf");
    }
}
