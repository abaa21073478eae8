using System.Globalization;
using System.Text.RegularExpressions;
using Charledger.Core.Quantities;

namespace Charledger.Core.Findings;

/// <summary>Findings that say the same of several rows, samples or batches, which a person need read only once.</summary>
internal static partial class Repeats
{
    private const int MostNamed = 20;

    /// <summary>Each stands where the first of its like stood, and names the others.</summary>
    /// <param name="standsAlone">True for a finding that is never put together with another.</param>
    public static List<Finding> SaidOnce(IEnumerable<Finding> findings, Func<Finding, bool>? standsAlone = null) =>
        [
            .. findings
                .Index()
                .GroupBy(
                    each => (Gist: GistOf(each.Item), Apart: standsAlone?.Invoke(each.Item) == true ? each.Index : -1),
                    each => each.Item
                )
                .Select(alike => Together([.. alike])),
        ];

    /// <summary>The first of some findings, standing for them all.</summary>
    private static Finding Together(List<Finding> alike)
    {
        if (alike is [var only])
            return only;

        var others = alike.Skip(1).Select(NameOf).OfType<string>().Distinct().ToList();
        var names = others.Count > 0 ? $": {others.Some(MostNamed)}" : "";
        return alike[0] with
        {
            Message = $"{alike[0].Message} The same goes for {alike.Count - 1} more{names}.",
            ReleasesTco2e = alike.Sum(each => each.ReleasesTco2e) is > 0 and var sum ? Math.Round(sum, 1) : null,
        };
    }

    /// <summary>Several messages as one, in which a remedy that they share is given once, after the last of them.</summary>
    public static string Joined(IEnumerable<string> messages) =>
        string.Join(' ', messages.SelectMany(message => SentenceEnd().Split(message)).Reverse().Distinct().Reverse());

    /// <summary>What it says, less where it stands and what it is about.</summary>
    private static (string Code, Severity Severity, string? File, string? Sheet, string Words) GistOf(Finding finding)
    {
        var words =
            finding.File is { } file && finding.Message.StartsWith(file, StringComparison.Ordinal)
                ? Particulars().Replace(finding.Message[file.Length..], "")
                : finding.Message;
        if (SubjectOf(finding) is { Length: > 0 } subject)
            words = words.Replace($" {subject}", " ", StringComparison.Ordinal);
        return (finding.Code, finding.Severity, finding.File, finding.Sheet, words);
    }

    private static string? SubjectOf(Finding finding) => finding.SampleId ?? finding.DeliveryId ?? finding.BatchId;

    private static string? NameOf(Finding finding) =>
        (SubjectOf(finding), finding.Row?.ToString(CultureInfo.InvariantCulture)) switch
        {
            ({ } subject, { } row) => $"{subject} (row {row})",
            (null, { } row) => $"row {row}",
            var (subject, _) => subject,
        };

    [GeneratedRegex(@"(?<=\.) (?=\p{Lu})")]
    private static partial Regex SentenceEnd();

    /// <summary>The place that a message begins with, its dates, and the row and the key of one that it contradicts.</summary>
    [GeneratedRegex(@"^.*?: |row \d+|\d{4}-\d\d-\d\d|(?<=the same key, ).*?(?=, as )")]
    private static partial Regex Particulars();
}
