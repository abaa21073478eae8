using Charledger.Intake.LabReports.Fields;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Prose;
using Charledger.Intake.LabReports.Statuses;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Layout;

/// <summary>
/// What the lines read so far say about the next result: its sample, its heading, and whether it is a control.
/// </summary>
/// <param name="introduced">What <see cref="IntroducedNames"/> finds.</param>
internal sealed class ReportContext(ReportPart first, Dictionary<string, bool> introduced)
{
    private const int LongestHeading = 90;

    private readonly List<Field> fields = [];
    private readonly List<Field> sinceResults = [];
    private readonly Dictionary<string, int> pageOfHeading = [];
    private readonly OwnStatuses statuses = new();
    private ReportPart part = first;
    private SampleIdentity? sample;
    private bool hasResults;
    private int sectionOfLastField;

    public SampleIdentity Sample =>
        sample ??= new(part, [.. fields.Select(each => new PrintedName(each.Kind, each.Values[0].Text, false))])
        {
            Fields = [.. fields],
        };

    public SpokenOf SpokenOf { get; } = new([.. introduced.Keys.OrderByDescending(name => name.Length)]);

    private bool HasKeyedName => fields.Exists(each => each.Kind.IdentifiesSample());

    /// <summary>The last heading.</summary>
    public ReportCell? Title { get; private set; }

    public Section Section { get; private set; } = new(Meaning.None, 0, 0);

    public bool IsQualityControl { get; set; }

    /// <summary>Whether reflectance is the matter at hand, so that "Mean" and "Count" are its.</summary>
    public bool IsAboutReflectance { get; set; }

    /// <summary>Whether raw readings have begun, so that a few more on the next page are readings too.</summary>
    public bool HasReadings { get; set; }

    public void Enter(ReportPart next)
    {
        (part, sample, IsQualityControl) = (next, null, false);
        if (next.SheetName is not { } name)
            return;
        fields.Clear();
        (Title, Section) = (null, new(Meaning.None, 0, Section.SamplesNamed + 1));
        var title = new ReportCell(next, 1, name, 0, 1);
        statuses.Enter(title);
        Read(title);
    }

    public Status? StatusOf(Observation seen) => statuses.Of(seen, Title);

    public void Add(Field field)
    {
        if (!field.Kind.DescribesSample() || IsAnyName(field) || field.Values is [{ Figure.Number: null }])
            return;

        var known = fields.Find(other => other.Kind == field.Kind);
        var isRepeated =
            known?.Values.Select(value => value.Text).SequenceEqual(field.Values.Select(value => value.Text)) == true;
        var isNewValue = known is not null && !isRepeated;
        if (isNewValue && hasResults && field.Kind is not (FieldKind.Kind or FieldKind.Description or FieldKind.Batch))
        {
            // Another name after results begins another sample, with whatever has been said since those results.
            fields.RemoveAll(other => other.Kind == field.Kind || !sinceResults.Contains(other));
            hasResults = false;
        }

        // Two names of one kind in one block are rivals, and both are kept.
        var isRival = isNewValue && field.Kind != FieldKind.Mentioned && AreInOneBlock(known!, field);
        sectionOfLastField = Section.Number;
        SpokenOf.Current = field.Kind.IdentifiesSample() ? [] : SpokenOf.Current;
        fields.RemoveAll(other => other.Kind == field.Kind && !isRival);
        fields.Add(field);
        sinceResults.Add(field);
        sample = null;
        Section = Section with { SamplesNamed = Section.SamplesNamed + (field.Kind.NamesSample() ? 1 : 0) };
    }

    /// <summary>Notes the samples that a text names. One alone names what follows, where no key does.</summary>
    /// <returns>The field that it then amounts to.</returns>
    public Field? Hear(ReportCell text)
    {
        if (SpokenOf.RangesIn(text.Text).DistinctBy(range => text.Text[range]).ToList() is not [var named, ..] ranges)
            return null;
        SpokenOf.Current = ranges.ConvertAll(range => text.Text[range]);
        if (ranges.Count > 1 || HasKeyedName)
            return null;
        var field = new Field(FieldKind.Mentioned, text, [text.Slice(named.Start.Value, named.End.Value)!]);
        Add(field);
        return field;
    }

