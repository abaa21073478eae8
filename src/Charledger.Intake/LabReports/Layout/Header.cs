using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Layout;

/// <summary>The lines that head a table.</summary>
/// <param name="NamesColumns">Whether it heads columns of analytes or of fields, as against holding fields of its own.</param>
internal sealed record Header(IReadOnlyList<ReportLine> Lines, bool NamesColumns)
{
    private const int MostLinesAbove = 3;
    private const int MostLinesBelow = 6;

    /// <summary>In ems or rows.</summary>
    private const double WidestGap = 2.9;

    /// <summary>For a block of figures that has no header.</summary>
    public static Header None { get; } = new([], false);

    /// <summary>The fields among its lines, such as a line of samples' names.</summary>
    public List<Field> Fields { get; } = [.. Lines.Where(line => !NamesColumns || ListsSamples(line) && !NamesAnalytes(line, null) && !NamesFields(line, line)).SelectMany(Field.In)];

    /// <summary>Every header, by the index of its first line.</summary>
    public static Dictionary<int, Header> Find(IReadOnlyList<ReportLine> lines)
    {
        var headers = new Dictionary<int, Header>();
        for (int at = 0, free = 0; at < lines.Count; at++)
        {
            var next = at + 1 < lines.Count ? lines[at + 1] : null;
            var namesColumns = NamesAnalytes(lines[at], next) || NamesFields(lines[at], next);
            if (!namesColumns && !NamesRoles(lines[at]) && !ListsSamples(lines[at]))
                continue;
            var (first, last) = (at, at);
            while (first > free && at - first < MostLinesAbove && Precedes(lines[first - 1], lines[first], lines[at]))
                first--;
            while (last + 1 < lines.Count && last - at < MostLinesBelow && Continues(lines[last + 1], lines[last], lines[at]))
                namesColumns |= NamesAnalytes(lines[++last], null);
            headers[first] = new([.. lines.Skip(first).Take(last - first + 1)], namesColumns);
            (at, free) = (last, last + 1);
        }

        return headers;
    }

    public static bool IsRole(Meaning meaning) =>
        meaning.IsKnown && meaning.Main.Any(term => term is (>= Term.Parameter and <= Term.Cumulative and not Term.Citation) or Term.Mean or Term.Count or Term.Reading or Term.Share or Term.Standard);

    /// <summary>"Parameter | Method | Result", "As received | Dry basis", "Class | Count".</summary>
    private static bool NamesRoles(ReportLine line)
    {
        var first = line.Cells[0];
        if (line.Cells.Count < 2 || first.Figure is not null || first.IsKey || (first.Meaning.Analyte is not null && !first.Meaning.IsQualifier && line.HasFigure))
            return false;
        if (first.Meaning is { IsPlain: true, Field: null, Analyte: null } && first.Meaning.Main.Contains(Term.Parameter))
            return line.Cells.Count > 2 || IsRole(line.Cells[1].Meaning) || line.Cells[1].Meaning.IsQualifier || line.Cells[1].Text.Any(char.IsAsciiDigit) && line.Cells[1].Meaning.All.Length == 0;
        if (line.HasNumber)
            return false;
        var roles = line.Cells.Count(cell => IsRole(cell.Meaning) && cell.Meaning.Field is null);
        var bases = line.Cells.Where(cell => cell.Meaning.IsKnown).Select(cell => cell.Meaning.AsBasis).OfType<Term>().Distinct().Count();
        var isPointList = first.Meaning.IsKnown && first.Meaning.Main.Any(term => term is Term.Reading or Term.Class) && !first.Meaning.Has(Term.Count);
        return bases > 1 || isPointList || (roles + bases > 1 && line.Cells.Count > 2) || (roles > 1 && !line.HasFigure) || (roles == 1 && line.Cells.Count(cell => cell.Meaning.Has(Term.Result)) == 1 && line.Cells.Any(cell => cell.Meaning.IsQualifier));
    }

    /// <summary>"Sample | Moisture | Corg", or "Ro (%)" alone above its readings.</summary>
    private static bool NamesAnalytes(ReportLine line, ReportLine? next)
    {
        if (line.HasNumber || line.Cells.Any(cell => cell.IsKey))
            return false;
        var analytes = line.Cells.Where(cell => cell.Meaning is { Analyte: not null, IsKnown: true, IsQualifier: false }).Select(cell => cell.Meaning.Analyte).ToList();
        if (line.Cells.Count == 1)
            return analytes is [Analyte.Reflectance] && next is { Cells: [{ IsNumber: true }] };
        if (analytes.Distinct().Count() > 1 || analytes.Count(analyte => analyte == Analyte.Reflectance) > 1)
            return true;
        var isRow = line.HasFigure || (line.Cells[0].Meaning.Analyte is not null && analytes is not [Analyte.Reflectance]);
        return analytes.Count > 0 && !isRow && line.Cells.Any(cell => cell.Meaning.Field is { } kind && (kind.NamesSample() || line.Cells.Count > 2 || next?.Cells[0].IsNumber == true) || (cell.Meaning.IsKnown && cell.Meaning.HasAny(Term.Reading, Term.Count, Term.Basis)));
    }

