using Charledger.Core.Joining;
using Charledger.Core.Sources;
using Charledger.Reports.Changes;

namespace Charledger.Reports.Packages;

/// <summary>Where each thing lies in a package.</summary>
internal static class PackageLayout
{
    public const string Manifest = "manifest.json";
    public const string Guide = "README.txt";
    public const string Statement = "statement.json";
    public const string Schema = "statement.schema.json";
    public const string Page = "statement.html";
    public const string Workbook = "statement.xlsx";

    public const string CertifyFolder = "certify/";
    public const string SourcesFolder = "sources/";
    public const string RenamedFolder = "sources-by-hash/";
    public const string ChangeList = "history/changes.json";
    public const string EvidenceList = "evidence/files.json";
    public const string EvidenceLinks = "evidence/links.csv";

    /// <summary>The entry of each source, by its path.</summary>
    public static Dictionary<string, string> EntriesOf(IReadOnlyList<SourceLine> sources) =>
        EntriesOf([.. sources.Select(source => (source.Path, source.Sha256))], SourcesFolder, RenamedFolder);

    /// <summary>
    /// The entry of each file, by its path. A path that would be unsafe to unpack, or that some file system could not
    /// tell from an earlier file's or from a folder's, gives way to the file's hash.
    /// </summary>
    public static Dictionary<string, string> EntriesOf(
        IReadOnlyList<(string Path, string Sha256)> files,
        string folder,
        string renamedFolder
    )
    {
        var taken = files.SelectMany(file => FoldersOf(file.Path)).Select(Folded).ToHashSet();
        return files
            .DistinctBy(file => file.Path)
            .ToDictionary(
                file => file.Path,
                file =>
                    IsSafe(file.Path) && taken.Add(Folded(file.Path)) ? folder + file.Path : renamedFolder + file.Sha256
            );
    }

    /// <summary>
    /// The entry of the version that a change replaced. It keeps its extension, so that it opens in the right program.
    /// </summary>
    public static string EarlierVersionOf(Change change) =>
        $"history/{change.EarlierSha256}{(change.File.Split('.') is [_, .., { Length: > 0 and < 5 } extension] && extension.All(char.IsAsciiLetterOrDigit) ? "." + extension.ToLowerInvariant() : "")}";

    /// <summary>
    /// Whether unpacking a file of this name stays inside the folder that it is unpacked into, on any system.
    /// </summary>
    public static bool IsSafe(string name) =>
        !name.Any(letter => char.IsControl(letter) || letter is '\\' or ':')
        && name.Split('/').All(part => part.Trim('.', ' ').Length > 0);

    /// <summary>A name as file systems that ignore letter case and the encoding of accents see it.</summary>
    public static string Folded(string name) => FileNames.Composed(name).ToUpperInvariant();

    private static IEnumerable<string> FoldersOf(string path) =>
        path.Index().Where(letter => letter.Item == '/').Select(slash => path[..slash.Index]);
}
