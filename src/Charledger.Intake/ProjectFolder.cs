using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using System.Security.Cryptography;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Projects;
using Charledger.Core.Sources;

namespace Charledger.Intake;

/// <summary>A project on disk, read as the pipeline would read it from the inbox.</summary>
/// <param name="Settings">
/// Null where <c>project.json</c> is missing or unusable, and then no other file is read.
/// </param>
/// <param name="Faults">Why there are no settings.</param>
/// <param name="Readings">Every file but litter, <c>project.json</c> included, in order of path.</param>
internal sealed record ProjectFolder(
    ProjectSettings? Settings,
    IReadOnlyList<Finding> Faults,
    IReadOnlyList<FileReading> Readings
)
{
    /// <summary>The paths within the project of all its files but litter, with forward slashes, in order.</summary>
    public static IReadOnlyList<string> Paths(string folder) =>
        [
            .. Directory
                .EnumerateFiles(folder, "*", SearchOption.AllDirectories)
                .Select(file => Path.GetRelativePath(folder, file).Replace(Path.DirectorySeparatorChar, '/'))
                .Where(path => ProjectLayout.KindOf(path) != SourceKind.Litter)
                .Order(StringComparer.Ordinal),
        ];

    /// <param name="progress">Is told, from any thread, how many files have been read and how many there are.</param>
    /// <exception cref="IOException">The system cannot give a file's bytes.</exception>
    public static ProjectFolder Read(
        string folder,
        Action<int, int>? progress = null,
        CancellationToken cancellation = default
    )
    {
        if (SettingsPathIn(folder) is not { } settingsPath)
        {
            return new(
                null,
                [
                    new(
                        "no-settings",
                        Severity.Blocking,
                        $"{folder} has no {ProjectLayout.SettingsFile}. "
                            + "Name a project's folder, or make one with charledger init."
                    ),
                ],
                []
            );
        }

        var first = ReadFile(folder, settingsPath, ReadingRules.None);
        if (first.Settings is not { } settings)
            return new(null, first.Findings, [first]);

        var paths = Paths(folder);
        var rules = ReadingRules.Of(
            settings.Reading,
            paths.Where(ReadingRules.ComeFrom).Select(path => ReadFile(folder, path, ReadingRules.None))
        );
        var readings = new FileReading[paths.Count];
        var done = 0;
        InParallel(
            Enumerable
                .Range(0, paths.Count)
                .OrderByDescending(index => new FileInfo(Path.Combine(folder, paths[index])).Length),
            index =>
            {
                readings[index] = paths[index] == settingsPath ? first : ReadFile(folder, paths[index], rules);
                progress?.Invoke(Interlocked.Increment(ref done), paths.Count);
            },
            cancellation
        );
        return new(settings, [], readings);
    }

    private static string? SettingsPathIn(string folder) =>
        Directory.Exists(folder)
            ? Directory
                .EnumerateFiles(folder)
                .Select(file => Path.GetFileName(file))
                .Where(name => ProjectLayout.KindOf(name) == SourceKind.Settings)
                .Max(StringComparer.Ordinal)
            : null;

    private static void InParallel(IEnumerable<int> largestFirst, Action<int> read, CancellationToken cancellation)
    {
        try
        {
            var options = new ParallelOptions
            {
                MaxDegreeOfParallelism = Environment.ProcessorCount,
                CancellationToken = cancellation,
            };
            Parallel.ForEach(Partitioner.Create(largestFirst, EnumerablePartitionerOptions.NoBuffering), options, read);
        }
        catch (AggregateException several)
        {
            ExceptionDispatchInfo.Throw(several.InnerExceptions[0]);
        }
    }

    private static FileReading ReadFile(string folder, string path, ReadingRules rules)
    {
        // A spreadsheet program may have the file open.
        using var file = new FileStream(
            Path.Combine(folder, path),
            FileMode.Open,
            FileAccess.Read,
            FileShare.ReadWrite | FileShare.Delete
        );
        if (SourceReader.IsOnlyHashed(path, file.Length))
            return SourceReader.ReadByHash(path, Convert.ToHexStringLower(SHA256.HashData(file)));

        var bytes = GC.AllocateUninitializedArray<byte>((int)file.Length);
        file.ReadExactly(bytes);
        return rules.Read(path, bytes);
    }
}
