using System.Text.Json.Nodes;
using Charledger.Storage.Access;
using Charledger.Storage.Files;
using Charledger.Testing.Hosts;

namespace Charledger.Web.Tests;

public sealed class UploadTests
{
    [Fact]
    public async Task An_upload_stays_in_its_senders_folder()
    {
        var site = await Site.Shared;
        var files = RegistryDesk.TwoHalves("prefix");
        await site.OpenAsync(files);
        using var lab = await site.SignInAsync("prefix", Role.Lab);
        using var developer = await site.SignInAsync("prefix", Role.Developer);

        foreach (
            var path in new[]
            {
                "records/a.csv",
                "labs/northfield",
                "labs/northfield-two/a.csv",
                "labs/northfield/../other/a.csv",
                "labs.csv",
                "decisions/a.json",
            }
        )
        {
            (await lab.PutAsync($"/api/projects/prefix/files/{path}", "x")).Expect(403);
        }

        foreach (
            var path in new[]
            {
                "labs/northfield/a.csv",
                "records.csv",
                "project.json",
                "sampling.csv",
                "decisions/a.json",
            }
        )
        {
            (await developer.PutAsync($"/api/projects/prefix/files/{path}", "x")).Expect(403);
        }

        foreach (
            var path in new[]
            {
                "records/..%5Cproject.json",
                "records/a%0Ab.csv",
                "records//a.csv",
                "records/a.",
                "records/" + new string('a', 1100),
            }
        )
        {
            (await developer.PutAsync($"/api/projects/prefix/files/{path}", "x")).Expect(400);
        }

        (await SendFormAsync(developer, "prefix", "records/..", "labs.csv")).Expect(400);
        (await SendFormAsync(developer, "prefix", "", "labs.csv")).Expect(403);
        Assert.Contains(
            "A laboratory sends its reports itself",
            (await SendFormAsync(developer, "prefix", "records", "Report.PDF")).Expect(400).Text,
            StringComparison.Ordinal
        );
        Assert.StartsWith(
            "/projects/prefix/receipts/records/notes.csv?version=",
            (await SendFormAsync(developer, "prefix", "records", "../../notes.csv")).Location,
            StringComparison.Ordinal
        );
        Assert.Equal(
            ["records/notes.csv"],
            (await site.Pipeline.Get<Inbox>().ListAsync("prefix", default))
                .Select(file => file.Path)
                .Except(files.Files.Keys)
        );
    }