    /// <summary>
    /// The sample of a figure in a sentence that speaks of these. It has no name where they are several.
    /// </summary>
    public SampleIdentity SampleAmong(IReadOnlyList<string> spokenOf)
    {
        var others = spokenOf.Where(name => introduced[name] || !HasKeyedName).ToList();
        if (
            others.Count == 0
            || (
                others.Count == 1
                && Sample.Names.Any(name =>
                    name.Text.Contains(others[0], StringComparison.Ordinal) && name.Kind.IdentifiesSample()
                )
            )
        )
        {
            return Sample;
        }
        var names = Sample.Names.Where(name =>
            !name.Kind.NamesSample() || (introduced.Count == 1 && !name.Kind.MayBeClientsName())
        );
        return new(part, others is [var only] ? [new(FieldKind.Mentioned, only, IsOfTable: false), .. names] : []);
    }

    public void NoteHeader() => Section = Section with { Number = Section.Number + 1 };

    public void NoteResult(Analyte analyte)
    {
        hasResults = true;
        sinceResults.Clear();
        IsAboutReflectance = analyte.IsOfReflectance();
    }

    /// <summary>Takes in text that stands alone on its line, which may be a heading.</summary>
    public void Read(ReportCell text)
    {
        var meaning = text.Meaning;
        IsAboutReflectance |= meaning.Has(LabTerm.Reflectance);
        if (!IsHeading(text))
            return;
        pageOfHeading.TryAdd(text.Text, part.Number);
        if (meaning.IsKnown && meaning.Main.Contains(LabTerm.QualityControl) && !meaning.Has(LabTerm.Lab))
        {
            IsQualityControl = true;
        }
        else if (
            meaning.HasAny(LabTerm.Result, LabTerm.Sample, LabTerm.Parameter, LabTerm.Reflectance, LabTerm.Reading)
            && !meaning.HasAny(LabTerm.QualityControl, LabTerm.Standard, LabTerm.Recovery)
        )
        {
            IsQualityControl = false;
        }

        Title = text;
        var isSmallPrint =
            meaning.HasAny(LabTerm.Limit, LabTerm.Except, LabTerm.Hedge)
            || (meaning.Has(LabTerm.SampleAsReceived) && !Note.IntroducesResultsAsReceived(text));
        Section = Section with { Heading = isSmallPrint ? Meaning.None : meaning, Number = Section.Number + 1 };
    }

    /// <summary>
    /// "Name" or "Reference" may be anything's, while "Designation" or "Biochar ID" can only be the sample's.
    /// </summary>
    private static bool IsAnyName(Field field) =>
        field.Kind == FieldKind.BareName
        && !(
            field.Key.Meaning.Has(LabTerm.Id)
            && field.Key.Meaning.HasAny(
                LabTerm.Name,
                LabTerm.Description,
                LabTerm.Biochar,
                LabTerm.BioOil,
                LabTerm.Material
            )
        );

    /// <summary>"Quality control: acetanilide standard", but not "Quality control: passed".</summary>
    private static bool NamesOnlyControls(Meaning text) =>
        text.IsKnown
        && Array.TrueForAll(text.Main, term => term is LabTerm.QualityControl or LabTerm.Standard or LabTerm.And);

    private bool AreInOneBlock(Field earlier, Field field) =>
        sinceResults.Contains(earlier) && earlier.Key.Part == field.Key.Part && sectionOfLastField == Section.Number;

    private bool IsHeading(ReportCell text) => text.Figure is null && !IsPageFurniture(text) && !IsNote(text);

    /// <summary>
    /// A letterhead, an address, or a line that an earlier page also has, unless it says something of the results.
    /// </summary>
    private bool IsPageFurniture(ReportCell text)
    {
        var meaning = text.Meaning;
        if (
            meaning.AsBasis is not null
            || meaning.Unit is not null
            || meaning.HasAny(LabTerm.QualityControl, LabTerm.Feedstock)
        )
        {
            return false;
        }
        return meaning.HasAny(LabTerm.OtherField, LabTerm.Lab)
            || pageOfHeading.GetValueOrDefault(text.Text, part.Number) != part.Number;
    }

    private bool IsNote(ReportCell cell)
    {
        var text = cell.Text;
        var isSentence =
            text.Length > LongestHeading || (text.EndsWith('.') && text.Count(letter => letter == ' ') > 1);
        var isLegendOrFootnote =
            text.Contains('=', StringComparison.Ordinal) || Footnotes.OpeningOf(text) is [not (>= '1' and <= '9'), ..];
        var remarksOnControls =
            text.Contains(": ", StringComparison.Ordinal) && cell.Meaning.Has(LabTerm.QualityControl);
        var headsControls = hasResults && NamesOnlyControls(cell.Meaning);
        var isRemark = remarksOnControls && !headsControls;
        return isSentence || isLegendOrFootnote || isRemark;
    }
}
