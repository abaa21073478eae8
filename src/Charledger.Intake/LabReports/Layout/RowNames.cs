using System.Text.RegularExpressions;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Layout;

internal enum RowKind
{
    Sample,
    Mean,
    Count,

    /// <summary>A control, a limit, a standard deviation: figures that are no sample's.</summary>
    Other,
}

internal readonly record struct RowName(RowKind Kind, IReadOnlyList<Naming> Names);

/// <summary>Tells, row by row, which sample a table's row is of, and whether it is of a sample at all.</summary>
internal sealed partial class RowNames(List<Column> columns)
{
    private IReadOnlyList<Naming> previous = [];
    private RowKind previousKind;
    private int samplesSinceMean;

    /// <summary>"B-14 rep 2" and "B-14 (mean)" are both of B-14.</summary>
    public static (string Name, Meaning Suffix) WithoutSuffix(string name, Glossary glossary)
    {
        if (name.AsSpan().ContainsAny(" _-(") && Suffix().Match(name) is { Success: true, Index: > 0 } suffix
            && glossary.Read(suffix.Value) is { IsKnown: true, All: [Term.Replicate or Term.Mean or Term.Statistic or Term.Reading] } meaning
            && suffix.Groups["word"].Value.ToUpperInvariant() is not ("RUN" or "TRIAL" or "LAUF" or "MAX" or "MIN" or "MW" or "CV" or "AV" or "MEDIO" or "MEDIA" or "POINT")
            && name[..suffix.Index].Any(char.IsAsciiDigit))
        {
            return (name[..suffix.Index], meaning);
        }

        return (name, Meaning.None);
    }

    public RowName Read(ReportCell?[] row)
    {
        var names = new List<Naming>(2);
        var kind = RowKind.Sample;
        foreach (var column in columns)
        {
            if (row[column.Index] is not { } cell || (column.Field is null && cell.Figure is not null) || cell.Figure is { Number: null })
                continue;
            var meaning = cell.IsNumber ? Meaning.None : cell.Meaning;
            if (KindOf(meaning, column) is { } stated)
            {
                kind = kind == RowKind.Other ? kind : stated;
            }
            else if (column.Field == FieldKind.Kind)
            {
                names.Add(new(FieldKind.Kind, cell.Text, true));
            }
            else if (column.Field is { } field && field.NamesSample())
            {
                var (name, suffix) = WithoutSuffix(cell.Text, cell.Part.Glossary);
                kind = suffix.Has(Term.Mean) ? RowKind.Mean : suffix.Has(Term.Statistic) ? RowKind.Other : kind;
                names.Add(new(field, name, true));
            }
            else if (meaning.IsKnown && meaning.Has(Term.Draft))
            {
                names.Add(new(FieldKind.Other, cell.Text, true));
            }
            else if (meaning.IsKnown && column.AnalyteLabel is null && (meaning.Has(Term.Rejected) || (meaning.Has(Term.QualityControl) && !column.Says(Term.Method))))
            {
                kind = RowKind.Other;
            }
        }

        return Following(kind, names);
    }

    private static RowKind? KindOf(Meaning meaning, Column column)
    {
        var mayNameRow = column.Field is not null || column.Index == 0 || column.Says(Term.Replicate) || column.Role == ColumnRole.Unknown;
        if (!meaning.IsKnown || !mayNameRow || meaning.Analyte is not null)
            return null;
        if (meaning.Main.Contains(Term.Mean) && (meaning.Strays == 0 || meaning.Main.Length > 1))
            return RowKind.Mean;
        if (meaning.Strays > 0)
            return meaning.Main.Contains(Term.Limit) && meaning.Main.Length > 1 ? RowKind.Other : null;
        if (meaning.Main.Any(term => term is Term.Count or Term.LetterN))
            return RowKind.Count;
        return meaning.Main.Any(term => term is Term.Statistic or Term.Limit or Term.DetectionLimit or Term.Uncertainty or Term.Recovery or Term.Total or Term.Method or Term.Unit) ? RowKind.Other : null;
    }

    /// <summary>A row with no name is of the sample above it. So is a mean, unless it is a mean of several samples.</summary>
    private RowName Following(RowKind kind, List<Naming> names)
    {
        var isNamed = names.Exists(name => name.Kind.NamesSample());
        if (isNamed)
        {
            samplesSinceMean += kind == RowKind.Sample && !IsSameSample(names) ? 1 : 0;
            (previous, previousKind) = (names, kind == RowKind.Other && !IsSameSample(names) ? RowKind.Other : RowKind.Sample);
        }

        var isOfSeveral = !isNamed && kind == RowKind.Mean && samplesSinceMean > 1;
        samplesSinceMean = kind == RowKind.Mean ? 0 : samplesSinceMean;
        return isNamed || names.Exists(name => name.Kind == FieldKind.Kind && !previous.Contains(name)) && kind == RowKind.Sample ? new(kind, names) : new(isOfSeveral || previousKind == RowKind.Other ? RowKind.Other : kind, names.Count == 0 ? previous : [.. previous, .. names]);
    }

    private bool IsSameSample(List<Naming> names) => names.Exists(name => name.Kind < FieldKind.Batch && previous.Contains(name)) && names.TrueForAll(name => name.Kind > FieldKind.ClientReference || previous.Contains(name));

    [GeneratedRegex(@"(?:\s[-–]\s|,\s|[\s_-])\(?(?<word>\p{L}{2,12})\.?[\s_-]?#?\d{0,2}\)?$")]
    private static partial Regex Suffix();
}
