using System.ComponentModel;
using System.Diagnostics;

namespace Charledger.Cli.Hosting;

internal static class DefaultBrowser
{
    /// <summary>Without a desktop, the system's opener may start a browser that takes the terminal over.</summary>
    private static bool HasDesktop =>
        !OperatingSystem.IsLinux()
        || (Environment.GetEnvironmentVariable("DISPLAY") ?? Environment.GetEnvironmentVariable("WAYLAND_DISPLAY"))
            is { Length: > 0 };

    /// <returns>False if this machine has none to open.</returns>
    public static bool TryOpen(Uri address)
    {
        try
        {
            using var browser = HasDesktop
                ? Process.Start(new ProcessStartInfo(address.AbsoluteUri) { UseShellExecute = true })
                : null;
            return HasDesktop;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }
}
