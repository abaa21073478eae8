using Charledger.Intake.LabReports.Fields;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Columns;

/// <summary>
/// The lines that head a table: the one that shows it to be a header, and those above and below that belong with it.
/// </summary>
/// <param name="NamesColumns">
/// Whether it heads columns of analytes or of fields, so that each row says whose it is.
/// </param>
internal sealed record ReportHeader(IReadOnlyList<ReportLine> Lines, bool NamesColumns)
{
    private const int MostLinesAbove = 3;
    private const int MostLinesBelow = 6;

    // In ems: between two lines of a header, and between two lines of one cell.
    private const double WidestGap = 4.2;
    private const double Leading = 1.5;

    /// <summary>For a block of figures that has no header.</summary>
    public static ReportHeader None { get; } = new([], false);

    /// <summary>The fields among its lines, such as a line of samples' names.</summary>
    public List<Field> Fields { get; } =
    [
        .. Lines
            .Where(line =>
                !NamesColumns
                || (Lines.Count > 1 && HeaderLine.ListsSamples(line) && !HeaderLine.NamesColumns(line, line))
            )
            .SelectMany(FieldsIn),
    ];

    /// <summary>Every header, by the index of its first line.</summary>
    public static Dictionary<int, ReportHeader> Find(IReadOnlyList<ReportLine> lines)
    {
        var headers = new Dictionary<int, ReportHeader>();
        for (int at = 0, free = 0; at < lines.Count; at++)
        {
            var main = lines[at];
            if (main.HasDecimals)
                continue;
            var next = lines.ElementAtOrDefault(at + 1);
            var namesColumns = HeaderLine.NamesColumns(main, next);
            if (!namesColumns && !HeadsRowsOfAnalytes(main, next))
                continue;

            var (first, last) = (at, at);
            while (first > free && at - first < MostLinesAbove && Precedes(lines[first - 1], lines[first], main))
                first--;
            while (
                last + 1 < lines.Count
                && last - at < MostLinesBelow
                && Continues(lines[last + 1], lines[last], main, namesColumns)
            )
            {
                namesColumns |= HeaderLine.NamesAnalytes(lines[++last], null);
            }

            headers[first] = new([.. lines.Skip(first).Take(last - first + 1)], namesColumns);
            (at, free) = (last, last + 1);
        }

        return headers;
    }

    /// <summary>
    /// Rows of limits may part the headings of the analytes from those of the samples' names. Null where the later
    /// header is another table's.
    /// </summary>
    public ReportHeader? CompletedBy(ReportHeader later, ReportLine? row)
    {
        var analytes = Lines.SelectMany(line => line.Cells).Where(cell => cell.Meaning.IsLabel).ToList();
        var right = later.Lines.SelectMany(line => line.Cells).Max(cell => cell.Right);
        if (!NamesColumns || !later.NamesColumns || row?.Part != Lines[0].Part)
            return null;
        var standsLeftOfAnalytes = !analytes.Exists(cell => cell.Left < right);
        if (!standsLeftOfAnalytes || !row.Cells.Any(cell => cell.IsNumber && analytes.Exists(cell.Overlaps)))
            return null;

        var above = Lines
            .Select(line => line with { Cells = [.. line.Cells.Where(cell => cell.Left >= right)] })
            .Where(line => line.Cells.Count > 0)
            .ToList();
        var names = later.Lines[^1].Cells;
        return new([.. above.SkipLast(1), above[^1] with { Cells = [.. names, .. above[^1].Cells] }], true);
    }

    public bool Repeats(ReportHeader other) =>
        Lines
            .SelectMany(line => line.Cells)
            .Select(cell => cell.Text)
            .SequenceEqual(other.Lines.SelectMany(line => line.Cells).Select(cell => cell.Text));

    /// <summary>"Sample 41 | Sample 42" are two headings, not two names for one sample.</summary>
    private static IEnumerable<Field> FieldsIn(ReportLine line) =>
        Field
            .In(line)
            .Where(field =>
                field.Kind is not (FieldKind.ReportDate or FieldKind.Date) || !field.Values[0].Meaning.IsRole
            )
            .GroupBy(field => (field.Kind, field.Key.Text))
            .Where(same => same.Count() == 1)
            .SelectMany(same => same);

    private static bool HeadsRowsOfAnalytes(ReportLine line, ReportLine? next) =>
        HeaderLine.NamesRoles(line) || (HeaderLine.ListsSamples(line) && !Field.HeadsBoxes(line, next));

    /// <summary>"Client:" and "Carbon: 88.1 %" belong to the text above a table.</summary>
    private static bool IsKeyOrResult(ReportCell cell)
    {
        var isKey = cell.IsKey && !cell.Meaning.IsQualifier;
        return isKey || (HeaderLine.StatesFigure(cell) && cell.Meaning.Analyte is not null);
    }

