using System.Runtime.ExceptionServices;
using Charledger.Core.Joining;
using Charledger.Core.Projects;
using Charledger.Core.Sources;
using Charledger.Intake;
using Charledger.Reports.Packages;

namespace Charledger.Reports.Verifying;

/// <summary>Reads a package's sources again, just as a folder's or the inbox's are read.</summary>
internal sealed class PackagedSources(
    PackageZip zip,
    IReadOnlyDictionary<string, ManifestEntry> measured,
    IReadOnlyList<SourceLine> listed
)
{
    /// <summary>The entry of each source that the statement lists, by its path.</summary>
    public Dictionary<string, string> Entries { get; } = PackageLayout.EntriesOf(listed);

    /// <summary>Sources that are absent, or are not the files that the statement names by hash.</summary>
    public IEnumerable<Remark> Differences() =>
        from source in listed
        let entry = Entries[source.Path]
        where measured.GetValueOrDefault(entry)?.Sha256 != source.Sha256
        select zip.Has(entry)
            ? new Remark(
                "source-changed",
                $"{entry} is not the file that the statement was worked out from: its hash is another.",
                entry
            )
            : new Remark("source-missing", $"{entry} is listed in the statement, but is not in the package.", entry);

    /// <summary>Null if there is no such source.</summary>
    public FileReading? ReadSettings() =>
        Present().Where(path => ProjectLayout.KindOf(path) == SourceKind.Settings).Max(StringComparer.Ordinal)
            is { } path
            ? Read(path, ReadingRules.None)
            : null;

    public IReadOnlyList<FileReading> ReadAll(
        ProjectSettings settings,
        Action<string> progress,
        CancellationToken cancellation
    )
    {
        var paths = Present().ToList();
        var rules = ReadingRules.Of(
            settings.Reading,
            paths.Where(ReadingRules.ComeFrom).Select(path => Read(path, ReadingRules.None))
        );
        var done = 0;
        try
        {
            return
            [
                .. paths
                    .AsParallel()
                    .WithCancellation(cancellation)
                    .Select(path =>
                    {
                        var reading = Read(path, rules);
                        progress($"Read {Interlocked.Increment(ref done)} of {paths.Count} sources again");
                        return reading;
                    }),
            ];
        }
        catch (AggregateException several)
        {
            ExceptionDispatchInfo.Throw(several.InnerExceptions[0]);
            throw;
        }
    }

    private IEnumerable<string> Present() =>
        Entries.Where(source => zip.Has(source.Value)).Select(source => source.Key);

    private FileReading Read(string path, ReadingRules rules)
    {
        var entry = Entries[path];

        // Only release 0.1.0 lists such a file among the sources, and it had no place for one.
        if (ProjectLayout.IsEvidence(path))
            return SourceReader.OutOfPlace(path, measured[entry].Sha256);

        return SourceReader.IsTooLarge(path, zip.SizeOf(entry))
            ? SourceReader.RefuseTooLarge(path, measured[entry].Sha256)
            : rules.Read(path, zip.Read(entry));
    }
}
