using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Sources;
using Charledger.Intake.Pdf;

namespace Charledger.Intake.Scans;

/// <summary>What is said of a report's pictures, as long as nobody has confirmed what they show.</summary>
internal static class ScannedReports
{
    /// <summary>A page takes about ten seconds of one processor.</summary>
    public const int MostPages = 20;

    public const string Remedy =
        "The laboratory or registry staff can see in the portal what was recognised on it, and confirm its values.";

    /// <param name="ofText">What the report's text alone says.</param>
    public static LabReport Marked(LabReport ofText, string path, List<TextPage> pages)
    {
        var withValues = ofText.Samples.SelectMany(sample => sample.Values.Values, (_, value) => value.Place?.Page);
        var read = withValues.ToHashSet();
        List<int> scanned =
        [
            .. from page in pages
            where page.IsRecognised || (page.MayBePicture && !read.Contains(page.Number))
            select page.Number,
        ];
        if (scanned.Count == 0)
            return ofText;
        if (scanned.Count > MostPages)
            return WithTooMany(ofText, path, scanned.Count);

        var pictures = scanned.Where(number => !pages[number - 1].IsRecognised).ToList();
        var marked = ofText with { ScannedPages = scanned };
        if (ofText.Samples.Count == 0)
        {
            var waits = Warning("no-text", path, $"it is a scan, from which nothing counts yet. {Remedy}");
            return marked with { Status = ReadStatus.Held, Findings = [waits], NotUnderstood = null };
        }

        return pictures.Count == 0
            ? marked
            : Warned(
                marked,
                path,
                $"page {string.Join(", ", pictures)} is a picture, from which nothing counts yet. {Remedy}"
            );
    }

    private static LabReport WithTooMany(LabReport ofText, string path, int count)
    {
        var message =
            $"{count} of its pages are pictures, and were not read, since the limit is {MostPages}. "
            + "If they hold results, send only those pages, or send the results as CSV.";
        return ofText.Samples.Count > 0
            ? Warned(ofText, path, message)
            : new(ReadStatus.Refused, [], [Warning("too-many-pages", path, message)]);
    }

    private static LabReport Warned(LabReport report, string path, string message) =>
        report with
        {
            Findings = [Warning("page-without-text", path, message), .. report.Findings],
        };

    private static Finding Warning(string code, string path, string message) =>
        new(code, Severity.Warning, $"{path}: {message}") { File = path };
}
