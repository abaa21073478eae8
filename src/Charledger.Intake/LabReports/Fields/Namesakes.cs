using System.Text.RegularExpressions;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Fields;

/// <summary>
/// The samples that only the words in their brackets tell apart, as "B-14 (wheat)" and "B-14 (pine)". After any other
/// name, such words only describe it.
/// </summary>
internal sealed partial class Namesakes
{
    private readonly ILookup<string, string> byCode;

    public Namesakes(IEnumerable<ReportLine> lines)
    {
        var described =
            from cell in lines.SelectMany(line => line.Cells)
            where cell.Figure is null && cell.Text.Contains(" (", StringComparison.Ordinal)
            from match in Described().Matches(cell.Text)
            where Describes(cell.Part.Glossary.Read(match.Groups["words"].Value))
            select (Code: match.Groups["code"].Value, Name: match.Value);
        byCode = described
            .Distinct()
            .GroupBy(each => each.Code)
            .Where(same => same.Count() > 1)
            .SelectMany(same => same)
            .ToLookup(each => each.Code, each => each.Name);
    }

    /// <summary>The whole names that share a code. None for a code that is one sample's.</summary>
    public IEnumerable<string> Of(string code) => byCode[code];

    /// <summary>A field with the brackets that its value was cut from, where it needs them.</summary>
    public Field InFull(Field field, ReportLine line)
    {
        if (field.Values is not [var value] || !byCode.Contains(value.Text))
            return field;
        var printed = byCode[value.Text]
            .Where(name => line.Cells.Any(cell => cell.Text.Contains(name, StringComparison.Ordinal)))
            .ToList();
        return printed is [var only] ? field with { Values = [value.Reworded(only)] } : field;
    }

    /// <summary>"(dry)", "(continued)" and "(rep 2)" are said of one and the same sample.</summary>
    private static bool Describes(Meaning words) =>
        words.UnknownWords > 0 && !words.HasAny(LabTerm.Replicate, LabTerm.Lab, LabTerm.Mean, LabTerm.OtherField);

    [GeneratedRegex(@"(?<=^|[\s:])(?<code>[^\s:]*\d[^\s:]*) \((?!(?i:cont|suite|Forts|segue))(?<words>[^()]+)\)")]
    private static partial Regex Described();
}
