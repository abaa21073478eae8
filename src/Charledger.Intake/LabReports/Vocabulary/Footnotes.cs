using System.Text;
using System.Text.RegularExpressions;

namespace Charledger.Intake.LabReports.Vocabulary;

/// <summary>
/// The marks that tie a label or a figure to a note: <c>*</c>, <c>†</c>, <c>¹</c>, <c>a)</c>, <c>(2)</c>.
/// </summary>
internal static partial class Footnotes
{
    public static string Without(string text) => Mark().Replace(text, " ");

    /// <summary>The marks in a text, each reduced to its sign, digit or letter.</summary>
    public static string[] MarksOf(string text) =>
        MayHaveMark(text) && Mark().IsMatch(text) ? [.. Mark().Matches(text).Select(mark => Reduced(mark.Value))] : [];

    /// <summary>Where further notes begin on a line of footnotes.</summary>
    public static IEnumerable<int> LaterOpenings(string notes) =>
        Mark()
            .Matches(notes)
            .Select(mark => mark.Index > 0 && notes[mark.Index - 1] == '(' ? mark.Index - 1 : mark.Index)
            .Where(index => index > 0 && notes[index - 1] is ' ' or '.' or ';');

    /// <summary>The mark with which a note begins.</summary>
    public static string? OpeningOf(string note) =>
        Opening().Match(note) is { Success: true } mark ? Reduced(mark.Value) : null;

    /// <summary>The mark that a sentence speaks of, as in "results marked * are", and where it stands.</summary>
    public static (int At, string Mark)? MentionIn(string sentence) =>
        Mention().Match(sentence) is { Success: true } mark ? (mark.Index, mark.Groups[1].Value) : null;

    /// <summary>A mark's sign, digit or letter.</summary>
    public static string Reduced(string mark) => mark.Normalize(NormalizationForm.FormKD).Trim('(', ')', '[', ']', ' ');

    private static bool MayHaveMark(string text) => !Ascii.IsValid(text) || text.AsSpan().ContainsAny('*', ')', ']');

    [GeneratedRegex(
        @"\*+|[†‡§]"
            // A degree sign that stands alone.
            + @"|(?<=^ ?|\p{L}{2} )°(?= |$)"
            // Raised digits and letters. After a length or a raised minus they are a power.
            + @"|(?<!(?:\b[cdm]?m|ft|yd|⁻))⁽?[⁰¹²³⁴-⁹ᵃᵇᶜᵈᵉ]+⁾?"
            // Brackets at the end of a label, with no space before them: "Ash(a)".
            + @"|(?<=[\p{L}%.])\([1-5a-c]\)$"
            // "(2)", "[a]", or an "a)" that closes no bracket, between spaces.
            + @"|(?<=\s)(?:[(\[][1-9a-c][)\]]|(?<!\([^)]*)[1-9a-c]\))(?=\s|$)"
    )]
    private static partial Regex Mark();

    [GeneratedRegex(@"^(?:\(?\*+\)?|[†‡§°]|⁽?[⁰¹²³⁴-⁹ᵃᵇᶜᵈᵉ]+⁾?|[(\[]?[1-9a-c][)\]]|[1-9a-c](?= \p{L}))")]
    private static partial Regex Opening();

    [GeneratedRegex(@"(?<=\p{L}{2} )[(""'“„«]?(\*+|[†‡§°])[)""'”“»]?(?=[ ,])")]
    private static partial Regex Mention();
}
