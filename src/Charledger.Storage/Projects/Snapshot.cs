using Charledger.Core.Joining;
using Charledger.Core.Projects;
using Charledger.Core.Sources;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;

namespace Charledger.Storage.Projects;

/// <summary>All that intake has stored of a project at one moment.</summary>
internal sealed class Snapshot
{
    private readonly Lazy<IReadOnlyList<FileReading>> readings;

    /// <param name="packed">The reading of each current receipt, by its hash.</param>
    public Snapshot(IReadOnlyList<Receipt> versions, IReadOnlyDictionary<string, byte[]> packed)
    {
        Versions = versions;
        Current = CurrentOf(versions);
        Packed = packed;
        readings = new(() => ReadingsWith([]));
    }

    /// <summary>The receipt of every version of every path, oldest first, without its findings.</summary>
    public IReadOnlyList<Receipt> Versions { get; }

    /// <summary>Of those, the one that counts for each path, by path.</summary>
    public IReadOnlyList<Receipt> Current { get; }

    /// <summary>What was read from each current file, by path. A withdrawn table is there without its rows.</summary>
    public IReadOnlyList<FileReading> Readings => readings.Value;

    public IReadOnlyDictionary<string, byte[]> Packed { get; }

    /// <summary>Changes whenever a file or its reading does.</summary>
    public string Basis =>
        field ??= StorageKey.Digest([
            .. Versions.Select(receipt => $"{receipt.Version.Tag} {receipt.ReadingHash} {receipt.Release}"),
        ]);

    /// <summary>
    /// How often a path has gone back to an earlier content. Only that can bring an earlier statement back with a
    /// longer history, so a statement's hash and this number name one package.
    /// </summary>
    public int Edition =>
        Versions
            .GroupBy(receipt => receipt.Version.Path, receipt => receipt.Version.Sha256)
            .Sum(contents =>
                1
                + contents.Zip(contents.Skip(1)).Count(pair => pair.First != pair.Second)
                - contents.Distinct().Count()
            );

    /// <summary>What was read from <c>project.json</c>, usable or not.</summary>
    public FileReading? SettingsReading => SettingsAmong(Current) is { } file ? ReadingOf(file) : null;

    /// <summary>Null while <c>project.json</c> is missing or unusable.</summary>
    public ProjectSettings? Settings => SettingsReading?.Settings;

    /// <summary>
    /// The decisions, and of every other file no more than its receipt says. It is small whatever the files hold.
    /// </summary>
    public IReadOnlyList<FileReading> Outline() =>
        [
            .. Current.Select(receipt =>
                !receipt.IsOfEvidence && ProjectLayout.KindOf(receipt.Version.Path) == SourceKind.Decision
                    ? ReadingOf(receipt)
                    : Bare(receipt)
            ),
        ];

    /// <summary>
    /// The <see cref="Readings"/> as they would be with some files added or replaced. A withdrawn table is never
    /// unpacked, so withdrawing one that is too much for a host's memory is enough to be rid of it.
    /// </summary>
    public IReadOnlyList<FileReading> ReadingsWith(IReadOnlyList<FileReading> changed)
    {
        var sources = new DecidedFiles(
            changed.UnionBy(Outline().Where(file => !file.IsEvidence), file => file.Path)
        ).Sources;
        var unneeded = sources
            .Where(source => source.Withdrawn && ProjectLayout.KindOf(source.Path) == SourceKind.Records)
            .Select(source => source.Path)
            .ToHashSet();
        var unchanged = Current.ExceptBy(changed.Select(file => file.Path), receipt => receipt.Version.Path);
        return
        [
            .. unchanged.Select(receipt =>
                unneeded.Contains(receipt.Version.Path) ? Bare(receipt) : ReadingOf(receipt)
            ),
            .. changed,
        ];
    }

    /// <summary>Unpacks one current file's reading, and no other.</summary>
    public FileReading ReadingOf(Receipt current) =>
        current.IsOfEvidence ? Bare(current) : Files.Readings.Format.Unpack<FileReading>(Packed[current.ReadingHash]);

    /// <summary>Of several that differ only in letter case, the one that a folder on disk would be read by.</summary>
    public static Receipt? SettingsAmong(IEnumerable<Receipt> current) =>
        current
            .Where(receipt =>
                !receipt.IsOfEvidence && ProjectLayout.KindOf(receipt.Version.Path) == SourceKind.Settings
            )
            .MaxBy(receipt => receipt.Version.Path, StringComparer.Ordinal);

    public static IReadOnlyList<Receipt> CurrentOf(IEnumerable<Receipt> versions) =>
        [
            .. versions
                .GroupBy(receipt => receipt.Version.Path)
                .Select(path => path.MaxBy(receipt => receipt.Revision)!)
                .OrderBy(receipt => receipt.Version.Path, StringComparer.Ordinal),
        ];

    private static FileReading Bare(Receipt receipt) =>
        new(receipt.Version.Path, receipt.Version.Sha256, receipt.Status, []);
}
