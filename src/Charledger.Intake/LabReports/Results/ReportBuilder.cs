using Charledger.Core;
using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Projects;
using Charledger.Core.Sources;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Layout;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Results;

/// <summary>Sorts what was found in a report by sample, and accepts or holds each.</summary>
internal sealed class ReportBuilder
{
    private const string PassedOver = "taken-for-control";

    private readonly string path;
    private readonly ReportGrid grid;
    private readonly Glossary glossary;
    private readonly ReportFacts facts;
    private readonly Interpreter interpreter;
    private readonly SampleNames names;
    private readonly OrderedDictionary<(Id Client, Id Lab), Sample> samples = [];
    private (Identity Identity, Sample? Sample)? last;

    public ReportBuilder(string path, ReportGrid grid, Sightings found, Glossary glossary, LabReadingSettings? settings)
    {
        (this.path, this.grid, this.glossary) = (path, grid, glossary);
        facts = new(grid, found, glossary, settings);
        interpreter = new(found.Notes, facts.DecimalMark);
        names = new(found, glossary, facts.Number);
        foreach (var reading in found.Observations.Select(interpreter.Read).OfType<Reading>())
            SampleOf(reading.Seen.Sample)?.Readings.Add(reading);
        foreach (var bin in found.Bins)
            SampleOf(bin.Sample)?.Bins.Add(bin);
    }

    public LabReport Build(CancellationToken cancellation)
    {
        var ofReport = DoubtsOfReport();
        var findings = new List<Finding>(ofReport.Findings);
        var read = new List<LabSample>();
        foreach (var sample in samples.Values)
        {
            cancellation.ThrowIfCancellationRequested();

            // A remark that happens to hold a figure makes no further sample.
            if (
                samples.Count > 1
                && sample.Name.Client is null
                && sample.Bins.Count == 0
                && sample.Readings.TrueForAll(reading => reading.Seen.IsInSentence)
            )
            {
                continue;
            }

            var doubts = new Doubts(path, sample.Name.Client);
            var values = SampleValues.Of(
                sample.Readings,
                sample.Bins,
                facts.MaterialOf(sample.Identity, sample.Readings),
                interpreter,
                doubts
            );
            if (values.FirstCell is null && !sample.Readings.Exists(MayBeOurs))
                continue;
            CheckIdentity(sample, values.FirstCell, doubts);
            findings.AddRange(doubts.Findings);
            var status = doubts.Holds || ofReport.Holds ? ReadStatus.Held : ReadStatus.Accepted;
            read.Add(new(sample.Name.Client, sample.Name.Lab, status, values.ToLabValues()));
        }

        if (read.Count == 0 && findings.Exists(finding => finding.Code == PassedOver))
            return new(ReadStatus.Refused, [], findings.FindAll(finding => finding.Code == PassedOver));
        if (read.Count == 0)
        {
            throw new UnreadableReportException(
                "no-values",
                "no result for biochar or bio-oil was found. If there are some, add the laboratory's spellings to project.json, or send them in the CSV template."
            );
        }

        return new(
            read.Exists(sample => sample.Status == ReadStatus.Held) ? ReadStatus.Held : ReadStatus.Accepted,
            read,
            findings
        )
        {
            Number = facts.Number,
            Date = facts.Date,
        };
    }

    /// <summary>Metals in mg/L are a water's.</summary>
    private static bool MayBeOurs(Reading reading) => reading.Problem is not null && !reading.Seen.Says(Term.OtherUnit);

    private Sample? SampleOf(Identity identity)
    {
        if (ReferenceEquals(last?.Identity, identity))
            return last.Value.Sample;
        Sample? sample = null;
        if (names.Of(identity) is { } name)
        {
            var key = name.Client is null ? (default, new Id(name.Lab ?? "")) : (new Id(name.Client), default(Id));
            if (!samples.TryGetValue(key, out sample))
                samples[key] = sample = new(name, identity);
            sample.Name = sample.Name with
            {
                Lab = sample.Name.Lab ?? name.Lab,
                Doubt = sample.Name.Doubt ?? name.Doubt,
            };
            sample.Draft ??= identity.Names.FirstOrDefault(each => each.Kind == FieldKind.Other).Text;
        }

        last = (identity, sample);
        return sample;
    }

    private static void CheckIdentity(Sample sample, ReportCell? at, Doubts doubts)
    {
        const string Remedy =
            "Ask the laboratory to print the client's name for it, or have the registry accept the values under that name.";
        if (sample.Name.Client is null)
        {
            doubts.Hold(
                "no-sample-id",
                at,
                $"{(sample.Name.Lab is null ? "the results are of no named sample" : $"the sample has only the laboratory's number, {sample.Name.Lab}")}. {Remedy}"
            );
        }
        else if (sample.Name.Doubt is { } doubt)
        {
            doubts.Hold(
                "unclear-sample-id",
                at,
                $"this may not be the client's name for the sample, as {doubt}. {Remedy}"
            );
        }

        if (sample.Draft is { } mark)
            doubts.Hold("draft", at, $"its results are marked \"{mark}\". Send the final ones.");
    }

    private Doubts DoubtsOfReport()
    {
        var doubts = new Doubts(path, null);
        if (facts.Draft is { } mark)
            doubts.Hold("draft", null, $"the report is marked \"{mark}\". Send the final report.");
        if (grid.IsRecognised)
        {
            doubts.Hold(
                "recognised-text",
                null,
                "the text was recognised from a scan, and may have wrong digits. Send the original PDF, or have the registry compare the values with the page and accept them."
            );
        }

        if (grid.ScannedPages.Count > 0)
        {
            doubts.Warn(
                "page-without-text",
                null,
                $"page {string.Join(", ", grid.ScannedPages.Take(10))} is a picture, and was not read. If it holds results, send them as text."
            );
        }

        foreach (var name in names.DoubtfulControls)
        {
            doubts.Warn(
                PassedOver,
                null,
                $"\"{name}\" is taken for one of the laboratory's controls, and was not read. If it is a sample, add its name to the laboratory's spellings in project.json as \"filler\"."
            );
        }

        foreach (var term in glossary.UnknownTerms)
        {
            doubts.Warn(
                "unknown-term",
                null,
                $"a spelling for this laboratory names \"{term}\", which is no term of the vocabulary. Correct it in project.json."
            );
        }

        return doubts;
    }

    private sealed class Sample(SampleName name, Identity identity)
    {
        public SampleName Name { get; set; } = name;

        public Identity Identity => identity;

        /// <summary>The words that mark its own row as not final.</summary>
        public string? Draft { get; set; }

        public List<Reading> Readings { get; } = [];

        public List<Bin> Bins { get; } = [];
    }
}
