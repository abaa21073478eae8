namespace Charledger.Cli.Commands;

internal static class Folders
{
    /// <summary>
    /// Whether a command can write a whole folder here without meeting anything that was there before.
    /// </summary>
    public static bool IsNewOrEmpty(string path)
    {
        if (path.Length == 0 || File.Exists(path))
            return false;
        return !Directory.Exists(path) || !Directory.EnumerateFileSystemEntries(path).Any();
    }
}
