using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Projects;
using Charledger.Core.Sources;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Results;
using Charledger.Intake.LabReports.Vocabulary;
using Charledger.Intake.Scans;

namespace Charledger.Intake.LabReports;

/// <summary>A recognised phrase that holds a figure from which a value is taken.</summary>
/// <param name="Phrase">Its place among those of its page, from 0.</param>
/// <param name="Label">What the report calls the figure.</param>
/// <param name="Source">Its place in words, as findings give it.</param>
internal sealed record UsedPhrase(int Page, int Phrase, string? SampleId, string Label, string Source);

/// <summary>What a report would say, if its scanned pages show what was recognised on them.</summary>
/// <param name="Report">As it would be once confirmed. A sample in it is held only for a doubt of its own.</param>
internal sealed record ScanProposal(LabReport Report, IReadOnlyList<UsedPhrase> Used)
{
    public static ScanProposal Of(
        string path,
        byte[] bytes,
        LabReadingSettings? settings,
        IReadOnlyList<RecognisedPage> recognised,
        bool explains = false
    )
    {
        var pages = ReportPages.Of(bytes)!;
        foreach (var page in recognised)
            pages[page.Number - 1] = RecognisedText.Of(page);
        var read = LabReportReader.Read(path, pages, settings, explains);
        var report = WithFailures(read, path, recognised) with
        {
            ScannedPages = [.. recognised.Select(page => page.Number)],
        };
        if (report.Samples.Count == 0)
            return new(report, []);

        var glossary = new Glossary(settings?.Spellings);
        var found = new ReportedSamples(path, PageGrid.Of(pages, glossary), glossary, settings);
        return new(report, [.. UsedIn(found, recognised)]);
    }

    /// <summary>False where the text has results and the pictures have none, as with a photograph of the sample.</summary>
    public bool AddsTo(LabReport ofText) => Used.Count > 0 || ofText.Samples.Count == 0;

    /// <summary>The report as it is shown until it is confirmed.</summary>
    public LabReport Unconfirmed(string path) =>
        Report.Samples.Count == 0
            ? Report
            : Held(
                Report,
                new(
                    "recognised-text",
                    Severity.Held,
                    $"{path}: the text was recognised from a scan, and may have wrong digits. {ScannedReports.Remedy}"
                )
                {
                    File = path,
                }
            );

    /// <summary>A page that was not read may hold a worse result for the samples on the others.</summary>
    private static LabReport WithFailures(LabReport report, string path, IEnumerable<RecognisedPage> pages) =>
        pages
            .Where(page => page.Fault is not null)
            .Select(page => new Finding("unreadable-picture", Severity.Held, $"{path}: page {page.Number} {page.Fault}")
            {
                File = path,
                Page = page.Number,
            })
            .Aggregate(report, Held);

    private static LabReport Held(LabReport report, Finding finding) =>
        report with
        {
            Status = report.Samples.Count == 0 ? report.Status : ReadStatus.Held,
            Samples = [.. report.Samples.Select(sample => sample with { Status = ReadStatus.Held })],
            Findings = [finding, .. report.Findings],
        };

    private static IEnumerable<UsedPhrase> UsedIn(ReportedSamples found, IReadOnlyList<RecognisedPage> pages) =>
        from sample in found.All.Concat(PollutantSum.All.SelectMany(sum => found.Only(sum).All))
        from figure in FiguresOf(sample)
        from page in pages
        where page.Number == figure.Cell.Part.Number
        from phrase in page.Phrases.Index()
        where Holds(phrase.Item, figure.Cell)
        select new UsedPhrase(page.Number, phrase.Index, sample.Name.Client, figure.Label, figure.Cell.Source);

    private static IEnumerable<(ReportCell Cell, string Label)> FiguresOf(ReportedSample sample) =>
        sample
            .Readings.Select(reading => reading.Seen)
            .Select(seen => (seen.Cell, seen.Label == seen.Cell ? "Reflectance reading" : seen.Label.Text))
            .Concat(sample.Bins.Select(bin => (bin.Cell, "Class of the histogram")));

    private static bool Holds(RecognisedPhrase phrase, ReportCell cell) =>
        cell.Words.Any(word =>
            word.Baseline == phrase.Baseline && word.Left < phrase.Right && word.Right > phrase.Left
        );
}
