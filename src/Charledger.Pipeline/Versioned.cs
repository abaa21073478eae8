namespace Charledger.Pipeline;

/// <summary>
/// The input of an orchestration. An instance is replayed from its history, perhaps by a later release, so it must take
/// the steps that it began with. A change to those steps raises the orchestration's version and branches on this one,
/// and the older branch stays. An instance of a version that a host lacks ends at once: its work is still in storage,
/// where the sweep finds it.
/// </summary>
internal abstract record Versioned
{
    /// <summary>An instance that release 0.1.0 began names none.</summary>
    public int Version { get; init; } = 1;
}
