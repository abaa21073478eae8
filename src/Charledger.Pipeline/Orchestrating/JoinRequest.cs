namespace Charledger.Pipeline.Orchestrating;

/// <summary>What starts one turn of a project's join.</summary>
internal sealed record JoinRequest(string Project, long Turn, Pacing Pacing) : Versioned
{
    /// <summary>The name that both hosts know the join's orchestration by.</summary>
    public const string Orchestration = "JoinOrchestration";

    /// <summary>The latest of the orchestration's versions whose steps this release has.</summary>
    public const int LatestVersion = 1;
}
