using Charledger.Core.Labs;

namespace Charledger.Intake.LabReports.Vocabulary;

/// <summary>What a label says, as far as the vocabulary knows it.</summary>
internal sealed class Meaning
{
    /// <param name="main">The terms outside brackets.</param>
    /// <param name="unknownWords">The words outside brackets that the vocabulary lacks.</param>
    /// <param name="strays">The numbers and single letters outside brackets that belong to no phrase.</param>
    /// <param name="isBroken">Whether an unknown word follows "sample", as in "Sample seal no.".</param>
    public Meaning(Term[] main, Term[] all, int unknownWords, int strays, bool isBroken = false)
    {
        (Main, All, UnknownWords, Strays) = (main, all, unknownWords, strays);
        if (all.Length == 0)
            return;
        Analyte = AnalyteLabels.AnalyteOf(main, all);
        Field = FieldIn(isBroken);
        Unit = UnitIn(all);
        (Basis, HasTwoBases) = BasisIn(all, dryMatterIsBasis: Analyte != Vocabulary.Analyte.DryMatter);
        Qualifies = IsPlain && StatesUnitOrBasis() && NamesNoQuantity();
    }

    public static Meaning None { get; } = new([], [], 0, 0);

    public Term[] Main { get; }

    public Term[] All { get; }

    public int UnknownWords { get; }

    /// <summary>
    /// How many numbers and single letters outside brackets belong to no phrase, as the 14 of "B-14".
    /// </summary>
    public int Strays { get; }

    /// <summary>What it seems to name. Only a label that <see cref="IsKnown"/> can be trusted to.</summary>
    public Analyte? Analyte { get; }

    public FieldKind? Field { get; }

    public Term? Unit { get; }

    public Term? Basis { get; }

    public bool HasTwoBases { get; }

    /// <summary>Its footnote marks.</summary>
    public string[] Marks { get; init; } = [];

    /// <summary>
    /// Whether it reads as a name with a number in it, whatever its letters spell: "B-14", "MAX-01", "Kiln 2".
    /// </summary>
    public bool IsCode { get; init; }

    /// <summary>Whether it names a furnace hotter than the 550 °C at which biochar's ash is defined.</summary>
    public bool IsHot { get; init; }

    /// <summary>
    /// Whether it is a column of our template, whose contents are of dry mass unless the file says otherwise.
    /// </summary>
    public bool IsTemplate { get; private init; }

    public bool IsKnown => UnknownWords == 0 && All.Length > 0;

    /// <summary>Known, and with no number or letter that would make it a name: "Limit", but not "MAX-01".</summary>
    public bool IsPlain => IsKnown && Strays == 0;

    /// <summary>Its basis where it is not a row's label: there "dry matter" is a basis, not an analyte.</summary>
    public Term? AsBasis =>
        this switch
        {
            { Basis: { } stated } => stated,
            { Analyte: Vocabulary.Analyte.DryMatter } => Term.Dry,
            _ when Has(Term.SampleAsReceived) => Term.AsReceived,
            _ => SaysOnlyDried ? Term.Dry : null,
        };

    /// <summary>"Dried 105 °C" or "% dried", with no other word that could make it a step of a method.</summary>
    private bool SaysOnlyDried =>
        Has(Term.Dried)
        && IsPlain
        && Array.TrueForAll(All, term =>
            term is Term.Dried or Term.OvenDried or Term.Filler or Term.Result or Term.Basis or Term.Sample
            || term.IsUnit()
        );

    /// <summary>Whether it is a unit or a basis, and names nothing that is measured.</summary>
    public bool IsQualifier => Qualifies && !All[0].IsSubstance();

    /// <summary>Whether it is a unit or a basis where it stands beside a label. There "DM" is one too.</summary>
    public bool Qualifies { get; }

    /// <summary>Whether it surely names an analyte.</summary>
    public bool IsLabel => Analyte is not null && IsKnown && !IsQualifier;

    /// <summary>Whether it says what a column holds: "Result", "Method", "Count".</summary>
    public bool IsRole => IsKnown && !IsCode && Main.Any(NamesRole);

    public static Meaning OfTemplate(LabQuantity quantity)
    {
        Term[] unit = quantity.Unit switch
        {
            LabUnits.Pct => [Term.Percent],
            LabUnits.MgPerKg => [Term.MgPerKg],
            LabUnits.TonnesPerM3 => [Term.TonnesPerM3],
            _ => [],
        };
        Term[] terms = [.. TermNames.Of(quantity), .. unit];
        return new(terms, terms, 0, 0) { IsTemplate = quantity.Key is not (LabKey.HCorg or LabKey.OCorg) };
    }

