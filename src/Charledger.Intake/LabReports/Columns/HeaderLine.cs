using Charledger.Intake.LabReports.Fields;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Columns;

/// <summary>The ways in which one line shows that a table begins.</summary>
internal static class HeaderLine
{
    public static bool NamesColumns(ReportLine line, ReportLine? next) =>
        NamesAnalytes(line, next) || NamesFields(line, next) || HeadsUnknownColumns(line, next);

    /// <summary>"Parameter | Method | Result", "As received | Dry basis", "Class | Count".</summary>
    public static bool NamesRoles(ReportLine line)
    {
        if (
            line.Cells is not [{ Figure: null, IsKey: false } first, var second, ..]
            || first.Meaning.IsCode
            || second.IsSentence
        )
        {
            return false;
        }

        if (
            first.Meaning is { IsPlain: true, Field: null, Analyte: null }
            && first.Meaning.Main.Contains(LabTerm.Parameter)
        )
        {
            return line.Cells.Count > 2
                || second.Meaning is { IsRole: true } or { IsQualifier: true } or { IsCode: true };
        }

        // "Ro (%) | B-14 | B-15".
        if (
            first.Meaning is { IsLabel: true, Analyte: Analyte.Reflectance }
            && line.Cells.Skip(1).All(cell => cell is { Figure: null, Meaning.IsCode: true })
        )
        {
            return true;
        }

        return line.HasNumber ? NumbersColumnsOfReadings(line) : HasHeadingsOfRoles(line) || HeadsPanelsByUnit(line);
    }

    /// <summary>"Composition | % dry | Metals | mg/kg dry".</summary>
    private static bool HeadsPanelsByUnit(ReportLine line) =>
        line.Cells.Count > 2
        && line.Cells.Chunk(2)
            .All(panel =>
                panel
                    is [
                        { Meaning: { IsLabel: false, IsQualifier: false } },
                        { Meaning: { IsQualifier: true, Unit: not null } },
                    ]
            );

    /// <summary>"Reading | 1 | 2 | 3", above a block of reflectance readings.</summary>
    private static bool NumbersColumnsOfReadings(ReportLine line)
    {
        var first = line.Cells[0].Meaning;
        if (first.StrayTokens > 0 || line.Cells.Count <= 2)
            return false;
        return HeadsReadings(first)
            || (first.Has(LabTerm.Reading) && line.Cells is [_, { Text: "1" }, { Text: "2" }, { Text: "3" }, ..]);
    }

    private static bool HeadsReadings(Meaning heading) =>
        heading.IsKnown && heading.Main.ContainsAny(LabTerm.Reading, LabTerm.Class) && !heading.Has(LabTerm.Count);

    private static bool HasHeadingsOfRoles(ReportLine line)
    {
        if (
            line.Cells.Any(cell =>
                cell.Meaning
                    is { IsLabel: true, NamesSum: false, Analyte: not (Analyte.DryMatter or Analyte.Reflectance) }
            )
        )
        {
            return false;
        }

        var bases = line
            .Cells.Where(cell => cell.Meaning.IsKnown)
            .Select(cell => cell.Meaning.AsBasis)
            .OfType<LabTerm>()
            .Distinct()
            .Count();
        var roles = line.Cells.Count(cell => cell.Meaning is { IsRole: true, Field: null });
        var hasResultWithUnit =
            line.Cells.Any(cell => cell.Meaning.Main is [LabTerm.Result, ..])
            && line.Cells.Any(cell => cell.Meaning.IsQualifier);
        if (bases > 1 || hasResultWithUnit || HeadsReadings(line.Cells[0].Meaning))
            return true;
        var hasSeveralRoles = roles > 1 && !line.HasFigure;
        return hasSeveralRoles || (roles + bases > 1 && line.Cells.Count > 2);
    }

