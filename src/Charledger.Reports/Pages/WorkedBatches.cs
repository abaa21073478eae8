using Charledger.Core.Statements;

namespace Charledger.Reports.Pages;

/// <summary>Which of a period's batches the page works out one by one.</summary>
internal static class WorkedBatches
{
    public const int Most = 250;

    /// <summary>Those that store most, in the statement's order.</summary>
    public static IEnumerable<(int Index, BatchLine Batch)> Of(IReadOnlyList<BatchLine> batches) =>
        batches.Index().OrderByDescending(row => row.Item.StoredTco2e).Take(Most).OrderBy(row => row.Index);

    /// <summary>By position, because a batch's id may be any text.</summary>
    public static string Anchor(int index) => $"batch-{index + 1}";
}
