using System.Globalization;
using System.Text.RegularExpressions;
using Charledger.Intake.LabReports.Vocabulary;
using Charledger.Intake.Pdf;
using Charledger.Intake.Pdf.Painting;

namespace Charledger.Intake.LabReports.Grid;

/// <summary>Lays out pages as a grid.</summary>
internal static partial class PageGrid
{
    public static ReportGrid Of(List<TextPage> pages, Glossary glossary)
    {
        var parts = pages.ConvertAll(page => new ReportPart(page.Number, null, page.Frame, glossary));
        var seen = pages.Select((page, at) => LinesOf(page.Lines, parts[at])).ToList();
        var written = pages.SelectMany(
            (page, at) => page.AsWritten is { } lines ? LinesOf(lines, parts[at]) : seen[at]
        );
        return new([.. seen.SelectMany(lines => lines)], [.. pages.SelectMany(page => page.Stamps)])
        {
            AsWritten = pages.Exists(page => page.AsWritten is not null) ? [.. written] : null,
            Remarks =
            [
                .. pages.SelectMany((page, at) => page.Comments.Select(comment => RemarkOf(comment, page, parts[at]))),
            ],
            IsRecognised = pages.Any(page => page.IsRecognised),
        };
    }

    private static List<ReportLine> LinesOf(IReadOnlyList<TextLine> text, ReportPart part)
    {
        var lines = new List<ReportLine>();
        var typedRule = false;
        foreach (var line in text)
        {
            var cells = Mended(line.Cells.SelectMany(cell => Parted(new(part, cell.Words) { Box = cell.Ruled })));
            if (cells.Count > 0)
                lines.Add(new(part, line.Baseline, line.Size, cells) { RuleAbove = line.RuleAbove || typedRule });
            typedRule = cells.Count == 0;
        }

        DropPageNumber(lines, part);
        return [.. WrappedRows.Unwrap(lines)];
    }

    /// <summary>A bare page number far below a table would otherwise make a column of it.</summary>
    private static void DropPageNumber(List<ReportLine> lines, ReportPart page)
    {
        const double FootersGap = 6;
        if (lines is not [.., var above, var footer] || footer.Below(above) < FootersGap || footer.HasDecimals)
            return;
        var number = page.Number.ToString(CultureInfo.InvariantCulture);
        if (
            footer.Cells.ToList() is [.. var rest, var last]
            && last.Text == number
            && !rest.Any(cell => cell.Meaning.IsLabel)
        )
        {
            lines.Remove(footer);
            if (rest.Count > 0)
                lines.Add(footer with { Cells = rest });
        }
    }

    private static Remark RemarkOf(Comment comment, TextPage page, ReportPart part)
    {
        // In points. A line is beside an annotation if any of its height is.
        const double LineHeight = 8;
        var (left, top, right, bottom) = page.Frame.Upright(comment.Area);
        var nearest = page.Lines.MinBy(line => Math.Abs(line.Baseline - LineHeight / 2 - (top + bottom) / 2));
        var words = new Word(comment.Text.ReplaceLineEndings(" "), left, right, bottom, bottom - top)
        {
            Line = nearest?.Number ?? 1,
        };
        return new(new(part, [words]), comment.Kind, top, bottom + LineHeight);
    }

    /// <summary>Parts a cell at dotted leaders and typed rules, and a row of numbers at its single spaces.</summary>
    private static IEnumerable<ReportCell> Parted(ReportCell cell)
    {
        var opensWithNumber = cell is { Words.Count: > 1, Figure: null } && !char.IsLetter(cell.Text[0]);
        if (opensWithNumber && Decimals().IsMatch(cell.Text))
            return cell.Words.Select(word => new ReportCell(cell.Part, [word]));

        if (cell.Figure is not null || !Leader().IsMatch(cell.Text))
            return [cell];
        if (
            Spanner().Match(cell.Text) is { Success: true } spanner
            && cell.Slice(spanner.Groups[1]) is { Meaning.IsQualifier: true } unit
        )
        {
            return [new(cell.Part, unit.Words) { Box = cell.Box ?? (cell.Left, cell.Right) }];
        }

        var (pieces, start) = (new List<ReportCell?>(), 0);
        foreach (Match leader in Leader().Matches(cell.Text))
        {
            pieces.Add(cell.Slice(start, leader.Index));
            start = leader.Index + leader.Length;
        }

        return pieces.Append(cell.Slice(start, cell.Text.Length)).OfType<ReportCell>();
    }

    /// <summary>
    /// Gives a colon that was lined up with others back to its key, and a sign that was set apart back to its number.
    /// </summary>
    private static List<ReportCell> Mended(IEnumerable<ReportCell> parted)
    {
        var cells = new List<ReportCell>();
        foreach (var cell in parted)
        {
            if (cells is [.., var key] && cell.Text[0] is ':' or '=')
            {
                cells[^1] = new(
                    key.Part,
                    [.. key.Words.SkipLast(1), key.Words[^1] with { Text = key.Words[^1].Text + ":" }]
                );
                if (cell.Slice(1, cell.Text.Length) is { } value)
                    cells.Add(value);
            }
            else if (cell.IsNumber && EndsInSignOf(cell, cells))
            {
                cells[^1] = cells[^1].Then(cell);
            }
            else
            {
                cells.Add(cell);
            }
        }

        return cells;
    }

    /// <summary>
    /// Whether the last cell so far is a number's sign. One that stands nearer to the number before it is that one's.
    /// </summary>
    private static bool EndsInSignOf(ReportCell number, List<ReportCell> cells)
    {
        if (cells is not [.., { Text: "<" or ">" or "≤" or "≥" or [.., '±'] } sign])
            return false;
        var isNearerToEarlier =
            cells is [.., { IsNumber: true } earlier, _] && sign.Left - earlier.Right < number.Left - sign.Right;
        return sign.Text == "±" || !isNearerToEarlier;
    }

    [GeneratedRegex(@"(?:[.·_] ?){3,}| \.\. |…[… .]*|[-+=─━═┌-╋]{4,}|[|│┃║]")]
    private static partial Regex Leader();

    /// <summary>Dashes on both sides of a unit show the columns that it is for.</summary>
    [GeneratedRegex("^-{4,}([^-]+)-{4,}$")]
    private static partial Regex Spanner();

    [GeneratedRegex(@"^(?:\d+ )?(?:<?\d+[.,]\d+ )+<?\d+[.,]\d+$")]
    private static partial Regex Decimals();
}