    /// <summary>"Lab no. | Sample ID | Analyte | Result", or a list of samples with no results.</summary>
    private static bool NamesFields(ReportLine line, ReportLine? next)
    {
        if (line.Cells.Count < 2 || next is null || line.HasFigure || line.Cells.Any(cell => cell.IsKey) || !line.Cells.Any(cell => cell.Meaning.Field?.NamesSample() == true))
            return false;
        var known = line.Cells.Select(cell => cell.Meaning.Field is not null || IsRole(cell.Meaning)).ToList();
        return known.Zip(known.Skip(1)).Count(pair => pair.First && pair.Second) * 2 >= line.Cells.Count - 1 && !Field.In(line).Exists(field => field.Kind.NamesSample() && field.Values[0].Text.Any(char.IsAsciiDigit) && !IsRole(field.Values[0].Meaning));
    }

    /// <summary>"Sample ID | B-14 | B-15".</summary>
    private static bool ListsSamples(ReportLine line) =>
        line.Cells.Count > 2 && line.Cells[0] is { Figure: null } first && (first.Meaning.Field is not null || !line.HasNumber)
        && first.Meaning.Main is not [Term.Sample] | !line.HasNumber | line.Cells.All(cell => cell.Figure is null or { IsWhole: true })
        && Field.In(line).Exists(field => field.Kind.NamesSample() && field.Values.Count > 1 && field.Values.All(value => value.Figure is null or { IsWhole: true }));

    private static bool Precedes(ReportLine line, ReportLine below, ReportLine main)
    {
        if (below.Below(line) > (line.Part.IsPage ? WidestGap : 1) || line.Cells.Any(cell => (cell.IsKey && !cell.Meaning.IsQualifier) || cell.Figure is { IsWhole: false }))
            return false;
        var isIndented = line.Cells[0].Left >= main.Cells[0].Right;
        if (line.Cells is [var only])
        {
            return (isIndented && (only.Meaning.IsKnown || only.Box is not null || main.Cells.Count(only.Overlaps) == 1) && !only.Text.Contains(':', StringComparison.Ordinal))
                || (only.Meaning.Field is not null && only.Part.IsPage && below.Below(line) < 1.5 && !below.RuleAbove);
        }

        var fields = Field.In(line);
        if (fields.Count > 0)
            return fields is [{ Values.Count: > 1 }] && line.Cells[0].Meaning.Field is not null;
        return isIndented || (!line.HasFigure && 2 * line.Cells.Count(cell => cell.Meaning.IsKnown) > line.Cells.Count);
    }

    private static bool Continues(ReportLine line, ReportLine above, ReportLine main)
    {
        if (line.Below(above) > (line.Part.IsPage ? WidestGap : 1))
            return false;
        var first = line.Cells[0];
        var isIndented = first.Left >= main.Cells[0].Right;
        if (ListsSamples(main) && first.Figure is null && first.Meaning.Field is not null && line.Cells.Count > 1)
            return true;
        if (NamesRoles(line) || (isIndented && line.Cells.All(cell => cell.Figure is null or { IsWhole: true }) && (!line.HasNumber || line.Cells.Count > 1)))
            return !NamesFields(main, line) || !line.HasNumber;
        if (line.HasNumber)
            return first.Figure is null && first.Meaning.Field is not null && !NamesAnalytes(main, line) && !NamesFields(main, line) && Field.In(line) is [{ Values.Count: > 1 }];
        if (NamesAnalytes(line, null) || main.Cells.Contains(first))
            return true;
        if (line.Cells.Count == 1)
            return first.Meaning.Field is not null && line.Part.IsPage && line.Below(above) < 1.5 && !line.RuleAbove;
        if (first.Meaning is { Analyte: not null, IsQualifier: false })
            return false;
        return 2 * line.Cells.Count(cell => cell.Meaning.IsKnown || cell.Figure is not null) > line.Cells.Count && first.Meaning.IsPlain
            || (first.Meaning.Field is not null && Field.In(line) is [{ Values.Count: > 1 }]);
    }
}
