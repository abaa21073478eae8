using Charledger.Core.Decisions;
using Charledger.Core.Mappings;
using Charledger.Intake.Registry;
using Charledger.Storage.Access;
using Charledger.Storage.Registry;
using Charledger.Testing.Hosts;
using static Charledger.Web.Tests.WaysBack.Visit;

namespace Charledger.Web.Tests.WaysBack;

/// <summary>Whoever sent a file by mistake can take it back.</summary>
public sealed class WithdrawalTests
{
    private const string Emissions = "records/emissions.csv";

    [Fact]
    public async Task A_developer_withdraws_their_own_files_and_brings_them_back_but_nobody_elses()
    {
        const string Stray = "records/from-the-lab.csv";
        var files = RegistryDesk.TwoHalves("own-files");
        files[Stray] = ResultHeader + "S0001,10,80,0.4\n";
        using var visit = await ToAsync(files);
        var developer = visit[Role.Developer];

        foreach (
            var (name, content) in new[] { ("ticket.png", "picture"), ("notes.docx", "letter"), ("empty.csv", "") }
        )
        {
            (
                await developer.UploadAsync(
                    visit.Page("files"),
                    "records",
                    (name, System.Text.Encoding.UTF8.GetBytes(content))
                )
            ).Expect(400);
        }

        Assert.Null(await visit.CreditsAsync("H1"));
        Assert.Contains("keep it as evidence", await visit.ReadAsync(Role.Developer, $"receipts/{Stray}"));
        (await visit.PostAsync(Role.Developer, "withdrawals", new { path = Stray, reason = " " })).Expect(409);
        (
            await visit.PostAsync(
                Role.Developer,
                "withdrawals",
                new
                {
                    path = Stray,
                    reason = "Not ours to send.",
                    keepAsEvidence = true,
                }
            )
        ).Expect(200);
        Assert.Equal(189, await visit.CreditsAsync("H1"));
        Assert.Equal(files[Stray], await visit.Desk.TextAsync("evidence/from-the-lab.csv"));

        foreach (var path in new[] { RegistryDesk.Results, "labs.csv", "project.json", "decisions/none.json" })
            (await visit.PostAsync(Role.Developer, "withdrawals", new { path, reason = "Unwelcome." })).Expect(403);

        var question = await developer.SubmitAsync(
            visit.Page("withdrawals"),
            ("path", Emissions),
            ("reason", "Last year's.")
        );
        Assert.Contains("194 credits", TextOf(question.Expect(200)));
        (await developer.ConfirmAsync(question)).Expect(302);
        Assert.Equal(194, await visit.CreditsAsync("H1"));
        Assert.Contains("Last year's.", await visit.ReadAsync(Role.Registry, "periods/H1/issuance"));

        (
            await visit.PostAsync(
                Role.Developer,
                "withdrawals/undo",
                new { path = Emissions, reason = "This year's after all." }
            )
        ).Expect(200);
        Assert.Equal(189, await visit.CreditsAsync("H1"));

        var notices = await visit.Desk.NoticesAsync(NoticeKind.PeriodClosed);
        Assert.EndsWith("189 credits, which is ready.", notices.First(notice => notice.Period == "H1").Message);

        await visit.Desk.DecideAsync(DecisionKind.Withdraw, decision => decision with { Path = Deliveries });
        await visit.Desk.SettleAsync();
        (
            await visit.PostAsync(Role.Developer, "withdrawals/undo", new { path = Deliveries, reason = "We want it." })
        ).Expect(403);
    }

    [Fact]
    public async Task A_mended_file_under_another_name_asks_whether_it_replaces_the_old_one()
    {
        const string Mended = "records/Deliveries-May.csv";
        const string Unread = "labs/northfield/report.xls";
        var files = RegistryDesk.TwoHalves("mended");
        files.Files["records/diesel.xls"] = files.Files[Unread] = [0xD0, 0xCF, 0x11, 0xE0, 0, 0];
        using var visit = await ToAsync(files);
        await visit.Desk.ReplaceAsync(
            "records/diesel (1).csv",
            "emission_id,date,category,quantity,unit,factor_kg\nE9,2025-09-21,operations,1,t,1000\n"
        );
        await visit.Desk.ReplaceAsync("labs/northfield/report.csv", files[RegistryDesk.Results]);
        await visit.Desk.ReplaceAsync(Mended, DeliveryHeader + "D0001,B1,2025-04-10,50,t,soil,15\n");

        Assert.Contains(
            "They share 1 id. The earlier file has 1 more",
            await visit.ReadAsync(Role.Developer, $"receipts/{Mended}")
        );
        var todo = await visit.ReadAsync(Role.Developer, "todo");
        Assert.Contains("Does Deliveries-May.csv replace deliveries.csv?", todo);
        Assert.Contains("Does diesel (1).csv replace diesel.xls?", todo);
        Assert.Contains(
            "Does report.csv replace report.xls?",
            await visit.ReadAsync(Role.Lab, "receipts/labs/northfield/report.csv")
        );

        (
            await visit.PostAsync(Role.Lab, "withdrawals", new { path = RegistryDesk.Results, reason = "Too low." })
        ).Expect(403);
        (
            await visit[Role.Lab].SubmitAsync(visit.Page("withdrawals"), ("path", Unread), ("reason", "Replaced."))
        ).Expect(302);
        foreach (var path in new[] { Deliveries, "records/diesel.xls" })
            (await visit.PostAsync(Role.Developer, "withdrawals", new { path, reason = "Replaced." })).Expect(200);

        Assert.Equal(92, await visit.CreditsAsync("H1"));
        Assert.DoesNotContain("replace", await visit.ReadAsync(Role.Developer, "todo"));
    }

    [Fact]
    public async Task A_first_mapping_that_takes_a_table_out_is_listed_for_whoever_issues()
    {
        var files = RegistryDesk.TwoHalves("mapped-out");
        var header = files[Emissions].Split('\n')[0].Split(',');
        files.Files["mappings/none.json"] = StrictJson.Write(new Mapping(header, Records: []));
        using var visit = await ToAsync(files);

        Assert.Equal(194, await visit.CreditsAsync("H1"));
        Assert.Contains(
            "The mapping mappings/none.json changed how a table is read",
            await visit.ReadAsync(Role.Registry, "periods/H1/issuance")
        );
    }
}
