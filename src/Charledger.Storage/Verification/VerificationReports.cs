using System.Security.Cryptography;
using Charledger.Storage.Accounts;

namespace Charledger.Storage.Verification;

/// <summary>Verifiers' reports, in the archive by their SHA-256. Nothing is ever read from one.</summary>
internal sealed class VerificationReports(StorageAccount account)
{
    public const string Lost =
        "The archive's copy of the report is missing or has been changed. Whoever runs Charledger can restore it from a backup.";

    private readonly Container blobs = account.Container(StorageLayout.Archive);

    /// <returns>Its SHA-256, or null if it is empty.</returns>
    public async Task<string?> KeepAsync(string project, Stream content, CancellationToken cancel)
    {
        await using var copy = await TemporaryFile.CopyOfAsync(content, cancel);
        if (copy.Length == 0)
            return null;

        var sha256 = await HashAsync(copy, cancel);
        await blobs.WriteAsync(Name(project, sha256), copy, new(Precondition.Absent), cancel);
        return sha256;
    }

    public async Task<bool> HasAsync(string project, string sha256, CancellationToken cancel) =>
        sha256.Length == 2 * SHA256.HashSizeInBytes
        && sha256.All(char.IsAsciiHexDigitLower)
        && await blobs.FindAsync(Name(project, sha256), cancel) is not null;

    /// <summary>Writes nothing unless the archive's copy has that hash.</summary>
    /// <returns>False if it is missing or has been changed.</returns>
    public async Task<bool> CopyAsync(string project, string sha256, Stream destination, CancellationToken cancel)
    {
        await using var copy = TemporaryFile.Create();
        if (
            !await blobs.CopyAsync(Name(project, sha256), null, copy, cancel)
            || await HashAsync(copy, cancel) != sha256
        )
        {
            return false;
        }

        await copy.CopyToAsync(destination, cancel);
        return true;
    }

    /// <summary>Hashes the whole file, and leaves it at its start.</summary>
    private static async Task<string> HashAsync(FileStream file, CancellationToken cancel)
    {
        file.Position = 0;
        var hash = await SHA256.HashDataAsync(file, cancel);
        file.Position = 0;
        return Convert.ToHexStringLower(hash);
    }

    private static string Name(string project, string sha256) => $"{project}/verifier-reports/{sha256}";
}
