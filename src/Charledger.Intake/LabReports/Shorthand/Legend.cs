using System.Text.RegularExpressions;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Shorthand;

/// <summary>
/// The abbreviations that a report explains, as in "W = water content", which then count as those words.
/// </summary>
internal sealed partial class Legend
{
    private readonly Dictionary<string, string> meanings;

    public Legend(IReadOnlyList<ReportLine> lines)
    {
        var entries =
            from line in lines
            where !line.HasDecimals && line.Cells.Any(cell => cell.Text.AsSpan().ContainsAny('=', ':'))
            from match in Entry()
                .Matches(
                    string.Join(
                            ' ',
                            line.Cells.Select(cell => cell.IsKey || cell.Text == "=" ? cell.Text : cell.Text + ";")
                        )
                        .Replace("; =", " =", StringComparison.Ordinal)
                )
            let entry = (Short: match.Groups["short"].Value, Words: match.Groups["words"].Value.TrimEnd('.', ' '))
            where
                Teaches(
                    line.Part.Glossary.Read(entry.Short),
                    line.Part.Glossary.Read(entry.Words),
                    isEquation: match.Value.Contains('=', StringComparison.Ordinal)
                        || AreInitials(entry.Short, entry.Words)
                ) || CutsLabelShort(entry.Short, entry.Words, line.Part.Glossary)
            select entry;
        // One that is explained in two ways is not explained.
        meanings = entries
            .Concat(lines.SelectMany(Initials))
            .Distinct()
            .GroupBy(entry => entry.Short)
            .Where(same => same.Count() == 1)
            .ToDictionary(same => same.Key, same => same.First().Words);
    }

    public ReportLine WrittenOut(ReportLine line) =>
        meanings.Count == 0 || line.Cells.Count == 1 ? line : line with { Cells = [.. line.Cells.Select(WrittenOut)] };

    /// <summary>"TM total moisture" needs no sign, since the words spell the abbreviation.</summary>
    private static IEnumerable<(string Short, string Words)> Initials(ReportLine line) =>
        from match in line.Cells is [var cell] ? UnsignedEntry().Matches(cell.Text).AsEnumerable() : []
        let entry = (Short: match.Groups["short"].Value, Words: match.Groups["words"].Value)
        where AreInitials(entry.Short, entry.Words)
        where Teaches(line.Part.Glossary.Read(entry.Short), line.Part.Glossary.Read(entry.Words), isEquation: true)
        select entry;

    /// <summary>"Cen.: cenizas" is ash, although CEN issues standards.</summary>
    private static bool CutsLabelShort(string abbreviation, string words, Glossary glossary) =>
        abbreviation is [_, _, _, .., '.']
        && words.StartsWith(abbreviation[..^1], StringComparison.OrdinalIgnoreCase)
        && glossary.Read(words) is { IsLabel: true, IsPlain: true };

    private static bool AreInitials(string abbreviation, string words) =>
        abbreviation.Length > 1
        && words
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(word => char.ToUpperInvariant(word[0]))
            .SequenceEqual(abbreviation.Where(char.IsLetter));

    /// <summary>
    /// Only an equals sign, or initials, may give a known word another meaning: "TM = total moisture".
    /// </summary>
    private static bool Teaches(Meaning abbreviation, Meaning words, bool isEquation)
    {
        var isKnownName =
            words is { IsPlain: true }
            && (words.IsLabel || words.IsQualifier || words.HasAny(LabTerm.Other, LabTerm.Variant));
        var isSum = words.Main.Count(term => term.IsSubstance() && term != LabTerm.DryMatter) > 1;
        if (!isKnownName || isSum || abbreviation.Field is not null || abbreviation.IsRole)
            return false;
        if (abbreviation.All is [] || !abbreviation.IsPlain)
            return isEquation || !abbreviation.IsCode;
        return isEquation
            && (abbreviation.Analyte is not null || abbreviation.Main.All(LabTerms.IsSubstance))
            && !words.Qualifies
            && words.Analyte != abbreviation.Analyte
            && words.Main.Any(LabTerms.IsSubstance);
    }

    /// <summary>A cell is written out where it has only abbreviations, units and bases.</summary>
    private ReportCell WrittenOut(ReportCell cell)
    {
        if (cell.Figure is not null || cell.Text.Contains('=', StringComparison.Ordinal) || cell.IsKey)
            return cell;
        var rest = Word().Replace(cell.Text, word => meanings.ContainsKey(word.Value) ? "" : word.Value);
        var isPlain =
            !Footnotes.Without(rest).Any(char.IsLetterOrDigit) || cell.Part.Glossary.Read(rest) is { IsPlain: true };
        return rest != cell.Text && isPlain
            ? cell.Reworded(Word().Replace(cell.Text, word => meanings.GetValueOrDefault(word.Value, word.Value)))
            : cell;
    }

    [GeneratedRegex(
        @"(?<=^|[;,:] |\(|\. )(?<short>\p{L}[\w/.-]{0,7}) ?(?:=|:) ?(?<words>(?:[^;,=:()]|\([^()]*\))+)(?=[;,)]|$)"
    )]
    private static partial Regex Entry();

    [GeneratedRegex(@"(?<=^|[;,.] )(?<short>\p{Lu}{2,4}),? (?:[-–] )?(?<words>\p{L}+(?: \p{L}+){1,3})(?=[;,.]|$)")]
    private static partial Regex UnsignedEntry();

    [GeneratedRegex(@"\p{L}[\w/.-]*")]
    private static partial Regex Word();
}
