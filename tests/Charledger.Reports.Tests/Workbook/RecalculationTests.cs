using Charledger.Testing;

namespace Charledger.Reports.Tests.Workbook;

public sealed class RecalculationTests
{
    public static TheoryData<string> Projects => [.. Trials.Groups];

    public static TheoryData<string> Edits => [.. Edit.All.Keys];

    [LibreOfficeTheory]
    [MemberData(nameof(Projects))]
    public async Task LibreOffice_gives_the_totals_of_every_period(string project)
    {
        foreach (var (trial, sheets) in await Trials.RecalculatedAsync(project))
        {
            sheets.AssertTotals(trial.Expected);
            Assert.Equal("yes", sheets.Recalculated("Agrees with the statement"));
        }
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_viewer_that_does_not_calculate_shows_the_totals_too(string project)
    {
        Assert.NotEmpty(Trials.Of(project));
        Assert.All(Trials.Of(project), trial => Sheets.StoredIn(trial.Bytes).AssertTotals(trial.Expected));
    }

    [LibreOfficeTheory]
    [MemberData(nameof(Edits))]
    public async Task A_change_in_the_workbook_moves_the_credits_as_one_in_the_source_does(string edit)
    {
        var (trial, sheets) = Assert.Single(await Trials.RecalculatedAsync(edit));

        Assert.NotEqual(
            Trials.Of(Edit.All[edit].Project).First().Expected.NetTco2e,
            trial.Expected.NetTco2e,
            tolerance: 0.1
        );
        sheets.AssertTotals(trial.Expected);
        Assert.Equal("NO", sheets.Recalculated("Agrees with the statement"));
    }

    [Fact]
    public void What_LibreOffice_is_given_holds_no_result()
    {
        var bytes = Trials.Of("rainbow-one-batch").Single().Bytes;

        Assert.Equal("189", Sheets.StoredIn(bytes).Recalculated("Credits"));
        Assert.Equal("", Sheets.StoredIn(LibreOffice.WithoutResults(bytes)).Recalculated("Credits"));
    }

    [LibreOfficeFact]
    public async Task Users_text_stays_text_and_changes_no_total()
    {
        var (trial, sheets) = (await Trials.RecalculatedAsync("awkward-ids"))[0];

        Assert.Equal(Trials.Of("own-sample-in-pool").First().Expected, trial.Expected);
        Assert.Equal("=1+1, period 2025-H1", sheets["Summary"][0][0]);
        foreach (var sheet in new[] { "Batches", "Deliveries", "Charges", "Stored" })
        {
            Assert.All(Variants.AwkwardIds, id =>
                Assert.Contains(id.Replace('\u0001', '␁'), sheets[sheet].Select(row => row[0]))
            );
        }
    }
}
