using Charledger.Cli.Messages;
using Charledger.Reports.Packages;

namespace Charledger.Cli.Commands;

/// <summary>Writes the package of a project that is a folder.</summary>
internal static class FolderPackage
{
    /// <summary>Says so before the work is done, and not after.</summary>
    public static void CheckDestination(string destination)
    {
        if (Directory.Exists(destination) || string.IsNullOrWhiteSpace(Path.GetFileName(destination)))
        {
            throw new CommandException(
                $"--out takes the name of a file, such as {Path.Combine(destination, "package.zip")}."
            );
        }

        if (File.Exists(destination) && !destination.EndsWith(".zip", StringComparison.OrdinalIgnoreCase))
        {
            throw new CommandException(
                $"{destination} exists and is not a .zip, so it is left as it is. Give --out another name."
            );
        }
    }

    /// <summary>A failure leaves what was at <paramref name="destination"/> as it was.</summary>
    public static PackageHashes Write(PackageContents contents, string folder, string destination)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(destination))!);
        var unfinished = $"{destination}.{Environment.ProcessId}.part";
        try
        {
            PackageHashes hashes;
            using (var zip = File.Create(unfinished))
                hashes = Package.Write(contents, (path, _, entry) => Copy(Path.Combine(folder, path), entry), zip);
            File.Move(unfinished, destination, overwrite: true);
            return hashes;
        }
        finally
        {
            File.Delete(unfinished);
        }
    }

    public static void Announce(PackageHashes hashes, string folder, string destination, Terminal terminal)
    {
        terminal.Heading($"Wrote {destination}");
        terminal.Line($"Statement's hash: {hashes.Statement}");
        terminal.Line($"Package's hash:   {hashes.Package}");
        if (
            Path.GetRelativePath(folder, destination) is var within
            && !Path.IsPathRooted(within)
            && within.Split(Path.DirectorySeparatorChar)[0] != ".."
        )
        {
            terminal.Line(
                "It is inside the project's folder. Move it out, or the next statement will count it among the project's files."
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
