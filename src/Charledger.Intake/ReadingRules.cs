using System.Security.Cryptography;
using System.Text;
using Charledger.Core.Joining;
using Charledger.Core.Projects;
using Charledger.Core.Sources;

namespace Charledger.Intake;

/// <summary>
/// All that the reading of a file depends on besides its own bytes: the project's settings and mappings.
/// </summary>
/// <param name="Mappings">The reading of each mapping that has not been withdrawn, in order of path.</param>
internal sealed record ReadingRules(ReadingSettings? Settings, IReadOnlyList<FileReading> Mappings)
{
    public static ReadingRules None { get; } = new(null, []);

    /// <summary>Whether the rules come from such a file, which must therefore be read before the others.</summary>
    public static bool ComeFrom(string path) => ProjectLayout.KindOf(path) is SourceKind.Mapping or SourceKind.Decision;

    /// <param name="files">At least those that the rules <see cref="ComeFrom"/>.</param>
    public static ReadingRules Of(ReadingSettings? settings, IEnumerable<FileReading> files)
    {
        var decided = new DecidedFiles(files.Where(file => ComeFrom(file.Path)));
        return new(settings, [.. decided.Files.Where(file => file.Mapping is not null)]);
    }

    public FileReading Read(string path, byte[] bytes) => SourceReader.Read(path, bytes, Settings, Mappings);

    /// <summary>
    /// Stands for the rules that touch a file, which must be read again when this changes. Empty where none does.
    /// </summary>
    public string Fingerprint(string path)
    {
        var ofSettings = SourceReader.SettingsFingerprint(path, Settings);
        if (Mappings.Count == 0 || ProjectLayout.KindOf(path) != SourceKind.Records)
            return ofSettings;
        var versions = string.Join('\n', Mappings.Select(mapping => $"{mapping.Sha256} {mapping.Path}"));
        return $"{ofSettings}+{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(versions)), 0, 16)}";
    }
}
