using System.IO.Compression;
using System.IO.Hashing;
using Charledger.Core.Sources;
using Charledger.Reports.Packages;
using Charledger.Storage;
using Charledger.Storage.Files;

namespace Charledger.Web.Evidence;

/// <summary>
/// A zip of evidence that a user sent. All its names and sizes are checked before any file is taken from it.
/// </summary>
internal static class UploadedZip
{
    public const int MostFiles = 2000;
    public const long MostFileBytes = 100_000_000;
    private const long MostBytes = 1_000_000_000;

    public static ZipArchive Open(Stream content, string name)
    {
        try
        {
            var zip = new ZipArchive(content, ZipArchiveMode.Read);
            _ = zip.Entries;
            return zip;
        }
        catch (InvalidDataException)
        {
            throw Refused(name, "It is not a zip, or has been cut short. Make it again.");
        }
    }

    /// <summary>
    /// Each file with its path in the project: under a folder that has the zip's name, so that two zips cannot replace
    /// each other's files.
    /// </summary>
    public static List<(string Path, ZipArchiveEntry Entry)> FilesIn(
        ZipArchive zip,
        string name,
        string project,
        string folder
    )
    {
        var files = (
            from entry in zip.Entries
            let within = entry.FullName.Replace('\\', '/')
            where !within.EndsWith('/') && ProjectLayout.KindOf(within) != SourceKind.Litter
            select (Path: $"{folder}/{Path.GetFileNameWithoutExtension(name)}/{within}", Entry: entry)
        ).ToList();
        var fault = FaultOfAll(files)
            ?? files.Select(file => FaultOf(file.Entry, project, file.Path)).FirstOrDefault(each => each is not null);
        return fault is null ? files : throw Refused(name, fault);
    }

    /// <summary>Unpacks one file, which must be as long as the zip says and have its checksum.</summary>
    public static async Task<Stream> UnpackAsync(ZipArchiveEntry entry, CancellationToken cancel)
    {
        try
        {
            await using var content = await entry.OpenAsync(cancel);

            var copy = await TemporaryFile.CopyOfAsync(content, cancel);
            if (copy.Length == entry.Length && await ChecksumAsync(copy, cancel) == entry.Crc32)
                return copy;

            await copy.DisposeAsync();
            throw new InvalidDataException();
        }
        catch (Exception fault) when (fault is InvalidDataException or NotSupportedException)
        {
            throw RefusalException.Invalid(
                $"{entry.FullName} cannot be unpacked, so it and the files after it were not stored. "
                    + "Make the zip again, and send it once more."
            );
        }
    }

    private static async Task<uint> ChecksumAsync(FileStream file, CancellationToken cancel)
    {
        var checksum = new Crc32();
        await checksum.AppendAsync(file, cancel);
        file.Position = 0;
        return checksum.GetCurrentHashAsUInt32();
    }

    private static string? FaultOfAll(List<(string Path, ZipArchiveEntry Entry)> files)
    {
        if (files.Count == 0)
            return "It holds no files.";
        if (files.Count > MostFiles)
        {
            return $"It holds {files.Count.Grouped()} files, and the limit is {MostFiles.Grouped()}. "
                + "Split it, or send the files themselves.";
        }

        if (files.Sum(file => (double)MostBytesOf(file.Entry)) > MostBytes)
            return "It unpacks to more than the limit of 1 GB. Split it, or send the files themselves.";

        return files.GroupBy(file => file.Path).FirstOrDefault(path => path.Count() > 1) is { } twice
            ? $"It holds {twice.First().Entry.FullName} twice. Rename one of them."
            : null;
    }

    private static string? FaultOf(ZipArchiveEntry entry, string project, string path)
    {
        if (entry.IsEncrypted)
            return "It has a password. Make it again without one.";
        if (MostBytesOf(entry) is < 0 or > MostFileBytes)
            return $"{entry.FullName} is over the limit of 100 MB for a file in a zip. Send that file by itself.";
        if (!PackageLayout.IsSafe(entry.FullName.Replace('\\', '/')))
        {
            return $"The name \"{entry.FullName}\" has a colon or a control character, "
                + "or could lead outside its folder. Rename that file.";
        }

        return Inbox.FaultOf(project, path) is { } fault ? $"{entry.FullName}: {fault}" : null;
    }

    /// <summary>
    /// A deflated entry is cut off at the size that it declares, but a stored one gives all its packed bytes.
    /// </summary>
    private static long MostBytesOf(ZipArchiveEntry entry) => Math.Max(entry.Length, entry.CompressedLength);

    private static RefusalException Refused(string name, string why) =>
        RefusalException.Invalid($"Nothing in {name} was stored. {why}");
}
