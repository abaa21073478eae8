using Charledger.Core.Projects;
using Charledger.Intake.LabReports.Fields;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Layout;
using Charledger.Intake.LabReports.Statuses;
using Charledger.Intake.LabReports.Vocabulary;
using Charledger.Intake.Values;

namespace Charledger.Intake.LabReports.Results;

internal enum Material
{
    Unstated,
    Biochar,
    BioOil,
    Other,
}

/// <summary>
/// What holds for a report as a whole: its number, its date, its style of numbers, its material, and whether it is
/// final.
/// </summary>
internal sealed class ReportFacts
{
    /// <summary>In %. Wood and straw have less carbon than this, and what is made of them mostly more.</summary>
    private const double MostCarbonOfBiomass = 55;

    private readonly Glossary glossary;
    private readonly TitledMaterials titled;
    private readonly bool mentionsBiochar;
    private readonly bool mentionsBioOil;
    private readonly Lazy<DateOrder?> dateOrder;

    public ReportFacts(ReportGrid grid, ReportContents found, Glossary glossary, LabReadingSettings? settings)
    {
        (this.glossary, titled) = (glossary, new(grid));
        var texts = grid
            .Lines.SelectMany(line => line.Cells)
            .Where(cell => cell is { Figure: null, Meaning: { IsTemplate: false, All.Length: > 0 } })
            .ToList();
        mentionsBiochar = texts.Exists(cell => cell.Meaning.Has(LabTerm.Biochar));
        mentionsBioOil = texts.Exists(cell => cell.Meaning.Has(LabTerm.BioOil));
        Draft = MarkOfDraft(grid, texts, found);
        DecimalMark = MarkOf(found.Observations.Select(seen => seen.Cell))
            ?? MarkOf(grid.Lines.SelectMany(line => line.Cells))
            ?? settings?.DecimalMark
            ?? MarkOfDelimiter(grid, found);
        Number = (Only(found, FieldKind.ReportNumber, HasDigit) ?? Only(found, FieldKind.OrderNumber, HasDigit))?.Text;
        dateOrder = new(() => OrderOf(grid, found) ?? settings?.DateOrder);
        if ((Only(found, FieldKind.ReportDate, IsDate) ?? Only(found, FieldKind.Date, IsDate)) is { } dated)
            Date = DayOf(PrintedDate.Parse(dated.Text)!.Value);

        static bool HasDigit(string text) => text.Any(char.IsAsciiDigit);
        static bool IsDate(string text) => PrintedDate.Parse(text) is not null;
    }

    public string? Number { get; }

    public DateOnly? Date { get; }

    public DecimalMark? DecimalMark { get; }

    /// <summary>The words that mark it as not final.</summary>
    public string? Draft { get; }

    /// <summary>Null where nothing in the report tells the day from the month.</summary>
    public DateOnly? DayOf(PrintedDate date) => date.Value(date.IsAmbiguous ? dateOrder.Value : null);

    public Material MaterialOf(SampleIdentity sample, List<Reading> readings)
    {
        if (
            readings.Exists(reading =>
                reading.Seen.Label.Meaning is { IsTemplate: true } label && label.Has(LabTerm.BioOil)
            )
        )
        {
            return readings.Exists(reading => reading.Analyte is Analyte.OrganicCarbon or Analyte.HToCorg)
                ? Material.Unstated
                : Material.BioOil;
        }

        var kinds = sample
            .Names.Where(name => name.Kind is FieldKind.Kind or FieldKind.Description)
            .Select(name => glossary.Read(name.Text))
            .ToList();
        var (isChar, isOil) = (
            kinds.Exists(kind => kind.Has(LabTerm.Biochar)),
            kinds.Exists(kind => kind.Has(LabTerm.BioOil))
        );
        if (isChar != isOil)
            return isOil ? Material.BioOil : Material.Biochar;

        var hasTestsOfChar = readings.Exists(reading =>
            reading.Analyte.IsOfReflectance() || reading.Analyte == Analyte.HToCorg
        );
        var isOther = IsOfOtherMaterial(sample, kinds) || IsRawBiomass(sample, readings) || IsTitledOtherwise(readings);
        if (!hasTestsOfChar && isOther)
            return Material.Other;

        // Karl Fischer titration is how the water in an oil is found.
        var byTitration = readings.Exists(reading => reading.Seen.Says(LabTerm.KarlFischer));
        return (mentionsBiochar, mentionsBioOil) switch
        {
            (true, false) => Material.Biochar,
            (false, true) => Material.BioOil,
            _ => byTitration ? Material.BioOil : Material.Unstated,
        };
    }

    /// <summary>
    /// "Material: wood chips" may say what a char was made of, so its carbon must be that of wood too.
    /// </summary>
    private bool IsRawBiomass(SampleIdentity sample, List<Reading> readings) =>
        !mentionsBioOil
        && sample.Names.Any(name => name.Kind == FieldKind.Kind && TitledMaterials.IsBiomass(name.Text))
        && IsPoorInCarbon(readings);

    /// <summary>"Analysis of green-waste compost", in a report that never speaks of biochar or bio-oil.</summary>
    private bool IsTitledOtherwise(List<Reading> readings) =>
        !titled.HasOurs && (titled.HasCoal || (IsPoorInCarbon(readings) && titled.HasOnePoorInCarbon));

