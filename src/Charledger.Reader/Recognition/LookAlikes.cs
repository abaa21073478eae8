using System.Text.RegularExpressions;

namespace Charledger.Reader.Recognition;

/// <summary>Settles characters that look alike by those around them. Each that is changed is marked as doubtful.</summary>
internal static partial class LookAlikes
{
    public static List<Glyph> Mended(List<Glyph> glyphs)
    {
        Change(glyphs, SpaceInNumber(), _ => null);
        Change(glyphs, LetterInNumber(), letter => letter is 'O' or 'o' ? '0' : '1');
        Change(glyphs, ZeroInWord(), _ => 'O');
        Change(glyphs, Stroke(), _ => '/');
        return glyphs;
    }

    /// <param name="into">Gives null for a character that is to go.</param>
    private static void Change(List<Glyph> glyphs, Regex character, Func<char, char?> into)
    {
        foreach (var at in character.Matches(glyphs.Text()).Select(match => match.Index).Reverse())
        {
            var changed = into(glyphs[at].Text);
            if (changed is null)
                glyphs.RemoveAt(at);
            glyphs[at] = glyphs[at] with { Text = changed ?? glyphs[at].Text, Confidence = 0 };
        }
    }

    /// <summary>Beside the decimal mark of a number that stands alone.</summary>
    [GeneratedRegex(@"(?<=^<? ?\d+) (?=[.,] ?\d+ ?%?$)|(?<=^<? ?\d+ ?[.,]) (?=\d+ ?%?$)")]
    private static partial Regex SpaceInNumber();

    /// <summary>In a word that has a digit and a decimal mark, and no letter but such as look like digits.</summary>
    [GeneratedRegex(@"(?<=(?:^|[ <])(?=\S*\d)(?=[\dOolI]+[.,][\dOolI]+(?:$|[ %]))[\dOolI.,]*)[OolI]")]
    private static partial Regex LetterInNumber();

    /// <summary>Where a ratio or a unit has its stroke.</summary>
    [GeneratedRegex(@"(?<=\b[HO])[Il1](?=C(?:org|\b))|(?<=g)[Il1](?=kg\b)")]
    private static partial Regex Stroke();

    /// <summary>The one digit in a run of three or more characters.</summary>
    [GeneratedRegex(@"(?<=(?:^|[^\w.,])(?=[\p{L}0]{3})\p{L}*)0(?=\p{L}+(?:$|\W))")]
    private static partial Regex ZeroInWord();
}
