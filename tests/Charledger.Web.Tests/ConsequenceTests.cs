using Charledger.Storage.Access;
using Charledger.Testing.Hosts;

namespace Charledger.Web.Tests;

/// <summary>What registry staff are shown before and after a change to what has been issued.</summary>
public sealed class ConsequenceTests
{
    [Fact]
    public async Task A_save_or_a_withdrawal_shows_what_it_does_first_and_a_durability_is_fixed()
    {
        var site = await Site.Shared;
        var files = RegistryDesk.TwoHalves("asking");
        var desk = await site.OpenAsync(files);
        await desk.IssueAsync("H1");
        await desk.SettleAsync();
        using var staff = await site.SignInAsync(Site.Staff);
        Task<Answer> SaveAsync(string text) => staff.SubmitAsync("/projects/asking/settings/text", ("text", text));

        Assert.Matches(
            "(?s)A change restates the issued H1.*Fixed by its issuance",
            (await staff.GetAsync("/projects/asking/settings")).Text
        );
        var longer = files["project.json"]
            .Replace("\"durabilityYears\":100}", "\"durabilityYears\":1000}", StringComparison.Ordinal);
        Assert.Contains(
            "H1 has been issued with a durability of 100 years",
            (await SaveAsync(longer)).Expect(409).Text
        );
        (await SaveAsync(files.WithSetting("name", "Another name")["project.json"])).Expect(302);

        var discounted = files.WithSetting("discountPct", 20)["project.json"];
        var preview = (await staff.PostAsync("/api/projects/asking/settings/text/preview", new { text = discounted }))
            .Expect(200)
            .Json;
        Assert.Equal(
            (189, 161),
            ((int)preview["periods"]![0]!["before"]!["credits"]!, (int)preview["periods"]![0]!["after"]!["credits"]!)
        );
        var saving = (await SaveAsync(discounted)).Expect(200);
        Assert.Matches("(?s)restates a period that is issued.*189 credits.*161 credits", saving.Text);

        var withdrawing = (
            await staff.SubmitAsync(
                "/projects/asking/decisions",
                ("kind", "withdraw"),
                ("path", "records/emissions.csv"),
                ("reason", "Wrong.")
            )
        ).Expect(200);
        Assert.Matches("(?s)189 credits.*194 credits", withdrawing.Text);
        Assert.Equal(189, (await desk.SettleAsync()).Periods[0].Totals.Credits);
        (await staff.ConfirmAsync(withdrawing)).Expect(302);
        Assert.Equal(194, (await desk.SettleAsync()).Periods[0].Totals.Credits);

        // What was agreed to is no longer what the save would do.
        Assert.Matches("(?s)194 credits.*165 credits", (await staff.ConfirmAsync(saving)).Expect(200).Text);
    }

    [Fact]
    public async Task A_debt_shows_at_once_and_a_period_says_how_many_of_its_credits_have_serials()
    {
        var site = await Site.Shared;
        var files = RegistryDesk.TwoHalves("owing");
        var desk = await site.OpenAsync(files);
        await site.OpenAsync(RegistryDesk.TwoHalves("owing-twin"));
        await desk.IssueAsync("H1");
        using var staff = await site.SignInAsync(Site.Staff);
        using var developer = await site.SignInAsync("owing", Role.Developer);
        async Task AssertOwedAsync(int credits, string words)
        {
            await desk.SettleAsync();
            Assert.Equal(credits, (int)(await developer.JsonAsync("/api/projects/owing/ledger"))["owed"]!);
            Assert.Contains($"{credits} owed", (await developer.GetAsync("/projects")).Text);
            foreach (var page in new[] { "ledger", "todo" })
                Assert.Contains(words, (await developer.GetAsync($"/projects/owing/{page}")).Text);
        }

        await desk.ReplaceAsync(
            "records/deliveries.csv",
            files["records/deliveries.csv"].Replace("B1,2025-04-10,100", "B1,2025-04-10,50", StringComparison.Ordinal)
        );
        await AssertOwedAsync(97, "H1 has serials for 95 more removal credits for the supplier");
        await desk.IssueAsync("H2");
        (
            await staff.PostAsync(
                "/api/projects/owing/reversals",
                new
                {
                    period = "H2",
                    tonnes = 26,
                    reason = "A fire.",
                }
            )
        ).Expect(200);
        await AssertOwedAsync(20, "could not cover 20 t");

        Assert.Contains("with serials for 92 credits", (await developer.GetAsync("/projects/owing")).Text);
        Assert.Contains(
            "issued with serials for 92 credits",
            (await developer.GetAsync("/projects/owing/periods/H2")).Text
        );
        Assert.Contains("The project owing-twin also credits", (await staff.GetAsync("/projects/owing/ledger")).Text);
        foreach (var address in new[] { "", "/ledger", "/periods/H1" })
        {
            Assert.DoesNotContain(
                "owing-twin",
                (await developer.GetAsync($"/api/projects/owing{address}")).Expect(200).Text
            );
        }
    }

    [Fact]
    public async Task A_correction_from_a_stale_form_is_a_conflict()
    {
        var site = await Site.Shared;
        var desk = await site.OpenAsync(RegistryDesk.TwoHalves("stale"));
        using var staff = await site.SignInAsync(Site.Staff);
        var seen = (string)
            (await staff.JsonAsync($"/api/projects/stale/sources/{RegistryDesk.Results}?sample=S0001"))[
                "sampleDigest"
            ]!;
        Assert.Contains(
            $"name=\"seen\" value=\"{seen}\"",
            (await staff.GetAsync($"/projects/stale/sources/{RegistryDesk.Results}?sample=S0001")).Text
        );
        Task<Answer> CorrectAsync(object values) =>
            staff.PostAsync(
                "/api/projects/stale/decisions",
                new
                {
                    kind = "correct",
                    path = RegistryDesk.Results,
                    sampleId = "S0001",
                    reason = "Checked.",
                    seen,
                    values,
                }
            );

        (await CorrectAsync(new { moisturePct = 20 })).Expect(200);

        Assert.Equal(
            "values-changed",
            (string?)(await CorrectAsync(new { moisturePct = 10, ashPct = 8 })).Expect(409).Json["code"]
        );
        Assert.Equal(168, (await desk.SettleAsync()).Periods[0].Totals.Credits);
    }
}
