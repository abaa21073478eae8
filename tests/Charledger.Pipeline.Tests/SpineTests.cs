using Charledger.Storage.Files;
using Charledger.Storage.Projects;
using Charledger.Testing;
using Charledger.Testing.Hosts;

namespace Charledger.Pipeline.Tests;

public sealed class SpineTests
{
    [Fact]
    public async Task A_case_of_each_methodology_side_by_side_gives_the_statements_that_calc_gives_and_the_expected_credits()
    {
        await using var pipeline = await TestPipeline.StartAsync();
        string[] cases =
        [
            "acr-ibi-biochar-mixed",
            "isometric-bio-oil-mixed",
            "isometric-method-b",
            "rainbow-bicrs-biochar-mixed",
            "rainbow-distributed-biochar-mixed",
        ];

        await Task.WhenAll(
            cases.Select(async name =>
            {
                var state = await pipeline.PushAsync(Cases.Project(name));
                ProjectFiles.In(Cases.Project(name)).AssertCalculatedAs(state);
                Assert.Equal(
                    ExpectedCredits.In(Cases.Expected(name)),
                    state.Periods.ToDictionary(period => period.Id, period => period.Totals.Credits)
                );
            })
        );
    }

    [Fact]
    public async Task Files_dropped_in_any_order_and_some_twice_pass_the_blob_trigger_and_give_what_calc_gives()
    {
        var project = ProjectFiles.In(Cases.Project("isometric-biochar-mixed"));
        project["records/Ünï cödé/emissions 100% + #1 %41.csv"] = project["records/emissions.csv"];
        string[] order = [.. project.Files.Keys, .. project.Files.Keys.Where((_, index) => index % 3 == 0)];
        new Random(7).Shuffle(order);
        await using var pipeline = await TestPipeline.StartAsync(options => options with { BlobTrigger = true });

        foreach (var path in order)
            await pipeline.DropAsync(project.Id, path, project.Files[path]);
        var state = await pipeline.SettleAsync(project.Id);

        project.AssertCalculatedAs(state);
        Assert.Equal(
            project.Files.Keys.Order(),
            (await pipeline.Get<Receipts>().AllCurrentAsync(project.Id, default))
                .Select(receipt => receipt.Version.Path)
                .Order()
        );
        Assert.Equal(project.Id, Assert.Single(await pipeline.Get<ProjectStates>().ListAsync(default)).Id);
        Assert.All(state.Periods, period => Assert.True(period.IsClosed));
    }
}
