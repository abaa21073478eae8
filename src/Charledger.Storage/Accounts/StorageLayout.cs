namespace Charledger.Storage.Accounts;

/// <summary>The account's containers and tables.</summary>
internal static class StorageLayout
{
    /// <summary>The current version of each project's files, as users wrote them.</summary>
    public const string Inbox = "inbox";

    /// <summary>
    /// Each version of each file, the record of their arrival, and all that was issued. Nothing in it is overwritten.
    /// </summary>
    public const string Archive = "archive";

    /// <summary>Readings, snapshots and drafts, all of which can be worked out again.</summary>
    public const string Derived = "derived";

    /// <summary>Statements and packages of periods that have ended. Nothing in it is overwritten.</summary>
    public const string Outputs = "outputs";

    /// <summary>
    /// Soil temperature rasters: the operator's, and those that registry staff uploaded for a project.
    /// </summary>
    public const string Maps = "maps";

    /// <summary>For each project, its receipts and the changes that wait for a join.</summary>
    public const string Receipts = "receipts";

    /// <summary>What the last join of each project found.</summary>
    public const string Projects = "projects";

    /// <summary>
    /// The seeds of the random draws, some of them still secret. Nobody but the app itself should have access to it.
    /// </summary>
    public const string Seeds = "seeds";

    /// <summary>Notices, and the end of each project's ledger. The ledger itself is in the archive.</summary>
    public const string Registry = "registry";

    /// <summary>
    /// The keys that protect the portal's cookies and forms. Whoever can read them can pose as any user.
    /// </summary>
    public const string Keys = "keys";

    /// <summary>Who may use which project.</summary>
    public const string Access = "access";

    /// <summary>Who is signed in to the portal. Losing it signs everyone out.</summary>
    public const string Sessions = "sessions";

    /// <summary>Work that began and has not come back, by which a file that takes a host down is found out.</summary>
    public const string Attempts = "attempts";

    public static IReadOnlyList<string> Containers { get; } = [Inbox, Archive, Derived, Outputs, Maps, Seeds, Keys];

    public static IReadOnlyList<string> Tables { get; } = [Receipts, Projects, Registry, Access, Sessions, Attempts];
}