    [Fact]
    public async Task Names_and_contents_stay_text_and_a_file_comes_back_only_as_a_download()
    {
        const string Markup = "<img src=x onerror=alert(1)>";
        var site = await Site.Shared;
        var files = RegistryDesk.TwoHalves("text").WithSetting("name", Markup);
        files["records/batches.csv"] += $"{Markup}/../?#ü,{Markup},{Markup},2025-09-01,2025-09-21,100,t\n";
        var desk = await site.OpenAsync(files);
        using var staff = await site.SignInAsync(Site.Staff);
        var path = $"labs/northfield/{Uri.EscapeDataString($"{Markup} 100% \"ü\" +#?.html")}";

        var deposit = (
            await staff.PutAsync($"/api/projects/text/files/{path}", $"sample_id,c_org_pct\n{Markup},80\n")
        ).Expect(202);
        await desk.SettleAsync();
        Assert.Equal(deposit.Location, (string?)deposit.Json["receipt"]);
        Assert.EndsWith(
            "100% \"ü\" +#?.html",
            (string?)(await staff.JsonAsync(deposit.Location!))["path"],
            StringComparison.Ordinal
        );

        string[] pages =
        [
            "",
            "/todo",
            "/batches",
            $"/batches?q={Uri.EscapeDataString(Markup)}",
            $"/batch?id={Uri.EscapeDataString($"{Markup}/../?#ü")}",
            "/files",
            $"/receipts/{path}",
            $"/sources/{path}",
            "/settings",
        ];
        foreach (var page in pages)
        {
            var html = (await staff.GetAsync($"/projects/text{page}")).Expect(200).Text;
            Assert.DoesNotContain("<img src=x", html, StringComparison.Ordinal);
            Assert.Contains(
                "&lt;img src=x",
                html[html.IndexOf("<main", StringComparison.Ordinal)..] + (page == "" ? html : ""),
                StringComparison.Ordinal
            );
        }

        var download = (await staff.GetAsync($"/projects/text/files/{path}")).Expect(200);
        Assert.Equal(
            ("application/octet-stream", "attachment"),
            (download.ContentType, download.Message.Content.Headers.ContentDisposition?.DispositionType)
        );
        Assert.Equal("nosniff", download.Header("X-Content-Type-Options"));
        Assert.Contains("sandbox", download.Header("Content-Security-Policy"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_decision_is_in_its_senders_name_and_is_never_overwritten()
    {
        var site = await Site.Shared;
        await site.OpenAsync(RegistryDesk.TwoHalves("names"));
        using var staff = await site.SignInAsync(Site.Staff);
        Task<Answer> PutAsync(string by, string sample) =>
            staff.PutAsync(
                "/api/projects/names/files/decisions/one.json",
                new JsonObject
                {
                    ["kind"] = "set-aside",
                    ["sample_id"] = sample,
                    ["reason"] = "Lost.",
                    ["by"] = by,
                    ["at"] = "2026-01-01T00:00:00Z",
                }.ToJsonString()
            );

        (await PutAsync("colleague@example.org", "S0001")).Expect(403);
        (await PutAsync(RegistryDesk.Staff, "S0001")).Expect(202);
        (await PutAsync(RegistryDesk.Staff, "S0001")).Expect(202);
        (await PutAsync(RegistryDesk.Staff, "S0002")).Expect(409);

        (
            await staff.PostAsync(
                "/api/projects/names/decisions",
                new
                {
                    kind = "set-aside",
                    sampleId = "S0002",
                    reason = "Lost.",
                    by = "colleague@example.org",
                }
            )
        ).Expect(400);
        var recorded = (
            await staff.PostAsync(
                "/api/projects/names/decisions",
                new
                {
                    kind = "set-aside",
                    sampleId = "S0002",
                    reason = "Lost.",
                }
            )
        ).Expect(200);
        Assert.Equal(RegistryDesk.Staff, (string?)recorded.Json["decision"]!["by"]);
    }

    [Fact]
    public async Task A_tables_receipt_names_each_faulty_row_and_leads_to_it()
    {
        var site = await Site.Shared;
        var desk = await site.OpenAsync(RegistryDesk.TwoHalves("rows"));
        using var developer = await site.SignInAsync("rows", Role.Developer);
        var rows = Enumerable
            .Range(2, 80)
            .Select(row => $"X{row},B1,2025-05-01,{(row == 70 ? "much" : "0.001")},t,soil,15\n");
        var deposit = await developer.PutAsync(
            "/api/projects/rows/files/records/deliveries-may.csv",
            $"delivery_id,batch_id,date,amount,unit,end_use,soil_temp_c\n{string.Concat(rows)}"
        );
        await desk.SettleAsync();

        var receipt = await developer.JsonAsync(deposit.Location!);
        Assert.Equal((79, 70), ((int)receipt["rows"]!["deliveries"]!, (int)receipt["findings"]!["items"]![0]!["row"]!));
        var source = (await developer.GetAsync("/projects/rows/sources/records/deliveries-may.csv?row=70")).Text;
        Assert.Contains("""<tr id="marked"><th scope="row">70</th><td>X70</td>""", source, StringComparison.Ordinal);
        Assert.Contains("<td>delivery_id</td>", source, StringComparison.Ordinal);
    }

    private static Task<Answer> SendFormAsync(User user, string project, string folder, string name) =>
        user.UploadAsync($"/projects/{project}/files", folder, (name, "x"u8.ToArray()));

    [Fact]
    public async Task Of_uploads_to_one_path_at_once_each_is_taken_and_one_wins_whole()
    {
        var site = await Site.Shared;
        var desk = await site.OpenAsync(RegistryDesk.TwoHalves("at-once"));
        using var developer = await site.SignInAsync("at-once", Role.Developer);
        var versions = Enumerable
            .Range(0, 20)
            .Select(number =>
                FormattableString.Invariant(
                    $"emission_id,date,category,quantity,unit,factor_kg\nX,2025-03-01,operations,{number},t,1\n"
                )
            )
            .ToList();

        var answers = await Task.WhenAll(
            versions.Select(text => developer.PutAsync("/api/projects/at-once/files/records/emissions-more.csv", text))
        );

        Assert.All(answers, answer => answer.Expect(202));
        await desk.SettleAsync();
        var stored = await desk.TextAsync("records/emissions-more.csv");
        Assert.Contains(stored, versions);
        Assert.Equal(stored, (await developer.GetAsync("/api/projects/at-once/files/records/emissions-more.csv")).Text);
    }
}
