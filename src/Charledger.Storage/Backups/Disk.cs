using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Charledger.Storage.Backups;

/// <summary>Writes that outlast a power cut.</summary>
internal static class Disk
{
    /// <summary>Flushes a file or a folder. A file's name is safe only once its folder has been flushed too.</summary>
    public static void Flush(string path)
    {
        if (OperatingSystem.IsWindows() && Directory.Exists(path))
            return;
        using var handle = Directory.Exists(path)
            ? OpenFolder(path)
            : File.OpenHandle(path, access: FileAccess.ReadWrite);
        RandomAccess.FlushToDisk(handle);
    }

    /// <summary>Makes a folder that only its owner can read, with any above it that are missing.</summary>
    public static void CreateFolder(string path)
    {
        if (Directory.Exists(path))
            return;
        var parent = Path.GetDirectoryName(path)!;
        CreateFolder(parent);
        if (OperatingSystem.IsWindows())
            Directory.CreateDirectory(path);
        else
            Directory.CreateDirectory(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        Flush(parent);
    }

    // .NET opens no folder. Windows needs none flushed, since its file system journals names.
    private static SafeFileHandle OpenFolder(string path)
    {
        var descriptor = Open(Encoding.UTF8.GetBytes(path + '\0'), flags: 0);
        return descriptor >= 0
            ? new SafeFileHandle(descriptor, ownsHandle: true)
            : throw new IOException($"{path}: {Marshal.GetLastPInvokeErrorMessage()}");
    }

    [DllImport("libc", EntryPoint = "open", SetLastError = true)]
    private static extern int Open(byte[] path, int flags);
}
