using System.Text.RegularExpressions;

namespace Charledger.Reader.Recognition;

/// <summary>Settles characters that look alike by those around them. Each that is changed is marked as doubtful.</summary>
internal static partial class LookAlikes
{
    public static List<Glyph> Mended(List<Glyph> glyphs)
    {
        Change(glyphs, Semicolon(), _ => ',');
        Change(glyphs, SpaceInNumber(), _ => null);
        Change(glyphs, LostMark(), _ => '.');
        if (StrayStroke().Match(glyphs.Text()) is { Success: true } stray && glyphs[stray.Index].IsDoubtful)
            Change(glyphs, StrayStroke(), _ => null);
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
            var marked = Math.Min(at, glyphs.Count - 1);
            glyphs[marked] = glyphs[marked] with { Text = changed ?? glyphs[marked].Text, Confidence = 0 };
        }
    }

    /// <summary>A comma with a speck above it.</summary>
    [GeneratedRegex(@"(?<=^\d+);(?= ?\d+$)")]
    private static partial Regex Semicolon();

    /// <summary>Beside the decimal mark of a number that stands alone.</summary>
    [GeneratedRegex(@"(?<=^<? ?\d+) (?=[.,] ?\d+ ?%?$)|(?<=^<? ?\d+ ?[.,]) (?=\d+ ?%?$)")]
    private static partial Regex SpaceInNumber();

    /// <summary>Between the digits of a number that stands alone, and that has too few after it for thousands.</summary>
    [GeneratedRegex(@"(?<=^\d{1,2}) (?=\d{1,2}$)")]
    private static partial Regex LostMark();

    /// <summary>What a signature leaves beside a number that stands alone.</summary>
    [GeneratedRegex(@"^[-(/\\'](?=\d+[.,]\d+$)|(?<=^\d+[.,]\d+)[-)/\\']$")]
    private static partial Regex StrayStroke();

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
