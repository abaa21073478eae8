using Charledger.Pipeline;
using Charledger.Storage.Files;
using Charledger.Web.Views;

namespace Charledger.Web.Evidence;

/// <summary>Makes a picture's preview when it is first asked for, and keeps it in memory.</summary>
internal sealed class EvidencePreviews(Archive archive, VersionedCache cache) : IDisposable
{
    private const int SmallSide = 320;
    private const int LargeSide = 1600;

    /// <summary>A page asks for dozens at once, and each may take a few hundred megabytes.</summary>
    private readonly SemaphoreSlim decoding = new(2);

    /// <returns>A JPEG. Empty if the file has no preview.</returns>
    public Task<byte[]> OfAsync(FileVersion file, bool isLarge) =>
        cache.GetAsync(
            ("preview", file.Project, file.Sha256, isLarge),
            file.Sha256,
            () => MakeAsync(file, isLarge ? LargeSide : SmallSide),
            jpeg => jpeg.Length + 1
        );

    public void Dispose() => decoding.Dispose();

    private async Task<byte[]> MakeAsync(FileVersion file, int longestSide)
    {
        if (file.Size > Pictures.MostBytes)
            return [];

        await decoding.WaitAsync();
        try
        {
            var bytes = await archive.ReadAsync(file.Project, file.Sha256, CancellationToken.None);
            return await OwnThread.RunAsync(() => Pictures.Preview(bytes, longestSide) ?? []);
        }
        catch (Exception fault) when (fault.GetBaseException() is DllNotFoundException)
        {
            // Skia is shipped for the common platforms only.
            return [];
        }
        finally
        {
            decoding.Release();
        }
    }
}
