using System.Text.RegularExpressions;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Shorthand;

/// <summary>
/// Joins the lines of a sentence that only its wording shows to go on: in a widely spaced letter, an e-mail that was
/// broken by hand, or the rows of a sheet.
/// </summary>
internal static partial class BrokenSentences
{
    private const int FewestSpaces = 6;
    private const int Longest = 2000;

    /// <summary>In ems, the most that two lines of a paragraph stand apart.</summary>
    private const double Leading = 2.3;

    public static List<ReportLine> Joined(IEnumerable<ReportLine> lines)
    {
        var all = lines.ToList();
        var margin = all.Where(line => line is { Part.IsPage: true, Cells.Count: 1 })
            .Max(line => (double?)line.Cells[0].Right);
        var joined = new List<ReportLine>(all.Count);
        foreach (var line in all)
        {
            if (
                joined is [.., { Cells: [var text] } above]
                && line.Cells is [var more]
                && AreClose(above, line)
                && GoesOn(text, more, margin)
            )
            {
                joined[^1] = line with { Cells = [text.Then(more)], RuleAbove = above.RuleAbove };
            }
            else
            {
                joined.Add(line);
            }
        }

        return joined;
    }

    private static bool AreClose(ReportLine above, ReportLine line) =>
        !line.RuleAbove && line.Below(above) <= (line.Part.IsPage ? Leading : 1);

    /// <param name="margin">How far right the page's text reaches. Null on a sheet.</param>
    private static bool GoesOn(ReportCell text, ReportCell more, double? margin)
    {
        var isUnfinished =
            text.Text.Length <= Longest
            && text.Text.Count(' ') >= FewestSpaces
            && text.Text[^1] is not ('.' or '!' or '?');
        if (!isUnfinished || !text.Overlaps(more) || OwnLine().IsMatch(more.Text))
            return false;
        var isFull =
            margin is { } right
            && text.Words[^1].Right + more.Words[0].Right - more.Words[0].Left + text.Words[^1].Size > right;
        var opensInLowerCase = char.IsLower(more.Text[0]);
        if (text.Text[^1] is ':' or ';')
            return isFull && opensInLowerCase;
        var partsUnit = char.IsAsciiDigit(text.Text[^1]) && more.Text is ['%' or '°', ..];
        var readsOn = opensInLowerCase && (char.IsLetter(text.Text[^1]) || text.Text[^1] == ',' || more.IsSentence);
        return partsUnit || readsOn || BreaksOff(text) || (isFull && HasVerb(text));
    }

    private static bool BreaksOff(ReportCell text)
    {
        var lastWord = text.Text[(text.Text.LastIndexOf(' ') + 1)..];
        return text.Text.Count('(') > text.Text.Count(')')
            || (
                lastWord.Length > 1
                && TermOf(lastWord, text) is LabTerm.Is or LabTerm.And or LabTerm.Of or LabTerm.Article
            );
    }

    /// <summary>A title may fill its line too, but has none.</summary>
    private static bool HasVerb(ReportCell text) => text.Text.Split(' ').Any(word => TermOf(word, text) == LabTerm.Is);

    private static LabTerm? TermOf(string word, ReportCell text) =>
        word.Length > 0 && word.All(char.IsLower) && Tokens.Of(word) is [_, ..] tokens
            ? text.Part.Glossary.PhraseOfProseAt(tokens, 0).Terms?[0]
            : null;

    /// <summary>A short key, a bullet, a footnote or a numbered paragraph.</summary>
    [GeneratedRegex(@"^(?:(?:[^\s:=]+ ){0,2}[^\s:=]+ ?[:=]|[-–•*>†] |\w{1,2}[.)]º? \p{Lu}|\w\) |pH\b)")]
    private static partial Regex OwnLine();
}
