using Charledger.Cli.Messages;
using Charledger.Core.Quantities;
using Charledger.Core.Sources;
using Charledger.Reports.Packages;

namespace Charledger.Cli.Commands;

/// <summary>Writes the package of a project that is a folder.</summary>
internal static class FolderPackage
{
    /// <summary>Says so before the work is done, and not after.</summary>
    public static void CheckDestination(string destination, string option)
    {
        if (Directory.Exists(destination) || string.IsNullOrWhiteSpace(Path.GetFileName(destination)))
        {
            throw new CommandException(
                $"{option} takes the name of a file, such as {Path.Combine(destination, "package.zip")}."
            );
        }

        if (File.Exists(destination) && !destination.EndsWith(".zip", StringComparison.OrdinalIgnoreCase))
        {
            throw new CommandException(
                $"{destination} exists and is not a .zip, so it is left as it is. Give {option} another name."
            );
        }
    }

    public static PackageHashes Write(PackageContents contents, string folder, string destination)
    {
        PackageHashes? hashes = null;
        WriteWhole(destination, zip => hashes = Package.Write(contents, FilesIn(folder), zip));
        return hashes!;
    }

    public static void WriteEvidence(IReadOnlyList<EvidenceFile> files, string folder, string destination) =>
        WriteWhole(destination, zip => EvidenceZip.Write(files, FilesIn(folder), zip));

    public static void Announce(PackageHashes hashes, string folder, string destination, Terminal terminal)
    {
        terminal.Heading($"Wrote {destination}");
        terminal.Line($"Statement's hash: {hashes.Statement}");
        terminal.Line($"Package's hash:   {hashes.Package}");
        WarnIfInside(folder, destination, terminal);
    }

    public static void AnnounceEvidence(int files, string folder, string destination, Terminal terminal)
    {
        terminal.Heading($"Wrote {destination}, with {files.Counted("file")} of evidence");
        WarnIfInside(folder, destination, terminal);
    }

    /// <summary>A failure leaves what was at <paramref name="destination"/> as it was.</summary>
    private static void WriteWhole(string destination, Action<Stream> write)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(destination))!);
        var unfinished = $"{destination}.{Environment.ProcessId}.part";
        try
        {
            using (var zip = File.Create(unfinished))
                write(zip);
            File.Move(unfinished, destination, overwrite: true);
        }
        finally
        {
            File.Delete(unfinished);
        }
    }

    private static CopySource FilesIn(string folder) => (path, _, entry) => Copy(Path.Combine(folder, path), entry);

    private static void WarnIfInside(string folder, string destination, Terminal terminal)
    {
        if (
            Path.GetRelativePath(folder, destination) is var within
            && !Path.IsPathRooted(within)
            && within.Split(Path.DirectorySeparatorChar)[0] != ".."
        )
        {
            terminal.Line(
                "It is inside the project's folder. "
                    + "Move it out, or the next statement will count it among the project's files."
            );
        }
    }

    private static void Copy(string path, Stream entry)
    {
        // A spreadsheet program may have the file open.
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        file.CopyTo(entry);
    }
}
