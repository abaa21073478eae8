using System.IO.Compression;
using System.Text.Json.Nodes;
using Charledger.Storage.Accounts;
using Charledger.Testing.Hosts;

namespace Charledger.Web.Tests;

public sealed class RegistryFormTests
{
    [Fact]
    public async Task Settings_change_only_if_they_are_sound_current_and_true_to_the_ledger()
    {
        var site = await Site.Shared;
        var files = RegistryDesk
            .TwoHalves("terms")
            .WithSetting(
                "reading",
                JsonNode.Parse("""{ "labs": { "northfield": { "spellings": { "C-Geh. org.": "cOrgPct" } } } }""")!
            );
        var desk = await site.OpenAsync(files);
        await desk.IssueAsync("H1");
        using var staff = await site.SignInAsync(Site.Staff);
        var version = (string)(await staff.JsonAsync("/api/projects/terms/settings"))["version"]!;
        Task<Answer> SaveAsync(string buffer, string end) =>
            staff.SubmitAsync(
                "/projects/terms/settings",
                ("version", version),
                ("methodology", "rainbow-bicrs-biochar"),
                ("start", "2025-01-01"),
                ("bufferPct", buffer),
                ("discountPct", ""),
                ("dateOrder", "dmy"),
                ("periods.10.id", "H2"),
                ("periods.10.end", "2025-12-31"),
                ("periods.10.durabilityYears", "100"),
                ("periods.9.id", "H1"),
                ("periods.9.end", end),
                ("periods.9.durabilityYears", "100"),
                ("periods.11.id", ""),
                ("periods.11.energyMj.product", "")
            );

        Assert.Contains("bufferPct", (await SaveAsync("NaN", "2025-06-30")).Expect(400).Text, StringComparison.Ordinal);
        Assert.Contains(
            "bufferPct must be from 0 to 100",
            (await SaveAsync("120", "2025-06-30")).Expect(400).Text,
            StringComparison.Ordinal
        );
        (await SaveAsync("2.5", "2025-07-31")).Expect(409);
        var asked = (await SaveAsync("2.5", "2025-06-30")).Expect(200);
        (await staff.ConfirmAsync(asked)).Expect(302);
        await desk.SettleAsync();
        (await staff.ConfirmAsync((await SaveAsync("5", "2025-06-30")).Expect(200))).Expect(409);
        (await staff.PutAsync("/api/projects/terms/files/project.json", "{")).Expect(400);
        (
            await staff.PutAsync(
                "/api/projects/terms/files/project.json",
                RegistryDesk.TwoHalves("another")["project.json"]
            )
        ).Expect(400);

        var settings = (await desk.SettleAsync()).Settings!;
        Assert.Equal(
            (2.5, "H1 H2"),
            (settings.BufferPct, string.Join(' ', settings.Periods.Select(period => period.Id)))
        );
        Assert.Equal("cOrgPct", settings.Reading!.Of("northfield")!.Spellings!["C-Geh. org."]);
    }

    [Fact]
    public async Task An_accreditation_is_added_changed_and_removed_and_a_faulty_table_is_left_alone()
    {
        var site = await Site.Shared;
        var desk = await site.OpenAsync(RegistryDesk.TwoHalves("accredited"));
        using var staff = await site.SignInAsync(Site.Staff);
        Task<Answer> SaveAsync(string labId, string name) =>
            staff.PostAsync(
                "/api/projects/accredited/labs",
                new
                {
                    labId,
                    name,
                    standard = "ISO 17025",
                    validFrom = "2024-01-01",
                }
            );

        (await SaveAsync("south/field", "South")).Expect(400);
        (await SaveAsync("southfield", "South")).Expect(200);
        (await SaveAsync("southfield", "=1+1")).Expect(200);
        (
            await staff.PostAsync(
                "/api/projects/accredited/labs/remove",
                new { labId = "northfield", validFrom = "2020-01-01" }
            )
        ).Expect(200);
        Assert.Equal(
            "=1+1",
            (string?)
                Assert.Single((await staff.JsonAsync("/api/projects/accredited/settings"))["labs"]!.AsArray())!["name"]
        );
        Assert.Equal(0, (await desk.SettleAsync()).Periods[0].Totals.Credits);

        await desk.ReplaceAsync("labs.csv", await desk.TextAsync("labs.csv") + "west,West,ISO,some day,\n");
        (await SaveAsync("east", "East")).Expect(409);
    }

