using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Sources;

namespace Charledger.Core.Sampling;

/// <summary>
/// Checks <c>draws.csv</c> and <c>sampling.csv</c> against each other. A blocking finding is a contradiction; a warning
/// is something that the files cannot prove, or that was not left to chance.
/// </summary>
internal sealed class DrawCheck
{
    private readonly List<Finding> findings = [];
    private readonly SortedDictionary<string, DrawRow> months = new(StringComparer.Ordinal);
    private readonly List<DrawSeed> seeds = [];

    private DrawCheck() { }

    public static IReadOnlyList<Finding> Of(JoinedProject project) =>
        Of(
            project.Records.Draws,
            project.Records.Sampling,
            project.Processes.ToDictionary(process => process.Id, process => process.Batches.Min(batch => batch.Start))
        );

    /// <param name="firstBatches">Each process that has a batch, with the start of its first.</param>
    public static IReadOnlyList<Finding> Of(
        IReadOnlyList<DrawRow> draws,
        IReadOnlyList<SamplingRow> requests,
        IReadOnlyDictionary<Id, DateOnly?> firstBatches
    )
    {
        var check = new DrawCheck();
        foreach (var row in draws)
            check.Commitment(row);
        check.Calendar();
        check.Requests(requests);
        foreach (var (process, firstBatch) in firstBatches.OrderBy(process => process.Key))
            check.DaysOf(process, firstBatch, requests);
        return [.. check.findings.OrderBy(finding => finding.Severity)];
    }

    private void Commitment(DrawRow row)
    {
        if (DrawMonth.FirstDay(row.Month) is null)
        {
            Contradiction(row, "draw-month-unreadable", $"\"{row.Month}\" is not a month. Write it as 2025-03.");
        }
        else if (!months.TryAdd(row.Month, row))
        {
            Contradiction(
                row,
                "draw-month-twice",
                $"{row.Month} has a second row, so its days could be chosen from two seeds. Keep the row that was published first."
            );
        }
        else if (row.Seed is { Length: > 0 } text && new DrawSeed(row.Month, text) is var seed)
        {
            Reveal(row, seed);
        }
    }

    private void Reveal(DrawRow row, DrawSeed seed)
    {
        if (seed.Matches(row.Hash))
        {
            seeds.Add(seed);
        }
        else
        {
            Contradiction(
                row,
                "draw-seed-wrong",
                $"the seed of {row.Month} does not have the hash that was published for it. Restore the row as the sampling timer wrote it."
            );
        }
    }

    private void Calendar()
    {
        foreach (var (row, next) in months.Values.Zip(months.Values.Skip(1)))
        {
            if (string.IsNullOrEmpty(row.Seed))
            {
                findings.Add(
                    row.Source.Finding(
                        "draw-seed-withheld",
                        Severity.Warning,
                        $"{row.Month} is over but its seed is not published, so its requests cannot be checked."
                    )
                );
            }

            if (DrawMonth.Of(DrawMonth.FirstDay(row.Month)!.Value.AddMonths(1)) != next.Month)
            {
                findings.Add(
                    next.Source.Finding(
                        "draw-months-skipped",
                        Severity.Warning,
                        $"no draw was made for the months between {row.Month} and {next.Month}."
                    )
                );
            }
        }
    }

    private void Requests(IReadOnlyList<SamplingRow> requests)
    {
        List<Id> byHand = [];
        List<string> late = [];
        foreach (var request in requests)
        {
            if (DrawnDay.NamedBy(request.RequestId) is not { } drawn)
            {
                byHand.Add(request.RequestId);
            }
            else if (FaultOf(request, drawn) is { } fault)
            {
                Contradiction(
                    request,
                    "request-not-drawn",
                    $"request {request.RequestId} {fault}. Restore the row as the sampling timer wrote it."
                );
            }
            else if (request.Date > drawn.Day)
            {
                late.Add($"{request.RequestId} on {request.Date.Iso()}");
            }
        }

        if (byHand.Count > 0)
        {
            Remark(
                "requests-by-hand",
                Severity.Warning,
                $"{byHand.Count.Counted("request was", "requests were")} entered by the registry and not drawn from a seed: {byHand.Some()}."
            );
        }

        if (late.Count > 0)
        {
            Remark(
                "requests-shown-late",
                Severity.Warning,
                $"{late.Count.Counted("request was", "requests were")} shown after the drawn day: {late.Some()}."
            );
        }
    }

    private string? FaultOf(SamplingRow request, DrawnDay drawn)
    {
        if (drawn.Process != request.ProcessId)
            return $"is listed for process {request.ProcessId}";
        if (request.Date < drawn.Day)
            return $"is dated {request.Date.Iso()}, before the day that was drawn";
        if (!months.ContainsKey(drawn.Month))
            return $"belongs to {drawn.Month}, for which draws.csv has no hash";

        var revealed = seeds.Find(seed => seed.Month == drawn.Month);
        if (revealed is not null && !revealed.DaysOf(drawn.Process).Contains(drawn))
            return $"does not follow from the seed of {drawn.Month}";
        return null;
    }

    // The files do not say when the registry first knew of a process, so it is bound from the month of its first drawn
    // request.
    private void DaysOf(Id process, DateOnly? firstBatch, IReadOnlyList<SamplingRow> requests)
    {
        var shown = requests
            .Select(request => DrawnDay.NamedBy(request.RequestId))
            .OfType<DrawnDay>()
            .Where(drawn => drawn.Process == process)
            .ToHashSet();
        var firstMonth = shown.MinBy(drawn => drawn.Day)?.Month;
        var bound = seeds.ToLookup(seed => firstMonth is not null && !DrawMonth.IsBefore(seed.Month, firstMonth));
        foreach (
            var dropped in bound[true].SelectMany(seed => seed.DaysOf(process)).Where(drawn => !shown.Contains(drawn))
        )
        {
            Remark(
                "drawn-day-dropped",
                Severity.Blocking,
                $"the seed of {dropped.Month} draws {dropped.Day.Iso()} for process {process}, but request {dropped.RequestId} is missing. The sampling timer's next run restores it."
            );
        }

        var undrawn = bound[false]
            .Select(seed => seed.Month)
            .Where(month => firstBatch is { } start && !DrawMonth.IsBefore(month, DrawMonth.Of(start)))
            .ToList();
        if (undrawn.Count > 0)
        {
            Remark(
                "process-not-drawn",
                Severity.Warning,
                $"process {process} had batches but no request in {undrawn.Some()}. That is in order only if its records reached the registry later."
            );
        }
    }

    private void Contradiction(Row row, string code, string message) =>
        findings.Add(row.Source.Finding(code, Severity.Blocking, message));

    private void Remark(string code, Severity severity, string message)
    {
        var file = ProjectLayout.PathOf(RecordKind.Sampling);
        findings.Add(new Finding(code, severity, $"{file}: {message}") { File = file });
    }
}
