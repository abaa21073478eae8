using System.Text.RegularExpressions;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Shorthand;

/// <summary>Gives a ditto mark the text that stands above it.</summary>
internal static partial class Dittos
{
    private const int Longest = 14;

    /// <summary>A mark may reach over a heading and a few rows that leave its column empty.</summary>
    private const int MostLinesUp = 6;

    public static List<ReportLine> Filled(List<ReportLine> lines)
    {
        for (var at = 1; at < lines.Count; at++)
        {
            lines[at] = WithCarbonFromAbove(lines[at], lines[at - 1]);
            if (lines[at].Cells.Count > 1 && lines[at].Cells.Any(IsDitto))
            {
                lines[at] = lines[at] with
                {
                    Cells = [.. lines[at].Cells.Select((cell, nth) => IsDitto(cell) ? Filled(lines, at, nth) : cell)],
                };
            }
        }

        return lines;
    }

    /// <summary>Under "Carbon, total", a mark before "inorganic" stands for the noun alone.</summary>
    private static ReportLine WithCarbonFromAbove(ReportLine line, ReportLine above)
    {
        if (
            above.Cells is not [{ Meaning: { IsLabel: true, Main: [LabTerm.Carbon, ..] } } label, _, ..]
            || line.Cells.Count < 2
        )
        {
            return line;
        }

        var width = IsDitto(line.Cells[0]) ? 2 : 1;
        var own = line.Cells.Take(width).Aggregate((mark, word) => mark.Then(word));
        var isKindAfterMark =
            own.Text.Split(' ', 2) is [var first, var rest]
            && Ditto().IsMatch(first)
            && own.Part.Glossary.Read(rest)
                is { IsPlain: true, Main: [LabTerm.Organic or LabTerm.Inorganic or LabTerm.Total] };
        if (!isKindAfterMark)
            return line;
        var noun = label.Text.Split(' ')[0];
        return label.Part.Glossary.Read(noun).All is [LabTerm.Carbon]
            ? line with
            {
                Cells = [own.Reworded($"{noun} {own.Text.Split(' ', 2)[1]}"), .. line.Cells.Skip(width)],
            }
            : line;
    }

    private static bool IsDitto(ReportCell cell) =>
        cell is { Text.Length: <= Longest, Figure: null } && Ditto().IsMatch(cell.Text);

    private static ReportCell Filled(List<ReportLine> lines, int at, int nth)
    {
        var mark = lines[at].Cells[nth];
        var above = lines[Math.Max(0, at - MostLinesUp)..at]
            .Where(line => line.Cells.Count > 1)
            .Reverse()
            .Select(line => Above(mark, nth, lines[at], line))
            .FirstOrDefault(cell => cell is not null);

        // In a row of units, under the analytes, it stands for the unit to its left.
        if (above?.Meaning.IsLabel == true && !lines[at].HasNumber)
            above = lines[at].Cells.Take(nth).LastOrDefault(cell => cell.Meaning.IsQualifier);

        // A workbook's number has a point whatever the report's style, which its text alone does not show.
        return above switch
        {
            null => mark,
            { IsTyped: true } => new(mark.Part, mark.Place.Row!.Value, above.Text, mark.Left, mark.Right)
            {
                IsTyped = true,
                Look = mark.Look,
            },
            _ => mark.Reworded(above.Text),
        };
    }

    /// <summary>On a page, a mark that is centred need not touch a short text that is set to one side.</summary>
    private static ReportCell? Above(ReportCell mark, int nth, ReportLine own, ReportLine line)
    {
        if (line.Cells.FirstOrDefault(mark.Overlaps) is { } touched)
            return touched;
        var (from, to) = (
            nth > 0 ? own.Cells[nth - 1].Right : double.MinValue,
            own.Cells.ElementAtOrDefault(nth + 1)?.Left ?? double.MaxValue
        );
        var between = line.Cells.Where(cell => cell.Left >= from && cell.Right <= to).ToList();
        return mark.Part.IsPage && between is [var only] && !only.IsNumber ? only : null;
    }

    [GeneratedRegex(
        @"^(?:[-–—]* ?(?:[""“”„″〃»]|''|’’|,,) ?[-–—]* ?)+$|^(?:-do-|do\.?|id\.|s\. ?o\.)$"
            + @"|^(?i:ditto|dito|dto|dgl|desgl|[ií]dem|same|as above|same as above|wie oben|come sopra|igual)\.?$"
    )]
    private static partial Regex Ditto();
}
