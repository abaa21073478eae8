using Charledger.Storage.Access;
using Charledger.Testing.Hosts;
using Charledger.Web.Tests.WaysBack;

namespace Charledger.Web.Tests;

/// <summary>Registry staff say what a figure is that the reader does not understand.</summary>
public sealed class SpellingTests
{
    private const string Report = "labs/northfield/first.pdf";
    private const string Unread = "labs/northfield/second.csv";

    [Fact]
    public async Task A_label_that_staff_explain_is_read_in_this_report_and_in_others_even_if_they_were_refused()
    {
        var files = RegistryDesk.TwoHalves("spelling");
        files.Files.Remove(RegistryDesk.Results);
        files.Files[Report] = InventedPdf.Of([
            "Biochar analysis (invented)",
            "Sample ID: S0001",
            "Parameter\tResult\tUnit",
            "Moisture (as received)\t10.0\t%",
            "XQ\t80.0\t% dry",
            "H/Corg (molar)\t0.40",
            "Zq <b>\t777.5\tmg/kg",
        ]);
        files[Unread] = "Sample ID,S0002\n\nParameter,Result,Unit\nXQ,79.0,% dry\n";
        using var visit = await Visit.ToAsync(files);

        foreach (var page in new[] { $"receipts/{Report}", $"sources/{Report}?figure=2" })
        {
            Assert.Contains("Zq <b> 777.5 mg/kg", await visit.ReadAsync(Role.Lab, page));
            Assert.Contains("777.5", await visit.ReadAsync(Role.Verifier, page));
            Assert.DoesNotContain("777.5", await visit.ReadAsync(Role.Developer, page));
        }

        Assert.Equal("refused", await StatusAsync(Unread));
        var spelling = new
        {
            path = Report,
            label = "Zq <b>",
            meaning = "other",
        };
        (await visit.PostAsync(Role.Lab, "spellings", spelling)).Expect(403);
        (await visit.PostAsync(Role.Registry, "spellings", spelling with { meaning = "carbonish" })).Expect(400);
        (await visit.PostAsync(Role.Registry, "spellings", spelling with { label = "Moisture" })).Expect(409);
        (await visit.PostAsync(Role.Registry, "spellings/preview", spelling)).Expect(200);
        (await visit.PostAsync(Role.Registry, "spellings", spelling)).Expect(200);
        await visit.Desk.SettleAsync();

        var staff = visit[Role.Registry];
        var form = await PageForm.OnAsync(staff, visit.Page($"sources/{Unread}?figure=1"), visit.Page("spellings"));
        var question = (await form.SendAsync(("meaning", "cOrgPct"))).Expect(200);
        Assert.Contains("189 credits", Visit.TextOf(question));
        Assert.Contains("“How files are read” in Set-up", Visit.TextOf(question));
        (await staff.ConfirmAsync(question)).Expect(302);

        Assert.Equal(189, await visit.CreditsAsync("H1"));
        Assert.Equal("accepted", await StatusAsync(Unread));
        Assert.DoesNotContain("Not understood", await visit.ReadAsync(Role.Lab, $"receipts/{Report}"));

        async Task<string?> StatusAsync(string path) =>
            (string?)(await visit.JsonAsync(Role.Lab, $"receipts/{path}"))["status"];
    }
}
