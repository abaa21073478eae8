using Charledger.Core.Sources;
using Charledger.Storage.Access;

namespace Charledger.Web.Access;

/// <summary>Who is asking, and what the token and the registry's grants let them do.</summary>
internal sealed record Caller(string Name, bool IsRegistry, IReadOnlyList<Grant> Grants)
{
    /// <summary>
    /// An e-mail address counts in any letter case. Any other name is the provider's id, which does not.
    /// </summary>
    public static string Canonical(string name) => name.Contains('@') ? name.Trim().ToLowerInvariant() : name.Trim();

    public Role? RoleIn(string? project) => IsRegistry ? Role.Registry : GrantIn(project)?.Role;

    public Grant? GrantIn(string? project) =>
        IsRegistry ? null : Grants.FirstOrDefault(grant => grant.Project == project);

    /// <summary>The folder in which a laboratory's or a developer's uploads land. Null for anyone else.</summary>
    public string? FolderIn(string project) =>
        GrantIn(project) switch
        {
            { Role: Role.Lab } grant => $"{ProjectLayout.LabsFolder}/{grant.Lab}",
            { Role: Role.Developer } => ProjectLayout.RecordsFolder,
            _ => null,
        };

    /// <summary>The folders that a laboratory or a developer writes to. Registry staff write anywhere.</summary>
    public IReadOnlyList<string> WritableFoldersIn(string project) =>
        GrantIn(project)?.Role switch
        {
            Role.Lab => [FolderIn(project)!],
            Role.Developer => [ProjectLayout.RecordsFolder, ProjectLayout.MappingsFolder, ProjectLayout.EvidenceFolder],
            _ => [],
        };

    public bool MayWrite(string project, string path) =>
        IsRegistry
        || WritableFoldersIn(project).Any(folder => path.StartsWith(folder + "/", StringComparison.OrdinalIgnoreCase));

    /// <summary>A developer sees some reports too, but that depends on what is in them.</summary>
    public bool MayRead(string project, string path) =>
        RoleIn(project) switch
        {
            Role.Verifier => true,
            Role.Developer => MayWrite(project, path) || IsShownToDevelopers(path),
            _ => MayWrite(project, path),
        };

    /// <summary>Reports may hold other clients' results, and decisions quote them.</summary>
    public static bool IsShownToDevelopers(string path) =>
        ProjectLayout.KindOf(path)
            is SourceKind.Records
                or SourceKind.Mapping
                or SourceKind.Evidence
                or SourceKind.Settings
                or SourceKind.RegistryTable;
}
