using System.Text.Json.Nodes;
using Charledger.Storage.Access;
using Charledger.Testing.Hosts;

namespace Charledger.Web.Tests;

public sealed class RequirementApiTests
{
    [Fact]
    public async Task Enforcing_restates_no_issued_period_and_a_program_that_knows_nothing_of_it_undoes_nothing()
    {
        const string Project = "/api/projects/stricter";
        var site = await Site.Shared;
        var desk = await site.OpenAsync(WithOwnSamples("stricter"));
        using var staff = await site.SignInAsync(Site.Staff);
        await desk.IssueAsync("H1");
        var settings = (await staff.JsonAsync($"{Project}/settings"))["settings"]!;
        var terms = new JsonObject();
        foreach (var key in new[] { "methodology", "start", "periods", "bufferPct", "discountPct" })
            terms[key] = settings[key]!.DeepClone();

        var enforcing = terms.DeepClone();
        enforcing["requirements"] = "enforced";
        (await staff.PostAsync($"{Project}/settings", enforcing)).Expect(200);
        (await staff.PostAsync($"{Project}/settings", terms)).Expect(200);
        await desk.SettleAsync();

        var periods = (await staff.JsonAsync(Project))["periods"]!.AsArray();
        Assert.Equal(["issued", "blocked", "running"], periods.Select(period => (string?)period!["outlook"]));
        Assert.Equal(189, (int)periods[0]!["totals"]!["credits"]!);
        Assert.Equal("listed", (string?)(await staff.JsonAsync($"{Project}/periods/H1/checklist"))["mode"]);
    }

    [Fact]
    public async Task A_waiver_that_would_cover_nothing_is_refused_and_what_runs_out_heads_the_list()
    {
        const string Project = "/api/projects/lapsing";
        var site = await Site.Shared;
        var files = WithOwnSamples("lapsing");
        var today = DateOnly.FromDateTime(DateTime.UtcNow);
        files["labs.csv"] =
            "lab_id,name,accreditation,valid_from,valid_to\n"
            + $"northfield,Northfield,ISO 17025,2020-01-01,{today.AddDays(20):O}\n"
            + $"southgate,Southgate,ISO 17025,2020-01-01,{today.AddDays(40):O}\n";
        await site.OpenAsync(files);
        using var staff = await site.SignInAsync(Site.Staff);
        using var developer = await site.SignInAsync("lapsing", Role.Developer);

        var todo = (await developer.JsonAsync($"{Project}/todo"))["items"]!.AsArray();
        Assert.StartsWith("The accreditation of laboratory northfield runs out on", (string?)todo[0]!["message"]);
        Assert.Single(todo, item => (string?)item!["code"] == "lapses-soon");
        Assert.EndsWith(
            "It is also unmet in H2.",
            (string?)Assert.Single(todo, item => (string?)item!["code"] == "location")!["message"]
        );

        Assert.Equal("requirement-unknown", await RefusalAsync("flue-test"));
        Assert.Equal("waiver-covers-nothing", await RefusalAsync("location", batchId: "B9"));
        Assert.Equal("waiver-covers-nothing", await RefusalAsync("location", period: "H3"));
        Assert.Equal("waiver-covers-nothing", await RefusalAsync("emissions-complete", batchId: "B1"));
        Assert.Equal("waiver-covers-nothing", await RefusalAsync("emissions-complete", part: "lunch"));
        Assert.Null(await RefusalAsync("location", batchId: "B1"));
        Assert.Equal("already-waived", await RefusalAsync("Location", batchId: "b1"));

        async Task<string?> RefusalAsync(
            string requirement,
            string? batchId = null,
            string? period = null,
            string? part = null
        )
        {
            var waiver = new
            {
                kind = "waive",
                reason = "A reason.",
                requirement,
                batchId,
                period,
                part,
            };
            return (string?)(await staff.PostAsync($"{Project}/decisions", waiver)).Json["code"];
        }
    }

    /// <summary>No other project on the host credits its samples.</summary>
    private static ProjectFiles WithOwnSamples(string id)
    {
        var files = RegistryDesk.TwoHalves(id);
        foreach (var path in new[] { RegistryDesk.Results, "records/samples.csv" })
            files[path] = files[path].Replace("S000", $"{id}-");
        return files;
    }
}
