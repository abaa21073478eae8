using System.Text.Json;
using Charledger.Cli.Emulator;
using Charledger.Cli.Messages;

namespace Charledger.Cli.Hosting;

/// <summary>
/// The note that a running <c>serve</c> leaves in the user's folder, by which other commands find it.
/// </summary>
/// <param name="Storage">
/// The emulator's connection string. Null for a real account, whose key is never written down.
/// </param>
/// <param name="Folder">Where it was started.</param>
internal sealed record RunningServe(Uri Address, string? Storage, string Folder)
{
    public int FormatVersion { get; init; } = 1;

    private static string Notes => Path.Combine(UserFolder.Root, "serving");

    /// <summary>The only one that is running, or else the one that was started in this folder.</summary>
    /// <param name="otherwise">The option with which the caller can do without one.</param>
    public static RunningServe Find(string otherwise)
    {
        var running = Directory.Exists(Notes)
            ? Directory.GetFiles(Notes, "*.json").Select(ReadIfLive).OfType<RunningServe>().ToList()
            : [];
        var here = running.Where(serve => serve.Folder == Environment.CurrentDirectory).ToList();
        return (here.Count > 0 ? here : running) switch
        {
            [var only] => only,
            [] => throw new CommandException(
                $"No \"charledger serve\" is running here. Start one, or give {otherwise}. If one is still starting, wait until it says that it is running."
            ),
            var several => throw new CommandException(
                $"Several serves are running: {string.Join(", ", several.Select(serve => $"{serve.Address} in {serve.Folder}"))}. Call this from the folder of one, or give {otherwise}."
            ),
        };
    }

    /// <summary>
    /// Leaves the note until the result is disposed. A lock tells it from one that a killed process left.
    /// </summary>
    public Note Announce()
    {
        var path = Path.Combine(Notes, $"{Guid.NewGuid():N}.json");
        var held = FileLock.TryTake(LockOf(path))!;
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(Notes, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        File.WriteAllText($"{path}.new", JsonSerializer.Serialize(this, JsonSerializerOptions.Web));
        File.Move($"{path}.new", path);
        return new Note(path, held);
    }

    private static RunningServe? ReadIfLive(string path)
    {
        if (FileLock.TryTake(LockOf(path)) is { } abandoned)
        {
            new Note(path, abandoned).Dispose();
            return null;
        }

        try
        {
            return JsonSerializer.Deserialize<RunningServe>(File.ReadAllText(path), JsonSerializerOptions.Web);
        }
        catch (FileNotFoundException)
        {
            return null;
        }
    }

    private static string LockOf(string path) => Path.ChangeExtension(path, "lock");

    internal sealed class Note(string path, FileStream held) : IDisposable
    {
        public string Path => path;

        public void Dispose()
        {
            File.Delete(path);
            held.Dispose();
            File.Delete(LockOf(path));
        }
    }
}
