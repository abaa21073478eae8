using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Projects;
using Charledger.Core.Sources;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Results;
using Charledger.Intake.LabReports.Vocabulary;
using Charledger.Intake.Pdf;
using Charledger.Intake.Refusals;
using Charledger.Intake.Scans;

namespace Charledger.Intake.LabReports;

/// <summary>
/// Reads any laboratory's report, in stages that each have a folder and use only those before them. Labels are
/// understood through the Vocabulary. The bytes become a Grid of cells, whose Shorthand is written out. Words such as
/// "void" give Statuses, keys with their values give Fields, headers give Columns, and sentences are read as Prose. The
/// Layout ties each figure to its analyte, unit, basis, sample and status, and the Leftovers are the figures that it
/// could not. Last, the Results are converted, derived and checked.
/// </summary>
/// <remarks>It takes what time and memory a file asks for, so hosts leave it to a child process.</remarks>
internal static class LabReportReader
{
    public const long MostBytes = 50_000_000;

    /// <summary>Never throws for what the file holds: a file that cannot be read is refused, with a finding.</summary>
    /// <param name="path">The path within the project, for the findings.</param>
    public static LabReport Read(string path, byte[] bytes, LabReadingSettings? settings, bool explains = false)
    {
        if (bytes.LongLength > MostBytes)
            return TooLarge(path);
        if (bytes.Length == 0)
            return Refused(path, "empty-file", "the file is empty. Send it again.");
        return OrRefused(path, () => ReadByFormat(path, bytes, settings, explains));
    }

    /// <summary>Reads pages that may have come from a PDF or from recognition.</summary>
    public static LabReport Read(string path, List<TextPage> pages, LabReadingSettings? settings, bool explains = false)
    {
        if (pages.TrueForAll(page => page is { Lines: [], AsWritten: null }))
            return Refused(path, "no-text", "it holds no text. Send a clear scan, or the results as CSV.");
        var glossary = new Glossary(settings?.Spellings);
        return OrRefused(path, () => Build(path, PageGrid.Of(pages, glossary), glossary, settings, explains));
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

    /// <summary>One file's fault must not stop the intake of every other. Nobody knows what it holds, so it blocks.</summary>
    public static LabReport Broken(string path, Exception fault) =>
        Refused(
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

    public static LabReport Refused(string path, string code, string message, Severity severity = Severity.Warning) =>
        new(ReadStatus.Refused, [], [new(code, severity, $"{path}: {message}") { File = path }]);

    private static LabReport ReadByFormat(string path, byte[] bytes, LabReadingSettings? settings, bool explains)
    {
        if (ReportPages.Of(bytes) is { } pages)
        {
            var ofText = Read(path, pages, settings, explains);
            return ofText.Fault is null ? ScannedReports.Marked(ofText, path, pages) : ofText;
        }

        var glossary = new Glossary(settings?.Spellings);
        return Build(path, SheetGrid.Of(bytes, glossary), glossary, settings, explains);
    }

    private static LabReport Build(
        string path,
        ReportGrid grid,
        Glossary glossary,
        LabReadingSettings? settings,
        bool explains
    ) => new ReportBuilder(path, grid, glossary, settings) { Explains = explains }.Build();

    private static LabReport OrRefused(string path, Func<LabReport> read)
    {
        try
        {
            return read();
        }
        catch (UnreadableReportException refusal)
        {
            return Refused(path, refusal.Code, refusal.Message);
        }
        catch (UnreadableTableException refusal)
        {
            return new(ReadStatus.Refused, [], [refusal.ToFinding(path, Severity.Warning)]);
        }
        catch (Exception fault) when (fault.GetBaseException() is not OutOfMemoryException)
        {
            return Broken(path, fault);
        }
    }
}
