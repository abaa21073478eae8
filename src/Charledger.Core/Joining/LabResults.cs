using Charledger.Core.Batches;
using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Sources;

namespace Charledger.Core.Joining;

/// <summary>
/// Binds what the laboratories reported to the samples that the developer registered, so that no bad result can be
/// hidden.
/// </summary>
internal sealed class LabResults
{
    /// <summary>
    /// The finding for a result that may be another client's. A developer may see its sample's id and no more.
    /// </summary>
    public const string UnboundCode = "unbound-result";

    /// <summary>The same for one that the developer has bound, but too late to be believed.</summary>
    public const string UnconfirmedCode = "binding-unconfirmed";

    public const string RefusedCode = "report-refused";

    public const string NotAccreditedCode = "lab-not-accredited";

    private readonly List<FileReading> reports;
    private readonly ILookup<Id, Result> bySample;
    private readonly ILookup<Id, LabRow> accreditations;
    private readonly HashSet<Id> bound = [];
    private readonly HashSet<Id> unconfirmed;
    private readonly List<Finding> findings;
    private readonly ResultNotes notes;
    private readonly Replacements replacements;

    public LabResults(DecidedFiles decided, IReadOnlyList<LabRow> labs, List<Finding> findings, ResultNotes notes)
    {
        this.findings = findings;
        this.notes = notes;
        unconfirmed = decided.Unconfirmed;
        replacements = decided.Replacements;
        accreditations = labs.ToLookup(lab => lab.LabId);
        reports = [.. decided.Files.Where(file => ProjectLayout.KindOf(file.Path) == SourceKind.LabReport)];
        var results = reports.SelectMany(ResultsIn).ToLookup(result => decided.SetAside.Contains(result.SampleId));
        bySample = results[false].ToLookup(result => result.SampleId);
        foreach (var result in results[true])
            notes.SetAside(result.File.Path, result.SampleId);
    }

    /// <summary>Adds the samples, measurements and holds of a batch or an injection.</summary>
    public void Bind(Sampled sampled, IEnumerable<SampleRow> rows, IJoiningRules rules, SampleScreen screen)
    {
        var carbon = rules.Product.Carbon;
        var agreed = true;
        List<Result> held = [];
        List<SampleRow> awaited = [];
        List<Measurement> measurements = [];
        foreach (var row in rows.OrderBy(row => row.Date).ThenBy(row => row.SampleId))
        {
            bound.Add(row.SampleId);
            if (!bySample.Contains(row.SampleId))
                awaited.Add(row);
            var inDoubt = bySample[row.SampleId].Where(result => result.IsHeld).ToList();
            held.AddRange(inDoubt);
            var screened = screen.Screen(row, sampled, Counted(sampled, row));
            var merged = new MergedReports(
                row.SampleId,
                screened.Results.Select(result => (result.File.Path, result.Sample)),
                rules,
                notes
            );
            agreed &= merged.Disagreements.Count == 0;
            sampled.Holds.AddRange(merged.Disagreements);
            var sample = new Sample(row, merged.Values)
            {
                Unvouched = screened.Unvouched,
                InDoubt = inDoubt.ConvertAll(result => result.Sample.Values),
            };
            sampled.Samples.Add(sample);
            if (screened.IsMeasurement && sample[carbon] is { } content)
                measurements.Add(new Measurement(sample, new Percent(content)));
        }

        if (awaited.Count > 0)
            sampled.Holds.Add(Awaited(sampled, awaited));
        sampled.Holds.AddRange(held.GroupBy(result => result.File.Path).Select(report => HeldReport([.. report])));
        if (agreed)
            sampled.Measurements.AddRange(measurements);
    }

    /// <summary>Reports what is left over once all samples are bound.</summary>
    public void ReportLeftovers()
    {
        foreach (var result in bySample.Where(sample => !bound.Contains(sample.Key)).SelectMany(sample => sample))
        {
            var (code, message) = WhyUnbound(result.SampleId);
            findings.Add(
                new Finding(code, Severity.Blocking, $"{result.File.Path}: {message}")
                {
                    File = result.File.Path,
                    SampleId = result.Sample.SampleId,
                }
            );
        }

        foreach (var file in reports.Where(file => file.Report is not { Samples.Count: > 0 }))
        {
            // A report that was not read to its end may hold a low result.
            if (file.Findings.Any(finding => finding.Severity == Severity.Blocking))
            {
                findings.AddRange(file.Findings);
                continue;
            }

            var why = string.Join(" ", file.Findings.Select(finding => finding.Message));
            findings.Add(
                new Finding(RefusedCode, Severity.Warning, $"A report gave no results. {why}") { File = file.Path }
            );
        }
    }

