using Charledger.Storage.Access;
using Charledger.Testing.Hosts;
using static Charledger.Web.Tests.WaysBack.Visit;

namespace Charledger.Web.Tests.WaysBack;

/// <summary>A laboratory sends a corrected report under a new name.</summary>
public sealed class CorrectedReportTests
{
    private const string First = RegistryDesk.Results;
    private const string Corrected = "labs/northfield/results rev1.csv";
    private const string Partial = "labs/northfield/amended.csv";

    [Fact]
    public async Task A_laboratory_says_that_its_corrected_report_replaces_the_first_and_can_take_that_back()
    {
        var files = RegistryDesk.TwoHalves("corrected");
        files[First] = ResultHeader + "S0001,10,60,0.4\nS0002,10,80,0.4\n";
        files[Corrected] = ResultHeader + "S0001,10,80,0.4\nS0002,10,80,0.4\n";
        using var visit = await ToAsync(files);
        var replacement = new { path = First, replacedBy = Corrected };

        Assert.Contains(
            "S0001, organic carbon: from 60 to 80 %",
            await visit.ReadAsync(Role.Lab, $"receipts/{Corrected}")
        );
        Assert.Contains("seems to correct this report", await visit.ReadAsync(Role.Lab, $"receipts/{First}"));
        Assert.DoesNotContain("from 60", await visit.ReadAsync(Role.Developer, $"receipts/{Corrected}"));
        (await visit.PostAsync(Role.Developer, "replacements", replacement)).Expect(403);
        (await visit.PostAsync(Role.Lab, "replacements", replacement with { path = "labs/other/a.csv" })).Expect(403);

        var form = await PageForm.OnAsync(
            visit[Role.Lab],
            visit.Page($"receipts/{Corrected}"),
            visit.Page("replacements")
        );
        await form.SaveAsync(("reason", "A <digit> was mistyped."));
        Assert.Equal(189, await visit.CreditsAsync("H1"));
        Assert.Contains("It replaces results.csv.", await visit.ReadAsync(Role.Lab, $"receipts/{Corrected}"));
        Assert.Contains(
            "The corrected report is results rev1.csv.",
            await visit.ReadAsync(Role.Lab, $"receipts/{First}")
        );
        var listed = await visit.ReadAsync(Role.Registry, "periods/H1/issuance");
        Assert.Contains("S0001 (from cOrgPct 60 to cOrgPct 80)", listed);
        Assert.Contains("A <digit> was mistyped.", listed);

        await visit.Desk.ReplaceAsync(Partial, ResultHeader + "S0001,10,90,0.4\n");
        Assert.Contains("amended.csv lacks the sample S0002", await visit.ReadAsync(Role.Lab, $"receipts/{Partial}"));
        (await visit.PostAsync(Role.Lab, "replacements", new { path = Corrected, replacedBy = Partial })).Expect(409);

        (await visit.PostAsync(Role.Lab, "withdrawals/undo", new { path = First, reason = "It was right." })).Expect(
            200
        );
        await visit.Desk.SettleAsync();
        Assert.Equal("accepted", (string?)(await visit.JsonAsync(Role.Lab, $"receipts/{First}"))["status"]);
    }
}
