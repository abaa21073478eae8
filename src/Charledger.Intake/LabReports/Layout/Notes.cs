using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Layout;

/// <summary>What a report says once for many results: "All results are on a dry basis", "* as received", "Values in %".</summary>
internal sealed class Notes
{
    private readonly List<Note> notes = [];
    private readonly HashSet<(int, string)> seen = [];
    private readonly Dictionary<(int, Analyte, string?), (Term?, Term?)> answers = [];

    /// <summary>The marks that labels and figures carry. A note that opens with another is no footnote.</summary>
    public HashSet<string> Marks { get; } = [];

    /// <summary>Whether hydrogen as received is said to include that of the sample's water.</summary>
    public bool HydrogenIncludesWater { get; private set; }

    public void Add(ReportCell text)
    {
        if (!seen.Add((text.Part.Number, text.Text)))
            return;
        var mark = Footnotes.OpeningOf(text.Text);
        foreach (var sentence in Phrasing.Sentences(text))
        {
            mark = Footnotes.OpeningOf(sentence.Text) ?? mark;
            HydrogenIncludesWater |= sentence.Meaning.Has(Term.WithWaterHydrogen) && !sentence.Text.Contains(" not ", StringComparison.OrdinalIgnoreCase);
            foreach (var clause in sentence.Meaning.HasTwoBases ? Phrasing.Members(sentence) : [sentence])
                Add(clause, mark);
        }
    }

    /// <summary>The unit and the basis that the notes give a result. Notes that contradict each other give none.</summary>
    public (Term? Unit, Term? Basis) For(Observation result)
    {
        if (notes.Count == 0)
            return default;
        var key = (result.Cell.Part.Number, result.Analyte, MarkOf(result));
        if (!answers.TryGetValue(key, out var answer))
            answers[key] = answer = (Agreed(result, note => Fits(note.Unit, result.Analyte) ? note.Unit : null), Agreed(result, note => note.Basis));
        return answer;
    }

    /// <summary>The basis in the footnote that a result points to, which outranks its column's and its heading's.</summary>
    public Term? FootnoteBasis(Observation result) =>
        Marks.Count > 0 && MarkOf(result) is { } mark ? notes.Where(note => note.Mark == mark).OrderBy(note => note.Part < result.Cell.Part.Number).Select(note => note.Basis).FirstOrDefault(basis => basis is not null) : null;

    public static bool Fits(Term? unit, Analyte analyte) => unit switch
    {
        Term.MgPerKg or Term.MicrogramsPerKg => analyte.IsContaminant(),
        Term.Percent or Term.GramsPerKg or Term.Fraction => !analyte.IsContaminant() && !analyte.IsRatio() && analyte is not (Analyte.BulkDensity or Analyte.ReadingCount or Analyte.ShareAtLeastTwo or Analyte.ShareBelowTwo),
        _ => false,
    };

    private static string? MarkOf(Observation result) => result.Own.Concat(result.Column).Select(meaning => meaning.Mark).FirstOrDefault(mark => mark is not null);

    private static bool IsLegend(ReportCell clause) =>
        clause.Text.IndexOfAny(['=', ':']) is > 0 and var sign && clause.Part.Glossary.Read(clause.Text[..sign]) is var abbreviation
        && !abbreviation.HasAny(Term.Result, Term.All, Term.Unit, Term.Basis) | clause.Text[sign] == '=' && (abbreviation.IsQualifier || abbreviation.Analyte == Analyte.DryMatter || (clause.Text[sign] == '=' && abbreviation.All.Length == 0 && abbreviation.Mark is null));

    private void Add(ReportCell clause, string? mark)
    {
        var meaning = clause.Meaning;
        var (terms, excepted) = Array.IndexOf(meaning.All, Term.Except) is > 0 and var except ? (meaning.All[..except], meaning.All[except..]) : (meaning.All, []);
        var isStatement = terms.Any(term => term is Term.Result or Term.Basis or Term.All or Term.Expressed or Term.Unit);
        if (IsLegend(clause) || terms.Any(term => term is Term.Limit or Term.DetectionLimit or Term.Uncertainty) || !(isStatement || mark is not null || IsAboutAnalytes(terms)))
            return;
        var saysBasis = terms.Any(term => term is Term.Basis or Term.Expressed);
        var bases = terms.Select(term => term == Term.DryMatter ? Term.Dry : term == Term.SampleAsReceived && saysBasis ? Term.AsReceived : term).Where(Terms.IsBasis).Distinct().ToList();
        var units = terms.Where(term => term.IsUnit() && term != Term.OtherUnit).Distinct().ToList();
        Term? basis = bases is [var onlyBasis] ? onlyBasis : null;
        Term? unit = units is [var onlyUnit] && meaning.Strays == 0 ? onlyUnit : null;
        if (basis is not null || unit is not null)
            notes.Add(new(clause.Part.Number, mark, unit, basis, terms.Contains(Term.All) ? [] : Substances(terms), Substances(excepted)));
    }

    private static bool IsAboutAnalytes(Term[] terms) => Substances(terms).Length > 0 && terms.Any(term => term is Term.Is or Term.Basis);

    private static Term[] Substances(Term[] terms) => [.. terms.Where(term => term.IsSubstance() && term != Term.DryMatter)];

    private Term? Agreed(Observation result, Func<Note, Term?> said)
    {
        var substance = result.Analyte.Substance();
        var apt = notes.Where(note => said(note) is not null && !note.Excepted.Contains(substance) && (note.Mark is null || !Marks.Contains(note.Mark) || note.Mark == MarkOf(result))).ToList();
        var particular = apt.Where(note => note.About.Contains(substance)).ToList();
        var candidates = particular.Count > 0 ? particular : apt.Where(note => note.About.Length == 0).ToList();
        var onPage = candidates.Where(note => note.Part == result.Cell.Part.Number).ToList();
        return (onPage.Count > 0 ? onPage : candidates).Select(said).Distinct().ToList() is [var only] ? only : null;
    }

    /// <param name="About">The substances that it is about; none if it is about all.</param>
    private sealed record Note(int Part, string? Mark, Term? Unit, Term? Basis, Term[] About, Term[] Excepted);
}
