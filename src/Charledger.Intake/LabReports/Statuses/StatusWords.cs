using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;
using Charledger.Intake.Values;
using static Charledger.Intake.LabReports.Statuses.StatusPatterns;

namespace Charledger.Intake.LabReports.Statuses;

/// <summary>Tells what a laboratory's words and codes say of a result's status.</summary>
internal static class StatusWords
{
    /// <summary>In lower case, without accents or punctuation, and with one space between words.</summary>
    public static string Plain(string text) => string.Join(' ', Tokens.Of(text).Select(token => token.Text));

    /// <summary>The verdict of a cell in a column of statuses, where nothing may be passed over.</summary>
    public static Verdict OfStatus(ReportCell cell) =>
        Plain(cell.Text) switch
        {
            "r" => Verdict.Doubted,
            var text
                when OfRemark(cell) is { } said
                    && (said != Verdict.Original || IsAllReleased(Originals().Replace(text, ""))) => said,
            var text when Unfinished().IsMatch(text) => Verdict.Provisional,
            var text when Suspect().IsMatch(text) => Verdict.Doubted,
            var text when IsAllReleased(text) || SignOff().IsMatch(text) || PrintedDate.Parse(cell.Text) is not null =>
                Verdict.Released,
            _ when cell.Meaning is { IsPlain: true, Main: [LabTerm.Filler] } or { Qualifies: true } => Verdict.Released,
            _ => cell.Figure is { Number: null } || SignIn(cell.Text) is not null ? Verdict.Released : Verdict.Unknown,
        };

    /// <summary>
    /// The verdict of a cell in a column of qualifiers, which are mostly the codes of the US EPA's data validation.
    /// </summary>
    public static Verdict OfQualifier(ReportCell cell) =>
        Codes(cell.Text) is { } codes ? codes.Max(code => OfCode(code, cell)) : OfStatus(cell);

    /// <summary>The verdict of free text. Null where it gives none.</summary>
    public static Verdict? OfRemark(ReportCell cell) =>
        Plain(cell.Text) switch
        {
            var text when NothingSetAside().Match(text) is { Success: true } denial => OfRemark(
                cell.Reworded(text.Remove(denial.Index, denial.Length) + " -")
            ),
            var text when GivesAnotherFigure().IsMatch(text) => Verdict.Doubted,
            var text when Replaces().IsMatch(text) => Verdict.Corrected,
            var text
                when OpensWithWithdrawal().IsMatch(text)
                    || cell.Meaning is { IsKnown: true, Main: [LabTerm.Rejected] } => Verdict.Withdrawn,
            _ when cell.Meaning.IsKnown && cell.Meaning.Has(LabTerm.Draft) => Verdict.Provisional,
            var text when CastsDoubt(text, cell.Meaning) => Verdict.Doubted,
            var text => EditionIn(text),
        };

    /// <summary>
    /// The verdict in a result's label or heading, or in the brackets after its figure. Null where there is none.
    /// </summary>
    public static Verdict? OfLabel(ReportCell label) =>
        Plain(label.Text) switch
        {
            var text when Replaces().IsMatch(text) => Verdict.Corrected,
            var text
                when Retraction().IsMatch(text)
                    || WithdrawalInBrackets().IsMatch(label.Text)
                    || label.Meaning.Main.Contains(LabTerm.Rejected) => Verdict.Withdrawn,
            var text when label.Figure is null => EditionIn(text),
            _ => label.Meaning.Has(LabTerm.Rejected) ? Verdict.Doubted : null,
        };

    public static Verdict? OfName(ReportCell name) =>
        name.Meaning.Has(LabTerm.Rejected)
        || (name.Text.Length > 6 && Retraction().IsMatch(name.Text.ToLowerInvariant()))
            ? Verdict.Withdrawn
            : null;

    /// <summary>
    /// The edition of a heading that says no more than that: "Corrected result", "Old value". Null for any other.
    /// </summary>
    public static Verdict? OfEditionHeading(ReportCell heading) =>
        EditionHeading().Match(Plain(heading.Text)) switch
        {
            { Success: false } => null,
            var match when match.Groups["old"].Success => Verdict.Original,
            var match when match.Groups["repeat"].Success => Verdict.Repeated,
            _ => Verdict.Corrected,
        };

