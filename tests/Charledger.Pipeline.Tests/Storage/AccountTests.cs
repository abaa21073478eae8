using Charledger.Storage.Accounts;
using Charledger.Testing.Hosts;

namespace Charledger.Pipeline.Tests.Storage;

public sealed class AccountTests
{
    private static readonly StoredFormat Note = new("note", 1);

    [Fact]
    public async Task A_blob_is_written_only_while_its_precondition_holds()
    {
        var blobs = (await NewAccountAsync()).Container(StorageLayout.Derived);

        var first = await blobs.WritePackedAsync("a", "one", Note, Precondition.Absent, default);
        Assert.Null(await blobs.WritePackedAsync("a", "two", Note, Precondition.Absent, default));
        var second = await blobs.WritePackedAsync("a", "three", Note, Precondition.Unchanged(first), default);
        Assert.Null(await blobs.WritePackedAsync("a", "four", Note, Precondition.Unchanged(first), default));

        Assert.Equal(new("three", second!), await blobs.ReadPackedAsync<string>("a", Note, default));
        Assert.Equal(second, Assert.Single(await blobs.ListAsync("", default)).Tag);
        Assert.Null(await blobs.FindAsync("b", default));
    }

    [Fact]
    public async Task Rows_are_written_all_or_none()
    {
        var table = (await NewAccountAsync()).Table(StorageLayout.Projects);
        await table.WriteAsync("p", [RowWrite.Of("a", "one", Note)], default);
        var stale = (await table.ReadAsync<string>("p", "a", Note, default))!.Tag;
        Assert.True(
            await table.WriteAsync("p", [RowWrite.Of("a", "two", Note, Precondition.Unchanged(stale))], default)
        );

        Assert.False(
            await table.WriteAsync(
                "p",
                [RowWrite.Of("b", "x", Note), RowWrite.Of("a", "x", Note, Precondition.Unchanged(stale))],
                default
            )
        );
        Assert.False(
            await table.WriteAsync(
                "p",
                [RowWrite.Of("b", "x", Note), RowWrite.Of("a", "x", Note, Precondition.Absent)],
                default
            )
        );

        Assert.Equal(["two"], (await table.ListAsync<string>("p", "", Note, default)).Select(row => row.Value));
    }

    [Fact]
    public async Task A_row_holds_more_than_one_property_can()
    {
        var table = (await NewAccountAsync()).Table(StorageLayout.Projects);
        var text = string.Concat(Enumerable.Range(0, 30_000));

        await table.WriteAsync("p", [RowWrite.Of("a", text, Note)], default);

        Assert.Equal(text, (await table.ReadAsync<string>("p", "a", Note, default))?.Value);
    }

    [Fact]
    public async Task Deleting_passes_over_rows_that_are_gone()
    {
        var table = (await NewAccountAsync()).Table(StorageLayout.Projects);
        await table.WriteAsync(
            "p",
            [RowWrite.Of("a", 1, Note), RowWrite.Of("c", 3, Note), RowWrite.Of("d", 4, Note)],
            default
        );

        await table.DeleteAsync("p", ["a", "b", "c"], default);

        Assert.Equal(["d"], (await table.ListAsync<int>("p", "", Note, default)).Select(row => row.Key));
    }

    [Fact]
    public async Task A_newer_blob_or_row_is_refused_by_name()
    {
        var account = await NewAccountAsync();
        var newer = Note with { Version = 2 };
        await account.Container(StorageLayout.Derived).WritePackedAsync("a", 1, newer, default, default);
        await account.Table(StorageLayout.Projects).WriteAsync("p", [RowWrite.Of("a", 1, newer)], default);

        var blob = await Assert.ThrowsAsync<NewerFormatException>(() =>
            account.Container(StorageLayout.Derived).ReadPackedAsync<string>("a", Note, default)
        );
        var row = await Assert.ThrowsAsync<NewerFormatException>(() =>
            account.Table(StorageLayout.Projects).ReadAsync<string>("p", "a", Note, default)
        );

        Assert.All([blob, row], refusal => Assert.Contains("\"note\" in version 2", refusal.Message));
    }

    [Fact]
    public async Task An_account_laid_out_by_a_newer_release_is_refused_by_name()
    {
        var connection = await SharedAzurite.NewAccountAsync();
        await new StorageAccount(connection)
            .Container(StorageLayout.Archive)
            .WritePackedAsync("account.json", 0, new("account", 99), default, default);

        var refusal = await Assert.ThrowsAsync<NewerFormatException>(() =>
            new StorageAccount(connection).Container(StorageLayout.Inbox).FindAsync("a", default)
        );

        Assert.Contains("\"account\" in version 99", refusal.Message);
    }

    [Fact]
    public async Task What_Azure_refuses_arrives_as_our_own_exception()
    {
        var account = await NewAccountAsync();

        var fault = await Assert.ThrowsAsync<StorageException>(() =>
            account.Container("missing").ReadAsync("a", null, default)
        );

        Assert.StartsWith("Storage failed on missing/a:", fault.Message);
        Assert.DoesNotContain('\n', fault.Message);
    }

    private static async Task<StorageAccount> NewAccountAsync() => new(await SharedAzurite.NewAccountAsync());
}
