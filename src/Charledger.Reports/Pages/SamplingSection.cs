using Charledger.Core;
using Charledger.Core.Quantities;
using Charledger.Core.Sampling;
using Charledger.Core.Statements;
using Charledger.Reports.Charts;
using Charledger.Reports.Markup;

namespace Charledger.Reports.Pages;

/// <summary>Each process's advice, open reviews, control chart and sampling requests.</summary>
internal static class SamplingSection
{
    private const int MostProcesses = 24;
    private const int MostRequests = 24;

    public static Section? Of(Statement statement) =>
        statement.Processes.Count == 0
            ? null
            : new(
                "sampling",
                "Sampling",
                $"""
                <p class="lead">Each process as of {statement.End}, the period's end.</p>
                {Html.Each(statement.Processes.Take(MostProcesses), process =>
                    Of(process, statement.Reviews, statement.Batches)
                )}
                {Listing.Rest(statement.Processes.Count - MostProcesses, Listing.StatementFile)}
                """
            );

    /// <summary>Reviews and batches of other processes are passed over.</summary>
    public static Html Of(ProcessLine process, IEnumerable<ReviewLine> reviews, IEnumerable<BatchLine> batches) =>
        $"""
            <div class="together"><h3>Process {process.Id}</h3>
            {Listing.Items(
                "findings are-blocking",
                [.. reviews.Where(review => new Id(review.ProcessId) == process.Id)],
                Review
            )}
            {Advice(process.Advice)}
            {ControlChart.Of(process, batches)}</div>
            {Requests(process)}

            """;

    private static Html Review(ReviewLine review) =>
        $"<strong>Under review since {review.Opened}.</strong> {review.Trigger.Word().Capitalised()}: {review.Events.Some()}.";

    private static Html Advice(SamplingAdvice? advice) =>
        advice is null
            ? Html.Empty
            : Html.Of(
                $"""
        <p class="advice">{advice.Message}</p>
        {Listing.Facts("facts",
            ("Method B", advice.NeededToUnlock > 0 ? $"{advice.NeededToUnlock} more to unlock" : "unlocked"),
            ("Unsampled in a row", advice.UnsampledInARow.Grouped()),
            ("May still go unsampled", advice.MayGoUnsampled.Grouped()),
            ("Pool lasts until", advice.PoolLastsUntil?.Iso()),
            ("Sample next", advice.SampleNext))}
        """
            );

    private static Html Requests(ProcessLine process) =>
        Html.If(
            process.Requests.Count > 0,
            $"""
        <h4>Random sampling requests, the latest first</h4>
        {new Listing<RequestLine>($"Sampling requests of process {process.Id}", [.. process.Requests.Reverse()], most: MostRequests)
            .Word("Shown on", request => $"{request.Date}")
            .Word("Status", request => $"<span class=\"tag {request.Status.Word()}\">{request.Status.Word()}</span>")
            .Word("Batch", request => $"{request.BatchId ?? "the next to start"}")
            .Word("Results due before", request => $"{request.MissedFrom}")
            .Word("Request", request => $"{request.Id}")
            .ToHtml()}
        """
        );
}
