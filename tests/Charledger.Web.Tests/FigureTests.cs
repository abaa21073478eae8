using Charledger.Pipeline.Registry;
using Charledger.Reports.Json;
using Charledger.Storage.Access;
using Charledger.Testing;
using Charledger.Testing.Hosts;
using Charledger.Web.Periods;

namespace Charledger.Web.Tests;

/// <summary>Each figure says what it is of, and leads to what it comes from.</summary>
public sealed class FigureTests
{
    private const string Project = "/projects/figures";

    /// <summary>B3 is delivered in two periods, and has a row that is unreadable and two that conflict.</summary>
    private static readonly Lazy<Task<RegistryDesk>> Opened = new(async () =>
    {
        var files = RegistryDesk.TwoHalves("figures");
        files["records/batches.csv"] += "B3,P1,wood chips,2025-03-01,2025-03-21,100,t\n";
        files["records/samples.csv"] += "FIG-3,B3,2025-03-21\n";
        files[RegistryDesk.Results] += "FIG-3,10,80,0.4\n";
        files["records/deliveries.csv"] +=
            "F1,B3,2025-04-10,10,t,soil,15\nF2,B3,2025-10-10,20,t,soil,15\nF3,B3,2025-10-11,<b>lots,t,soil,15\n"
            + "F4,B3,2025-10-12,1,t,soil,15\nF4,B3,2025-10-12,2,t,soil,15\n";
        return await (await Site.Shared).OpenAsync(files);
    });

    [Theory]
    [InlineData("H1", "from 9.00 dry t credited")]
    [InlineData("later", "nothing, since the batch has no delivery in it")]
    public async Task A_batch_opened_from_a_period_tells_that_periods_part_from_its_totals(string period, string part)
    {
        using var developer = await SignInAsync(Role.Developer);

        var page = (await developer.GetAsync($"{Project}/batch?id=B3&period={period}")).Text;

        Assert.Matches(
            $"(?s)Credited in all periods, dry t</dt><dd>27.00.*These totals are of all periods.*{part}",
            page
        );
    }

    [Theory]
    [InlineData("deliveries?")]
    [InlineData("batch?id=B3&")]
    public async Task A_delivery_that_cannot_be_used_is_listed_with_its_reason_and_its_row(string list)
    {
        using var developer = await SignInAsync(Role.Developer);

        var rows = (await developer.JsonAsync($"/api{Project}/{list}"))["faultyDeliveries"]!["items"]!.AsArray();
        var found = (await developer.GetAsync($"{Project}/{list}q=f3")).Text;

        Assert.Equal(["F3", "F4", "F4"], rows.Select(row => (string?)row!["id"]));
        Assert.Matches("row 7: .* as .*row 8", (string?)rows[1]!["reason"]);
        Assert.Matches("row 8: .* as .*row 7", (string?)rows[2]!["reason"]);
        Assert.Matches(@"(?s)F3 from batch B3, 2025-10-11.*&lt;b.{1,4}lots.*deliveries\.csv\?row=6#marked", found);
        Assert.DoesNotContain("F4 from", found, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Only_who_asks_gets_a_statement_that_is_not_current_and_it_is_marked()
    {
        const string Running = $"{Project}/periods/later";
        using var staff = await SignInAsync(Role.Registry);
        using var developer = await SignInAsync(Role.Developer);

        (await staff.GetAsync($"/api{Running}/statement.json")).Expect(409);
        (await staff.GetAsync($"/api{Running}/package.zip?latest=true")).Expect(409);
        (await developer.GetAsync($"/api{Running}/statement.json?latest=true")).Expect(403);
        var json = await staff.BytesAsync($"/api{Running}/statement.json?latest=true");
        var page = (await staff.GetAsync($"{Running}/statement.html?latest=true")).Expect(200);

        Assert.StartsWith("This draft is not yet current", StatementJson.Read(json).NotCurrent);
        Assert.NotEqual(await (await Opened.Value).HashAsync("later"), StatementJson.Sha256(json));
        Assert.Matches("(?s)Not yet current.*cannot be issued", page.Text);
        Assert.Contains(
            "not-current",
            page.Message.Content.Headers.ContentDisposition!.FileName,
            StringComparison.Ordinal
        );
        Assert.Matches(@"(?s)statement\.html\?latest=true.*Not yet current", (await staff.GetAsync(Running)).Text);
    }

    [Fact]
    public async Task A_written_statement_is_current_until_a_file_arrives()
    {
        using var staff = await SignInAsync(Role.Registry);
        var period = (await (await Opened.Value).SettleAsync()).FindPeriod("H1")!;
        var now = period.Closed!.At;

        var json = await staff.BytesAsync($"/api{Project}/periods/H1/statement.json?latest=true");

        Assert.Equal(period.Hash, StatementJson.Sha256(json));
        Assert.NotNull(LatestDrafts.WhyNotCurrent(period, isUpdating: true, now));
        Assert.NotNull(LatestDrafts.WhyNotCurrent(period with { Hash = "of a later join" }, isUpdating: false, now));
    }

    [Fact]
    public async Task The_checklist_offers_evidence_where_a_requirement_takes_it()
    {
        using var developer = await SignInAsync(Role.Developer);

        var page = (await developer.GetAsync($"{Project}/periods/H1/checklist")).Text;

        var items = page.Split("<li>");
        Assert.Contains("Upload evidence", ItemOf("end-use-proof"), StringComparison.Ordinal);
        Assert.DoesNotContain("Upload evidence", ItemOf("location"), StringComparison.Ordinal);

        string ItemOf(string id) => items.Single(item => item.Contains($"id=\"{id}\"", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_review_leads_to_its_samples_and_every_page_gives_the_same_advice()
    {
        const string Reviewed = "/projects/reviewed-figures";
        var site = await Site.Shared;
        await site.OpenAsync(
            ProjectFiles.In(Cases.Project("isometric-low-outliers")).WithSetting("id", "reviewed-figures")
        );
        using var staff = await site.SignInAsync(Site.Staff);

        var sampling = await staff.JsonAsync($"/api{Reviewed}/sampling");
        var page = (await staff.GetAsync($"{Reviewed}/sampling")).Text;

        var events = sampling["reviewEvents"]!.AsArray();
        Assert.Equal(4, events.Count);
        foreach (var (sample, batch) in events.Select(each => ((string)each!["id"]!, (string)each["batchId"]!)))
        {
            Assert.Matches(
                $"(?s)Open reviews.*id={batch}#sample-{sample}\".*id=\"chart\".*>{sample}</a> <span[^>]*>Low outlier",
                page
            );
            Assert.Contains(
                $"id=\"sample-{sample}\"",
                (await staff.GetAsync($"{Reviewed}/batch?id={batch}")).Text,
                StringComparison.Ordinal
            );
        }

        Assert.Matches(
            @"(?s)sampling\?process=[^""]+#chart",
            page[page.IndexOf("aria-label=\"Processes\"", StringComparison.Ordinal)..]
        );
        var advice = (string)sampling["processes"]!["items"]![0]!["advice"]!["message"]!;
        var status = await site.Pipeline.Get<Standings>().OfAsync("reviewed-figures", latestNotices: 1, default);
        Assert.Equal(advice, Assert.Single(status.Value!.Advice).Message);
        foreach (var address in new[] { Reviewed, $"{Reviewed}/todo", $"{Reviewed}/sampling" })
            Assert.Contains(advice, (await staff.GetAsync(address)).Text, StringComparison.Ordinal);
    }

    private static async Task<User> SignInAsync(Role role) =>
        await (await Site.Shared).SignInAsync((await Opened.Value).Project, role);
}