    /// <summary>
    /// What a cell in a column of units says, even where it has words that the vocabulary lacks. A share of another
    /// substance is a foreign unit.
    /// </summary>
    public static Meaning OfUnit(Meaning cell) =>
        new(
            [],
            [
                .. cell.All.Where(term => !term.IsSubstance() && !term.IsUnit() && !term.IsBasis()),
                cell.All.Any(Terms.IsCompound) ? Term.Variant : Term.Filler,
                cell.HasAny(Term.Other, Term.Variant) && !cell.All.Any(Terms.IsCompound)
                    ? Term.OtherUnit
                    : cell.Unit ?? Term.Filler,
                cell.AsBasis ?? Term.Filler,
            ],
            0,
            0
        );

    public bool Has(Term term) => Array.IndexOf(All, term) >= 0;

    public bool HasAny(params ReadOnlySpan<Term> terms) => All.ContainsAny(terms);

    /// <summary>Whether it names a value together with its spread: "Result ± uncertainty", "Mean ± SD".</summary>
    public bool IsPlusOrMinus =>
        Array.IndexOf(Main, Term.Uncertainty) is > 0 and var sign
        && Main[(sign + 1)..].ContainsAny(Term.Uncertainty, Term.Statistic);

    private static bool NamesRole(Term term) =>
        (term.IsColumnWord() && term != Term.Citation)
        || term is Term.Mean or Term.Count or Term.Reading or Term.Share or Term.Standard;

    private FieldKind? FieldIn(bool isBroken)
    {
        if (Strays > 0)
            return null;
        if (UnknownWords == 0)
            return FieldKinds.Named([.. Main, .. All.Where(term => term is Term.Lab or Term.Client)]);

        // In "Xyz sample ID" the word that the vocabulary lacks may say whose id it is.
        return UnknownWords <= 2 && !isBroken && EndsInSampleId() ? FieldKind.SomeonesId : null;
    }

    private bool EndsInSampleId() =>
        Array.FindAll(Main, term => term != Term.Filler)
            is [Term.Sample, Term.Id or Term.Number]
                or [Term.Sample, Term.Name, ..]
        && FieldKinds.Named(All)?.IdentifiesSample() == true;

    private bool StatesUnitOrBasis() =>
        Unit is not null
        || AsBasis is not null
        || HasAny(Term.Molar, Term.OfOrganicCarbon, Term.MassRatio, Term.ByMass);

    /// <summary>Dry matter is let through, because it is also a basis.</summary>
    private bool NamesNoQuantity() =>
        Analyte is null or Vocabulary.Analyte.DryMatter
        && !HasAny(Term.Uncertainty, Term.Limit)
        && !Main.Any(term => term.IsSubstance() && term != Term.DryMatter);

    /// <summary>Two units that disagree are as good as a foreign one.</summary>
    private static Term? UnitIn(Term[] terms)
    {
        var ours = Array.FindAll(terms, term => term.IsUnit() && term != Term.OtherUnit);
        if (ours.Length > 0 && ours.AsSpan().Count(ours[0]) == ours.Length)
            return ours[0];
        return Array.Exists(terms, Terms.IsUnit) ? Term.OtherUnit : null;
    }

    private static (Term? Basis, bool AreSeveral) BasisIn(Term[] terms, bool dryMatterIsBasis)
    {
        Term? found = null;
        foreach (var term in terms)
        {
            var basis = term == Term.DryMatter && dryMatterIsBasis ? Term.Dry : term;
            if (!basis.IsBasis() || (basis == Term.Dry && terms.ContainsAny(Term.DryAshFree)))
                continue;
            if (found is not null && found != basis)
                return (null, true);
            found = basis;
        }

        return (found, false);
    }
}

/// <summary>What several labels say together, the nearest first.</summary>
internal static class Meanings
{
    public static bool AnyHas(this Meaning[] meanings, params ReadOnlySpan<Term> anyOf)
    {
        foreach (var meaning in meanings)
        {
            if (meaning.HasAny(anyOf))
                return true;
        }

        return false;
    }

    public static Term? NearestUnit(this Meaning[] meanings) =>
        Array.Find(meanings, meaning => meaning.Unit is not null)?.Unit;

    /// <param name="label">
    /// The one among them that names the analyte, in which "dry matter" is that and no basis.
    /// </param>
    public static Term? NearestBasis(this Meaning[] meanings, Meaning? label = null)
    {
        foreach (var meaning in meanings)
        {
            if ((meaning == label ? meaning.Basis : meaning.AsBasis) is { } basis)
                return basis;
        }

        return null;
    }
}
