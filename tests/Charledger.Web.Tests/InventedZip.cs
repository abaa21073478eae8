using System.IO.Compression;

namespace Charledger.Web.Tests;

internal static class InventedZip
{
    /// <summary>Nothing in it is compressed, so a test can find a file's bytes in it.</summary>
    public static byte[] Of(params IEnumerable<(string Name, byte[] Content)> files)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in files)
            {
                using var entry = zip.CreateEntry(name, CompressionLevel.NoCompression).Open();
                entry.Write(content);
            }
        }

        return bytes.ToArray();
    }

    public static byte[] Named(params IEnumerable<string> names) =>
        Of(names.Select(name => (name, "content"u8.ToArray())));
}
