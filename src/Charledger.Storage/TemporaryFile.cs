namespace Charledger.Storage;

internal static class TemporaryFile
{
    /// <summary>For what may be larger than memory allows. It is deleted when it is closed.</summary>
    public static FileStream Create() =>
        File.Create(
            Path.Combine(Path.GetTempPath(), Path.GetRandomFileName()),
            bufferSize: 81_920,
            FileOptions.DeleteOnClose
        );

    /// <returns>The copy, at its start.</returns>
    public static async Task<FileStream> CopyOfAsync(Stream content, CancellationToken cancel)
    {
        var copy = Create();
        try
        {
            await content.CopyToAsync(copy, cancel);
            copy.Position = 0;
            return copy;
        }
        catch
        {
            await copy.DisposeAsync();
            throw;
        }
    }
}