    /// <summary>
    /// Whether a note takes something back or corrects it, and is no legend, condition, or word of what this report
    /// replaces.
    /// </summary>
    public static bool Retracts(ReportCell note)
    {
        if (note.Text.Contains('=', StringComparison.Ordinal))
            return false;
        var text = Plain(note.Text);
        var takesBack = Retraction().IsMatch(text) || Erratum().IsMatch(text);
        return takesBack && !Replaces().IsMatch(text) && !Condition().IsMatch(text);
    }

    public static bool IsErratum(ReportCell note) => Erratum().IsMatch(Plain(note.Text));

    /// <summary>Whether a note doubts the results, and is no word of what this report replaces.</summary>
    public static bool HasMisgiving(ReportCell note) =>
        note.Text.Count(' ') > 1
        && Plain(note.Text) is var text
        && Misgiving().IsMatch(text)
        && !Replaces().IsMatch(text);

    /// <summary>
    /// Whether text says no more than that the report is taken back: "ANNULÉ", "These results have been retracted."
    /// </summary>
    public static bool RetractsAll(string text) => text.Length < 80 && RetractionOfAll().IsMatch(Plain(text));

    /// <summary>Whether a comment only signs something off: "Checked by JM, 3 May".</summary>
    public static bool SignsOff(ReportCell comment) =>
        Plain(comment.Text) is var text && SignOff().IsMatch(text) && OfRemark(comment) is null;

    /// <summary>Whether a cell is a word that only a column of statuses would hold.</summary>
    public static bool IsOnlyStatus(string text) => text.Length < 16 && Approval().IsMatch(Plain(text));

    /// <summary>Null for what is neither yes nor no.</summary>
    public static bool? Answer(string text)
    {
        if (Yes().IsMatch(text))
            return true;
        return No().IsMatch(text) ? false : null;
    }

    /// <summary>
    /// The &lt; or &gt; that a cell stands for, if it holds no more than a sign or the words for one.
    /// </summary>
    public static string? SignIn(string text)
    {
        if (Below().IsMatch(text))
            return "<";
        return Above().IsMatch(text) ? ">" : null;
    }

    /// <summary>The sign that a qualifier stands for. U is "undetected".</summary>
    public static string? SignOfQualifier(string text) =>
        SignIn(text)
        ?? Codes(text)
            ?.Select(code => Undetected().IsMatch(code) ? "<" : SignIn(code))
            .FirstOrDefault(sign => sign is not null);

    /// <summary>Null for words.</summary>
    private static string[]? Codes(string text) =>
        text.ToUpperInvariant().Split([' ', ',', ';', '/', '|'], StringSplitOptions.RemoveEmptyEntries) is [_, ..] codes
        && Array.TrueForAll(codes, code => code.Length <= 3 && code is not ("NOT" or "USE"))
            ? codes
            : null;

    private static Verdict OfCode(string code, ReportCell cell) =>
        code switch
        {
            "R" or "UR" or "JR" or "RJ" or "REJ" or "DNR" => Verdict.Withdrawn,
            "E" => Verdict.Doubted,

            // A J is "estimated" here, and not the German yes.
            not "J" when Answer(code) is { } isFlagged => isFlagged ? Verdict.Unknown : Verdict.Released,
            _ when HarmlessCode().IsMatch(code) || SignIn(code) is not null => Verdict.Released,
            _ => OfStatus(cell),
        };

    private static bool CastsDoubt(string text, Meaning meaning)
    {
        var speaksOfRejection = meaning.Has(LabTerm.Rejected) && !Denial().IsMatch(text);
        return speaksOfRejection || Withdrawal().IsMatch(text) || Doubt().IsMatch(text) || Misgiving().IsMatch(text);
    }

    private static Verdict? EditionIn(string text) =>
        text switch
        {
            _ when Corrections().IsMatch(text) => Verdict.Corrected,
            _ when Repeats().IsMatch(text) => Verdict.Repeated,
            _ when Originals().IsMatch(text) => Verdict.Original,
            _ => null,
        };

    private static bool IsAllReleased(string text) => Released().IsMatch(text.Trim());
}
