using Charledger.Core.Carbon;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Methodologies.Isometric;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Statements;
using MathNet.Numerics.Distributions;

namespace Charledger.Core.Sampling;

/// <summary>Each process's outliers, sampling requests, reviews and advice as of one day. Empty where the methodology watches none of them.</summary>
internal sealed record SamplingStatus(
    IReadOnlyList<ProcessLine> Processes,
    IReadOnlyList<ReviewLine> Reviews,
    IReadOnlyList<Finding> Findings
)
{
    /// <summary>The share of a normal distribution that lies outside μ ± 3σ.</summary>
    private const double ExpectedOutlierShare = 0.0027;
    private const double Significance = 0.05;

    public static SamplingStatus AsOf(DateOnly day, JoinedProject project)
    {
        if (project.Methodology is not IsometricProtocol protocol || !protocol.ClampsOutliers(project.Settings))
            return new SamplingStatus([], [], []);
        if (!project.Settings.MethodB)
        {
            return new SamplingStatus(
                [
                    .. project.Processes.Select(process => new ProcessLine(
                        process.Id.Text,
                        Advice: null,
                        ControlPoints(process, project, day),
                        []
                    )),
                ],
                [],
                []
            );
        }

        var requests = project
            .Records.Sampling.OrderBy(request => request.Date)
            .ThenBy(request => request.RequestId)
            .ToLookup(request => request.ProcessId);
        List<ProcessLine> processes = [];
        foreach (var process in project.Processes)
        {
            var answers = SamplingRequests.AsOf(day, process, requests[process.Id]);
            processes.Add(
                new ProcessLine(
                    process.Id.Text,
                    Advice.AsOf(day, process, answers, protocol),
                    ControlPoints(process, project, day),
                    answers
                )
            );
        }

        var closings = Closing.All(project.Files, project.Records.Reviews).ToLookup(closing => closing.Row.ProcessId);
        List<ReviewLine> reviews = [.. processes.SelectMany(process => OpenReviews.Of(process, closings[process.Id]))];
        return new SamplingStatus(
            processes,
            reviews,
            [
                .. reviews.Select(OpenReviews.Finding),
                .. requests
                    .Where(process => project.FindProcess(process.Key) is null)
                    .SelectMany(process => process)
                    .Select(UnknownProcess),
                .. processes.Select(TooManyOutliers).OfType<Finding>(),
            ]
        );
    }

    private static List<ControlPoint> ControlPoints(ProcessHistory process, JoinedProject project, DateOnly day) =>
        [
            .. from measurement in process.Between(DateOnly.MinValue, day.AddDays(1))
            let band = process.BandFor(project.FindBatch(measurement.BatchId)!, measurement.Date)
            let moved = band?.Clamp(measurement.CarbonPct) - measurement.CarbonPct
            select new ControlPoint(
                measurement.Sample.Row.SampleId.Text,
                measurement.BatchId.Text,
                measurement.Date,
                measurement.CarbonPct,
                band?.Mean,
                band?.Sigma,
                moved > 0 ? Outlier.Low
                    : moved < 0 ? Outlier.High
                    : null
            ),
        ];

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
