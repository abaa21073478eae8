using System.Text.RegularExpressions;
using Charledger.Intake.LabReports.Columns;
using Charledger.Intake.LabReports.Fields;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Layout;

internal enum RowKind
{
    Sample,
    Mean,
    Count,

    /// <summary>A limit, a standard deviation, a control: figures that are no sample's.</summary>
    Other,
}

internal readonly record struct RowName(RowKind Kind, IReadOnlyList<PrintedName> Names);

/// <summary>Tells, row by row, which sample a table's row is of, and whether it is of a sample at all.</summary>
internal sealed partial class RowNames(List<ReportColumn> columns)
{
    private readonly bool isTemplate = columns.Exists(column => column.AnalyteLabel?.Meaning.IsTemplate == true);
    private IReadOnlyList<PrintedName> above = [];
    private int samplesSinceMean;

    /// <summary>
    /// "B-14 rep 2" and "B-14 (mean)" are both of B-14. Words that also end real names ("Run 118") are left on.
    /// </summary>
    public static (string Name, Meaning Suffix) WithoutSuffix(string name, Glossary glossary) =>
        Suffix().Match(name) is { Success: true } suffix && name[..suffix.Index].Any(char.IsAsciiDigit)
            ? (name[..suffix.Index], glossary.Read(suffix.Value))
            : (name, Meaning.None);

    /// <param name="mayBeOfSampleAbove">
    /// Whether the table has several rows for a sample, so that a row with no name goes with the one above.
    /// </param>
    public RowName Read(ReportCell?[] row, bool mayBeOfSampleAbove)
    {
        var names = new List<PrintedName>(1);
        var kind = RowKind.Sample;
        foreach (var column in columns)
        {
            if (row[column.Index] is { } cell && MayNameRow(cell, column))
                kind = Prevailing(kind, Read(cell, column, names));
        }

        if (names.Exists(name => name.Kind.NamesSample()))
        {
            if (kind == RowKind.Mean)
                samplesSinceMean = 0;
            else if (!IsSampleAbove(names))
                samplesSinceMean++;
            above = names;
            return new(kind, names);
        }

        // A mean with no name is of the sample above it, unless it is a mean of several.
        var isOfSeveral = kind == RowKind.Mean && samplesSinceMean > 1;
        samplesSinceMean = kind == RowKind.Mean ? 0 : samplesSinceMean;
        return new(
            isOfSeveral ? RowKind.Other : kind,
            mayBeOfSampleAbove || kind != RowKind.Sample ? [.. above, .. names] : names
        );
    }

    private static bool MayNameRow(ReportCell cell, ReportColumn column) =>
        cell.Figure is null || (cell.IsNumber && column.Field is not null);

    /// <summary>
    /// Where two cells say what a row is, the one that puts it further from a sample's own figures counts.
    /// </summary>
    private static RowKind Prevailing(RowKind one, RowKind other) =>
        (one, other) switch
        {
            (RowKind.Other, _) or (_, RowKind.Other) => RowKind.Other,
            (RowKind.Count, _) or (_, RowKind.Count) => RowKind.Count,
            (RowKind.Mean, _) or (_, RowKind.Mean) => RowKind.Mean,
            _ => RowKind.Sample,
        };

    private static bool NamesNoSample(Meaning meaning) =>
        meaning.Main.Contains(LabTerm.Limit)
        || (
            meaning.StrayTokens == 0
            && meaning.Main.ContainsAny(
                LabTerm.Statistic,
                LabTerm.DetectionLimit,
                LabTerm.Uncertainty,
                LabTerm.Recovery,
                LabTerm.Total,
                LabTerm.Method,
                LabTerm.Unit
            )
        );

    private static RowKind? KindOf(Meaning meaning, ReportColumn column)
    {
        var mayNameRow =
            column is { Field: not null } or { Index: 0 } or { Role: ColumnRole.Unknown }
            || column.Says(LabTerm.Replicate);
        if (
            column.Field?.NamesSample() == true
            && meaning is { UnknownWords: 1, StrayTokens: 0, Main: [.., LabTerm.Mean] }
        )
        {
            return RowKind.Mean;
        }

        // "Average of all 2025 lots".
        if (mayNameRow && meaning is { IsKnown: false, Main: [LabTerm.Mean or LabTerm.Limit, _, ..] })
            return RowKind.Other;
        if (!meaning.IsKnown || !mayNameRow || meaning.Analyte is not null)
            return null;
        if (meaning.IsCode && meaning.Main.Length == 1)
            return null;

        // "EBC" in a column such as "Test plan" makes no limit of the row.
        if (
            column is { Field: null, Index: > 0, Title: not null }
            && meaning.Main.ContainsAny(LabTerm.Limit, LabTerm.Method, LabTerm.Total)
        )
        {
            return null;
        }

        if (meaning.Main.Contains(LabTerm.Mean))
            return RowKind.Mean;
        if (NamesNoSample(meaning))
            return meaning.Main.Contains(LabTerm.QualityControl) ? null : RowKind.Other;
        return
            meaning.StrayTokens == 0
            && meaning.Main.ContainsAny(LabTerm.Count, LabTerm.LetterN)
            && !meaning.HasAny(LabTerm.All, LabTerm.Biochar)
            ? RowKind.Count
            : null;
    }

    private RowKind Read(ReportCell cell, ReportColumn column, List<PrintedName> names)
    {
        var meaning = cell.IsNumber ? Meaning.None : cell.Meaning;
        if (KindOf(meaning, column) is { } stated)
            return stated;
        if (column.Field == FieldKind.Description && meaning.IsQualifier)
            return RowKind.Sample;
        if (column.Field is { } field && field.DescribesSample())
        {
            var (name, suffix) = isTemplate ? (cell.Text, Meaning.None) : WithoutSuffix(cell.Text, cell.Part.Glossary);
            names.Add(new(field, name, true));
            if (suffix.Has(LabTerm.Mean))
                return RowKind.Mean;
            return suffix.Has(LabTerm.Statistic) ? RowKind.Other : RowKind.Sample;
        }

        if (column.Says(LabTerm.Feedstock) && !column.HoldsFigures)
            names.Add(new(FieldKind.Other, cell.Text, true));

        // A remark may mark its row as a control.
        var isControl =
            meaning.IsKnown
            && meaning.Main is [LabTerm.QualityControl] or [LabTerm.Lab, LabTerm.QualityControl]
            && !column.Says(LabTerm.Method);
        return isControl && column.AnalyteLabel is null ? RowKind.Other : RowKind.Sample;
    }

    /// <summary>Each replicate may have a laboratory number of its own, so only the best of the names counts.</summary>
    private bool IsSampleAbove(List<PrintedName> names) => above.Contains(names.MinBy(name => name.Kind.TrustRank()));

    [GeneratedRegex(
        @"(?:\s[-–]\s|,\s|[\s_-])\(?(?:"
            // A replicate with its number.
            + @"(?:rep|repl|replicate|replikat|r[eé]plica|repetição|réplicat|répétition|wdh|best)\.?[\s_-]?#?\d{1,2}"
            // A summary of replicates.
            + "|mean|average|avg|mittelwert|moyenne|promedio|m[eé]dia|sd|rsd"
            + @")\)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Suffix();
}
