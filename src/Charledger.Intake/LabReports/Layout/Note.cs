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
    LabTerm? Unit,
    LabTerm? Basis,
    LabTerm[] About,
    LabTerm[] Excepted,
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
            Array.IndexOf(terms, LabTerm.DryAshFree) is > 0 and var ashFree
            && terms[Math.Max(0, ashFree - 2)..ashFree].ContainsAny(LabTerm.Dry)
            && BasesIn(terms).Count == 2
        )
        {
            return Of(Array.FindAll(terms, term => term != LabTerm.Dry), sentence, mark, []) is { } one ? [one] : [];
        }

        // "Dry basis (moisture as received)" says two things.
        if (
            RunningText.AtLastBracket(sentence) is var (main, aside)
            && BasesIn(main.Meaning.All).Count == 1
            && SubstancesIn(aside.Meaning.All).Length > 0
            && BasesIn(terms).Count > 1
        )
        {
            return In(main, mark);
        }

        if (!terms.Any(IsUnitOrBasis) || terms.ContainsAny(LabTerm.Hedge) || IsLegend(sentence))
            return [];
        if (mark is null && SaysOnlyOvenDried(sentence.Meaning))
            return [OfPreparation(sentence, sentence.Meaning.IsPlain ? sentence.Meaning.Unit : null, LabTerm.Dry)];
        if (mark is not null && RefersToOvenDried(sentence.Meaning))
            return Of([.. terms, LabTerm.Dry], sentence, mark, []) is { } dried ? [dried] : [];

        if (mark is null && IntroducesResultsAsReceived(sentence))
            return [OfPreparation(sentence, null, LabTerm.AsReceived)];
        if (mark is null && OfMarkWithin(sentence) is { } both)
            return both;
        return InClauses(sentence, mark);
    }

    private static Note OfPreparation(ReportCell sentence, LabTerm? unit, LabTerm basis) =>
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
        var except = Array.IndexOf(terms, LabTerm.Except);
        var (main, exception) = except > 0 ? SplitAtException(terms, except) : (terms, []);

        IEnumerable<LabTerm[]> clauses =
            BasesIn(main).Count > 1 || except == 0
                ? RunningText.Members(sentence).SelectMany(member => AtAnd(member.Meaning.All))
                : [main];
        var excepted = SubstancesIn(except == 0 ? RunningText.Members(sentence).First().Meaning.All : exception);
        var notes = clauses.Select(clause => Of(clause, sentence, mark, excepted)).OfType<Note>();
        // The exception may state a basis of its own.
        var ofException =
            BasesIn(exception).Count == 1 ? Of([LabTerm.Basis, .. exception[1..]], sentence, mark, []) : null;
        return ofException is { About.Length: > 0 } ? notes.Append(ofException) : notes;
    }

    private static (LabTerm[] Main, LabTerm[] Exception) SplitAtException(LabTerm[] terms, int except)
    {
        var (main, exception) = (terms[..except], terms[except..]);

        // In "All results except moisture are dry" the exception stands before the basis.
        var verb = Array.FindIndex(exception, term => term is LabTerm.Is or LabTerm.Expressed);
        return verb >= 0 && BasesIn(main).Count == 0
            ? ([.. main, .. exception[verb..]], exception[..verb])
            : (main, exception);
    }

    public static bool IsUnitOrBasis(LabTerm term) =>
        term.IsBasis() || term.IsUnit() || term is LabTerm.DryMatter or LabTerm.SampleAsReceived or LabTerm.OvenDried;

    /// <summary>
    /// "On the sample dried at 105 °C" states a basis, while "sample dried at 105 °C" only tells of a step.
    /// </summary>
    private static bool RefersToOvenDried(Meaning footnote) =>
        SaysOnlyOvenDried(footnote)
        && (
            footnote.HasAny(LabTerm.Expressed, LabTerm.Basis, LabTerm.Result)
            || (footnote.Main is [LabTerm.Filler or LabTerm.Percent, ..] && !footnote.Has(LabTerm.Is))
        );

    /// <summary>"Samples were dried at 105 °C", but not where that is how their moisture was found.</summary>
    private static bool SaysOnlyOvenDried(Meaning sentence)
    {
        var saysDried = sentence.Has(LabTerm.OvenDried) || (sentence.Has(LabTerm.Dried) && sentence.Has(LabTerm.Dry));
        var saysMore =
            sentence.All.Any(LabTerms.IsSubstance)
            || sentence.HasAny(
                LabTerm.Not,
                LabTerm.Metals,
                LabTerm.AsReceived,
                LabTerm.AirDried,
                LabTerm.SampleAsReceived,
                LabTerm.Mass
            );
        var statesBasis =
            sentence.Has(LabTerm.Dry) && sentence.HasAny(LabTerm.Result, LabTerm.Basis, LabTerm.All, LabTerm.Expressed);
        return saysDried && !saysMore && !statesBasis;
    }

    /// <summary>
    /// "We found, on the sample as received:" or a heading to that effect, but not the small print's "Results refer to
    /// the sample as received."
    /// </summary>
    public static bool IntroducesResultsAsReceived(ReportCell sentence) =>
        sentence.Meaning.Has(LabTerm.SampleAsReceived)
        && BasesIn(sentence.Meaning.All).Count == 0
        && (
            sentence.IsKey
                ? sentence.Meaning.Main is [_, .., LabTerm.SampleAsReceived]
                : sentence.Meaning
                    is {
                        IsPlain: true,
                        Main: [LabTerm.Result or LabTerm.Parameter, LabTerm.Filler, ..] and { Length: <= 4 }
                    }
                    && !sentence.Meaning.Has(LabTerm.To)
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
        return BasesIn([.. rest.Meaning.All, LabTerm.Basis]) is [var basis]
            ? general.Append(new(sentence.Part.Number, mark, null, basis, [], [], false))
            : null;
    }

    private static Note? Of(LabTerm[] terms, ReportCell sentence, string? mark, LabTerm[] excepted)
    {
        LabTerm? basis = BasesIn(terms) is [var onlyBasis] ? onlyBasis : null;
        LabTerm? unit =
            terms.Where(term => term.IsUnit() && term != LabTerm.OtherUnit).Distinct().ToList() is [var onlyUnit]
            && (sentence.Meaning.StrayTokens == 0 || terms.Contains(LabTerm.All))
                ? onlyUnit
                : null;
        if (
            (basis is null && unit is null)
            || terms.Any(term =>
                term is LabTerm.Limit or LabTerm.DetectionLimit or LabTerm.Uncertainty
                && sentence.Meaning.Main.Contains(term)
            )
        )
        {
            return null;
        }

        // "Credits are calculated on a dry basis."
        if (
            terms is [LabTerm.Variant, ..]
            && !terms.ContainsAny(LabTerm.Result, LabTerm.All)
            && SubstancesIn(terms).Length == 0
        )
        {
            return null;
        }
        // "The dry matter is given in %" speaks of an analyte.
        if (
            terms is [LabTerm.Filler, LabTerm.DryMatter, LabTerm.Is, ..] or [LabTerm.DryMatter, LabTerm.Is, ..]
            && !terms.Contains(LabTerm.Basis)
        )
        {
            return null;
        }

        var about = SubjectOf(terms, sentence);
        var isGeneral =
            terms.ContainsAny(LabTerm.Result, LabTerm.Basis, LabTerm.All, LabTerm.Expressed, LabTerm.Unit)
            || SpeaksOfContents(sentence);
        var statesOfSubstance = about.Length > 0 && terms.Contains(LabTerm.Is);
        if (!isGeneral && mark is null && !statesOfSubstance)
            return null;
        return new(sentence.Part.Number, mark, unit, basis, about, excepted, isGeneral)
        {
            IsAbsolute = mark is null && about.Length == 0 && AllowsNoException(terms, sentence),
            Source = sentence.Meaning,
        };
    }

    /// <summary>"All results are expressed on a dry basis."</summary>
    private static bool AllowsNoException(LabTerm[] terms, ReportCell sentence)
    {
        var isOfAllResults =
            terms.Contains(LabTerm.Result) && terms.ContainsAny(LabTerm.All, LabTerm.Expressed, LabTerm.Basis);
        var hasOneBasis = !sentence.Meaning.Has(LabTerm.Except) && BasesIn(sentence.Meaning.All).Count == 1;
        return isOfAllResults && hasOneBasis && sentence.IsSentence;
    }

    /// <summary>"Contents refer to the dry sample."</summary>
    private static bool SpeaksOfContents(ReportCell sentence) =>
        sentence is { IsSentence: true, Meaning: { IsPlain: true, Main: [LabTerm.Filler, ..] } meaning }
        && !meaning.Has(LabTerm.SampleAsReceived)
        && Array.TrueForAll(meaning.Main, term =>
            term is LabTerm.Filler or LabTerm.To or LabTerm.Sample or LabTerm.Dried or LabTerm.ByMass or LabTerm.Is
            || IsUnitOrBasis(term)
        );

    /// <summary>
    /// What is named before the basis, unless it only leads up to "results": "Where moisture was determined, results
    /// are dry".
    /// </summary>
    private static LabTerm[] SubjectOf(LabTerm[] terms, ReportCell sentence)
    {
        var subject = terms.TakeWhile(term => !term.IsBasis() && term != LabTerm.DryMatter).ToArray();
        // "Dry basis for hydrogen, as received for carbon" names each after its basis.
        if (
            SubstancesIn(subject).Length == 0
            && !subject.Contains(LabTerm.All)
            && BasesIn(sentence.Meaning.All).Count > 1
        )
        {
            subject = [.. terms.TakeWhile(term => term != LabTerm.Except)];
        }

        var startsAfresh = RunningText
            .Members(sentence)
            .Skip(1)
            .Any(member =>
                member
                    .Meaning.Main.SkipWhile(term => term == LabTerm.Filler)
                    .Take(1)
                    .Any(term => term is LabTerm.Result or LabTerm.All)
            );
        var isOfAll =
            subject.Contains(LabTerm.All)
            && !subject.Contains(LabTerm.Metals)
            && SubstancesIn([.. subject.SkipWhile(term => term != LabTerm.All)]).Length == 0;
        return isOfAll || (startsAfresh && subject.Contains(LabTerm.Result)) ? [] : SubstancesIn(subject);
    }

    /// <summary>Parts a clause with two bases at the "and" between them.</summary>
    private static LabTerm[][] AtAnd(LabTerm[] terms) =>
        BasesIn(terms).Count > 1
        && Array.IndexOf(
            terms,
            LabTerm.And,
            Array.FindIndex(terms, term => term.IsBasis() || term is LabTerm.DryMatter or LabTerm.SampleAsReceived)
        )
            is > 0
                and var at
            ? [terms[..at], terms[at..]]
            : [terms];

    private static List<LabTerm> BasesIn(LabTerm[] terms)
    {
        var saysBasis = terms.ContainsAny(LabTerm.Basis, LabTerm.Expressed);
        return [.. terms.Select(AsBasis).Where(LabTerms.IsBasis).Distinct()];

        LabTerm AsBasis(LabTerm term) =>
            term switch
            {
                LabTerm.DryMatter => LabTerm.Dry,
                LabTerm.SampleAsReceived when saysBasis => LabTerm.AsReceived,
                _ => term,
            };
    }

    private static LabTerm[] SubstancesIn(LabTerm[] terms) =>
        [
            .. terms.Where(term => term.IsSubstance() && term != LabTerm.DryMatter),
            .. terms.Where(term => term is LabTerm.Pcddf or LabTerm.Pcb),
            .. terms.Contains(LabTerm.Metals) ? LabTerms.Metals : [],
        ];

    /// <summary>"db = dry basis" explains an abbreviation, and says nothing of the results that lack it.</summary>
    private static bool IsLegend(ReportCell sentence)
    {
        if (sentence.Text.IndexOfAny(['=', ':']) is not (> 0 and var sign))
            return false;
        var abbreviation = sentence.Part.Glossary.Read(sentence.Text[..sign]);
        if (
            abbreviation.HasAny(LabTerm.Result, LabTerm.All, LabTerm.Unit, LabTerm.Basis)
            || abbreviation.Marks.Length > 0
        )
        {
            return false;
        }
        return abbreviation.Qualifies || (sentence.Text[sign] == '=' && abbreviation.All.Length == 0);
    }
}
