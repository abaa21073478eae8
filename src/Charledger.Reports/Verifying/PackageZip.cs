using System.IO.Compression;
using Charledger.Reports.Packages;

namespace Charledger.Reports.Verifying;

/// <summary>
/// A zip from someone else, which is read in place and never unpacked. Whatever is wrong with the zip itself is an
/// <see cref="InvalidDataException"/> whose message says so.
/// </summary>
internal sealed class PackageZip : IDisposable
{
    private const int MostEntries = 250_000;
    private const long MostEntryBytes = 2_000_000_000;
    private const long MostBytes = 20_000_000_000;

    /// <summary>Tables shrink to about a tenth. Past this size, a zip must not have shrunk by far more.</summary>
    private const long SuspectBytes = 250_000_000;
    private const int MostRatio = 200;

    /// <summary>Past this size, a JSON document must not have shrunk by more than a real one can.</summary>
    private const long SuspectJsonBytes = 20_000_000;
    private const int MostJsonRatio = 150;

    /// <summary>
    /// A document is held as bytes, as values and as a tree, and so is the one that it is compared with.
    /// </summary>
    private const int MemoryPerJsonByte = 8;

    private const int UnixTypeMask = 0xF000;
    private const int UnixLink = 0xA000;

    private readonly ZipArchive zip;
    private readonly Dictionary<string, ZipArchiveEntry> entries;
    private readonly Lock oneReader = new();

    /// <param name="package">Must be seekable.</param>
    public PackageZip(Stream package)
    {
        try
        {
            zip = new ZipArchive(package, ZipArchiveMode.Read, leaveOpen: true);
            _ = zip.Entries;
        }
        catch (InvalidDataException fault)
        {
            throw new InvalidDataException(
                "It is not a zip file, or has been cut short. Ask for the package again.",
                fault
            );
        }

        if ((Oversize(zip.Entries, package.Length) ?? Unsafe(zip.Entries)) is { } refusal)
            throw new InvalidDataException($"{refusal} Do not unpack it.");
        entries = zip.Entries.Where(entry => !IsFolder(entry)).ToDictionary(entry => entry.FullName);
    }

    public IEnumerable<string> Names => entries.Keys;

    public bool Has(string name) => entries.ContainsKey(name);

    public long SizeOf(string name) => entries[name].Length;

    public ManifestEntry Measure(string name) =>
        Reading(name, content => new PackageFile(name, content.CopyTo).CopyTo(Stream.Null));

    /// <summary>May be called from any thread.</summary>
    public byte[] Read(string name) => Reading(name, content =>
        {
            var bytes = GC.AllocateUninitializedArray<byte>((int)SizeOf(name));
            content.ReadExactly(bytes);
            return bytes;
        });

    /// <summary>
    /// Refuses a document that could not be parsed in the memory that there is, before it is unpacked.
    /// </summary>
    public byte[] ReadJson(string name)
    {
        var most = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / MemoryPerJsonByte;
        return entries.GetValueOrDefault(name) switch
        {
            { Length: > SuspectJsonBytes } entry when entry.Length > entry.CompressedLength * MostJsonRatio =>
                throw new InvalidDataException(
                    $"{name} unpacks to {entry.Length / 1_000_000} MB, which is over the limit of {MostJsonRatio} times its packed size. No real package does. Ask for the package again."
                ),
            { } entry when entry.Length > most => throw new InvalidDataException(
                $"{name} unpacks to {entry.Length / 1_000_000} MB, and the limit for this computer's memory is {most / 1_000_000} MB. Verify it on one with more."
            ),
            _ => Read(name),
        };
    }

    public void Dispose() => zip.Dispose();

    /// <summary>Packing a folder again adds an entry for each folder in it.</summary>
    private static bool IsFolder(ZipArchiveEntry entry) => entry.FullName.EndsWith('/') && entry.Length == 0;

    /// <summary>The sizes are the zip's own word, but no entry is unpacked past the size that it declares.</summary>
    private static string? Oversize(IReadOnlyCollection<ZipArchiveEntry> entries, long packed)
    {
        if (entries.Count > MostEntries)
            return "It is over the limit of 250,000 files.";
        if (entries.FirstOrDefault(entry => entry.Length is < 0 or > MostEntryBytes) is { } large)
            return $"{large.FullName} unpacks to more than the limit of 2 GB for a file.";

        var unpacked = entries.Sum(entry => (double)entry.Length);
        if (unpacked > MostBytes)
            return "It unpacks to more than the limit of 20 GB.";
        if (unpacked > Math.Max(SuspectBytes, (double)packed * MostRatio))
            return $"It unpacks to over 250 MB and to more than the limit of {MostRatio} times its size.";
        return null;
    }

    private static string? Unsafe(IEnumerable<ZipArchiveEntry> entries)
    {
        HashSet<string> names = [];
        foreach (var entry in entries)
        {
            var name = entry.FullName;
            if (!PackageLayout.IsSafe(IsFolder(entry) ? name[..^1] : name))
                return $"The name \"{name}\" could lead outside the folder that it is unpacked into.";
            if (((entry.ExternalAttributes >> 16) & UnixTypeMask) == UnixLink)
                return $"{name} is a link, not a file.";
            if (entry.IsEncrypted)
                return $"{name} is encrypted.";
            if (!IsFolder(entry) && !names.Add(PackageLayout.Folded(name)))
                return $"It holds {name} twice, so the one that is checked might not be the one that is read.";
        }

        return null;
    }

    private T Reading<T>(string name, Func<Stream, T> read)
    {
        lock (oneReader)
        {
            var entry = entries.GetValueOrDefault(name)
                ?? throw new InvalidDataException($"It has no {name}, so it is not a whole Charledger package.");
            try
            {
                // A stored entry is not cut off at its declared size, as a deflated one is.
                using var content = entry.Open();
                return content.CanSeek && content.Length != entry.Length
                    ? throw new InvalidDataException()
                    : read(content);
            }
            catch (Exception fault)
                when (fault is InvalidDataException or EndOfStreamException or NotSupportedException)
            {
                throw new InvalidDataException(
                    $"{name} cannot be unpacked: the zip is damaged. Ask for the package again.",
                    fault
                );
            }
        }
    }
}
