using System.Text.Json.Serialization;
using Charledger.Core.Records;

namespace Charledger.Core.Sources;

[JsonConverter(typeof(KebabCase<SourceKind>))]
internal enum SourceKind
{
    Settings,
    RegistryTable,
    Decision,
    LabReport,
    Records,

    /// <summary>What an operating system, an office program or version control leaves in a folder.</summary>
    Litter,

    /// <summary>A file where the layout has no place for one.</summary>
    Stray,
    Mapping,

    /// <summary>A photograph, a ticket or any other file that is kept and hashed, and never read.</summary>
    Evidence,
}

/// <summary>What a path within a project means. The folder says who vouches for a file.</summary>
internal static class ProjectLayout
{
    public const string SettingsFile = "project.json";
    public const string LabsFolder = "labs";
    public const string RecordsFolder = "records";
    public const string DecisionsFolder = "decisions";
    public const string MappingsFolder = "mappings";
    public const string EvidenceFolder = "evidence";

    public static SourceKind KindOf(string path) =>
        path.Split('/') switch
        {
            var parts when IsLitter(parts) => SourceKind.Litter,
            [var name] when Is(name, SettingsFile) => SourceKind.Settings,
            [_] when RegistryTableAt(path) is not null => SourceKind.RegistryTable,
            [var folder, var name] when Is(folder, DecisionsFolder) && IsJson(name) => SourceKind.Decision,
            [var folder, var name] when Is(folder, MappingsFolder) && IsJson(name) => SourceKind.Mapping,
            [var folder, _, _, ..] when Is(folder, LabsFolder) => SourceKind.LabReport,
            [var folder, _, ..] when Is(folder, RecordsFolder) => SourceKind.Records,
            [var folder, _, ..] when Is(folder, EvidenceFolder) => SourceKind.Evidence,
            _ => SourceKind.Stray,
        };

    /// <summary>
    /// For a path that is no litter. It is quicker than <see cref="KindOf"/>, as such files are many.
    /// </summary>
    public static bool IsEvidence(string path) =>
        path.StartsWith($"{EvidenceFolder}/", StringComparison.OrdinalIgnoreCase);

    /// <summary>The laboratory whose folder holds a report.</summary>
    public static Id LabOf(string reportPath) => reportPath.Split('/')[1];

    public static string PathOf(RecordKind registryTable) => $"{registryTable.Word()}.csv";

    public static RecordKind? RegistryTableAt(string path) =>
        RecordKinds.Tables.FirstOrDefault(table => table.IsKeptByRegistry && Is(path, PathOf(table.Kind)))?.Kind;

    private static bool IsLitter(string[] parts) =>
        parts.Any(part => part is ".git" or "__MACOSX")
        || parts[^1].ToLowerInvariant()
            is ".ds_store"
                or ".gitkeep"
                or ".gitignore"
                or ".gitattributes"
                or "thumbs.db"
                or "desktop.ini"
                or ['~', '$', ..]
                or ['.', '_' or '~', ..];

    private static bool Is(string part, string name) => part.Equals(name, StringComparison.OrdinalIgnoreCase);

    private static bool IsJson(string name) => name.EndsWith(".json", StringComparison.OrdinalIgnoreCase);
}
