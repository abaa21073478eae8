using Charledger.Storage.Accounts;

namespace Charledger.Storage.Backups;

/// <summary>The containers and tables that a backup holds. All others are worked out again from these.</summary>
internal sealed record BackupScope(IReadOnlyList<string> Containers, IReadOnlyList<string> Tables)
{
    /// <summary>
    /// What is of worth in any other account. The portal's keys are not: whoever had them could pose as any user.
    /// </summary>
    public static BackupScope Portable { get; } =
        new(
            [StorageLayout.Archive, StorageLayout.Inbox, StorageLayout.Seeds, StorageLayout.Maps],
            [StorageLayout.Registry, StorageLayout.Access]
        );

    /// <summary>
    /// What a local host needs to go on where it stopped, without taking up again the work that stopped it.
    /// </summary>
    public static BackupScope OfHost { get; } =
        new([.. Portable.Containers, StorageLayout.Keys], [.. Portable.Tables, StorageLayout.Attempts]);
}
