namespace Charledger.Testing;

/// <summary>Where the tests find the working copy, and the public material that may lie beside it.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathTo(string relative) => Path.GetFullPath(relative, Root);

    /// <summary>The folder of each sample project, from the root of the working copy.</summary>
    public static IEnumerable<string> SampleProjects() =>
        Directory
            .GetFiles(PathTo("samples"), "project.json", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(Root, Path.GetDirectoryName(file)!))
            .Order(StringComparer.Ordinal);

    /// <summary>A path in the <c>shared</c> folder beside the working copy, which need not exist.</summary>
    public static string Shared(string relative) => PathTo(Path.Combine("..", "shared", relative));

    private static string FindRoot()
    {
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
        {
            if (File.Exists(Path.Combine(folder.FullName, "Serverless.sln")))
                return folder.FullName;
        }

        throw new InvalidOperationException("The tests must run inside the working copy.");
    }
}