    /// <summary>Whether a line above the main one belongs to the header.</summary>
    private static bool Precedes(ReportLine line, ReportLine below, ReportLine main)
    {
        if (!AreClose(line, below) || line.HasDecimals || line.Cells.Any(IsKeyOrResult))
            return false;
        if (line.Cells is [var only])
            return IsWrappedField(only, line, below) || (IsIndented(line, main) && HeadsColumns(only, main));
        if (HeaderLine.IsNote(line))
            return false;
        return FieldsIn(line).Any()
            ? IsFieldForEachColumn(line)
            : IsIndented(line, main) || NamesGroups(line, main) || (!line.HasFigure && IsMostlyKnown(line));
    }

    /// <summary>"B-1 | B-2" above "as received | dry | as received | dry".</summary>
    private static bool NamesGroups(ReportLine line, ReportLine main) =>
        line.Cells.All(cell => cell is { Figure: null, Meaning.IsCode: true })
        && main.Cells.All(cell => cell.Meaning.IsQualifier);

    /// <summary>Whether a line below the main one belongs to the header.</summary>
    private static bool Continues(ReportLine line, ReportLine above, ReportLine main, bool namesColumns)
    {
        var first = line.Cells[0];
        var isOfUnits = line.Cells.Count > 1 && HeaderLine.ListsUnits(line) && line.Below(above) <= 2;
        if (!(AreClose(above, line) || isOfUnits) || line.HasDecimals)
            return false;
        if (namesColumns ? isOfUnits || HeaderLine.ListsMethods(line) : SaysMoreOfSamples(line, main))
            return true;
        if (line.HasNumber)
            return HeaderLine.NamesRoles(line) || NumbersReplicates(line, main);
        var standsUnderHeadings = IsIndented(line, main) || main.Cells.Contains(first);
        if (standsUnderHeadings || HeaderLine.NamesRoles(line) || HeaderLine.NamesAnalytes(line, null))
            return true;

        if (line.Cells.Count == 1)
        {
            return IsWrappedField(first, above, line)
                || (
                    first.Right < main.Cells[0].Left
                    && first.Meaning is { Field: not null } or { IsRole: true, AsBasis: null }
                );
        }

        return first.Meaning is { IsPlain: true, IsLabel: false }
            && IsMostlyKnown(line)
            && !line.Cells.Any(cell => cell.Meaning.IsLabel && cell.Meaning.Unit is null);
    }

    /// <summary>"Lab no. | 2201 | 2202", under samples that stand side by side.</summary>
    private static bool SaysMoreOfSamples(ReportLine line, ReportLine main) =>
        IsFieldForEachColumn(line)
        || (HeaderLine.ListsSamples(main) && line.Cells is [{ Meaning.Field: not null }, _, ..]);

    private static bool AreClose(ReportLine upper, ReportLine lower) =>
        lower.Below(upper) <= (lower.Part.IsPage ? WidestGap : 1);

    private static bool IsIndented(ReportLine line, ReportLine main) => line.Cells[0].Left >= main.Cells[0].Right;

    private static bool IsMostlyKnown(ReportLine line) =>
        2 * line.Cells.Count(cell => cell.Meaning.IsKnown || cell.Figure is not null) > line.Cells.Count;

    private static bool IsFieldForEachColumn(ReportLine line) =>
        line.Cells[0].Meaning.Field is not null && Field.In(line) is [{ Values.Count: > 1 }];

    /// <summary>A heading of one column or of a few, as against a title above the whole table.</summary>
    private static bool HeadsColumns(ReportCell cell, ReportLine main)
    {
        if (cell.Text.Contains(':', StringComparison.Ordinal))
            return false;
        return cell.Meaning.IsKnown || cell.Box is not null || main.Cells.Count(cell.Overlaps) == 1;
    }

    /// <summary>"Client" above "sample ID".</summary>
    private static bool IsWrappedField(ReportCell cell, ReportLine upper, ReportLine lower)
    {
        var isBareKey =
            cell is { Meaning.Field: not null, Part.IsPage: true }
            && !cell.Text.Contains(": ", StringComparison.Ordinal);
        return isBareKey && lower.Below(upper) < Leading && !lower.RuleAbove;
    }

    /// <summary>"1 | 2 | 3" under "Replicate", or the samples' numbers under "Result".</summary>
    private static bool NumbersReplicates(ReportLine line, ReportLine main)
    {
        var standsUnderHeadings = IsIndented(line, main) || main.Cells.Contains(line.Cells[0]);
        return standsUnderHeadings
            && line.Cells.Count(cell => cell.IsNumber) > 1
            && !HeaderLine.NamesColumns(main, line);
    }
}
