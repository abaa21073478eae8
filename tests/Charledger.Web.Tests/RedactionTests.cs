using Charledger.Storage.Access;
using Charledger.Testing.Hosts;

namespace Charledger.Web.Tests;

/// <summary>What a developer and a laboratory must not see.</summary>
public sealed class RedactionTests
{
    private const string Mixed = "labs/northfield/export.csv";
    private const string Foreign = "labs/northfield/secret-client.csv";
    private const string Broken = "labs/northfield/secret-scan.pdf";

    [Fact]
    public async Task A_developer_sees_the_id_of_an_unbound_sample_and_nothing_more_until_it_is_bound()
    {
        var site = await Site.Shared;
        var files = RegistryDesk.TwoHalves("confidence");
        files["records/samples.csv"] += "S0003,B2,2025-09-21\nS0004,B1,2025-03-21\n";
        files[Mixed] =
            "sample_id,moisture_pct,c_org_pct,h_corg\nS0003,10,80,0.4\nOTHER-1,13.57,66.66,0.31\nOTHER-2,10,777.7,0.31\nS0004,10,180,0.4\n,10,888.8,0.31\n";
        files[Foreign] = "sample_id,moisture_pct,c_org_pct,h_corg\nOTHER-3,10,55.55,0.31\n";
        files[Broken] = "%PDF-1.4 cut short";
        var desk = await site.OpenAsync(files);
        using var developer = await site.SignInAsync(desk.Project, Role.Developer);
        using var staff = await site.SignInAsync(Site.Staff);

        string[] secrets = ["13.57", "66.66", "777.7", "888.8", "55.55", "secret-client", "secret-scan"];
        var (seen, seenByStaff) = (await AllPagesAsync(developer), await AllPagesAsync(staff));
        Assert.All(secrets, secret => Assert.DoesNotContain(secret, seen, StringComparison.Ordinal));
        Assert.Contains("OTHER-3", seen, StringComparison.Ordinal);
        Assert.Contains("secret-client", seenByStaff, StringComparison.Ordinal);
        Assert.Equal(0, (int)(await developer.JsonAsync("/api/projects/confidence/todo?q=secret"))["total"]!);

        foreach (var route in new[] { "files", "receipts", "sources", "drawings" })
        {
            foreach (var path in new[] { Mixed, Foreign, Broken, "labs/northfield/none.csv", "decisions/none.json" })
                (await developer.GetAsync($"/api/projects/confidence/{route}/{path}")).Expect(403);
        }

        var own = (await developer.JsonAsync("/api/projects/confidence/batch?id=B2"))["line"]!["samples"]!
            .AsArray()
            .Single(sample => (string?)sample!["id"] == "S0003")!;
        Assert.Equal("80", (string?)own["values"]!["cOrgPct"]!["printed"]);
        (
            await developer.PostAsync(
                "/api/projects/confidence/samples",
                new
                {
                    sampleId = "other-3",
                    batchId = "B9",
                    date = "2025-09-21",
                }
            )
        ).Expect(400);
        (
            await developer.PostAsync(
                "/api/projects/confidence/samples",
                new
                {
                    sampleId = "other-3",
                    batchId = "B2",
                    date = "2205-09-21",
                }
            )
        ).Expect(400);
        (
            await developer.PostAsync(
                "/api/projects/confidence/samples",
                new
                {
                    sampleId = "S0001",
                    batchId = "B2",
                    date = "2025-09-21",
                }
            )
        ).Expect(409);
        var bound = (
            await developer.PostAsync(
                "/api/projects/confidence/samples",
                new
                {
                    sampleId = "other-3",
                    batchId = "b2",
                    date = "2025-09-21",
                }
            )
        ).Expect(200);
        await desk.SettleAsync();
        Assert.Equal(
            "sample_id,batch_id,date\nOTHER-3,B2,2025-09-21\n",
            await desk.TextAsync((string)bound.Json["path"]!)
        );
        Assert.Contains(
            "55.55",
            (await developer.GetAsync($"/api/projects/confidence/sources/{Foreign}")).Expect(200).Text,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task Of_an_open_report_a_developer_gets_neither_earlier_versions_nor_pages_without_values()
    {
        const string Report = "labs/northfield/report.pdf";
        var site = await Site.Shared;
        var files = RegistryDesk.TwoHalves("pages");
        files.Files[Report] = InventedPdf.Of(InventedPdf.Analysis("OTHER-1", "66.6"));
        var desk = await site.OpenAsync(files);
        using var lab = await site.SignInAsync(desk.Project, Role.Lab);
        var earlier = (string)(await lab.JsonAsync($"/api/projects/pages/receipts/{Report}"))["version"]!;
        await site.Pipeline.UploadAsync(
            desk.Project,
            Report,
            InventedPdf.Of(["Invoice for another client"], InventedPdf.Analysis("S0001", "80.0"))
        );
        await desk.SettleAsync();

        using var developer = await site.SignInAsync(desk.Project, Role.Developer);
        Assert.Equal(2, (int)(await developer.JsonAsync($"/api/projects/pages/sources/{Report}"))["pdf"]!["page"]!);
        Assert.Contains(
            "80.0",
            (await developer.GetAsync($"/api/projects/pages/drawings/{Report}?page=2")).Text,
            StringComparison.Ordinal
        );
        foreach (
            var address in new[]
            {
                $"drawings/{Report}?page=1",
                $"drawings/{Report}?page=0",
                $"drawings/{Report}?page=2&version={earlier}",
                $"receipts/{Report}?version={earlier}",
            }
        )
        {
            (await developer.GetAsync($"/api/projects/pages/{address}")).Expect(403);
        }

        Assert.Contains(
            "Invoice",
            (await lab.GetAsync($"/api/projects/pages/drawings/{Report}?page=1")).Text,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_laboratory_sees_only_its_own_folder()
    {
        var site = await Site.Shared;
        var files = RegistryDesk.TwoHalves("two-labs");
        files["labs/northfield-two/theirs.csv"] = files[RegistryDesk.Results];
        await site.OpenAsync(files);
        using var lab = await site.SignInAsync("two-labs", Role.Lab);

        Assert.Equal(
            [RegistryDesk.Results],
            (await lab.JsonAsync("/api/projects/two-labs/files"))["files"]!["items"]!
                .AsArray()
                .Select(file => (string?)file!["path"])
        );
        foreach (var route in new[] { "files", "receipts", "sources", "drawings" })
        {
            foreach (var path in new[] { "labs/northfield-two/theirs.csv", "records/batches.csv", "project.json" })
                (await lab.GetAsync($"/api/projects/two-labs/{route}/{path}")).Expect(403);
        }
    }

    private static async Task<string> AllPagesAsync(User user)
    {
        var addresses = RouteTable
            .All.Where(route => route.Method == "GET" && !route.Pattern.Contains("**", StringComparison.Ordinal))
            .Select(route => route.Example.Replace(Site.SampleId, "confidence", StringComparison.Ordinal))
            .SelectMany(
                address => new[] { ("H1", "B1"), ("H2", "B2") },
                (address, each) =>
                    address
                        .Replace("2025-H2", each.Item1, StringComparison.Ordinal)
                        .Replace("RB-001", each.Item2, StringComparison.Ordinal)
            )
            .Where(address => address.Contains("/projects", StringComparison.Ordinal))
            .Distinct();
        return string.Concat(
            await Task.WhenAll(addresses.Select(async address => (await user.GetAsync(address)).Text))
        );
    }
}
