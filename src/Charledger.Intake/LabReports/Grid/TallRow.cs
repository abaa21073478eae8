using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Grid;

/// <summary>
/// A table's row of three lines or more, whose cells wrap to different heights and may be set at its top, middle or
/// foot.
/// </summary>
internal static class TallRow
{
    /// <summary>
    /// In ems. Lines this close are of one row, if a rule or a wider gap stands above and below them.
    /// </summary>
    private const double TightLeading = 1.3;
    private const int FewestLines = 3;
    private const int MostLines = 8;

    /// <summary>The row that begins at a line, and how many lines it takes; null if none does.</summary>
    public static (ReportLine Row, int Length)? At(List<ReportLine> lines, int start)
    {
        if (start > 0 && IsTight(lines[start - 1], lines[start]))
            return null;
        var end = start + 1;
        while (end < lines.Count && end - start <= MostLines && IsTight(lines[end - 1], lines[end]))
            end++;
        if (end - start is < FewestLines or > MostLines || StacksOf(lines[start..end]) is not { Count: > 1 } stacks)
            return null;
        var figures = stacks.FindAll(stack => stack is [{ IsNumber: true }]).ConvertAll(stack => stack[0]);
        var main = lines[start..end].Find(line => figures.TrueForAll(line.Cells.Contains));
        if (figures.Count == 0 || main is null || !AreWrappedCells(stacks))
            return null;

        return (
            main with
            {
                Cells = stacks.ConvertAll(stack => stack.Aggregate((upper, lower) => upper.Then(lower))),
                RuleAbove = lines[start].RuleAbove,
            },
            end - start
        );
    }

    private static bool AreWrappedCells(List<List<ReportCell>> stacks)
    {
        var hasOneLabel = stacks[0].Count == 1 || ReadsOn(stacks[0]);
        return hasOneLabel && stacks.Exists(ReadsOn) && !stacks.Exists(HoldsSeveral);
    }

    private static bool IsTight(ReportLine upper, ReportLine lower) =>
        !lower.RuleAbove && lower.Below(upper) <= TightLeading;

    /// <summary>The cells that stand above one another, from left to right. Null where one stands over two.</summary>
    private static List<List<ReportCell>>? StacksOf(List<ReportLine> lines)
    {
        var stacks = new List<List<ReportCell>>();
        foreach (var line in lines)
        {
            foreach (var cell in line.Cells)
            {
                var above = stacks.FindAll(stack => stack.Exists(cell.Overlaps));
                if (above is [])
                    stacks.Add([cell]);
                else if (above is [var only] && !line.Cells.Contains(only[^1]))
                    only.Add(cell);
                else
                    return null;
            }
        }

        return [.. stacks.OrderBy(stack => stack[0].Left)];
    }

    private static bool ReadsOn(List<ReportCell> stack) =>
        stack
            .Zip(stack.Skip(1))
            .Any(pair =>
                pair.First.Text[^1] is '-' or ',' or '/'
                || pair.Second.Text[0] is '(' or '°'
                || char.IsLower(pair.Second.Text[0])
            ) || (stack.Count > 1 && stack.Aggregate((upper, lower) => upper.Then(lower)).Meaning is { IsLabel: true });

    /// <summary>Results or keys above one another are rows of their own.</summary>
    private static bool HoldsSeveral(List<ReportCell> stack)
    {
        if (stack.Count == 1)
            return false;

        // A whole number may end a code that broke at its hyphen, or the name of a method.
        var endsInOwnNumber =
            stack[^1].IsNumber && stack[^2].Text[^1] != '-' && !stack[0].Meaning.Has(LabTerm.Citation);
        return stack[0].Figure is not null || stack.Exists(IsResultOrKey) || endsInOwnNumber;
    }

    private static bool IsResultOrKey(ReportCell cell) =>
        cell.Figure is { Number: not null, IsWhole: false }
        || cell.IsKey
        || cell.Text.Contains(": ", StringComparison.Ordinal);
}
