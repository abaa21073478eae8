using Charledger.Core.Decisions;
using Charledger.Storage.Access;
using Charledger.Testing.Hosts;
using static Charledger.Web.Tests.WaysBack.Visit;

namespace Charledger.Web.Tests.WaysBack;

/// <summary>A receipt says what counts of its file, as the project stands now.</summary>
public sealed class ReceiptTests
{
    [Fact]
    public async Task A_table_that_reads_well_names_each_row_that_does_not_count_until_it_is_mended()
    {
        var files = RegistryDesk.TwoHalves("rows-held");
        var sound = files[Deliveries];
        files["project.json"] = files["project.json"].Replace("2199-12-31", "2026-06-30", StringComparison.Ordinal);
        files[Deliveries] =
            DeliveryHeader
            + "D1,B1,2025-04-01,50,t,soil,15\nD2,B1,2025-04-02,10,t,soil,15\nD2,B1,2025-04-03,5,t,soil,15\n"
            + "D3,B9,2025-04-04,4,t,soil,15\nD4,B1,2025-04-05,2,t,soil,\nD5,B1,2025-04-06,3,t,soil,\n"
            + "D6,B1,2025-04-07,46,t,soil,15\nD7,B2,2026-09-07,1,t,soil,15\n";
        using var visit = await ToAsync(files);

        Assert.Equal(
            [
                "conflicting-rows 3",
                "conflicting-rows 4",
                "delivery-batch-unknown 5",
                "temperature-missing 6",
                "temperature-missing 7",
                "after-last-period 9",
                "over-delivered 8",
            ],
            await visit.FindingsAsync(Role.Developer, Deliveries)
        );
        var receipt = await visit.JsonAsync(Role.Developer, $"receipts/{Deliveries}");
        var stored = (await visit.Desk.SettleAsync()).FindPeriod("H1")!.Totals.StoredTco2e;
        Assert.Equal(("accepted", "held"), ((string?)receipt["status"], (string?)receipt["standing"]));
        Assert.Equal(stored / 95 * (10 + 5 + 4 + 2 + 3 + 1), (double)receipt["releasesTco2e"]!, tolerance: 0.1);

        var page = await visit.ReadAsync(Role.Developer, $"receipts/{Deliveries}");
        Assert.Contains("Read, but not all of it counts.", page);
        Assert.Contains("The same goes for 1 more: D5 (row 7).", page);
        Assert.Contains("same key", await visit.ReadAsync(Role.Developer, $"sources/{Deliveries}?row=4"));
        var listed = (await visit.JsonAsync(Role.Developer, "files?q=held"))["files"]!["items"]!.AsArray().Single()!;
        Assert.Equal((Deliveries, 7), ((string?)listed["path"], (int)listed["findings"]!));

        await visit.Desk.ReplaceAsync(Deliveries, sound + "D0002,B2,2025-10-11,50,t,soil,15\n");
        receipt = await visit.JsonAsync(Role.Developer, $"receipts/{Deliveries}");
        Assert.Equal(stored / 95 * 150, (double)receipt["releasesTco2e"]!, tolerance: 0.1);

        await visit.Desk.ReplaceAsync(
            Deliveries,
            sound + "D8,B2,some day,1,t,soil,15\nD9,B2,2025-10-11,1,t,soil,warm\n"
        );
        page = await visit.ReadAsync(Role.Developer, $"receipts/{Deliveries}");
        Assert.Contains("1 row that could not be read at all", page);
        Assert.DoesNotContain("with faults", page);

        await visit.Desk.ReplaceAsync(Deliveries, sound);
        Assert.Contains(
            "Accepted. It has 2 rows of deliveries.",
            await visit.ReadAsync(Role.Developer, $"receipts/{Deliveries}")
        );

        await visit.Desk.ReplaceAsync(Deliveries, sound.Replace("D0002,B2", "D0002,B1", StringComparison.Ordinal));
        Assert.Null((await visit.JsonAsync(Role.Developer, $"receipts/{Deliveries}"))["dropped"]);
    }