    /// <summary>"Sample | Moisture | Corg", or "Ro (%)" alone above its readings.</summary>
    public static bool NamesAnalytes(ReportLine line, ReportLine? next)
    {
        if (line.HasNumber || line.Cells.Any(cell => cell.IsKey || StatesFigure(cell)) || line.Cells[0].Meaning.IsCode)
            return false;
        var analytes = AnalytesIn(line, next);
        if (line.Cells.Count == 1)
            return analytes is [Analyte.Reflectance] && next is { Cells: [{ IsNumber: true }] };
        if (
            analytes.Where(analyte => analyte != Analyte.DryMatter).Distinct().Count() > 1
            || analytes.Count(analyte => analyte == Analyte.Reflectance) > 1
        )
        {
            return true;
        }

        // "Bulk density | pH", with a figure under each.
        if (
            analytes.Count > 0
            && next?.Cells.Count == line.Cells.Count
            && line.Cells.Zip(next.Cells)
                .All(pair =>
                    pair.Second.IsNumber
                        ? NamesSubstance(pair.First.Meaning)
                        : pair.First.Meaning.Main is [LabTerm.Remark]
                )
        )
        {
            return true;
        }

        return analytes.Count > 0 && HeadsOneAnalyte(line, next, analytes);
    }

    /// <summary>
    /// Sums of pollutants make a header only where it has no other analyte, and they stand above figures.
    /// </summary>
    private static List<Analyte?> AnalytesIn(ReportLine line, ReportLine? next)
    {
        var labels = line.Cells.Where(cell => cell.Meaning.IsLabel && !BeginsBasis(cell, next)).ToList();
        var others = labels.FindAll(cell => !cell.Meaning.NamesSum);
        var sums = labels.FindAll(cell => cell.Meaning.IsTemplate || StandsAboveFigure(cell));
        return (others.Count > 0 ? others : sums).ConvertAll(cell => cell.Meaning.Analyte);

        bool StandsAboveFigure(ReportCell cell) =>
            next?.Cells.Any(below =>
                below.Overlaps(cell) && below is { IsNumber: true } or { Meaning.IsQualifier: true }
            ) == true;
    }

    /// <summary>With one analyte, the line may as well be a row whose result is blank.</summary>
    private static bool HeadsOneAnalyte(ReportLine line, ReportLine? next, List<Analyte?> analytes)
    {
        var opensWithLabel = line.Cells[0].Meaning.IsLabel && analytes is not [Analyte.Reflectance];
        var isRow =
            line.HasFigure
            || opensWithLabel
            || line.Cells.Any(cell => cell.Meaning is { IsCode: true, StrayTokens: > 1 });
        var isBasis =
            analytes is [Analyte.DryMatter]
            && line.Cells.Any(cell => cell.Meaning.Main is [LabTerm.Parameter or LabTerm.Unit]);
        var anyFieldWillDo = line.Cells.Count > 2 || next?.Cells[0].IsNumber == true;
        return !isRow && !isBasis && line.Cells.Any(cell => NamesRows(cell.Meaning, anyFieldWillDo));
    }

    /// <summary>"Basis of results | dry" looks like a header, and is a note.</summary>
    public static bool IsNote(ReportLine line) =>
        line.Cells is [{ Meaning: { IsKnown: true, Main: var key } }, _]
        && key.ContainsAny(LabTerm.Basis, LabTerm.Unit)
        && Array.TrueForAll(key, term =>
            term is LabTerm.Basis or LabTerm.Unit or LabTerm.Result or LabTerm.Filler or LabTerm.Expressed
        );

    /// <summary>"[-] | % | % dry | mol/mol", under the analytes. A dash stands for no unit.</summary>
    public static bool ListsUnits(ReportLine line) =>
        line.Cells.Any(cell => cell.Meaning.IsQualifier)
        && line.Cells.All(cell => cell.Meaning.IsQualifier || !cell.Text.Any(char.IsLetterOrDigit));

