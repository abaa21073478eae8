using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Projects;
using Charledger.Core.Sources;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Layout;
using Charledger.Intake.LabReports.Shorthand;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Results;

/// <summary>Accepts or holds each sample of a report.</summary>
internal sealed class ReportBuilder(string path, ReportGrid grid, Glossary glossary, LabReadingSettings? settings)
{
    private const string PassedOver = "taken-for-control";
    private const string SplitTable = "split-table";

    /// <summary>Whether the report is to say why each value was taken.</summary>
    public bool Explains { get; init; }

    public LabReport Build()
    {
        var plain = Longhand.Of(grid);
        var report = new ReportedSamples(path, plain, glossary, settings);
        var ofReport = DoubtsOfReport(report);
        var written = plain.AsWritten is { } lines
            ? new ReportedSamples(path, plain with { Lines = lines }, glossary, settings)
            : null;
        var explainer = Explains ? new Explainer(report) : null;
        Check(report, written, ofReport);

        // A sample that has only sums joins the others after their checks, since those have been made for each sum.
        var sums = new ReportedSums(report, written);
        foreach (var figures in sums.All)
            report.Named(figures.Sample.Name, figures.Sample.Identity);

        var unknown = new UnknownFigures(report);
        unknown.HoldUnreadSamples();
        var findings = new List<Finding>(ofReport.Findings);
        var read = new List<LabSample>();
        var dates = new SamplingDates(report);
        foreach (var sample in report.All)
        {
            var judged = Judge(sample, [.. sums.Of(sample)], report, ofReport, unknown);
            findings.AddRange(sample.Doubts.Findings);
            if (judged is null)
                continue;
            explainer?.Add(read.Count, sample, sums.Of(sample));
            read.Add(judged with { Sampled = dates.Of(sample) });
        }

        if (read.Count == 0)
            return new(ReadStatus.Refused, [], WhyNothingIsRead(findings)) { NotUnderstood = unknown.Listed };

        var status = read.Exists(sample => sample.Status == ReadStatus.Held) ? ReadStatus.Held : ReadStatus.Accepted;
        return new(status, read, findings)
        {
            Number = report.Facts.Number,
            Date = report.Facts.Date,
            NotUnderstood = unknown.Listed,
            Explanations = explainer?.Explanations,
        };
    }

    private List<Finding> WhyNothingIsRead(List<Finding> findings)
    {
        if (findings.FindAll(SaysWhyNothingIsRead) is [_, ..] causes)
            return causes.ConvertAll(cause => cause with { Severity = Severity.Warning });
        var doubts = new Doubts(path, null);
        doubts.Warn(
            "no-values",
            null,
            "no result for biochar or bio-oil was found. "
                + $"If there are some, have the registry add the laboratory's spellings under {SettingLabels.Place("reading")}, "
                + "or send them in the CSV template."
        );
        return doubts.Findings;
    }

    private static void Check(ReportedSamples report, ReportedSamples? written, Doubts ofReport)
    {
        if (written is not null)
            new UnseenResults(report, written).Check(ofReport);
        UnseenResults.CheckLooks(report);
        Remarks.Check(report);
        CheckForSpilledColumns(report, ofReport);
        StatusRules.Apply(report);
    }

    /// <summary>
    /// Works out a sample's values, and accepts or holds it. Null for one with no result that concerns us.
    /// </summary>
    private static LabSample? Judge(
        ReportedSample sample,
        List<SumFigures> sums,
        ReportedSamples report,
        Doubts ofReport,
        UnknownFigures unknown
    )
    {
        var (doubts, wasHeld) = (sample.Doubts, sample.Doubts.Holds);
        var material = report.Facts.MaterialOf(sample.Identity, sample.Readings);
        var values = sample.Values = SampleValues.Of(
            sample.Readings,
            sample.Bins,
            material,
            report.Interpreter,
            doubts
        );
        if (values.FirstCell is null && !wasHeld && !sample.Readings.Exists(MayBeOurs))
        {
            // What was found wrong with results that are not ours concerns nobody.
            doubts.Findings.Clear();
            return sums.Count > 0 ? LoneSums.Judge(sample, sums, material, ofReport) : null;
        }

        var basis = new SumBasis(values[LabKey.MoisturePct], sample.Readings.Exists(IsCarbonAsReceived));
        sums.ForEach(figures => figures.AddTo(values, basis, doubts));
        unknown.Check(sample, values, material);
        CheckIdentity(sample, values.FirstCell, doubts);
        var status = doubts.Holds || ofReport.Holds ? ReadStatus.Held : ReadStatus.Accepted;
        return new(sample.Name.Client, sample.Name.Lab, status, values.ToLabValues());
    }

