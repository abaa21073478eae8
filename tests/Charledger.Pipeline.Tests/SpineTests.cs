using Charledger.Storage.Files;
using Charledger.Storage.Projects;
using Charledger.Testing;
using Charledger.Testing.Hosts;

namespace Charledger.Pipeline.Tests;

public sealed class SpineTests
{
    [Fact]
    public async Task Every_case_gives_the_statements_that_calc_gives()
    {
        await using var pipeline = await TestPipeline.StartAsync();

        await Task.WhenAll(Cases.Names.Select<object[], string>(row => (string)row[0]).Select(async name =>
            ProjectFiles.In(Cases.Project(name)).AssertCalculatedAs(await pipeline.PushAsync(Cases.Project(name)))));
    }

    [Fact]
    public async Task Files_dropped_in_any_order_and_some_twice_pass_the_blob_trigger_and_give_what_calc_gives()
    {
        var project = ProjectFiles.In(Cases.Project("isometric-biochar-mixed"));
        project["records/Ünï cödé/100% + #1 emissions.csv"] = project["records/emissions.csv"];
        string[] order = [.. project.Files.Keys, .. project.Files.Keys.Where((_, index) => index % 3 == 0)];
        new Random(7).Shuffle(order);
        await using var pipeline = await TestPipeline.StartAsync(options => options with { BlobTrigger = true, Timers = true });

        foreach (var path in order)
            await pipeline.DropAsync(project.Id, path, project.Files[path]);
        var state = await pipeline.SettleAsync(project.Id);

        project.AssertCalculatedAs(state);
        Assert.Equal(project.Files.Keys.Order(), (await pipeline.Get<Receipts>().AllCurrentAsync(project.Id, default)).Select(receipt => receipt.Version.Path).Order());
        Assert.Equal(project.Id, Assert.Single(await pipeline.Get<ProjectStates>().ListAsync(default)).Id);
        Assert.All(state.Periods, period => Assert.True(period.IsClosed));
    }
}
