using System.Text.RegularExpressions;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Shorthand;

/// <summary>Lines that were typed into a sheet or a text file as onto a page, with no regard for its cells.</summary>
internal static partial class TypedLines
{
    private const int FewestSpaces = 3;

    /// <summary>The parts of a cell stay within its column, and keep their order and their alignment there.</summary>
    private const double WidthOfLetter = 1e-4;
    private const int Longest = 400;

    /// <summary>
    /// Makes one cell again of a sentence that the file's delimiter has cut, perhaps within a number.
    /// </summary>
    public static ReportLine Mended(ReportLine line, char? delimiter)
    {
        if (
            delimiter is not (',' or ';')
            || line.Cells is not [var first, _, ..]
            || first.Text.Count(' ') < FewestSpaces
        )
        {
            return line;
        }
        var pairs = line.Cells.Zip(line.Cells.Skip(1)).ToList();
        var isSentence =
            line.Cells[^1].Text.EndsWith('.')
            && line.Cells.Skip(1).All(cell => cell.Figure is null && cell.Text.Count(' ') > 1);
        if (
            !pairs.TrueForAll(pair => pair.First.Right == pair.Second.Left)
            || !(isSentence || pairs.Exists(pair => EndsInFigure().IsMatch(pair.First.Text) && CutsNumber(pair)))
        )
        {
            return line;
        }
        var rest = pairs.Select(pair => (CutsNumber(pair) ? "," : $"{delimiter} ") + pair.Second.Text);
        return line with { Cells = [first.Reworded(first.Text + string.Concat(rest))] };

        bool CutsNumber((ReportCell First, ReportCell Second) pair) =>
            delimiter == ',' && EndsInWholePart(pair.First) && Decimals().IsMatch(pair.Second.Text);
    }

    /// <summary>"… is 78", but not "Sample 3".</summary>
    private static bool EndsInWholePart(ReportCell cell) =>
        cell.IsNumber
        || (
            EndsInFigure().Match(cell.Text) is { Success: true } end
            && !cell.Part.Glossary.Read(end.Groups["word"].Value).All.Any(LabTerms.IsKeyWord)
        );

    /// <summary>Parts a lone cell at its dotted leaders and its runs of spaces.</summary>
    public static ReportLine Parted(ReportLine line)
    {
        if (
            line.Part.IsPage
            || line.Cells is not [{ Figure: null, Text.Length: <= Longest } cell]
            || !Gap().IsMatch(cell.Text)
        )
        {
            return line;
        }
        var gaps = Gap().Matches(cell.Text);
        var parts = gaps.Select(gap => gap.Index + gap.Length)
            .Prepend(0)
            .Zip(gaps.Select(gap => gap.Index).Append(cell.Text.Length), PartOf);
        return line with { Cells = [.. parts.Where(part => part.Text.Length > 0)] };

        ReportCell PartOf(int start, int end) =>
            new(
                cell.Part,
                cell.Place.Row!.Value,
                cell.Text[start..end].Trim(),
                cell.Left + (start * WidthOfLetter),
                cell.Left + (end * WidthOfLetter)
            )
            {
                Look = cell.Look,
            };
    }

    [GeneratedRegex(@"(?<word>\p{L}+)[ '’:=]+\d{1,3}$")]
    private static partial Regex EndsInFigure();

    [GeneratedRegex(@"^\d{1,3}(?: ?%| \p{L}|[.;]$)")]
    private static partial Regex Decimals();

    [GeneratedRegex(@" *(?:\.{4,}|_{4,}|[-=]{4,}|(?:\. ){4,}) *| {3,}|(?<![.:]) {2}")]
    private static partial Regex Gap();
}
