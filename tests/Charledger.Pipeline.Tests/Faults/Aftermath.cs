using Charledger.Storage.Files;
using Charledger.Storage.Projects;
using Charledger.Testing.Hosts;

namespace Charledger.Pipeline.Tests.Faults;

internal static class Aftermath
{
    /// <summary>What must hold after any fault: <c>calc</c>'s statements, one receipt for each version, and a period that is issued once.</summary>
    /// <param name="versions">The path and ETag of each version that intake could see.</param>
    public static async Task AssertSoundAsync(
        this TestPipeline pipeline,
        ProjectFiles project,
        ProjectState state,
        IEnumerable<(string Path, string Tag)> versions
    )
    {
        project.AssertCalculatedAs(state);
        var receipts = await pipeline.Get<Receipts>().AllVersionsAsync(project.Id, default);
        Assert.Equal(versions.Order(), receipts.Select(receipt => (receipt.Version.Path, receipt.Version.Tag)).Order());
        Assert.Equal(
            versions.Order(),
            (await pipeline.Get<Archive>().ArrivalsAsync(project.Id, default))
                .Select(arrival => (arrival.Version.Path, arrival.Version.Tag))
                .Distinct()
                .Order()
        );

        var desk = new RegistryDesk(pipeline, project.Id);
        await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => desk.IssueAsync("H1", state.FindPeriod("H1")!.Hash)));
        Assert.Equal(
            state.FindPeriod("H1")!.Hash,
            Assert.Single((await desk.LedgerAsync()).Ledger.Issuances).StatementHash
        );
    }

    /// <summary>Writes files to the inbox, and tells nobody.</summary>
    public static async Task<List<(string Path, string Tag)>> DropAsync(
        this Inbox inbox,
        ProjectFiles project,
        IEnumerable<string> paths
    )
    {
        List<(string Path, string Tag)> versions = [];
        foreach (var path in paths)
        {
            versions.Add(
                (
                    path,
                    (await inbox.WriteAsync(project.Id, path, new MemoryStream(project.Files[path]), default, default))!
                )
            );
        }

        return versions;
    }
}
