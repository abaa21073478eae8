using Charledger.Core.Labs;
using Charledger.Intake.LabReports.Columns;
using Charledger.Intake.LabReports.Fields;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Layout;
using Charledger.Intake.LabReports.Statuses;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Results;

/// <summary>
/// Says why each value was taken: where its label, unit, basis and sample came from, and what was passed over.
/// </summary>
/// <remarks>It must be made before the rules of status take the withdrawn results from their samples.</remarks>
internal sealed class Explainer(ReportedSamples report)
{
    private const int MostPassedOver = 8;

    private readonly Dictionary<ReportedSample, List<Reading>> printed = report.All.ToDictionary(
        sample => sample,
        sample => sample.Readings.ToList()
    );

    private readonly ILookup<CellPosition, ScannedRow> rows = report
        .Found.Lines.Where(line => line.Row is { IsRead: true, Table: AnalyteRows })
        .SelectMany(
            line => line.Line.Cells.Where(cell => cell.IsNumber),
            (line, cell) => (cell.Position, Row: line.Row!)
        )
        .ToLookup(each => each.Position, each => each.Row);

    private readonly HashSet<ReportCell> inSentences =
    [
        .. report.Found.Statements.Select(statement => statement.Figure.Value),
    ];

    public List<Explanation> Explanations { get; } = [];

    /// <param name="nth">Its place among the report's samples.</param>
    /// <param name="sums">Its figures for the sums of pollutants.</param>
    public void Add(int nth, ReportedSample sample, IEnumerable<SumFigures> sums)
    {
        List<Reading> readings =
        [
            .. printed.GetValueOrDefault(sample, []),
            .. sums.SelectMany(figures => figures.Sample.Readings),
        ];
        foreach (var (key, amount) in sample.Values!.All)
            Explanations.Add(new(nth, key, [.. ReasonsFor(amount, sample, readings)]));
    }

    private IEnumerable<Reason> ReasonsFor(Amount amount, ReportedSample sample, List<Reading> readings)
    {
        var taken = readings.Find(reading => reading.Seen.Cell == amount.Cell);
        yield return new(Aspect.Figure, $"{amount.Printed ?? amount.Cell.Text}, at {amount.Cell.Source}");
        foreach (var reason in taken is null ? [] : ReasonsFor(taken))
            yield return reason;
        yield return new(Aspect.Sample, NameOf(sample, taken?.Seen.Sample ?? sample.Identity));
        if (amount.DerivedFrom is { } working)
            yield return new(Aspect.Working, working);
        foreach (var rival in (taken is null ? [] : RivalsOf(taken, readings)).Take(MostPassedOver))
            yield return new(Aspect.PassedOver, rival);
    }

    private IEnumerable<Reason> ReasonsFor(Reading taken)
    {
        var seen = taken.Seen;
        yield return new(Aspect.Label, LabelOf(taken));
        if (
            seen.Column.Select(meaning => Quoted(meaning, seen)).FirstOrDefault(text => text is not null) is { } heading
        )
        {
            yield return new(Aspect.Column, $"headed {heading}");
        }
        if (taken.Unit is { } unit)
            yield return new(Aspect.Unit, $"{InWords(unit)}, {OriginOf(seen, unit, meaning => meaning.Unit)}");
        if (taken.Basis is { } basis)
            yield return new(Aspect.Basis, $"{InWords(basis)}, {OriginOf(seen, basis, meaning => meaning.AsBasis)}");
        else if (taken.Analyte.HasBasis())
            yield return new(Aspect.Basis, "none is clearly stated");
    }

    private static string LabelOf(Reading taken)
    {
        var (seen, analyte) = (taken.Seen, taken.Analyte.InWords());
        return seen switch
        {
            _ when seen.Label == seen.Cell => "none, as it stands in a list of reflectance readings",
            { HasUnclearLabel: true } => $"\"{seen.Label.Text}\", at {seen.Label.Source}, which only may be {analyte}",
            { IsByContext: true } =>
                $"\"{seen.Label.Text}\", at {seen.Label.Source}, which is {analyte} where it stands",
            _ => $"\"{seen.Label.Text}\", at {seen.Label.Source}, which names {analyte}",
        };
    }

