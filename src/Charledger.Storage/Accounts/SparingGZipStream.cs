using System.IO.Compression;

namespace Charledger.Storage.Accounts;

/// <summary>
/// Stops unpacking a large document while there is memory left. Running out strikes whichever thread allocates next,
/// and can leave a host up with its orchestration engine dead.
/// </summary>
internal sealed class SparingGZipStream(byte[] packed)
    : GZipStream(new MemoryStream(packed), CompressionMode.Decompress)
{
    private const long BytesBetweenLooks = 4_000_000;
    private const double LargestShareOfMemory = 0.7;

    private long sinceLook;

    /// <exception cref="InsufficientMemoryException">The process holds too much for this to go on.</exception>
    public override int Read(byte[] buffer, int offset, int count)
    {
        if (sinceLook > BytesBetweenLooks)
        {
            sinceLook = 0;
            var most = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes * LargestShareOfMemory;
            if (
                GC.GetTotalMemory(forceFullCollection: false) > most
                && GC.GetTotalMemory(forceFullCollection: true) > most
            )
            {
                throw new InsufficientMemoryException("A stored document is too large for this host's memory.");
            }
        }
        var read = base.Read(buffer, offset, count);
        sinceLook += read;
        return read;
    }
}