    public static string AwaitsConfirmation(Id sample) =>
        $"{sample} was bound after its result came in, and its report may hold other clients' samples. "
        + "Its laboratory or registry staff must confirm that it is this project's. If it is not, the registry can set it aside.";

    private (string Code, string Message) WhyUnbound(Id sample)
    {
        if (sample.IsEmpty)
        {
            return (
                UnboundCode,
                "a result names no sample. The registry can enter it under its sample's id, or withdraw the report."
            );
        }

        if (unconfirmed.Contains(sample))
            return (UnconfirmedCode, $"sample {AwaitsConfirmation(sample)}");
        return (
            UnboundCode,
            $"sample {sample} has a result but is bound to no existing batch. Add its row to samples, or mend that row if it is held, or ask the registry to set it aside."
        );
    }

    private static IEnumerable<Result> ResultsIn(FileReading file)
    {
        var onFile = file.Findings.ToLookup(finding => new Id(finding.SampleId ?? ""));
        return file.Report?.Samples.Select(sample => new Result(file, sample, onFile)) ?? [];
    }

    /// <summary>The report's receipt has every reason; the first is enough to say what kind of doubt it is.</summary>
    private static Hold HeldReport(List<Result> results) =>
        new(
            "report-held",
            $"The report on {results.Select(result => result.SampleId).ToList().Some()} waits for a corrected copy, or for the registry's decision. "
                + (
                    results[0].Notes.FirstOrDefault(note => note.Severity != Severity.Warning)?.Message
                    ?? $"It is {results[0].File.Path}."
                )
        );

    private static Hold Awaited(Sampled sampled, List<SampleRow> rows) =>
        new(
            "result-awaited",
            rows is [var only]
                ? $"Sample {only.SampleId} ({only.Source}) has no result. Its report releases the {sampled.Noun}; if none will come, the registry can set the sample aside."
                : $"Samples {rows.Select(row => row.SampleId).ToList().Some()} (from {rows[0].Source}) have no result. Their report releases the {sampled.Noun}; if none will come, the registry can set them aside."
        );

    private List<AccreditedResult> Counted(Sampled sampled, SampleRow row)
    {
        List<AccreditedResult> counted = [];
        string? unaccredited = null;
        var lacksReplaced = false;
        foreach (var result in bySample[row.SampleId].Where(result => !result.IsHeld))
        {
            var lab = ProjectLayout.LabOf(result.File.Path);
            var day = result.File.Report!.Date ?? row.Date;
            if (accreditations[lab].Where(span => span.Covers(day)).ToList() is [_, ..] spans)
            {
                counted.Add(new(result.File, result.Sample, spans));
                findings.AddRange(
                    result
                        .Notes.Where(note => note.Severity == Severity.Warning)
                        .Select(note => note.SampleId is null ? note with { BatchId = null } : sampled.Concerning(note))
                );
            }
            else
            {
                notes.NotAccredited(result.File.Path, row.SampleId, day);
                lacksReplaced |= replacements.IsSuccessor(result.File.Path);
                unaccredited =
                    $"{result.File.Path} does not count for sample {row.SampleId}, because labs.csv does not show {lab} accredited on {day.Iso()}. "
                    + "The registry can add the accreditation, or an accredited laboratory can test the sample.";
            }
        }

        // Other reports must not carry the sample alone, or a poor result could be replaced by one that does not count.
        if (!lacksReplaced && counted.Any(result => result.Sample.Values.Count > 0))
        {
            if (unaccredited is not null)
            {
                findings.Add(
                    sampled.Concerning(row.Source.Finding(NotAccreditedCode, Severity.Warning, unaccredited)) with
                    {
                        SampleId = row.SampleId.Text,
                    }
                );
            }
        }
        else if (bySample.Contains(row.SampleId) && !bySample[row.SampleId].Any(result => result.IsHeld))
        {
            sampled.Holds.Add(
                unaccredited is not null ? new Hold(NotAccreditedCode, unaccredited) : Awaited(sampled, [row])
            );
        }

        return counted;
    }

    private sealed record Result(FileReading File, LabSample Sample, ILookup<Id, Finding> NotesOnFile)
    {
        public Id SampleId { get; } = Sample.SampleId ?? "";

        public bool IsHeld => Sample.Status != ReadStatus.Accepted;

        public IEnumerable<Finding> Notes => NotesOnFile[default].Concat(SampleId.IsEmpty ? [] : NotesOnFile[SampleId]);
    }
}