    private static bool SaysWhyNothingIsRead(Finding finding) =>
        finding.Code is PassedOver or SplitTable or Omissions.LeftOut;

    private static bool IsCarbonAsReceived(Reading reading) =>
        reading is { Analyte: Analyte.OrganicCarbon, Basis: LabTerm.AsReceived };

    /// <summary>Metals in mg/L are a water's.</summary>
    private static bool MayBeOurs(Reading reading) =>
        reading.Problem is not null && !reading.Seen.Says(LabTerm.OtherUnit);

    private static void CheckForSpilledColumns(ReportedSamples report, Doubts ofReport)
    {
        var read = report.All.Where(sample => sample.Name.Client is not null).SelectMany(sample => sample.Figures);
        foreach (var heading in SpilledColumns.In(report.Grid, read))
        {
            var before = report.All.Where(sample =>
                sample.Figures.Any(figure => figure.Part.Number < heading.Part.Number)
            );
            foreach (var doubts in before.Select(sample => sample.Doubts).DefaultIfEmpty(ofReport))
            {
                doubts.Hold(
                    SplitTable,
                    heading,
                    $"the column \"{heading.Text}\" seems to belong to a table on an earlier page, "
                        + "and has no labels to say which row is which. "
                        + "Print the table on one page's width, or send it as XLSX or CSV."
                );
            }
        }
    }

    private static void CheckIdentity(ReportedSample sample, ReportCell? at, Doubts doubts)
    {
        const string Remedy =
            "Ask the laboratory to print the client's name for it, "
            + "or have the registry accept the values under that name.";
        if (sample.Name.Client is null)
        {
            var lack = sample.Name.Lab is null
                ? "the results are of no named sample"
                : $"the sample has only the laboratory's number, {sample.Name.Lab}";
            doubts.Hold("no-sample-id", at, $"{lack}. {Remedy}");
        }
        else if (sample.Name.Doubt is { } doubt)
        {
            doubts.Hold(
                "unclear-sample-id",
                at,
                $"this may not be the client's name for the sample, as {doubt}. {Remedy}"
            );
        }
    }

    private Doubts DoubtsOfReport(ReportedSamples report)
    {
        var doubts = new Doubts(path, null);
        if (report.Facts.Draft is { } mark)
            doubts.Hold("draft", null, $"the report is marked \"{mark}\". Send the final report.");
        if (grid.IsRecognised)
        {
            doubts.Hold(
                "recognised-text",
                null,
                "the text was recognised from a scan, and may have wrong digits. "
                    + "The laboratory or registry staff can compare its values with the scan in the portal, and confirm them."
            );
        }

        WarnOfSpellings(report, doubts);
        return doubts;
    }

    /// <summary>What a spelling in the project settings would mend.</summary>
    private void WarnOfSpellings(ReportedSamples report, Doubts doubts)
    {
        foreach (var name in report.Names.DoubtfulControls)
        {
            doubts.Warn(
                PassedOver,
                null,
                $"\"{name}\" is taken for one of the laboratory's controls, and was not read. "
                    + "If it is a sample, have the registry add its name to the laboratory's spellings as \"filler\", "
                    + $"under {SettingLabels.Place("reading")}."
            );
        }

        foreach (var term in glossary.UnknownTerms)
        {
            doubts.Warn(
                "unknown-term",
                null,
                $"a spelling for this laboratory names \"{term}\", which is no term of the vocabulary. "
                    + $"Have the registry correct it under {SettingLabels.Place("reading")}."
            );
        }
    }
}
