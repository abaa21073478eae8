using Charledger.Core.Sources;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;
using Charledger.Testing.Hosts;

namespace Charledger.Pipeline.Tests.Storage;

public sealed class ReceiptTests
{
    private const string Project = "o'brien #1";

    [Fact]
    public async Task A_folder_is_paged_in_any_letter_case_without_its_neighbours()
    {
        string[] own =
        [
            "labs/North/a #1.pdf",
            "labs/north/b'ü?.pdf",
            $"labs/north/{new string('ß', 900)}",
            "labs/north/z.pdf",
            "labs/north/Z.pdf",
        ];
        var receipts = await StoreAsync([.. own, "labs/north-east/a.pdf", "labs/south/a.pdf", "records/a.csv"]);

        List<string> paths = [];
        string? after = null;
        do
        {
            var page = await receipts.PageAsync(Project, "labs/north/", 2, after, default);
            paths.AddRange(page.Items.Select(receipt => receipt.Version.Path));
            after = page.Next;
        } while (after is not null);

        Assert.Equal(own.Order(), paths.Order());
    }

    [Fact]
    public async Task Each_version_stays_findable()
    {
        var receipts = await StoreAsync([
            "labs/north/a.pdf",
            "labs/north/b.pdf",
            "labs/south/a.pdf",
            "labs/north/a.pdf",
        ]);

        Assert.Equal(
            ["0", "3"],
            (await receipts.HistoryAsync(Project, "labs/north/a.pdf", default)).Select(receipt => receipt.Version.Tag)
        );
        Assert.Equal("3", (await receipts.CurrentAsync(Project, "labs/north/a.pdf", default))?.Value.Version.Tag);
        Assert.NotNull(await receipts.FindAsync(Project, "labs/north/a.pdf", "0", default));
        Assert.Null(await receipts.FindAsync(Project, "labs/north/a.pdf", "1", default));
    }

    private static async Task<Receipts> StoreAsync(string[] paths)
    {
        var receipts = new Receipts(new StorageAccount(await SharedAzurite.NewAccountAsync()));
        foreach (var (index, path) in paths.Index())
        {
            var time = DateTimeOffset.UnixEpoch.AddSeconds(index);
            var receipt = new Receipt(
                new(Project, path, FormattableString.Invariant($"{index}"), time, 1, "sha"),
                ReadStatus.Accepted,
                time,
                "reading"
            );
            Assert.True(
                await receipts.TryMakeCurrentAsync(
                    receipt,
                    await receipts.CurrentAsync(Project, path, default),
                    default
                )
            );
        }

        return receipts;
    }
}
