namespace Charledger.Core.Stock;

/// <summary>Which moisture counts for a load that states its own.</summary>
internal enum LoadMoisture
{
    /// <summary>The protocol asks for the laboratory's, so the load's own can only add to it.</summary>
    HigherOfOwnAndBatch,

    Own,
}
