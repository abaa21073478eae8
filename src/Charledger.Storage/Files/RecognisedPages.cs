using System.Globalization;
using Charledger.Core.Labs;
using Charledger.Storage.Accounts;

namespace Charledger.Storage.Files;

/// <summary>
/// What was recognised on each scanned page, with the page's upright picture. No statement depends on them, and any that
/// are lost are recognised again.
/// </summary>
internal sealed class RecognisedPages(StorageAccount account)
{
    private static readonly StoredFormat Format = new("recognised-page", 1);

    private readonly Container blobs = account.Container(StorageLayout.Derived);

    /// <summary>The text is written last, so that a page which has it has its picture too.</summary>
    public async Task SaveAsync(
        string project,
        string sha256,
        RecognisedPage page,
        byte[] jpeg,
        CancellationToken cancel
    )
    {
        await blobs.WriteAsync(PictureName(project, sha256, page.Number), new BinaryData(jpeg), new(), cancel);
        await blobs.WriteAsync(
            Name(project, sha256, page.Number),
            new BinaryData(StoredFormat.Pack(page)),
            new(Format: Format),
            cancel
        );
    }

    public async Task<RecognisedPage?> FindAsync(string project, string sha256, int page, CancellationToken cancel) =>
        (await blobs.ReadPackedAsync<RecognisedPage>(Name(project, sha256, page), Format, cancel))?.Value;

    public async Task<byte[]?> PictureAsync(string project, string sha256, int page, CancellationToken cancel) =>
        (await blobs.ReadAsync(PictureName(project, sha256, page), null, cancel))?.Value;

    private static string Name(string project, string sha256, int page) =>
        string.Create(CultureInfo.InvariantCulture, $"{project}/scans/{sha256}/{page}");

    private static string PictureName(string project, string sha256, int page) => $"{Name(project, sha256, page)}.jpg";
}
