using System.Text.RegularExpressions;
using Charledger.Intake.LabReports.Grid;

namespace Charledger.Intake.LabReports.Shorthand;

/// <summary>
/// Keeps the choices of a form that are ticked, and drops the others: "[ ] draft [X] final" is "final".
/// </summary>
internal static partial class TickBoxes
{
    public static ReportLine Chosen(ReportLine line)
    {
        // Beside a figure, a box ticks off its row.
        if (line.HasDecimals || !line.Cells.Any(cell => cell.Figure is null && Box().IsMatch(cell.Text)))
            return line;
        var boxesFollow = EndsInBox(line.Cells[^1]) && !OpensWithBox(line);
        var cells = WithTheirChoices(line.Cells, boxesFollow);
        return line with { Cells = [.. cells.Select(cell => Ticked(cell, boxesFollow)).OfType<ReportCell>()] };
    }

    private static bool EndsInBox(ReportCell cell) =>
        Box().Matches(cell.Text) is [.., var box] && box.Index + box.Length == cell.Text.Length;

    private static bool OpensWithBox(ReportLine line) => Box().Match(line.Cells[0].Text) is { Success: true, Index: 0 };

    /// <summary>A box may stand in a cell apart from its words.</summary>
    private static List<ReportCell> WithTheirChoices(IReadOnlyList<ReportCell> cells, bool boxesFollow)
    {
        var joined = new List<ReportCell>();
        foreach (var cell in cells)
        {
            if (
                joined is [.., var before]
                && (boxesFollow ? Box().Match(cell.Text) is { Success: true, Index: 0 } : EndsInBox(before))
            )
            {
                joined[^1] = before.Then(cell);
            }
            else
            {
                joined.Add(cell);
            }
        }

        return joined;
    }

    private static ReportCell? Ticked(ReportCell cell, bool boxesFollow)
    {
        var boxes = Box().Matches(cell.Text);
        if (boxes.Count == 0)
            return cell;
        var endOfKey = boxesFollow ? cell.Text.LastIndexOf(':', boxes[0].Index) + 1 : boxes[0].Index;
        var between = boxes
            .Select(box => box.Index + box.Length)
            .Prepend(endOfKey)
            .Zip(boxes.Select(box => box.Index).Append(cell.Text.Length), cell.Slice)
            .ToList();
        var choices = boxes
            .Index()
            .Where(box => !box.Item.Groups["empty"].Success)
            .Select(box => between[boxesFollow ? box.Index : box.Index + 1]);
        var kept = choices
            .Prepend(cell.Slice(0, endOfKey))
            .Append(boxesFollow ? between[^1] : null)
            .OfType<ReportCell>()
            .ToList();
        return kept.Count > 0 ? kept.Aggregate((text, more) => text.Then(more)) : null;
    }

    [GeneratedRegex(@"(?<empty>\[[ _]{1,3}\]|\( {1,3}\)|[☐□◻○])|\[ ?[xX✓✔] ?\]|\( ?[xX✓✔] ?\)|[☒☑⊠]")]
    private static partial Regex Box();
}