    [Fact]
    public async Task A_report_says_why_a_result_does_not_count_and_tells_its_laboratory_nothing_else()
    {
        const string Retest = "labs/northfield/retest.csv";
        const string Rival = "labs/southgate/theirs.csv";
        var files = RegistryDesk.TwoHalves("results-held");
        files["labs.csv"] =
            files["labs.csv"].Replace("2030-12-31", "2025-06-30", StringComparison.Ordinal)
            + "southgate,Example lab southgate,ISO/IEC 17025 (example),2020-01-01,2030-12-31\n";
        files[Rival] = ResultHeader + "S0001,10,66.66,0.4\n";
        files[Retest] = ResultHeader + "S0009,10,80,0.4\n";
        using var visit = await ToAsync(files);

        Assert.Equal(
            ["reports-disagree S0001", "lab-not-accredited S0002"],
            await visit.FindingsAsync(Role.Lab, RegistryDesk.Results)
        );
        Assert.Equal(["reports-disagree S0001"], await visit.FindingsAsync(Role.Verifier, Rival));
        Assert.Equal(
            ["delivery-batch-held 2", "delivery-batch-held 3"],
            await visit.FindingsAsync(Role.Developer, Deliveries)
        );
        var seen = (await visit.JsonAsync(Role.Lab, $"receipts/{RegistryDesk.Results}")).ToJsonString();
        Assert.Contains("\"sampleStandings\":[\"held\",\"held\"]", seen);
        Assert.All(["southgate", "66.66", "batchId", "releasesTco2e"], secret => Assert.DoesNotContain(secret, seen));
        Assert.Contains(
            "the project has not registered this sample",
            await visit.ReadAsync(Role.Lab, $"receipts/{Retest}")
        );

        await visit.Desk.DecideAsync(DecisionKind.Withdraw, decision => decision with { Path = Retest });
        await visit.Desk.DecideAsync(DecisionKind.SetAside, decision => decision with { SampleId = "S0002" });
        await visit.Desk.SettleAsync();

        var withdrawn = await visit.ReadAsync(Role.Lab, $"receipts/{Retest}");
        Assert.Contains("It was withdrawn by registry staff", withdrawn);
        Assert.All(["Accepted", "Checked with the laboratory", "Bring this file back"], text =>
            Assert.DoesNotContain(text, withdrawn)
        );
        Assert.Equal(
            "set-aside",
            (string?)(await visit.JsonAsync(Role.Lab, $"receipts/{RegistryDesk.Results}"))["sampleStandings"]![1]
        );
    }

    [Fact]
    public async Task Each_role_is_told_what_it_can_do_and_is_told_a_repeated_thing_once()
    {
        const string Doubtful = "labs/northfield/doubtful.csv";
        var files = RegistryDesk.TwoHalves("wording");
        files["records/samples.csv"] += "S0003,B2,2025-09-21\n";
        files["records/batches.csv"] +=
            "B3,P1,wood chips,2025-09-01,2025-09-21,4,t\nB3,P1,wood chips,2025-09-01,2025-09-21,6,t\n";
        files[Deliveries] += string.Concat(
            Enumerable.Range(3, 30).Select(load => $"D{load},B9,2025-10-10,1,t,soil,15\n")
        );
        files[Doubtful] = ResultHeader + "S0003,10,80,0.03\n";
        files["labs/northfield/one.pdf"] = "%PDF-1.4 cut short";
        files["labs/northfield/two.pdf"] = "%PDF-1.4 cut shorter";
        using var visit = await ToAsync(files);

        var todo = await visit.ReadAsync(Role.Developer, "todo");
        Assert.Matches(
            @"the laboratory Example lab northfield \(northfield\) could not be read.{100,200}This concerns 2 files.",
            todo
        );
        Assert.Contains("give it one row with the sum of their amounts", todo);
        Assert.Equal(1, todo.Split("which does not exist").Length - 1);
        Assert.Contains("The same goes for 29 more", todo);
        Assert.Contains("Delivery D32 is held", await visit.ReadAsync(Role.Developer, "todo?q=D32"));
        Assert.Equal(30, (int)(await visit.JsonAsync(Role.Developer, "todo?q=delivery-batch-unknown"))["total"]!);

        Assert.Contains("Ask the laboratory", await visit.ReadAsync(Role.Developer, $"receipts/{Doubtful}"));
        Assert.DoesNotContain("Ask the laboratory", await visit.ReadAsync(Role.Lab, $"receipts/{Doubtful}"));
        Assert.DoesNotContain("have the registry", await visit.ReadAsync(Role.Registry, "todo"));
    }
}
