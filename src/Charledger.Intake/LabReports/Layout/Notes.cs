using Charledger.Intake.LabReports.Fields;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Prose;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Layout;

/// <summary>
/// What a report says once for many results: "All results are on a dry basis", "* as received", "Values in %".
/// </summary>
internal sealed class Notes
{
    private readonly List<Note> notes = [];
    private readonly Stipulations stipulations = new();
    private readonly HashSet<(int, string)> seen = [];
    private readonly Dictionary<(int, Analyte), (LabTerm?, LabTerm?)> answers = [];
    private readonly HashSet<int> partsWithResults = [];

    /// <summary>The marks that labels and figures carry. A note that opens with another is no footnote.</summary>
    private readonly HashSet<string> marks = [];

    /// <summary>Whether hydrogen as received is said to include that of the sample's water.</summary>
    public bool HydrogenIncludesWater { get; private set; }

    /// <summary>Whether the results are said to be of "the sample as received".</summary>
    public bool AreOfSampleAsReceived { get; private set; }

    /// <summary>A key is read with its value, and a text file's note with the pieces that its commas cut off.</summary>
    public void Add(ReportLine line)
    {
        var (cells, first) = (line.Cells, line.Cells[0]);
        if (
            !cells.Any(cell =>
                cell.Meaning.All.Any(term => Note.IsUnitOrBasis(term) || term == LabTerm.WithWaterHydrogen)
            )
        )
        {
            return;
        }

        if (
            line.Part is { IsPage: false, SheetName: null }
            && !line.HasFigure
            && first.Text.Count(letter => letter == ' ') > 2
        )
        {
            Add(
                new ReportCell(line.Part, (int)line.Baseline, string.Join(", ", cells.Select(cell => cell.Text)), 0, 1)
            );
            return;
        }

        // Beside an analyte, "dried at 105 °C" is its method.
        var isOfAnalyte = cells.Count > 1 && first.Meaning.Analyte is not null;
        foreach (var (at, cell) in cells.Index().Where(each => !(isOfAnalyte && each.Item.Meaning.Has(LabTerm.Dried))))
        {
            var mayBeKey = cell.IsKey || cell.Meaning.IsPlain || cell.Text.Length < 3;
            Add(mayBeKey && at + 1 < cells.Count ? cell.Then(cells[at + 1]) : cell);
        }
    }

    public void Add(ReportCell text)
    {
        if (!seen.Add((text.Part.Number, text.Text)))
            return;
        string? mark = null;
        stipulations.Add(text);
        foreach (var sentence in RunningText.Sentences(text).Select(WithoutKey).SelectMany(Footnotes))
        {
            mark = Vocabulary.Footnotes.OpeningOf(sentence.Text) ?? mark;
            HydrogenIncludesWater |=
                sentence.Meaning.Has(LabTerm.WithWaterHydrogen)
                && !sentence.Text.Contains(" not ", StringComparison.OrdinalIgnoreCase);
            AreOfSampleAsReceived |=
                sentence.Meaning.Has(LabTerm.SampleAsReceived) && sentence.Meaning.Has(LabTerm.Result);
            notes.AddRange(Note.In(WithoutNumber(sentence), mark));
        }
    }

    /// <summary>To be called once the whole report is read, before anything is asked.</summary>
    public void TieTo(List<Observation> results)
    {
        partsWithResults.UnionWith(results.Select(result => result.Cell.Part.Number));

        // "Proximate analysis, as-received basis" heads one section. Taken for another's basis, it would raise that
        // one's carbon.
        notes.RemoveAll(note =>
            note is { Basis: LabTerm.AsReceived or LabTerm.AirDried, About: [] }
            && NamesAnalysis(note.Source)
            && results.Exists(result => result.Section.Heading == note.Source)
        );
        if (notes.Exists(note => note.Mark is not null))
            marks.UnionWith(results.SelectMany(result => result.Marks));

        static bool NamesAnalysis(Meaning text) =>
            text.HasAny(LabTerm.Parameter, LabTerm.Metals) && !text.HasAny(LabTerm.Result, LabTerm.All);
    }

    /// <summary>
    /// The unit and the basis that the notes give a result. Notes that contradict each other give none.
    /// </summary>
    public (LabTerm? Unit, LabTerm? Basis) For(Observation result)
    {
        var (part, analyte) = (result.Cell.Part.Number, result.Analyte);
        if (!answers.TryGetValue((part, analyte), out var answer))
        {
            answers[(part, analyte)] = answer = (
                stipulations.UnitOf(
                    part,
                    analyte,
                    Agreed(part, analyte, note => analyte.IsUsuallyIn(note.Unit) ? note.Unit : null)
                ),
                BasisFor(part, analyte)
            );
        }

        return answer;
    }

    /// <summary>
    /// Whether a sentence on its page gives every result another basis than this, and none gives this.
    /// </summary>
    public bool Deny(Observation result, LabTerm basis) =>
        notes.Exists(note =>
            note is { IsAbsolute: true, Basis: not null } && note.Basis != basis && note.Part == result.Cell.Part.Number
        ) && !notes.Exists(note => note.IsAbsolute && note.Basis == basis);

