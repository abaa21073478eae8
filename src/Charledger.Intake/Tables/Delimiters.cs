using System.Text.RegularExpressions;

namespace Charledger.Intake.Tables;

/// <summary>
/// Tells a text table's delimiter. Each line has a vote, so that a title or a note with commas in it does not decide.
/// </summary>
internal static partial class Delimiters
{
    private const int LinesAsked = 200;

    /// <summary>
    /// In the order in which they win a tie: the comma is the likeliest to be there for another reason.
    /// </summary>
    private const string Candidates = "\t;|,";

    public static char Of(string opening)
    {
        var votes = Quoted()
            .Replace(opening, "q")
            .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Take(LinesAsked)
            .Select(VoteOf)
            .OfType<char>()
            .ToList();
        return votes.Count == 0 ? ',' : Candidates.MaxBy(candidate => votes.Count(vote => vote == candidate));
    }

    private static char? VoteOf(string line)
    {
        var plain = NoDelimiter().Replace(line, "");
        var commonest = Candidates.MaxBy(candidate => plain.AsSpan().Count(candidate));
        if (plain.Contains(commonest))
            return commonest;
        return line.Contains(',') ? ',' : null;
    }

    [GeneratedRegex("""(?<=^|[\t;|,\r\n] ?)"[^"]*(""[^"]*)*"(?= ?([\t;|,\r\n]|$))""", RegexOptions.ExplicitCapture)]
    private static partial Regex Quoted();

    // A decimal comma, or a tab that only pads another delimiter.
    [GeneratedRegex("(?<=[0-9]),(?=[0-9])|(?<=[,;])\t|\t(?=[,;])")]
    private static partial Regex NoDelimiter();
}