    /// <summary>The nearest place that gives a figure the unit or the basis that it was taken in.</summary>
    private string OriginOf(Observation seen, LabTerm said, Func<Meaning, LabTerm?> of)
    {
        var isTabled = !inSentences.Contains(seen.Cell);
        (Meaning? Meaning, string Place)[] places =
        [
            (seen.Cell.Figure?.Suffix, "beside the figure"),
            (seen.Label.Meaning, "in the label"),
            .. seen.Own.Select(meaning => (meaning, isTabled ? "in its row" : "in its sentence")),
            .. seen.Column.Select(meaning => (meaning, isTabled ? "in its column's heading" : "in its sentence")),
            (seen.Section.Heading, "in the heading above"),
        ];
        if (
            Array.Find(places, place => place.Meaning is { } meaning && (of(meaning) == said || meaning.Has(said))) is
            ({ } source, var where)
        )
        {
            return $"from {Quoted(source, seen) ?? "the words"} {where}";
        }
        if (report.Found.Notes.Giving(seen, said) is { } note)
            return $"from {Quoted(note, seen) ?? "the words"} in a note";
        return seen.Label.Meaning.IsTemplate ? "as our template has it" : "as nothing says otherwise";
    }

    private static string? Quoted(Meaning meaning, Observation seen) =>
        seen.Cell.Part.Glossary.TextOf(meaning)?.Trim() is { Length: > 0 } text ? $"\"{text}\"" : null;

    private static string NameOf(ReportedSample sample, SampleIdentity identity)
    {
        if (sample.Name.Client is not { } client)
            return "the report gives no client's name for it";
        var origin = identity.Names.FirstOrDefault(name => name.Text.Contains(client, StringComparison.Ordinal)) switch
        {
            { Text: null } =>
                "from elsewhere in the report: a list of samples, a key below the results, or the sheet's name",
            { Kind: FieldKind.Mentioned } => "from a title or a sentence that speaks of it",
            { IsOfTable: true } => "from its own row or column",
            _ => "from a key above the results",
        };
        return $"\"{client}\", {origin}";
    }

    private IEnumerable<string> RivalsOf(Reading taken, List<Reading> readings)
    {
        var alike =
            from other in readings
            where other != taken && other.Analyte == taken.Analyte && WhyNot(other, taken) is not null
            select $"{other.Seen.Cell.Text}, at {other.Seen.Cell.Source}, which {WhyNot(other, taken)}";
        var beside =
            from row in rows[taken.Seen.Cell.Position].Take(1)
            from column in row.Table.Columns
            let cell = row.Cells[column.Index]
            where
                cell is { IsNumber: true }
                && column.Role is not ColumnRole.Result and not ColumnRole.Field
                && column.Title?.Meaning.IsCode == false
                && !readings.Exists(other => other.Seen.Cell == cell)
            select $"{cell.Text}, in the same row under \"{column.Title!.Text}\"";
        return alike.Concat(beside);
    }

    /// <summary>Null for a replicate, which counts in the mean.</summary>
    private static string? WhyNot(Reading other, Reading taken) =>
        other switch
        {
            { Seen.Status: { Verdict: Verdict.Withdrawn or Verdict.Original } status } =>
                $"is marked \"{status.Wording}\"",
            { Problem: { } problem } => $"is in doubt ({problem.Code})",
            _ when other.Basis != taken.Basis => other.Basis is { } basis
                ? $"is {InWords(basis)}"
                : "has no stated basis",
            _ when other.Seen.IsInSentence && !taken.Seen.IsInSentence => "stands only in a sentence",
            _ when taken.Seen.IsMean && !other.Seen.IsMean => "is a replicate of the printed mean",
            _ when other.Seen.Label.Meaning.IsHot && !taken.Seen.Label.Meaning.IsHot => "is of a hotter furnace",
            _ when Measurements.IsByMass(other.Seen) && other.Analyte.IsRatio() && !Measurements.IsByMass(taken.Seen) =>
                "is a ratio by mass",
            _ => null,
        };

    private static string InWords(LabTerm term) =>
        term switch
        {
            LabTerm.Percent => "%",
            LabTerm.GramsPerKg => "g/kg",
            LabTerm.MgPerKg => "mg/kg",
            LabTerm.MicrogramsPerKg => "µg/kg",
            LabTerm.NanogramsPerKg => "ng/kg",
            LabTerm.Fraction => "a share of 1",
            LabTerm.KgPerM3 => "kg/m³",
            LabTerm.TonnesPerM3 => "t/m³",
            LabTerm.PoundsPerFt3 => "lb/ft³",
            LabTerm.PoundsPerYd3 => "lb/yd³",
            LabTerm.Dry => "of dry mass",
            LabTerm.AsReceived => "as received",
            LabTerm.AirDried => "air-dried",
            LabTerm.DryAshFree => "dry and ash-free",
            LabTerm.OfOrganicCarbon => "of the organic carbon",
            _ => "another unit",
        };
}
