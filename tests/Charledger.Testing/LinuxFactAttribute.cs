namespace Charledger.Testing;

/// <summary>A test that finds and signals a process's children as only Linux allows.</summary>
internal sealed class LinuxFactAttribute : FactAttribute
{
    public LinuxFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "It needs Linux.";
}
