using Charledger.Core.Equations;

namespace Charledger.Core.Processes;

/// <summary>When a process's earlier measurements may speak for a later batch.</summary>
/// <param name="EstablishedAfter">How many measurements the process must have had in all.</param>
/// <param name="Months">How far back a pool reaches.</param>
/// <param name="Smallest">How many measurements the pool must hold.</param>
internal sealed record PoolRules(Parameter EstablishedAfter, Parameter Months, Parameter Smallest)
{
    /// <summary>The first day of the pool that ends before this one.</summary>
    public DateOnly StartBefore(DateOnly day) => day.AddMonths(-Months.Count);
}
