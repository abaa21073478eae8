using Charledger.Cli.Messages;
using Charledger.Core.Sources;
using Charledger.Intake;
using Charledger.Storage.Files;

namespace Charledger.Cli.Commands;

/// <summary>A project's files, on their way to an inbox.</summary>
/// <param name="Paths">Within the project. The first is its <c>project.json</c>.</param>
internal sealed record ProjectSource(string Id, IReadOnlyList<string> Paths, Func<string, Stream> Open)
{
    private const string SamplePrefix = "sample/";
    private const int UploadsAtOnce = 4;

    /// <summary>The invented project that ships inside the tool.</summary>
    public static ProjectSource Sample()
    {
        var tool = typeof(ProjectSource).Assembly;
        var resources = tool.GetManifestResourceNames()
            .Where(name => name.StartsWith(SamplePrefix, StringComparison.Ordinal))
            .ToDictionary(name => name[SamplePrefix.Length..].Replace('\\', '/'));
        return Of([.. resources.Keys], path => tool.GetManifestResourceStream(resources[path])!)
            ?? throw new InvalidOperationException("The sample project is unusable.");
    }

    /// <param name="leaveOut">A folder that is not part of the project even if it lies within it.</param>
    /// <exception cref="CommandException">
    /// Its <c>project.json</c> is unusable, or storage cannot take one of its names.
    /// </exception>
    public static ProjectSource InFolder(string folder, string? leaveOut = null)
    {
        var inner = leaveOut is null
            ? null
            : Path.GetRelativePath(folder, leaveOut).Replace(Path.DirectorySeparatorChar, '/').TrimEnd('/') + "/";
        var paths = Directory.Exists(folder)
            ? ProjectFolder
                .Paths(folder)
                .Where(path => inner is null || !path.StartsWith(inner, StringComparison.Ordinal))
                .ToList()
            : [];
        var source = Of(paths, path => new FileStream(
            Path.Combine(folder, path),
            FileMode.Open,
            FileAccess.Read,
            FileShare.ReadWrite | FileShare.Delete
        )) ?? throw new CommandException(ProjectFolder.Read(folder).Faults.Select(fault => fault.Message));
        var faults = paths
            .Select(path => (Path: path, Fault: Inbox.FaultOf(source.Id, path)))
            .Where(file => file.Fault is not null)
            .ToList();
        return faults.Count == 0
            ? source
            : throw new CommandException(faults.Select(file => $"{file.Path}: {file.Fault}"));
    }

    /// <summary>
    /// Sends the settings first, since they create the project and say how its other files are read. The reports go
    /// last, so that no result is there before its sample's row.
    /// </summary>
    public async Task UploadAsync(
        Func<string, CancellationToken, Task> upload,
        Action<string> report,
        CancellationToken cancel
    )
    {
        await upload(Paths[0], cancel);
        var done = 1;
        var options = new ParallelOptions { MaxDegreeOfParallelism = UploadsAtOnce, CancellationToken = cancel };
        foreach (
            var paths in Paths
                .Skip(1)
                .GroupBy(path => ProjectLayout.KindOf(path) == SourceKind.LabReport)
                .OrderBy(group => group.Key)
        )
        {
            await Parallel.ForEachAsync(paths, options, async (path, token) =>
            {
                await upload(path, token);
                report($"Uploaded {Interlocked.Increment(ref done)} of {Paths.Count} files");
            });
        }
    }

    private static ProjectSource? Of(IReadOnlyList<string> paths, Func<string, Stream> open)
    {
        if (
            paths.Where(path => ProjectLayout.KindOf(path) == SourceKind.Settings).Max(StringComparer.Ordinal)
            is not { } settingsPath
        )
        {
            return null;
        }

        using var settings = open(settingsPath);
        return
            SourceReader.Read(settingsPath, BinaryData.FromStream(settings).ToArray(), null).Settings is { Id: var id }
            ? new(id, [settingsPath, .. paths.Where(path => path != settingsPath)], open)
            : null;
    }
}