    [Fact]
    public async Task The_API_issues_what_its_preview_showed_and_records_a_reversal_once()
    {
        var site = await Site.StartAsync();
        await using var host = site.Pipeline;
        var desk = await site.OpenAsync(RegistryDesk.TwoHalves("issuing"));
        using var staff = await site.SignInAsync(Site.Staff);
        const string Issuance = "/api/projects/issuing/periods/H1/issuance";
        Assert.Equal(
            "out-of-order",
            (string?)(await staff.JsonAsync("/api/projects/issuing/periods/H2/issuance"))["refusal"]!["code"]
        );
        var stale = (string)(await staff.JsonAsync(Issuance))["entry"]!["issuance"]!["statementHash"]!;

        await desk.ReplaceAsync(
            RegistryDesk.Results,
            (await desk.TextAsync(RegistryDesk.Results)).Replace("S0001,10,80", "S0001,10,70", StringComparison.Ordinal)
        );
        Assert.Equal(
            "statement-changed",
            (string?)
                (await staff.PostAsync(Issuance, new { statementHash = stale, acknowledgesWarnings = true }))
                    .Expect(409)
                    .Json["code"]
        );
        var preview = (await staff.JsonAsync(Issuance))["entry"]!["issuance"]!;
        var issued = (
            await staff.PostAsync(
                Issuance,
                new { statementHash = (string?)preview["statementHash"], acknowledgesWarnings = true }
            )
        )
            .Expect(200)
            .Json;
        Assert.Equal(preview["serials"]!.ToJsonString(), issued["entry"]!["issuance"]!["serials"]!.ToJsonString());

        var reversal = new
        {
            period = "H1",
            tonnes = 3,
            reason = "A fire.",
            after = (string?)issued["hash"],
        };
        (await staff.PostAsync("/api/projects/issuing/reversals", reversal)).Expect(200);
        (await staff.PostAsync("/api/projects/issuing/reversals", reversal)).Expect(409);
        Assert.Equal(1, (int)(await staff.JsonAsync("/api/projects/issuing/ledger"))["inBuffer"]!);
    }

    [Fact]
    public async Task The_package_is_the_one_that_was_issued_after_a_file_went_back_and_after_a_later_change()
    {
        var site = await Site.Shared;
        var desk = await site.OpenAsync(RegistryDesk.TwoHalves("editions"));
        var results = await desk.TextAsync(RegistryDesk.Results);
        var lowered = results.Replace("S0001,10,80", "S0001,10,70", StringComparison.Ordinal);
        await desk.ReplaceAsync(RegistryDesk.Results, lowered);
        await desk.ReplaceAsync(RegistryDesk.Results, results);
        var issued = await desk.IssueAsync("H1");
        await desk.ReplaceAsync(RegistryDesk.Results, lowered);

        using var staff = await site.SignInAsync(Site.Staff);
        using var package = new ZipArchive(
            new MemoryStream(await staff.BytesAsync("/api/projects/editions/periods/H1/package.zip"))
        );
        Assert.Equal(
            issued.PackageHash,
            StorageKey.Sha256(BinaryData.FromStream(package.GetEntry("manifest.json")!.Open()))
        );
        (await staff.GetAsync("/api/projects/editions/periods/later/package.zip")).Expect(409);
    }

    [Fact]
    public async Task A_view_that_is_lost_is_made_again_when_a_page_needs_it()
    {
        var site = await Site.Shared;
        var desk = await site.OpenAsync(RegistryDesk.TwoHalves("lost"));
        using var staff = await site.SignInAsync(Site.Staff);
        await site
            .Pipeline.Get<StorageAccount>()
            .Container(StorageLayout.Derived)
            .DeleteAsync("lost/portal-view", default, default);

        Assert.True((bool)(await staff.JsonAsync("/api/projects/lost"))["updating"]!);
        await desk.SettleAsync();
        var overview = await staff.JsonAsync("/api/projects/lost");
        Assert.Equal((false, 2), ((bool)overview["updating"]!, (int)overview["batches"]!));
    }

    [Fact]
    public async Task The_lists_of_the_sample_project_add_up_to_its_statements()
    {
        var site = await Site.WithSample;
        using var staff = await site.SignInAsync(Site.Staff);
        var project = $"/api/projects/{Site.SampleId}";
        var stored = (await staff.JsonAsync(project))["periods"]!
            .AsArray()
            .Sum(period => (double)period!["totals"]!["storedTco2e"]!);

        foreach (var list in new[] { "batches", "deliveries" })
        {
            Assert.Equal(
                stored,
                (await staff.JsonAsync($"{project}/{list}?size=500"))[list]!["items"]!
                    .AsArray()
                    .Sum(item => (double)item!["storedTco2e"]!),
                3
            );
        }

        var batch = await staff.JsonAsync($"{project}/batch?id=rb-030");
        Assert.Equal(
            (double)batch["summary"]!["storedTco2e"]!,
            batch["deliveries"]!["items"]!.AsArray().Sum(item => (double)item!["storedTco2e"]!),
            5
        );

        var releases = (await staff.JsonAsync($"{project}/todo"))["items"]!
            .AsArray()
            .Select(item => (double?)item!["releasesTco2e"] ?? 0)
            .ToList();
        Assert.Equal(releases.OrderDescending(), releases);
        Assert.True(releases[0] > 0);
    }
}
