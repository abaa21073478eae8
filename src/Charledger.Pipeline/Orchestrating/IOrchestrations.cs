namespace Charledger.Pipeline.Orchestrating;

/// <summary>All that the pipeline needs of a host's orchestration engine.</summary>
internal interface IOrchestrations
{
    /// <summary>Starts an orchestration, unless one with this id is waiting or running.</summary>
    Task StartAsync(string name, string id, object input, CancellationToken cancel);

    /// <summary>Deletes the history of the finished orchestrations that began before a moment.</summary>
    Task PurgeAsync(DateTimeOffset before, CancellationToken cancel);
}
