using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Layout;

/// <summary>What the lines read so far say about the next result: its sample, its heading, and whether it is a control.</summary>
internal sealed class Surroundings(Part first)
{
    private const int LongestHeading = 90;

    private readonly List<Field> fields = [];
    private readonly Dictionary<string, int> pageOfHeading = [];
    private Part part = first;
    private Identity? sample;
    private bool hasResults;

    /// <summary>The fields that name samples. One with several values heads columns.</summary>
    public IReadOnlyList<Field> Fields => fields;

    public Identity Sample => sample ??= new(part, [.. fields.Select(each => new Naming(each.Kind, each.Values[0].Text, false))]);

    /// <summary>The last heading.</summary>
    public ReportCell? Title { get; private set; }

    public Meaning Heading { get; private set; } = Meaning.None;

    public bool IsQualityControl { get; private set; }

    /// <summary>Whether reflectance is the matter at hand, so that "Mean" and "Count" are its.</summary>
    public bool IsAboutReflectance { get; private set; }

    /// <summary>Whether raw readings have begun, so that a few more on the next page are readings too.</summary>
    public bool HasReadings { get; set; }

    public void Enter(Part next)
    {
        (part, sample, IsQualityControl) = (next, null, false);
        if (next.SheetName is not { } name)
            return;
        fields.Clear();
        (Title, Heading) = (null, Meaning.None);
        Read(new ReportCell(next, 1, name, 0, 1));
    }

    /// <summary>A name after results, or a second one of a kind, begins another sample.</summary>
    public void Add(Field field)
    {
        if (!(field.Kind.NamesSample() || field.Kind == FieldKind.Kind) || field.Kind == FieldKind.BareName || field.Values is [{ Figure.Number: null }])
            return;
        var known = fields.Find(other => other.Kind == field.Kind);
        if (known is not null && known.Values.Select(value => value.Text).SequenceEqual(field.Values.Select(value => value.Text)))
        {
            fields[fields.IndexOf(known)] = field;
            return;
        }

        if (known is not null && !hasResults && known.Key.Text != field.Key.Text && known.Key.Part == field.Key.Part)
        {
            fields.Add(field);
        }
        else
        {
            if (known is not null && field.Kind is not (FieldKind.Kind or FieldKind.Description or FieldKind.Batch) && hasResults)
            {
                fields.RemoveAll(other => !IsFresh(other, field));
                hasResults = false;
            }

            fields.RemoveAll(other => other.Kind == field.Kind);
            fields.Add(field);
        }

        sinceResults.Add(field);
        sample = null;
    }

    public void NoteResult(Analyte analyte)
    {
        hasResults = true;
        sinceResults.Clear();
        IsAboutReflectance = analyte.IsOfReflectance();
    }

    /// <summary>Takes in text that stands alone on its line.</summary>
    public void Read(ReportCell text)
    {
        var meaning = text.Meaning;
        IsAboutReflectance |= meaning.Has(Term.Reflectance);
        var isRunningHead = pageOfHeading.TryGetValue(text.Text, out var page) && page != part.Number && meaning.AsBasis is null && meaning.Unit is null && !meaning.Has(Term.QualityControl);
        if (text.Text.Length > LongestHeading || text.Figure is not null || isRunningHead || meaning.HasAny(Term.OtherField, Term.Lab) || Footnotes.OpeningOf(text.Text) is [not (>= '1' and <= '9'), ..])
            return;
        pageOfHeading.TryAdd(text.Text, part.Number);
        if (meaning.Main.Contains(Term.QualityControl) && meaning.UnknownWords == 0 && !text.Text.Contains(": ", StringComparison.Ordinal) && !text.Text.EndsWith('.'))
            IsQualityControl = true;
        else if (meaning.IsKnown && meaning.HasAny(Term.Result, Term.Sample, Term.Parameter, Term.Reflectance, Term.Reading) && !meaning.HasAny(Term.QualityControl, Term.Standard))
            IsQualityControl = false;
        if (text.Text.EndsWith('.') && meaning.Main.Length > 3 || text.Text.Contains('=', StringComparison.Ordinal) || meaning.Has(Term.SampleAsReceived))
            return;
        (Title, Heading) = (text, meaning.HasAny(Term.Limit, Term.Except) ? Meaning.None : meaning);
    }

    public void NoteReflectance() => IsAboutReflectance = true;

    private readonly List<Field> sinceResults = [];

    private bool IsFresh(Field other, Field field) => other.Kind != field.Kind && sinceResults.Contains(other);
}
