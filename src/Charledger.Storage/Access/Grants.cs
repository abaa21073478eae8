using System.Text.Json.Serialization;
using Charledger.Core;
using Charledger.Storage.Accounts;

namespace Charledger.Storage.Access;

/// <summary>
/// The registry's comes from the identity provider, and covers every project. The others are granted for a project.
/// They have no order: a verifier sees more than a developer, and changes less than a laboratory.
/// </summary>
[JsonConverter(typeof(KebabCase<Role>))]
internal enum Role
{
    Lab,
    Developer,
    Registry,
    Verifier,
}

/// <summary>One user's role in one project.</summary>
/// <param name="Lab">The <c>lab_id</c> whose folder a laboratory's user may write to.</param>
internal sealed record Grant(string Project, string User, Role Role, string? Lab, string By, DateTimeOffset At);

/// <summary>
/// Who may use which project. A grant has a row for each way of finding it, and one partition lets both change
/// together.
/// </summary>
internal sealed class Grants(StorageAccount account)
{
    private const string Partition = "grants";
    private static readonly StoredFormat Format = new("grant", 1);

    private readonly StorageTable table = account.Table(StorageLayout.Access);

    public static Grant In(StoredRow row) => Format.FromJson<Grant>(row.Json);

    public Task<IReadOnlyList<Grant>> OfUserAsync(string user, CancellationToken cancel) =>
        ListAsync(UserPrefix(user), cancel);

    public Task<IReadOnlyList<Grant>> OfProjectAsync(string project, CancellationToken cancel) =>
        ListAsync(ProjectPrefix(project), cancel);

    /// <summary>Takes the place of any role that the user had in the project.</summary>
    public Task GrantAsync(Grant grant, CancellationToken cancel) =>
        table.WriteAsync(
            Partition,
            [.. Keys(grant.Project, grant.User).Select(key => RowWrite.Of(key, grant, Format))],
            cancel
        );

    public Task RevokeAsync(string project, string user, CancellationToken cancel) =>
        table.DeleteAsync(Partition, Keys(project, user), cancel);

    private async Task<IReadOnlyList<Grant>> ListAsync(string prefix, CancellationToken cancel) =>
        [.. (await table.ListAsync<Grant>(Partition, prefix, Format, cancel)).Select(row => row.Value)];

    private static string[] Keys(string project, string user) =>
        [UserPrefix(user) + StorageKey.Digest(project), ProjectPrefix(project) + StorageKey.Digest(user)];

    private static string UserPrefix(string user) => $"user|{StorageKey.Digest(user)}|";

    private static string ProjectPrefix(string project) => $"project|{StorageKey.Digest(project)}|";
}
