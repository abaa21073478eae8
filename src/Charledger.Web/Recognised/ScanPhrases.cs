using System.Text.RegularExpressions;
using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Sources;
using Charledger.Intake.LabReports;

namespace Charledger.Web.Recognised;

/// <summary>Says what each recognised phrase is taken for, and puts first those that most need a look.</summary>
internal static partial class ScanPhrases
{
    private const int LongestText = 400;

    /// <param name="pages">As they were recognised.</param>
    public static List<Retyping> Retyped(IEnumerable<RecognisedPage> pages, IReadOnlyDictionary<string, string> texts)
    {
        if (!texts.Values.All(IsOneLine))
            throw RefusalException.Invalid([$"A correction must be one line of up to {LongestText} characters."]);
        return
        [
            .. from page in pages
            from phrase in page.Phrases.Index()
            let typed = texts.GetValueOrDefault(KeyOf(page.Number, phrase.Index), phrase.Item.Text).Trim()
            where typed != phrase.Item.Text
            select new Retyping(page.Number, phrase.Index, phrase.Item.Text, typed),
        ];
    }

    /// <param name="pages">With what was retyped.</param>
    public static List<ScanPhrase> Of(
        IEnumerable<RecognisedPage> pages,
        ScanProposal proposal,
        IEnumerable<Retyping> retyped
    )
    {
        var used = proposal.Used.ToLookup(each => (each.Page, each.Phrase));
        var recognised = retyped.ToLookup(each => (each.Page, each.Phrase), each => each.Recognised);
        var holds = proposal.Report.Findings.Where(finding => finding.Severity == Severity.Held).ToList();
        var phrases =
            from page in pages
            from phrase in page.Phrases.Index()
            let uses = used[(page.Number, phrase.Index)].ToList()
            let before = recognised[(page.Number, phrase.Index)].FirstOrDefault()
            select new ScanPhrase(
                KeyOf(page.Number, phrase.Index),
                page.Number,
                phrase.Item,
                RoleOf(phrase.Item, uses, proposal.Report) ?? (before is null ? null : "Corrected text")
            )
            {
                SampleId = uses.FirstOrDefault()?.SampleId,
                Recognised = before,
                FailsCheck = uses.Exists(use => holds.Exists(hold => PointsAt(hold, use))),
            };
        return
        [
            .. phrases.OrderBy(phrase =>
                (phrase.Role is null, !phrase.FailsCheck, phrase.Role is null || !phrase.NeedsCare())
            ),
        ];
    }

    private static bool IsOneLine(string text) => text.Length <= LongestText && !text.Any(char.IsControl);

    private static string KeyOf(int page, int phrase) => FormattableString.Invariant($"{page}-{phrase}");

    /// <summary>A date decides whether the laboratory was accredited, and which day a sample is of.</summary>
    private static string? RoleOf(RecognisedPhrase phrase, List<UsedPhrase> uses, LabReport report)
    {
        var text = phrase.Text;
        if (uses.Count > 0)
            return string.Join(", ", uses.Select(use => use.Label).Distinct());
        if (report.NotUnderstood?.Any(figure => figure.Label == text) == true)
            return "A label that is not understood";
        var names = report.Samples.Select(sample => sample.SampleId).OfType<string>();
        if (names.Any(name => text.Contains(name, StringComparison.OrdinalIgnoreCase)))
            return "Sample's name";
        if (text.Length <= 2 && phrase.Doubtful.Count > 0 && report.Status != ReadStatus.Accepted)
            return "Perhaps a stray mark";
        return Date().IsMatch(text) ? "Date" : null;
    }

    private static bool PointsAt(Finding hold, UsedPhrase use) =>
        hold.SampleId == use.SampleId && Regex.IsMatch(hold.Message, $@"{Regex.Escape(use.Source)}\b");

    [GeneratedRegex(@"\d{1,4}[./-]\d{1,2}[./-]\d{2,4}|\p{L}{3}\.?[ -](?:de |\d{1,2}, )?20\d\d\b")]
    private static partial Regex Date();
}
