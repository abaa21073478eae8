using Azure.Data.Tables;
using Charledger.Cli;
using Charledger.Cli.Messages;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;
using Charledger.Testing.Hosts;

namespace Charledger.Pipeline.Tests;

public sealed class RebuildingTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task All_that_is_derived_comes_back_from_the_archive_whether_it_was_lost_or_damaged(bool isLost)
    {
        var project = RegistryDesk.TwoHalves("rebuilt");
        await using var pipeline = await TestPipeline.StartAsync();
        var account = pipeline.Get<StorageAccount>();
        var desk = await RegistryDesk.OpenAsync(pipeline, project);
        await desk.IssueAsync("H1");
        project[RegistryDesk.Results] = project[RegistryDesk.Results]
            .Replace("S0002,10,80", "S0002,10,70", StringComparison.Ordinal);
        await desk.ReplaceAsync(RegistryDesk.Results, project[RegistryDesk.Results]);
        var (versions, outputs) = (
            await VersionsAsync(pipeline),
            await account.Container(StorageLayout.Outputs).ListAsync("", default)
        );

        await SpoilAsync(account.Container(StorageLayout.Inbox), isLost: true);
        await SpoilAsync(account.Container(StorageLayout.Derived), isLost);
        await SpoilAsync(new TableClient(pipeline.Options.Storage, StorageLayout.Receipts), isLost);
        await SpoilAsync(new TableClient(pipeline.Options.Storage, StorageLayout.Projects), isLost);
        using var said = new StringWriter();
        var exit = await Program.RunAsync(
            ["rebuild", "--storage", pipeline.Options.Storage],
            new Terminal(Stream.Null, TextWriter.Synchronized(said), isInteractive: false)
        );

        Assert.True(exit == 0, said.ToString());
        project.AssertCalculatedAs(await desk.SettleAsync());
        Assert.Equal(versions, await VersionsAsync(pipeline));
        Assert.Equal(outputs, await account.Container(StorageLayout.Outputs).ListAsync("", default));
        Assert.NotNull((await desk.IssueAsync("H1", await desk.HashAsync("H1"))).Refusal);
        await desk.IssueAsync("H2");
    }

    private static async Task<object[]> VersionsAsync(TestPipeline pipeline) =>
        [
            .. (await pipeline.Get<Receipts>().AllVersionsAsync("rebuilt", default)).Select(receipt =>
                (receipt.Version, receipt.Status, receipt.At, receipt.ReadingHash)
            ),
        ];

    private static async Task SpoilAsync(Container blobs, bool isLost)
    {
        foreach (var blob in await blobs.ListAsync("", default))
        {
            await (
                isLost
                    ? blobs.DeleteAsync(blob.Name, default, default)
                    : blobs.WriteAsync(blob.Name, BinaryData.FromString("spoilt"), default, default)
            );
        }
    }

    private static async Task SpoilAsync(TableClient table, bool isLost)
    {
        foreach (var row in table.Query<TableEntity>().ToList())
        {
            row["Json0"] = "spoilt";
            await (isLost ? table.DeleteEntityAsync(row) : table.UpsertEntityAsync(row));
        }
    }
}
