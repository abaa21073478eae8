using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Fields;

/// <summary>A key such as "Sample ID" with its value, or with a value for each column of a table.</summary>
internal sealed record Field(FieldKind Kind, ReportCell Key, IReadOnlyList<ReportCell> Values)
{
    /// <summary>The fields of a line, whether key and value share a cell or not.</summary>
    public static List<Field> In(ReportLine line)
    {
        var fields = new List<Field>();
        var cells = line.Cells;
        for (var at = 0; at < cells.Count; at++)
        {
            if (cells[at].Figure is not null)
                continue;
            if (cells[at].Meaning.Field is not { } kind || HasValueAfterColon(cells[at]))
            {
                fields.AddRange(FieldsInText.In(cells[at]));
                continue;
            }

            var key = cells[at];
            if (at == 0 && kind.NamesSample())
            {
                if (NamesAmongHeadings(cells) is { } names)
                    return [new(kind, key, names)];

                // "Sample | Unit | B-14".
                if (cells is [_, { Meaning.Main: [LabTerm.Unit] }, { Meaning.IsCode: true }, ..])
                    at++;
            }

            var values = ValuesAmong(cells.Skip(at + 1), kind, isValueDue: key.IsKey || cells.Count == 2);
            if (values.Count > 0)
                fields.Add(new(kind, key, values));
            at += values.Count;
        }

        return fields;
    }

    /// <summary>The keys of a line whose values stand right below them.</summary>
    public static IEnumerable<Field> Stacked(ReportLine keys, ReportLine values) =>
        from key in keys.Cells
        where key.Meaning.Field?.IsAnySampleId() == true && key.Part.IsPage && values.Below(keys) < 2.2
        let value = values.Cells.FirstOrDefault(cell => Math.Abs(cell.Left - key.Left) < keys.Size)
        where
            value is { Meaning.IsCode: true }
            && !value.Text.Contains(':', StringComparison.Ordinal)
            && In(values).Count == 0
        select new Field(key.Meaning.Field!.Value, key, [value]);

    /// <summary>
    /// Whether a line is the keys of a form's boxes, with a sample's name right below the first, and not a key with
    /// names beside it.
    /// </summary>
    public static bool HeadsBoxes(ReportLine line, ReportLine? next)
    {
        if (next?.Cells.Count != line.Cells.Count)
            return false;
        if (line.Cells.Any(cell => HasDigit(cell) || cell.IsKey || cell.Meaning.Analyte is not null))
            return false;
        var isRowOfResults = next.HasDecimals || next.Cells[0].Meaning.Analyte is not null;
        return !isRowOfResults && Stacked(line, next).Any(field => field.Key == line.Cells[0]);
    }

    /// <summary>Whether a cell holds a key, a colon and a value.</summary>
    public static bool IsKeyed(ReportCell cell) => MeaningBeforeColon(cell) is { IsPlain: true, Field: not null };

    /// <summary>The values of a key, among the cells that follow it.</summary>
    /// <param name="isValueDue">Whether the layout shows that the first cell is a value, whatever it says.</param>
    private static List<ReportCell> ValuesAmong(IEnumerable<ReportCell> following, FieldKind kind, bool isValueDue)
    {
        var values = following
            .TakeWhile((cell, nth) => IsValue(cell, isExpected: nth == 0 && (isValueDue || ReadsAsName(cell)), kind))
            .ToList();
        return values.Count > 1 && values.FindIndex(1, cell => IsNextKey(cell, values)) is > 0 and var end
            ? values[..end]
            : values;
    }

    private static bool ReadsAsName(ReportCell cell) =>
        cell.Meaning is { Analyte: null } and ({ StrayTokens: > 0 } or { Main: [LabTerm.Citation] });

