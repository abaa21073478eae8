using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Projects;
using Charledger.Core.Sources;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Results;
using Charledger.Intake.LabReports.Vocabulary;
using Charledger.Intake.Pdf;
using Charledger.Intake.Refusals;

namespace Charledger.Intake.LabReports;

/// <summary>
/// Reads any laboratory's report, in stages that each have a folder and use only those before them. Labels are
/// understood through the Vocabulary. The bytes become a Grid of cells, whose Shorthand is written out. Words such as
/// "void" give Statuses, keys with their values give Fields, headers give Columns, and sentences are read as Prose. The
/// Layout ties each figure to its analyte, unit, basis, sample and status, and the Leftovers are the figures that it
/// could not. Last, the Results are converted, derived and checked.
/// </summary>
internal static class LabReportReader
{
    public const long MostBytes = 50_000_000;

    /// <summary>Never throws for what the file holds: a file that cannot be read is refused, with a finding.</summary>
    /// <param name="path">The path within the project, for the findings.</param>
    public static LabReport Read(string path, byte[] bytes, LabReadingSettings? settings, bool explains = false) =>
        Read(path, bytes, settings, TimeSpan.FromSeconds(60), explains);

    public static LabReport Read(
        string path,
        byte[] bytes,
        LabReadingSettings? settings,
        TimeSpan timeLimit,
        bool explains = false
    )
    {
        if (bytes.LongLength > MostBytes)
            return TooLarge(path);

        using var deadline = new CancellationTokenSource();
        var cancellation = deadline.Token;
        if (
            ReadingThread.Run(() => ReadOrRefuse(path, bytes, settings, explains, cancellation), timeLimit) is
            { } report
        )
        {
            return report;
        }
        deadline.Cancel();
        var limit = FormattableString.Invariant($"{timeLimit.TotalSeconds} s");
        return Refused(
            path,
            "too-slow",
            $"reading it passed the limit of {limit} for a report. Split it, or send the results as CSV."
        );
    }

    /// <summary>
    /// The refusal of a file over <see cref="MostBytes"/>, for callers that know its length and need not load it.
    /// </summary>
    public static LabReport TooLarge(string path) =>
        Refused(
            path,
            "file-too-large",
            "the file is over the limit of 50 MB for a report. Split it, or send it without its pictures."
        );

    private static LabReport ReadOrRefuse(
        string path,
        byte[] bytes,
        LabReadingSettings? settings,
        bool explains,
        CancellationToken cancellation
    )
    {
        try
        {
            if (bytes.Length == 0)
                return Refused(path, "empty-file", "the file is empty. Send it again.");
            var glossary = new Glossary(settings?.Spellings);
            var grid = PdfText.IsPdf(bytes)
                ? PageGrid.Of(bytes, glossary, cancellation)
                : SheetGrid.Of(bytes, glossary, cancellation);
            return new ReportBuilder(path, grid, glossary, settings) { Explains = explains }.Build(cancellation);
        }
        catch (UnreadableReportException refusal)
        {
            return Refused(path, refusal.Code, refusal.Message);
        }
        catch (UnreadableTableException refusal)
        {
            return new(ReadStatus.Refused, [], [refusal.ToFinding(path, Severity.Warning)]);
        }
        catch (Exception fault)
        {
            // One file's fault must not stop the intake of every other. Nobody knows what it holds, so it blocks.
            return Refused(
                path,
                "reader-fault",
                $"Charledger failed while reading it ({fault.GetType().Name}). "
                    + "Send the results in the CSV template under the same name, "
                    + "or have registry staff enter its values or withdraw it. "
                    + "\"charledger read\" prints the details for a bug report.",
                Severity.Blocking
            ) with
            {
                Fault = fault,
            };
        }
    }

    private static LabReport Refused(string path, string code, string message, Severity severity = Severity.Warning) =>
        new(ReadStatus.Refused, [], [new(code, severity, $"{path}: {message}") { File = path }]);
}
