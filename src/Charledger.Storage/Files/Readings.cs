using Charledger.Core.Joining;
using Charledger.Storage.Accounts;

namespace Charledger.Storage.Files;

/// <summary>
/// What was read from each file, named by its own hash, so that a name always means the same reading.
/// </summary>
internal sealed class Readings(StorageAccount account)
{
    /// <summary>
    /// Snapshots hold readings as they are packed here, so their format's version rises with this one.
    /// </summary>
    public static readonly StoredFormat Format = new("reading", 1);

    private readonly Container blobs = account.Container(StorageLayout.Derived);

    /// <returns>The reading's hash. Empty for evidence, of which the receipt says all.</returns>
    public async Task<string> SaveAsync(string project, FileReading reading, CancellationToken cancel)
    {
        if (reading.IsEvidence)
            return "";

        var packed = StoredFormat.Pack(reading);
        var hash = StorageKey.Sha256(packed);
        await blobs.WriteAsync(Name(project, hash), new BinaryData(packed), new(Format: Format), cancel);
        return hash;
    }

    public async Task<FileReading> LoadAsync(Receipt receipt, CancellationToken cancel) =>
        receipt.IsOfEvidence
            ? FileReading.OfEvidence(receipt.Version.Path, receipt.Version.Sha256)
            : Format.Unpack<FileReading>(await LoadPackedAsync(receipt, cancel));

    public async Task<byte[]> LoadPackedAsync(Receipt receipt, CancellationToken cancel) =>
        (await blobs.ReadAsync(Name(receipt.Version.Project, receipt.ReadingHash), Format, cancel))?.Value
        ?? throw new DamagedDocumentException(Format);

    private static string Name(string project, string hash) => $"{project}/readings/{hash}";
}
