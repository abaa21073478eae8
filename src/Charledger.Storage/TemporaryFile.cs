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
}
