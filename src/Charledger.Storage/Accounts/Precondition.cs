namespace Charledger.Storage.Accounts;

/// <summary>What must be true of a blob or a row for a write to go through. The default asks nothing.</summary>
internal readonly record struct Precondition(bool MustBeAbsent, string? Tag)
{
    public static Precondition Absent { get; } = new(true, null);

    /// <summary>It is as it was read: it still has this ETag or, given null, is still absent.</summary>
    public static Precondition Unchanged(string? tag) => new(tag is null, tag);
}

/// <summary>A stored value with its ETag.</summary>
internal sealed record Tagged<T>(T Value, string Tag);

/// <param name="Next">Where the next page begins, or null on the last.</param>
internal sealed record Page<T>(IReadOnlyList<T> Items, string? Next);
