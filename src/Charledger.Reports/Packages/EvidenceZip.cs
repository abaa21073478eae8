using System.IO.Compression;
using Charledger.Core.Sources;

namespace Charledger.Reports.Packages;

/// <summary>The second download of a package: the files of its evidence, but for those that were withdrawn.</summary>
internal static class EvidenceZip
{
    private const string RenamedFolder = "evidence-by-hash/";

    /// <summary>Each file under the name that it has in the zip.</summary>
    public static List<(string Entry, EvidenceFile File)> EntriesOf(IEnumerable<EvidenceFile> files)
    {
        var standing = files.Where(file => !file.Withdrawn).ToList();
        var entries = PackageLayout.EntriesOf(
            [.. standing.Select(file => (file.Path, file.Sha256))],
            folder: "",
            RenamedFolder
        );
        return [.. standing.Select(file => (Entry: entries[file.Path], file)).DistinctBy(each => each.Entry)];
    }

    /// <summary>It is written as it goes, and not compressed, since photographs and PDFs are so already.</summary>
    /// <exception cref="IOException">A file is no longer what was hashed.</exception>
    public static void Write(IEnumerable<EvidenceFile> files, CopySource copy, Stream output)
    {
        // It is closed only if all went well, so that a zip which lacks files does not look whole.
        var zip = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var (name, file) in EntriesOf(files))
        {
            var entry = zip.CreateEntry(name, CompressionLevel.NoCompression);
            entry.LastWriteTime = Package.NoTime;
            using var content = entry.Open();
            var written = new PackageFile(name, destination => copy(file.Path, file.Sha256, destination)).CopyTo(
                content
            );
            if (written.Sha256 != file.Sha256)
            {
                throw new IOException(
                    $"{file.Path} is missing, or is no longer the file that was hashed, "
                        + "so the evidence was not written."
                );
            }
        }

        zip.Dispose();
    }
}