    /// <summary>
    /// The basis in a footnote that a result points to, which outranks its column's and its heading's.
    /// </summary>
    public LabTerm? FootnoteBasis(Observation result) =>
        marks.Count == 0
            ? null
            : notes
                .Where(note => note is { Basis: not null, Mark: { } mark } && result.Marks.Contains(mark))
                .OrderBy(note => note.Part < result.Cell.Part.Number)
                .FirstOrDefault()
                ?.Basis;

    /// <summary>
    /// The unit in the footnotes that a result points to. Words that are not known may make it a share of something
    /// else.
    /// </summary>
    public LabTerm? FootnoteUnit(Observation result)
    {
        var units = notes
            .Where(note => note is { Unit: not null, Mark: { } mark } && result.Marks.Contains(mark))
            .Where(note =>
                (note.Basis is not null || note.Source.IsKnown)
                && !note.Source.HasAny(LabTerm.Variant, LabTerm.OfOrganicCarbon)
            )
            .Where(note => note.About.Length == 0 || note.About.Contains(result.Analyte.Substance()))
            // Moisture in % of dry mass would be taken for that of wet mass.
            .Where(note =>
                result.Analyte != Analyte.Moisture || note.Basis != LabTerm.Dry || note.Source.Has(LabTerm.Dried)
            )
            .ToList();
        var onPage = units.FindAll(note => note.Part == result.Cell.Part.Number);
        return (onPage.Count > 0 ? onPage : units).Select(note => note.Unit).Distinct().ToList() is [var only]
            ? only
            : null;
    }

    /// <summary>The sentence of a note that gives a result this unit or basis, its own footnote first.</summary>
    public Meaning? Giving(Observation result, LabTerm said) =>
        notes
            .Where(note => note.Unit == said || note.Basis == said)
            .OrderBy(note => (!result.Marks.Contains(note.Mark), note.Part != result.Cell.Part.Number))
            .FirstOrDefault()
            ?.Source
        ?? stipulations.Giving(said);

    /// <summary>"Notes: * as received".</summary>
    private static ReportCell WithoutKey(ReportCell sentence) =>
        sentence.Text.Split(": ", 2) is [var key, var rest]
        && sentence.Part.Glossary.Read(key).All is [LabTerm.Remark]
        && Vocabulary.Footnotes.OpeningOf(rest) is [not (>= '1' and <= '9' or >= 'a' and <= 'c'), ..]
            ? sentence.Slice(key.Length + 2, sentence.Text.Length)!
            : sentence;

    /// <summary>The 1 of "1) in %" is no figure, which would make the unit that figure's.</summary>
    private static ReportCell WithoutNumber(ReportCell note) =>
        note.Text is [_, ')', ' ', _, ..] ? note.Slice(3, note.Text.Length) ?? note : note;

    /// <summary>
    /// A stipulation for this very analyte overrules a note on all, but never so as to raise the carbon.
    /// </summary>
    private LabTerm? BasisFor(int part, Analyte analyte)
    {
        var noted = Agreed(part, analyte, note => note.Basis);
        if (
            analyte.HasBasis()
            && stipulations.OwnBasisOf(part, analyte) is { } own
            && own != noted
            && (noted is not null || analyte.IsContaminant())
        )
        {
            return analyte.IsContaminant() ? own : null;
        }

        return noted ?? StipulatedBasis(part, analyte);
    }

    private LabTerm? StipulatedBasis(int part, Analyte analyte)
    {
        var isDisputed = notes.Exists(note =>
            note.Basis is not (null or LabTerm.Dry)
            && (note.About.Length == 0 || note.About.Contains(analyte.Substance()))
        );
        return !isDisputed && stipulations.SayDry(part, analyte) ? LabTerm.Dry : null;
    }

    /// <summary>Several footnotes may share a line.</summary>
    private static IEnumerable<ReportCell> Footnotes(ReportCell sentence)
    {
        int[] starts = Vocabulary.Footnotes.OpeningOf(sentence.Text) is null
            ? [0]
            : [0, .. Vocabulary.Footnotes.LaterOpenings(sentence.Text)];
        return starts.Zip([.. starts.Skip(1), sentence.Text.Length], sentence.Slice).OfType<ReportCell>();
    }

    /// <summary>
    /// A note on the analyte goes before one on all results, and a note on its own page or on a cover before one among
    /// other results.
    /// </summary>
    private LabTerm? Agreed(int part, Analyte analyte, Func<Note, LabTerm?> said)
    {
        var substance = analyte.Substance();
        var apt = notes.FindAll(note =>
            said(note) is not null && !note.Excepted.Contains(substance) && !marks.Contains(note.Mark ?? "")
        );
        if (apt.Exists(note => note is { IsOfPreparation: false, IsGeneral: true, About: [] }))
            apt.RemoveAll(note => note.IsOfPreparation);
        var candidates = apt.FindAll(note => note.About.Contains(substance)) is { Count: > 0 } particular
            ? particular
            : apt.FindAll(note => note.About.Length == 0 && note.IsGeneral);
        var nearest = candidates.FindAll(note => note.Part == part || !partsWithResults.Contains(note.Part))
            is { Count: > 0 } onPage
            ? onPage
            : candidates;
        return nearest.Select(said).Distinct().ToList() is [var only] ? only : null;
    }
}
