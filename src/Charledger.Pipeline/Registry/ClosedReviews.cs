using Charledger.Core.Decisions;
using Charledger.Core.Joining;
using Charledger.Core.Records;
using Charledger.Intake.Registry;

namespace Charledger.Pipeline.Registry;

/// <summary>
/// Keeps <c>reviews.csv</c> in step with the decisions that close reviews. Rows entered by hand stay.
/// </summary>
internal sealed class ClosedReviews(RegistryFiles files)
{
    private static readonly RegistryTable<ReviewRow> Table = new(
        RecordKind.Reviews,
        records => records.Reviews,
        RegistryTables.Write
    );

    /// <param name="decided">The project's files, which may have a decision that intake has not yet read.</param>
    public async Task KeepAsync(CurrentProject project, DecidedFiles decided, CancellationToken cancel)
    {
        var closings = decided.Closings.Select(closing => closing.Row).ToList();
        var withdrawn = decided
            .Decisions.Where(line => !line.Applied && line.Decision.Kind == DecisionKind.CloseReview)
            .Select(line =>
                (
                    new Core.Id(line.Decision.ProcessId!),
                    line.Decision.Trigger!.Value,
                    DateOnly.FromDateTime(line.Decision.At.UtcDateTime)
                )
            )
            .Except(closings.Select(Closing))
            .ToHashSet();
        if (withdrawn.Count + closings.Count > 0)
        {
            await files.ChangeAsync(
                project,
                Table,
                rows =>
                    [
                        .. rows.Where(row => !withdrawn.Contains(Closing(row))),
                        .. closings.ExceptBy(rows.Select(Closing), Closing),
                    ],
                cancel
            );
        }
    }

    private static (Core.Id, ReviewTrigger, DateOnly) Closing(ReviewRow row) =>
        (row.ProcessId, row.Trigger, row.Closed);
}