    private static bool IsPoorInCarbon(List<Reading> readings) =>
        readings.Exists(reading =>
            reading is { Analyte: Analyte.OrganicCarbon or Analyte.TotalCarbon, Amount.Value: < MostCarbonOfBiomass }
        );

    private bool IsOfOtherMaterial(SampleIdentity sample, List<Meaning> kinds)
    {
        // A producer's report on its feedstock mentions biochar too, if only in the producer's name.
        var isFeedstock = sample.Names.Any(name =>
            name.Kind == FieldKind.Kind && glossary.Read(name.Text).Has(LabTerm.Feedstock)
        );
        var mentionsOurs = mentionsBiochar || mentionsBioOil;
        return isFeedstock || (!mentionsOurs && kinds.Exists(kind => kind.Has(LabTerm.OtherMaterial)));
    }

    /// <summary>
    /// The first words that mark the report as not final: in a stamp, a comment, its text, or alone on a line.
    /// </summary>
    private string? MarkOfDraft(ReportGrid grid, List<ReportCell> texts, ReportContents found) =>
        grid.Stamps.FirstOrDefault(stamp =>
            glossary.Read(stamp).HasAny(LabTerm.Draft, LabTerm.Rejected) || StatusWords.RetractsAll(stamp)
        )
        ?? grid.Remarks.Select(remark => remark.Words).FirstOrDefault(words => SaysDraft(words.Meaning))?.Text
        ?? DraftIn(texts, found)
        ?? WithdrawalIn(grid)
        ?? grid.Lines.Where(line => line.Cells is [{ Figure: null }])
            .Select(line => line.Cells[0].Text)
            .FirstOrDefault(StatusWords.RetractsAll);

    /// <summary>A mark in a table's row is that sample's alone.</summary>
    private static string? DraftIn(List<ReportCell> texts, ReportContents found) =>
        texts
            .Where(cell => cell.Meaning.Has(LabTerm.Draft))
            .DistinctBy(cell => cell.Text)
            .Where(cell => !found.Observations.Exists(seen => seen.Status?.Cell.Text == cell.Text))
            .SelectMany(RunningText.Sentences)
            .FirstOrDefault(sentence => SaysDraft(sentence.Meaning))
            ?.Text;

    /// <summary>"VOID" or "SUPERSEDED by report 2", on a line of its own.</summary>
    private static string? WithdrawalIn(ReportGrid grid) =>
        grid
            .Lines.Where(line => line.Cells is [{ Figure: null, Meaning.Main: [LabTerm.Rejected, ..] }])
            .Select(line => line.Cells[0])
            .FirstOrDefault(cell =>
                cell.Meaning is { IsPlain: true, Main: [_] or [_, LabTerm.Report] }
                || (!cell.Text.Split(' ')[0].Any(char.IsLower) && cell.Meaning.Has(LabTerm.Report))
            )
            ?.Text;

    /// <summary>
    /// "Draft" or "preliminary results", but not "replaces the draft", "draft ISO method" or "preliminary drying".
    /// </summary>
    private static bool SaysDraft(Meaning meaning)
    {
        if (!meaning.Has(LabTerm.Draft) || meaning.HasAny(LabTerm.Supersedes, LabTerm.Method, LabTerm.Standard))
            return false;
        var standsApart =
            meaning.IsPlain
            || meaning
                is { Main: [LabTerm.Draft, ..], UnknownWords: > 1 }
                    or { Main: [LabTerm.Draft], UnknownWords: 0 }
                    or { Main: [LabTerm.Draft, LabTerm.Not, ..] }
                    or { Main: [.., LabTerm.Draft], StrayTokens: 0 };
        return meaning.HasAny(LabTerm.Report, LabTerm.Result) || (standsApart && !meaning.Has(LabTerm.Citation));
    }

    /// <summary>Where commas part the cells, a point parts the decimals.</summary>
    private static DecimalMark? MarkOfDelimiter(ReportGrid grid, ReportContents found) =>
        grid.Delimiter == ','
        && !found.Observations.Exists(seen => seen.Cell.Text.Contains(',', StringComparison.Ordinal))
            ? Core.Projects.DecimalMark.Point
            : null;

    private static DecimalMark? MarkOf(IEnumerable<ReportCell> cells)
    {
        var evidence = new Evidence<DecimalMark>();
        foreach (var cell in cells.Where(cell => !cell.IsTyped))
            evidence.Add(cell.Figure?.Number?.Proves);
        return evidence.Style;
    }

    private static DateOrder? OrderOf(ReportGrid grid, ReportContents found)
    {
        var evidence = new Evidence<DateOrder>();
        foreach (
            var cell in grid
                .Lines.SelectMany(line => line.Cells)
                .Concat(found.Fields.SelectMany(field => field.Values))
                .Where(cell => cell.Figure is null && char.IsAsciiDigit(cell.Text[0]))
        )
        {
            evidence.Add(PrintedDate.Parse(cell.Text)?.Proves);
        }

        return evidence.Style;
    }

    /// <summary>A field's value, if the report gives only one.</summary>
    private static ReportCell? Only(ReportContents found, FieldKind kind, Func<string, bool> isApt) =>
        found
            .Fields.Where(field => field.Kind == kind)
            .Select(field => field.Values[0])
            .DistinctBy(value => value.Text)
            .Where(value => isApt(value.Text))
            .Take(2)
            .ToList()
            is [var only]
            ? only
            : null;
}
