using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Processes;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using MathNet.Numerics.Distributions;

namespace Charledger.Core.Sampling;

/// <summary>
/// Each process's outliers, sampling requests, reviews and advice as of one day. Empty where the methodology watches
/// none of them.
/// </summary>
internal sealed record SamplingStatus(
    IReadOnlyList<ProcessLine> Processes,
    IReadOnlyList<ReviewLine> Reviews,
    IReadOnlyList<Finding> Findings
)
{
    /// <summary>The share of a normal distribution that lies outside μ ± 3σ.</summary>
    private const double ExpectedOutlierShare = 0.0027;
    private const double Significance = 0.05;

    public static SamplingStatus AsOf(DateOnly day, JoinedProject project, ISamplingRules rules)
    {
        if (rules.SamplingPlanOf(project.Settings) is { } plan)
            return UnderPlan(plan, day, project, new(project, rules.SamplesPerBatch.Count));
        if (!rules.ClampsOutliers(project.Settings))
            return new SamplingStatus([], [], []);

        var chartsAlone =
            from process in project.Processes
            select new ProcessLine(process.Id.Text, Advice: null, ControlPoints(process, project, day), Requests: []);
        return new SamplingStatus([.. chartsAlone], [], []);
    }

    private static SamplingStatus UnderPlan(SamplingPlan plan, DateOnly day, JoinedProject project, SamplesTaken taken)
    {
        var requests = project
            .Records.Sampling.OrderBy(request => request.Date)
            .ThenBy(request => request.RequestId)
            .ToLookup(request => request.ProcessId);
        List<ProcessLine> processes =
        [
            .. from process in project.Processes
            let answers = SamplingRequests.AsOf(day, process, requests[process.Id], plan)
            let advice = new Advice(day, process, plan, taken).Given(answers)
            select new ProcessLine(process.Id.Text, advice, ControlPoints(process, project, day), answers),
        ];

        var closings = Closing.All(project.Files, project.Records.Reviews).ToLookup(closing => closing.Row.ProcessId);
        List<ReviewLine> reviews = [.. processes.SelectMany(line => OpenReviews.Of(line, closings[line.Id], plan))];
        var ofNoProcess = requests.Where(process => project.FindProcess(process.Key) is null).SelectMany(rows => rows);
        List<Finding> findings =
        [
            .. reviews.Select(review => OpenReviews.Finding(review, plan)),
            .. ofNoProcess.Select(UnknownProcess),
            .. processes.Select(TooManyOutliers).OfType<Finding>(),
        ];
        return new SamplingStatus(processes, reviews, findings);
    }

    private static List<ControlPoint> ControlPoints(ProcessHistory process, JoinedProject project, DateOnly day) =>
        [
            .. from measurement in process.Between(DateOnly.MinValue, day.AddDays(1))
            let band = process.BandFor(project.FindBatch(measurement.BatchId)!, measurement.Date)
            select new ControlPoint(
                measurement.Sample.Row.SampleId.Text,
                measurement.BatchId.Text,
                measurement.Date,
                measurement.Carbon.Value,
                band?.Mean,
                band?.Sigma,
                OutlierOf(measurement.Carbon, band)
            ),
        ];

    private static Outlier? OutlierOf(Percent carbon, ControlBand? band) =>
        band?.Clamp(carbon).CompareTo(carbon) switch
        {
            > 0 => Outlier.Low,
            < 0 => Outlier.High,
            _ => null,
        };

    private static Finding UnknownProcess(SamplingRow request) =>
        request.Source.Finding(
            "request-process-unknown",
            Severity.Blocking,
            $"request {request.RequestId} is for process {request.ProcessId}, which has no batch. Restore its batches under that process_id, or have the registry correct the request."
        );

    /// <summary>A one-sided binomial test, over the measurements that had a band to lie outside of.</summary>
    private static Finding? TooManyOutliers(ProcessLine process)
    {
        var tested = process.Measurements.Count(point => point.Mean is not null);
        var outliers = process.Measurements.Count(point => point.Outlier is not null);
        return outliers > 0 && 1 - Binomial.CDF(ExpectedOutlierShare, tested, outliers - 1) < Significance
            ? new Finding(
                "too-many-outliers",
                Severity.Warning,
                $"Process {process.Id} has {outliers.Counted("outlier")} in {tested.Counted("measurement")}, significantly more than the 0.27 % of a steady process. "
                    + "Check whether its feedstock or operation has changed; if so it needs a new process_id."
            )
            : null;
    }
}
