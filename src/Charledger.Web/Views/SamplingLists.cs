using Charledger.Core.Sampling;
using Charledger.Core.Statements;
using Charledger.Reports.Charts;

namespace Charledger.Web.Views;

/// <summary>Each process's advice and control chart, and the reviews and draws, as of the day of the join.</summary>
internal static class SamplingLists
{
    private const int MostBatches = 60;
    private const int MostMonths = 24;

    /// <param name="batches">Newest first.</param>
    public static void AddTo(
        ProjectView view,
        ProjectCalculation calculation,
        IReadOnlyList<BatchLine> batches,
        DateOnly today
    )
    {
        var (project, sampling) = (calculation.Project, calculation.SamplingAsOf(today));
        List<ProcessSummary> processes =
        [
            .. sampling.Processes.Select(process => new ProcessSummary(
                process.Id,
                process.Measurements.Count,
                process.Measurements.Count(point => point.Outlier is not null),
                process.Advice
            )),
        ];
        view.Add(ViewLists.Processes, processes, process => process.Id);
        view.Add(
            ViewLists.ToSample,
            processes
                .Where(process => process.Advice is not null)
                .OrderBy(process => process.Advice!.SampleNext is null)
                .ThenBy(process => process.Advice!.MayGoUnsampled),
            process => process.Id
        );

        var byProcess = batches.ToLookup(batch => new Id(batch.ProcessId));
        view.Add(
            ViewLists.Charts,
            sampling.Processes.Select(process => Chart(process, byProcess[process.Id], sampling.Reviews)),
            chart => chart.Process.Id
        );

        var lastDay = project.Periods[^1].End;
        var head = new ViewHead(
            today,
            project.Product.MassUnit,
            project.Batches.Sum(batch => batch.Deliveries.Count(row => row.Date > lastDay)),
            sampling.Reviews,
            [.. project.Records.Draws.OrderByDescending(draw => draw.Month, StringComparer.Ordinal).Take(MostMonths)],
            [.. project.Records.Labs.Select(lab => lab.LabId).Distinct().Order().Select(lab => lab.Text)]
        );
        view.Add(ViewLists.Head, [head], _ => "");
    }

    private static ProcessChart Chart(
        ProcessLine process,
        IEnumerable<BatchLine> batches,
        IEnumerable<ReviewLine> reviews
    )
    {
        var (points, leftOut) = ChartSelection.Of(process, reviews);
        var marked = batches.Where(ControlMarks.IsMarked).ToList();
        var latest = marked.Take(MostBatches).Select(batch => batch with { Terms = [], Samples = [], Holds = [] });
        return new(process with { Measurements = points }, [.. latest])
        {
            LeftOut = leftOut with { Batches = Math.Max(0, marked.Count - MostBatches) },
        };
    }
}
