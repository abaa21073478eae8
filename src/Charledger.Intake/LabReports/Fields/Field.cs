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
            if (at == 0 && kind.NamesSample() && NamesAmongHeadings(cells) is { } names)
                return [new(kind, key, names)];

            // "Sample | Unit | B-14".
            if (
                at == 0
                && kind.NamesSample()
                && cells is [_, { Meaning.Main: [Term.Unit] }, { Meaning.IsCode: true }, ..]
            )
            {
                at++;
            }

            var values = cells
                .Skip(at + 1)
                .TakeWhile(
                    (cell, index) =>
                        IsValue(
                            cell,
                            index == 0
                                && (
                                    key.IsKey
                                    || cells.Count == 2
                                    || cell.Meaning
                                        is { Strays: > 0, Analyte: null }
                                            or { Main: [Term.Citation], Analyte: null }
                                ),
                            kind
                        )
                )
                .ToList();
            if (values.Count > 1 && values.FindIndex(1, cell => IsNextKey(cell, values)) is > 0 and var end)
                values = values[..end];
            if (values.Count > 0)
                fields.Add(new(kind, key, values));
            at += values.Count;
        }

        return fields;
    }

    /// <summary>The keys of a line whose values stand right below them.</summary>
    public static IEnumerable<Field> Stacked(ReportLine keys, ReportLine values) =>
        from key in keys.Cells
        where
            key.Meaning.Field is < FieldKind.Description or FieldKind.LabSampleId
            && key.Part.IsPage
            && values.Below(keys) < 2.2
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
    public static bool HeadsBoxes(ReportLine line, ReportLine? next) =>
        next?.Cells.Count == line.Cells.Count
        && !line.Cells.Any(cell => HasDigit(cell) || cell.IsKey || cell.Meaning.Analyte is not null)
        && !next.HasDecimals
        && next.Cells[0].Meaning.Analyte is null
        && Stacked(line, next).Any(field => field.Key == line.Cells[0]);

    /// <summary>Whether a cell holds a key, a colon and a value.</summary>
    public static bool IsKeyed(ReportCell cell) =>
        HasValueAfterColon(cell)
        && cell.Part.Glossary.Read(cell.Text[..cell.Text.IndexOf(':', StringComparison.Ordinal)])
            is { IsPlain: true, Field: not null };

    /// <summary>"Client ID | Unit | B-14 | RDL | B-15 | RDL".</summary>
    private static List<ReportCell>? NamesAmongHeadings(IReadOnlyList<ReportCell> cells)
    {
        var names = cells
            .Skip(1)
            .Where(cell =>
                !(
                    cell.Meaning is
                    {
                        IsPlain: true,
                        Analyte: null,
                        Main: [
                            Term.Unit
                            or Term.Method
                            or Term.Limit
                            or Term.DetectionLimit
                            or Term.Uncertainty
                            or Term.Remark
                            or Term.Basis,
                            ..,
                        ]
                    }
                )
            )
            .ToList();
        return
            names.Count > 1
            && names.Count < cells.Count - 1
            && names.TrueForAll(name =>
                IsName(name)
                || (cells[1].Meaning.Has(Term.Unit) && name.Meaning is { UnknownWords: > 0, Analyte: null, Unit: null })
            )
            ? names
            : null;

        static bool IsName(ReportCell cell) =>
            cell is { IsKey: false, Meaning: { Analyte: null, Field: null, Unit: null } }
            && (
                cell.Meaning.IsCode
                || (
                    !cell.Meaning.IsPlain
                    && cell.Text.Contains('-', StringComparison.Ordinal)
                    && !cell.Text.Any(char.IsLower)
                )
            );
    }

    /// <summary>
    /// In "Sample | B-14 | Kiln temperature | 620 °C" the third cell is a key that the vocabulary lacks, and no second
    /// sample.
    /// </summary>
    private static bool IsNextKey(ReportCell cell, List<ReportCell> values) =>
        !HasDigit(cell)
        && cell != values[^1]
        && !cell.Meaning.Has(Term.QualityControl)
        && cell.Text.Length > 3
        && (
            (
                cell.Meaning.Main is [.., (>= Term.Id and <= Term.OtherField) and var noun]
                && !values[0].Meaning.Has(noun)
            ) || (values is [var first, _, var last] && HasDigit(first) && HasDigit(last) && IsUnlike(first, last))
        );

    private static bool HasDigit(ReportCell cell) => cell.Text.AsSpan().ContainsAnyInRange('0', '9');

    /// <summary>The names of one client's samples tend to begin alike.</summary>
    private static bool IsUnlike(ReportCell one, ReportCell other) => one.Text[0] != other.Text[0];

    private static bool HasValueAfterColon(ReportCell cell) =>
        cell.Text.IndexOf(':', StringComparison.Ordinal) is >= 0 and var colon && colon < cell.Text.Length - 1;

    private static bool IsValue(ReportCell cell, bool isExpected, FieldKind kind)
    {
        if (cell.IsNumber)
            return true;
        if (
            cell.IsKey
            || (
                HasValueAfterColon(cell)
                && cell.Part.Glossary.Read(cell.Text[..cell.Text.IndexOf(':', StringComparison.Ordinal)]).IsPlain
            )
        )
        {
            return false;
        }

        var meaning = cell.Meaning;
        if (isExpected || !meaning.IsPlain)
        {
            return isExpected
                || !meaning.Main.Contains(Term.OtherField)
                || meaning.UnknownWords > 0
                || kind == FieldKind.Other;
        }

        return meaning.Main.Any(term =>
                term is Term.Biochar or Term.BioOil or Term.OtherMaterial or Term.QualityControl
            )
            || (kind == FieldKind.Kind && meaning.Main is [Term.Sample or Term.Standard])
            || (kind.NamesSample() && cell.Text is [var letter] && char.IsLetter(letter));
    }
}