    /// <summary>"Method | GRA05 | IR07", under the analytes.</summary>
    public static bool ListsMethods(ReportLine line) =>
        line.Cells is [{ Meaning: { IsPlain: true, Main: [LabTerm.Method] } }, _, ..]
        && line.Cells.Skip(1)
            .All(cell =>
                cell is { IsNumber: false, Meaning: { IsRole: false, IsLabel: false, Field: null, Qualifies: false } }
            );

    /// <summary>"Sample ID | B-14 | B-15".</summary>
    public static bool ListsSamples(ReportLine line)
    {
        if (line.Cells is not [{ Figure: null } first, _, _, ..] || line.HasDecimals)
            return false;
        var isRowOfResults = first.Meaning.IsCode || (first.Meaning.Field is null && line.HasNumber);
        return !isRowOfResults
            && !line.Cells.Any(cell => cell.Meaning.IsLabel && cell.Text.Length > 1)
            && Field.In(line).Exists(field => field.Kind.NamesSample() && field.Values.Count > 1);
    }

    /// <summary>"Lab no. | Sample ID | Analyte | Result", or a list of samples with no results.</summary>
    private static bool NamesFields(ReportLine line, ReportLine? next)
    {
        if (line.Cells is [_] or [_, { Meaning.StrayTokens: > 0 }] || next is null || line.HasFigure)
            return false;
        if (line.Cells.Any(cell => cell.IsKey) || !line.Cells.Any(cell => cell.Meaning.Field?.NamesSample() == true))
            return false;

        // Keys alternate with their values, while headings follow one another.
        var known = line.Cells.Select(cell => cell.Meaning.Field is not null || cell.Meaning.IsRole).ToList();
        return 2 * known.Zip(known.Skip(1)).Count(pair => pair.First && pair.Second) >= line.Cells.Count - 1
            && !Field.In(line).Exists(field => field.Kind.NamesSample() && field.Values[0].Meaning.IsCode);
    }

    /// <summary>
    /// "Sample ID | Xyz (%)" above "B-14 | 78.4" names no sample, and its figures must be listed under it.
    /// </summary>
    private static bool HeadsUnknownColumns(ReportLine line, ReportLine? next) =>
        line is { Cells: [{ IsKey: false } key, _, ..], HasFigure: false }
        && key.Meaning.Field?.IsAnySampleId() == true
        && !line.Cells.Any(cell => cell.Meaning.IsCode)
        && line.Cells.Any(cell => cell.Meaning is { UnknownWords: > 0, Unit: not null })
        && next is { Cells: [{ Meaning: { IsCode: true, Analyte: null } }, ..], HasNumber: true };

    /// <summary>"Carbon: 88.1 %".</summary>
    public static bool StatesFigure(ReportCell cell)
    {
        var sign = cell.Text.LastIndexOfAny([':', '=']);
        if (sign <= 0 || cell.Text[sign - 1] is '<' or '>' || RunningText.IsInBrackets(cell.Text.AsSpan(0, sign)))
            return false;
        return cell.Slice(sign + 1, cell.Text.Length) is { IsNumber: true };
    }

    /// <summary>"Moisture" above "free", or "As" above "received".</summary>
    private static bool BeginsBasis(ReportCell cell, ReportLine? next) =>
        next is { HasNumber: false }
        && next.Cells.Any(below =>
            below.Overlaps(cell) && cell.Then(below).Meaning is { Analyte: null, IsQualifier: true }
        );

    private static bool NamesSubstance(Meaning heading) =>
        heading is { IsLabel: true, IsQualifier: false } or { IsKnown: true, Main: [LabTerm.Other, ..] };

    private static bool NamesRows(Meaning heading, bool anyFieldWillDo) =>
        heading.Field is { } kind
            ? kind.NamesSample() || anyFieldWillDo
            : heading.IsKnown && heading.HasAny(LabTerm.Reading, LabTerm.Count, LabTerm.Basis, LabTerm.Replicate);
}