    /// <summary>"Client ID | Unit | B-14 | RDL | B-15 | RDL".</summary>
    private static List<ReportCell>? NamesAmongHeadings(IReadOnlyList<ReportCell> cells)
    {
        var names = cells.Skip(1).Where(cell => !HeadsAside(cell.Meaning)).ToList();
        if (names.Count <= 1 || names.Count == cells.Count - 1)
            return null;
        var followUnit = cells[1].Meaning.Has(LabTerm.Unit);
        return names.TrueForAll(name => IsName(name) || (followUnit && IsUnknown(name.Meaning))) ? names : null;

        static bool IsUnknown(Meaning words) => words is { UnknownWords: > 0, Analyte: null, Unit: null };
    }

    private static bool HeadsAside(Meaning heading) =>
        heading is { IsPlain: true, Analyte: null, Main: [var first, ..] }
        && first
            is LabTerm.Unit
                or LabTerm.Method
                or LabTerm.Limit
                or LabTerm.DetectionLimit
                or LabTerm.Uncertainty
                or LabTerm.Remark
                or LabTerm.Basis;

    /// <summary>"B-14", or capitals with a hyphen, such as "KILN-A".</summary>
    private static bool IsName(ReportCell cell)
    {
        if (cell is not { IsKey: false, Meaning: { Analyte: null, Field: null, Unit: null } })
            return false;
        var isHyphenatedCapitals = cell.Text.Contains('-', StringComparison.Ordinal) && !cell.Text.Any(char.IsLower);
        return cell.Meaning.IsCode || (!cell.Meaning.IsPlain && isHyphenatedCapitals);
    }

    /// <summary>
    /// In "Sample | B-14 | Kiln temperature | 620 °C" the third cell is a key that the vocabulary lacks, and no second
    /// sample.
    /// </summary>
    private static bool IsNextKey(ReportCell cell, List<ReportCell> values)
    {
        var isWords = !HasDigit(cell) && cell.Text.Length > 3 && !cell.Meaning.Has(LabTerm.QualityControl);
        if (!isWords || cell == values[^1])
            return false;
        var endsAsKey = cell.Meaning.Main is [.., var noun] && noun.EndsKey() && !values[0].Meaning.Has(noun);
        return endsAsKey || (values is [var first, _, var last] && AreUnlikeCodes(first, last));
    }

    private static bool HasDigit(ReportCell cell) => cell.Text.AsSpan().ContainsAnyInRange('0', '9');

    /// <summary>The names of one client's samples tend to begin alike.</summary>
    private static bool AreUnlikeCodes(ReportCell one, ReportCell other) =>
        HasDigit(one) && HasDigit(other) && one.Text[0] != other.Text[0];

    private static bool HasValueAfterColon(ReportCell cell) =>
        cell.Text.AsSpan().IndexOfAny(':', '=') is >= 0 and var colon && colon < cell.Text.Length - 1;

    /// <summary>What the key says in a cell of the form "key: value". Null for any other cell.</summary>
    private static Meaning? MeaningBeforeColon(ReportCell cell) =>
        HasValueAfterColon(cell) ? cell.Part.Glossary.Read(cell.Text[..cell.Text.AsSpan().IndexOfAny(':', '=')]) : null;

    private static bool IsValue(ReportCell cell, bool isExpected, FieldKind kind)
    {
        if (cell.IsNumber)
            return true;
        if (cell.IsKey || MeaningBeforeColon(cell) is { IsPlain: true })
            return false;
        if (isExpected)
            return true;

        var meaning = cell.Meaning;
        if (!meaning.IsPlain)
            return !meaning.Main.Contains(LabTerm.OtherField) || meaning.UnknownWords > 0 || kind == FieldKind.Other;

        // Known words are mostly the next key or heading. These are the few that can be a value.
        var isMaterial = meaning.Main.ContainsAny(
            LabTerm.Biochar,
            LabTerm.BioOil,
            LabTerm.OtherMaterial,
            LabTerm.QualityControl
        );
        var isKindOfRow = kind == FieldKind.Kind && meaning.Main is [LabTerm.Sample or LabTerm.Standard];
        var isLetteredSample = kind.NamesSample() && cell.Text is [var letter] && char.IsLetter(letter);
        return isMaterial || isKindOfRow || isLetteredSample;
    }
}
