using System.Reflection;

namespace Charledger.Reports;

/// <summary>The release of Charledger that is running.</summary>
internal static class Release
{
    /// <summary>
    /// Without the commit that a build appends, so that two builds of one release write the same bytes.
    /// </summary>
    public static string Version { get; } =
        typeof(Release)
            .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
            .InformationalVersion.Split('+')[0];
}
