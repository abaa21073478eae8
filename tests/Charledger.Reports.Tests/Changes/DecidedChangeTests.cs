using System.Text;
using Charledger.Core.Decisions;
using Charledger.Core.Joining;
using Charledger.Intake;
using Charledger.Intake.Registry;
using Charledger.Reports.Changes;

namespace Charledger.Reports.Tests.Changes;

public class DecidedChangeTests
{
    private const string Header = "emission_id,date,category,quantity,unit,factor_kg\n";
    private const string Diesel = "E1,2025-03-21,operations,100,L,3\n";
    private const string Grid = "E2,2025-03-21,operations,7,kWh,1\n";

    private static readonly DateTimeOffset Start = new(2025, 4, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly List<FileReading> uploads = [];

    [Fact]
    public void A_withdrawal_is_listed_with_who_and_why_and_with_the_rows_that_went()
    {
        Withdraw(Upload("records/emissions.csv", Header + Diesel + Grid));

        Assert.Collection(
            InWords(),
            line =>
                Assert.Matches(
                    "^The file records/emissions.csv was withdrawn by kim on 2025-04-02.* Reason: A slip.$",
                    line
                ),
            line => Assert.Equal("Withdrawing records/emissions.csv removed 2 rows of emissions: E1, E2.", line)
        );
    }

    [Fact]
    public void A_file_that_takes_the_place_of_a_withdrawn_one_is_compared_with_it()
    {
        var first = Upload("records/emissions.csv", Header + Diesel + Grid);
        Upload("records/emissions (1).csv", Header + Diesel.Replace("100", "10") + Grid);
        Withdraw(first);

        var row = Assert.Single(Listed().Changes, change => change.Table == "emissions");
        Assert.Equal(("E1", "quantity 100", "quantity 10", "kim"), (row.Key, row.Before, row.After, row.By));
    }

    [Theory]
    [InlineData("D11,B1,2025-08-01,95,t,soil", true)]
    [InlineData("D11,B1,2025-08-09,95,t,soil", true)]
    [InlineData("D11,B2,2025-08-01,95,t,soil", true)]
    [InlineData("D1,B2,2025-08-09,50,t,soil", true)]
    [InlineData("D11,B2,2025-08-09,95,t,soil", false)]
    [InlineData("", false)]
    public void A_load_that_comes_back_under_another_key_is_compared_with_the_one_that_went(string row, bool isListed)
    {
        const string Others = "delivery_id,batch_id,date,amount,unit,end_use\nD2,B1,2025-08-01,5,t,soil\n";
        Upload("records/deliveries.csv", Others + "D1,B1,2025-08-01,50,t,soil\n");
        Upload("records/deliveries.csv", Others + row);

        Assert.Equal(isListed ? ["D1 (B1)"] : [], Listed().Changes.Select(change => change.Key));
    }

    [Fact]
    public void An_own_factor_is_listed_where_it_undercuts_the_librarys()
    {
        const string Factors = "factor_id,unit,factor_kg,source\nmine,L,1,Ours\n";
        Upload("records/factors.csv", Factors + "diesel-litre-2025,L,9,Ours\n");
        Assert.Empty(InWords());

        Upload("records/factors-2.csv", Factors + "diesel-litre-2025,L,2,Ours\n");
        Assert.Equal(
            ["records/factors-2.csv has its own figure in place of the library's for diesel-litre-2025."],
            InWords()
        );
    }

    [Fact]
    public void A_binding_that_is_withdrawn_and_made_to_another_batch_is_listed()
    {
        Upload("labs/north/results.csv", "sample_id,moisture_pct,c_org_pct,h_corg\nS1,10,80,0.4\n");
        Withdraw(Upload("records/a/samples.csv", "sample_id,batch_id,date\nS1,B1,2025-03-21\n"));
        Upload("records/b/samples.csv", "sample_id,batch_id,date\nS1,B2,2025-03-21\n");

        Assert.Contains(Listed().Changes, change => change is { Key: "S1", Before: "batchId B1", After: "batchId B2" });
    }

    [Fact]
    public void A_sample_that_is_set_aside_is_listed_and_so_is_undoing_that()
    {
        Withdraw(Decide(decision => decision with { Kind = DecisionKind.SetAside, SampleId = "S1" }));

        Assert.Collection(
            InWords(),
            line => Assert.StartsWith("The decision decisions/0.json (set-aside S1, by kim) was withdrawn by", line),
            line => Assert.StartsWith("The sample S1 (the decision has no effect now) was set aside by kim", line)
        );
    }

    [Fact]
    public void Each_setting_is_named_with_its_old_and_new_value_however_deep_it_lies()
    {
        void Set(int buffer, string end, string acr) =>
            Upload(
                "project.json",
                $$"""
                { "id": "p", "methodology": "acr-ibi-biochar", "start": "2025-01-01", "bufferPct": {{buffer}},
                  "periods": [{ "id": "H1", "end": "{{end}}", "durabilityYears": 100 }], "acr": {{acr}} }
                """
            );
        Set(5, "2025-06-30", """{ "annexOne": true, "parameters": { "ncv": { "value": 9, "source": "A" } } }""");
        Set(
            2,
            "2025-07-31",
            """{ "annexOne": false, "regulated": [], "parameters": { "ncv": { "value": 1, "source": "A" } } }"""
        );

        Assert.Equal(
            [
                "\"ACR's baseline: In an Annex I country\" from yes to no",
                "\"ACR's baseline: Parameter: ncv: Value\" from 9 to 1",
                "\"ACR's baseline: Energy whose emissions are regulated\" from not set to none",
                "\"Buffer, %\" from 5 to 2",
                "\"Period: H1: Last day\" from 2025-06-30 to 2025-07-31",
            ],
            Assert.Single(ChangeGroup.Of(Listed())).Keys.Split("; ")
        );
    }

    private FileReading Upload(string path, string text)
    {
        uploads.Add(SourceReader.Read(path, Encoding.UTF8.GetBytes(text), null));
        return uploads[^1];
    }

    private FileReading Decide(Func<Decision, Decision> about)
    {
        var decision = about(new(DecisionKind.Withdraw, "A slip.", "kim", Start.AddDays(uploads.Count)));
        return Upload($"decisions/{uploads.Count}.json", Encoding.UTF8.GetString(DecisionFile.Write(decision)));
    }

    private void Withdraw(FileReading file) =>
        Decide(decision => decision with { Path = file.Path, Sha256 = file.Sha256 });

    /// <summary>The uploads arrive a day apart.</summary>
    private ChangeList Listed()
    {
        var files = new DecidedFiles(uploads.GroupBy(file => file.Path).Select(versions => versions.Last()));
        return VersionComparison.Of(
            [
                .. uploads.Select(
                    (file, day) => new SourceVersion(file.Path, file.Sha256, Start.AddDays(day), () => file)
                ),
            ],
            files.Files,
            files.Decisions
        );
    }

    private IEnumerable<string> InWords() => ChangeGroup.Of(Listed()).Select(group => group.InWords());
}
