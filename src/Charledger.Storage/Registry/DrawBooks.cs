using Charledger.Core.Sampling;
using Charledger.Storage.Accounts;

namespace Charledger.Storage.Registry;

/// <summary>
/// Each project's record of its draws. It holds the seeds that are still secret, so only the sampling timer reads it.
/// </summary>
internal sealed class DrawBooks(StorageAccount account)
{
    private static readonly StoredFormat Format = new("draw-book", 1);

    private readonly Container blobs = account.Container(StorageLayout.Seeds);

    public async Task<DrawBook?> FindAsync(string project, CancellationToken cancel) =>
        (await ReadAsync(project, cancel))?.Value;

    /// <summary>
    /// Changes the stored book, starting again from the other's wherever another host wrote first. So a month gets one
    /// seed.
    /// </summary>
    /// <param name="change">Gives back the book that it was handed if there is nothing to change.</param>
    public async Task<DrawBook> ChangeAsync(string project, Func<DrawBook, DrawBook> change, CancellationToken cancel)
    {
        while (true)
        {
            var stored = await ReadAsync(project, cancel);
            var before = stored?.Value ?? DrawBook.Empty;
            var book = change(before);
            if (
                ReferenceEquals(book, before)
                || await blobs.WritePackedAsync(
                    Name(project),
                    book,
                    Format,
                    Precondition.Unchanged(stored?.Tag),
                    cancel
                )
                    is not null
            )
            {
                return book;
            }
        }
    }

    private Task<Tagged<DrawBook>?> ReadAsync(string project, CancellationToken cancel) =>
        blobs.ReadPackedAsync<DrawBook>(Name(project), Format, cancel);

    private static string Name(string project) => $"{project}/draw-book";
}
