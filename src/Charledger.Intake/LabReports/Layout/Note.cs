using Charledger.Intake.LabReports.Fields;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Layout;

/// <summary>A statement of a unit or a basis.</summary>
/// <param name="Mark">The mark that it opens with, if it is a footnote.</param>
/// <param name="About">The substances that it is about; none if it is about all.</param>
/// <param name="IsGeneral">Whether it speaks of results at large, and not only of those that carry its mark.</param>
internal sealed record Note(
    int Part,
    string? Mark,
    Term? Unit,
    Term? Basis,
    Term[] About,
    Term[] Excepted,
    bool IsGeneral
)
{
    /// <summary>Whether it says only in what state the samples were tested, which any stated basis overrules.</summary>
    public bool IsOfPreparation { get; private init; }

    /// <summary>
    /// Whether it speaks of all results and allows no exception, so that a heading which says otherwise contradicts it.
    /// </summary>
    public bool IsAbsolute { get; private init; }

    /// <summary>All that its sentence says.</summary>
    public Meaning Source { get; private init; } = Meaning.None;

    public static IEnumerable<Note> In(ReportCell sentence, string? mark)
    {
        var terms = sentence.Meaning.All;

        // "Dry, mineral-free (ash-free)" is one basis.
        if (
            Array.IndexOf(terms, Term.DryAshFree) is > 0 and var ashFree
            && terms[Math.Max(0, ashFree - 2)..ashFree].ContainsAny(Term.Dry)
            && BasesIn(terms).Count == 2
        )
        {
            return Of(Array.FindAll(terms, term => term != Term.Dry), sentence, mark, []) is { } one ? [one] : [];
        }

        if (!terms.Any(IsUnitOrBasis) || terms.ContainsAny(Term.Hedge) || IsLegend(sentence))
            return [];
        if (mark is null && SaysOnlyOvenDried(sentence.Meaning))
            return [OfPreparation(sentence, sentence.Meaning.IsPlain ? sentence.Meaning.Unit : null, Term.Dry)];
        if (mark is null && IntroducesResultsAsReceived(sentence))
            return [OfPreparation(sentence, null, Term.AsReceived)];
        if (mark is null && OfMarkWithin(sentence) is { } both)
            return both;
        return InClauses(sentence, mark);
    }

    private static Note OfPreparation(ReportCell sentence, Term? unit, Term basis) =>
        new(sentence.Part.Number, Mark: null, unit, basis, About: [], Excepted: [], IsGeneral: true)
        {
            IsOfPreparation = true,
        };

    /// <summary>
    /// "All results are dry, except moisture, which is as received" and "Moisture as received, all else dry".
    /// </summary>
    private static IEnumerable<Note> InClauses(ReportCell sentence, string? mark)
    {
        var terms = sentence.Meaning.All;
        var except = Array.IndexOf(terms, Term.Except);
        var (main, exception) = except > 0 ? SplitAtException(terms, except) : (terms, []);

        IEnumerable<Term[]> clauses =
            BasesIn(main).Count > 1 || except == 0
                ? Phrasing.Members(sentence).SelectMany(member => AtAnd(member.Meaning.All))
                : [main];
        var excepted = SubstancesIn(except == 0 ? Phrasing.Members(sentence).First().Meaning.All : exception);
        var notes = clauses.Select(clause => Of(clause, sentence, mark, excepted)).OfType<Note>();

        // The exception may state a basis of its own.
        var ofException =
            BasesIn(exception).Count == 1 ? Of([Term.Basis, .. exception[1..]], sentence, mark, []) : null;
        return ofException is { About.Length: > 0 } ? notes.Append(ofException) : notes;
    }

    private static (Term[] Main, Term[] Exception) SplitAtException(Term[] terms, int except)
    {
        var (main, exception) = (terms[..except], terms[except..]);

        // In "All results except moisture are dry" the exception stands before the basis.
        var verb = Array.FindIndex(exception, term => term is Term.Is or Term.Expressed);
        return verb >= 0 && BasesIn(main).Count == 0
            ? ([.. main, .. exception[verb..]], exception[..verb])
            : (main, exception);
    }

    public static bool IsUnitOrBasis(Term term) =>
        term.IsBasis() || term.IsUnit() || term is Term.DryMatter or Term.SampleAsReceived or Term.OvenDried;

    /// <summary>"Samples were dried at 105 °C", but not where that is how their moisture was found.</summary>
    private static bool SaysOnlyOvenDried(Meaning sentence)
    {
        var saysDried = sentence.Has(Term.OvenDried) || (sentence.Has(Term.Dried) && sentence.Has(Term.Dry));
        var saysMore =
            sentence.All.Any(Terms.IsSubstance)
            || sentence.HasAny(Term.Not, Term.Metals, Term.AsReceived, Term.AirDried, Term.SampleAsReceived, Term.Mass);
        var statesBasis = sentence.Has(Term.Dry) && sentence.HasAny(Term.Result, Term.Basis, Term.All, Term.Expressed);
        return saysDried && !saysMore && !statesBasis;
    }

    /// <summary>
    /// "We found, on the sample as received:" or a heading to that effect, but not the small print's "Results refer to
    /// the sample as received."
    /// </summary>
    public static bool IntroducesResultsAsReceived(ReportCell sentence) =>
        sentence.Meaning.Has(Term.SampleAsReceived)
        && BasesIn(sentence.Meaning.All).Count == 0
        && (
            sentence.IsKey
                ? sentence.Meaning.Main is [_, .., Term.SampleAsReceived]
                : sentence.Meaning
                    is { IsPlain: true, Main: [Term.Result or Term.Parameter, Term.Filler, ..] and { Length: <= 4 } }
                    && !sentence.Meaning.Has(Term.To)
                    && !sentence.Text.EndsWith('.')
        );

    /// <summary>"Results are dry; those marked * are as received" is a footnote from its mark on.</summary>
    private static IEnumerable<Note>? OfMarkWithin(ReportCell sentence)
    {
        if (
            Footnotes.MentionIn(sentence.Text) is not var (at, mark)
            || sentence.Slice(at, sentence.Text.Length) is not { } rest
            || sentence.Slice(0, at) is not { } lead
        )
        {
            return null;
        }

        var general = BasesIn(lead.Meaning.All).Count > 0 ? In(lead, null) : [];
        return BasesIn([.. rest.Meaning.All, Term.Basis]) is [var basis]
            ? general.Append(new(sentence.Part.Number, mark, null, basis, [], [], false))
            : null;
    }

    private static Note? Of(Term[] terms, ReportCell sentence, string? mark, Term[] excepted)
    {
        Term? basis = BasesIn(terms) is [var onlyBasis] ? onlyBasis : null;
        Term? unit =
            terms.Where(term => term.IsUnit() && term != Term.OtherUnit).Distinct().ToList() is [var onlyUnit]
            && (sentence.Meaning.Strays == 0 || terms.Contains(Term.All))
                ? onlyUnit
                : null;
        if (
            (basis is null && unit is null)
            || terms.Any(term =>
                term is Term.Limit or Term.DetectionLimit or Term.Uncertainty && sentence.Meaning.Main.Contains(term)
            )
        )
        {
            return null;
        }

        // "Credits are calculated on a dry basis."
        if (terms is [Term.Variant, ..] && !terms.ContainsAny(Term.Result, Term.All) && SubstancesIn(terms).Length == 0)
            return null;
        var about = SubjectOf(terms, sentence);
        var isGeneral =
            terms.ContainsAny(Term.Result, Term.Basis, Term.All, Term.Expressed, Term.Unit)
            || SpeaksOfContents(sentence);
        var statesOfSubstance = about.Length > 0 && terms.Contains(Term.Is);
        if (!isGeneral && mark is null && !statesOfSubstance)
            return null;
        return new(sentence.Part.Number, mark, unit, basis, about, excepted, isGeneral)
        {
            IsAbsolute = mark is null && about.Length == 0 && AllowsNoException(terms, sentence),
            Source = sentence.Meaning,
        };
    }

    /// <summary>"All results are expressed on a dry basis."</summary>
    private static bool AllowsNoException(Term[] terms, ReportCell sentence)
    {
        var isOfAllResults = terms.Contains(Term.Result) && terms.ContainsAny(Term.All, Term.Expressed, Term.Basis);
        var hasOneBasis = !sentence.Meaning.Has(Term.Except) && BasesIn(sentence.Meaning.All).Count == 1;
        return isOfAllResults && hasOneBasis && sentence.IsSentence;
    }

    /// <summary>"Contents refer to the dry sample."</summary>
    private static bool SpeaksOfContents(ReportCell sentence) =>
        sentence is { IsSentence: true, Meaning: { IsPlain: true, Main: [Term.Filler, ..] } meaning }
        && !meaning.Has(Term.SampleAsReceived)
        && Array.TrueForAll(meaning.Main, term =>
            term is Term.Filler or Term.To or Term.Sample or Term.Dried or Term.ByMass or Term.Is || IsUnitOrBasis(term)
        );

    /// <summary>
    /// What is named before the basis, unless it only leads up to "results": "Where moisture was determined, results
    /// are dry".
    /// </summary>
    private static Term[] SubjectOf(Term[] terms, ReportCell sentence)
    {
        var subject = terms.TakeWhile(term => !term.IsBasis() && term != Term.DryMatter).ToArray();
        var startsAfresh = Phrasing
            .Members(sentence)
            .Skip(1)
            .Any(member =>
                member
                    .Meaning.Main.SkipWhile(term => term == Term.Filler)
                    .Take(1)
                    .Any(term => term is Term.Result or Term.All)
            );
        var isOfAll =
            subject.Contains(Term.All)
            && !subject.Contains(Term.Metals)
            && SubstancesIn([.. subject.SkipWhile(term => term != Term.All)]).Length == 0;
        return isOfAll || (startsAfresh && subject.Contains(Term.Result)) ? [] : SubstancesIn(subject);
    }

    /// <summary>Parts a clause with two bases at the "and" between them.</summary>
    private static Term[][] AtAnd(Term[] terms) =>
        BasesIn(terms).Count > 1
        && Array.IndexOf(
            terms,
            Term.And,
            Array.FindIndex(terms, term => term.IsBasis() || term is Term.DryMatter or Term.SampleAsReceived)
        )
            is > 0
                and var at
            ? [terms[..at], terms[at..]]
            : [terms];

    private static List<Term> BasesIn(Term[] terms)
    {
        var saysBasis = terms.ContainsAny(Term.Basis, Term.Expressed);
        return [.. terms.Select(AsBasis).Where(Terms.IsBasis).Distinct()];

        Term AsBasis(Term term) =>
            term switch
            {
                Term.DryMatter => Term.Dry,
                Term.SampleAsReceived when saysBasis => Term.AsReceived,
                _ => term,
            };
    }

    private static Term[] SubstancesIn(Term[] terms) =>
        [
            .. terms.Where(term => term.IsSubstance() && term != Term.DryMatter),
            .. terms.Contains(Term.Metals) ? Terms.Metals : [],
        ];

    /// <summary>"db = dry basis" explains an abbreviation, and says nothing of the results that lack it.</summary>
    private static bool IsLegend(ReportCell sentence)
    {
        if (sentence.Text.IndexOfAny(['=', ':']) is not (> 0 and var sign))
            return false;
        var abbreviation = sentence.Part.Glossary.Read(sentence.Text[..sign]);
        if (abbreviation.HasAny(Term.Result, Term.All, Term.Unit, Term.Basis) || abbreviation.Marks.Length > 0)
            return false;
        return abbreviation.Qualifies || (sentence.Text[sign] == '=' && abbreviation.All.Length == 0);
    }
}
