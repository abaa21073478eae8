using Charledger.Core.Labs;

namespace Charledger.Intake.LabReports.Vocabulary;

/// <summary>What a label says, as far as the vocabulary knows it.</summary>
internal sealed class Meaning
{
    /// <param name="main">The terms outside brackets.</param>
    /// <param name="unknownWords">The words outside brackets that the vocabulary lacks.</param>
    /// <param name="strays">The numbers and single letters outside brackets that belong to no phrase.</param>
    /// <param name="isBroken">Whether an unknown word follows "sample", as in "Sample seal no.".</param>
    /// <param name="sum">The <see cref="PollutantSum"/> that it names, which its terms alone do not tell.</param>
    public Meaning(
        LabTerm[] main,
        LabTerm[] all,
        int unknownWords,
        int strays,
        bool isBroken = false,
        Analyte? sum = null
    )
    {
        (Main, All, UnknownWords, StrayTokens) = (main, all, unknownWords, strays);
        if (all.Length == 0)
            return;
        Analyte = sum ?? AnalyteLabels.AnalyteOf(main, all);
        Field = FieldIn(isBroken);
        Unit = UnitIn(all);
        (Basis, HasTwoBases) = BasisIn(all, dryMatterIsBasis: Analyte != Vocabulary.Analyte.DryMatter);
        Qualifies = IsPlain && StatesUnitOrBasis() && NamesNoQuantity();
    }

    public static Meaning None { get; } = new([], [], 0, 0);

    /// <summary>The heading of our template's column for the test method of carbon.</summary>
    public static Meaning CarbonMethodColumn { get; } = new([LabTerm.Method], [LabTerm.Method], 0, 0);

    public LabTerm[] Main { get; }

    public LabTerm[] All { get; }

    public int UnknownWords { get; }

    /// <summary>
    /// How many numbers and single letters outside brackets belong to no phrase, as the 14 of "B-14".
    /// </summary>
    public int StrayTokens { get; }

    /// <summary>What it seems to name. Only a label that <see cref="IsKnown"/> can be trusted to.</summary>
    public Analyte? Analyte { get; }

    public FieldKind? Field { get; }

    public LabTerm? Unit { get; }

    public LabTerm? Basis { get; }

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
    public bool IsPlain => IsKnown && StrayTokens == 0;

    /// <summary>Its basis where it is not a row's label: there "dry matter" is a basis, not an analyte.</summary>
    public LabTerm? AsBasis =>
        this switch
        {
            { Basis: { } stated } => stated,
            { Analyte: Vocabulary.Analyte.DryMatter } => LabTerm.Dry,
            _ when Has(LabTerm.SampleAsReceived) => LabTerm.AsReceived,
            _ => SaysOnlyDried ? LabTerm.Dry : null,
        };

    /// <summary>"Dried 105 °C" or "% dried", with no other word that could make it a step of a method.</summary>
    private bool SaysOnlyDried =>
        Has(LabTerm.Dried)
        && IsPlain
        && Array.TrueForAll(All, term =>
            term
                is LabTerm.Dried
                    or LabTerm.OvenDried
                    or LabTerm.Filler
                    or LabTerm.Result
                    or LabTerm.Basis
                    or LabTerm.Sample
            || term.IsUnit()
        );

    /// <summary>Whether it is a unit or a basis, and names nothing that is measured.</summary>
    public bool IsQualifier => Qualifies && !All[0].IsSubstance();

    /// <summary>Whether it is a unit or a basis where it stands beside a label. There "DM" is one too.</summary>
    public bool Qualifies { get; }

    /// <summary>Whether it surely names an analyte.</summary>
    public bool IsLabel => Analyte is not null && IsKnown && !IsQualifier;

    public bool NamesSum => Analyte?.IsPollutantSum() == true;

    /// <summary>Whether it says what a column holds: "Result", "Method", "Count".</summary>
    public bool IsRole => IsKnown && !IsCode && Main.Any(NamesRole);

    public static Meaning OfTemplate(LabQuantity quantity)
    {
        LabTerm[] unit = quantity.Unit switch
        {
            LabUnits.Pct => [LabTerm.Percent],
            LabUnits.MgPerKg => [LabTerm.MgPerKg],
            LabUnits.NgPerKg => [LabTerm.OtherUnit, LabTerm.NanogramsPerKg],
            LabUnits.TonnesPerM3 => [LabTerm.TonnesPerM3],
            _ => [],
        };
        LabTerm[] terms = [.. LabTermNames.Of(quantity), .. unit];
        return new(terms, terms, 0, 0, sum: PollutantSum.Of(quantity.Key)?.Analyte)
        {
            IsTemplate = quantity.Key is not (LabKey.HCorg or LabKey.OCorg),
        };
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
                cell.All.Any(LabTerms.IsCompound) ? LabTerm.Variant : LabTerm.Filler,
                cell.HasAny(LabTerm.Other, LabTerm.Variant) && !cell.All.Any(LabTerms.IsCompound)
                    ? LabTerm.OtherUnit
                    : cell.Unit ?? LabTerm.Filler,
                cell.AsBasis ?? LabTerm.Filler,
            ],
            0,
            0
        );

    public bool Has(LabTerm term) => Array.IndexOf(All, term) >= 0;

    public bool HasAny(params ReadOnlySpan<LabTerm> terms) => All.ContainsAny(terms);

    /// <summary>Whether it names a value together with its spread: "Result ± uncertainty", "Mean ± SD".</summary>
    public bool IsPlusOrMinus =>
        Array.IndexOf(Main, LabTerm.Uncertainty) is > 0 and var sign
        && Main[(sign + 1)..].ContainsAny(LabTerm.Uncertainty, LabTerm.Statistic);

    private static bool NamesRole(LabTerm term) =>
        (term.IsColumnWord() && term != LabTerm.Citation)
        || term is LabTerm.Mean or LabTerm.Count or LabTerm.Reading or LabTerm.Share or LabTerm.Standard;

    private FieldKind? FieldIn(bool isBroken)
    {
        if (StrayTokens > 0)
            return null;
        if (UnknownWords == 0)
            return FieldKinds.Named([.. Main, .. All.Where(term => term is LabTerm.Lab or LabTerm.Client)]);

        // In "Xyz sample ID" the word that the vocabulary lacks may say whose id it is.
        return UnknownWords <= 2 && !isBroken && EndsInSampleId() ? FieldKind.SomeonesId : null;
    }

    private bool EndsInSampleId() =>
        Array.FindAll(Main, term => term != LabTerm.Filler)
            is [LabTerm.Sample, LabTerm.Id or LabTerm.Number]
                or [LabTerm.Sample, LabTerm.Name, ..]
        && FieldKinds.Named(All)?.IdentifiesSample() == true;

    private bool StatesUnitOrBasis() =>
        Unit is not null
        || AsBasis is not null
        || HasAny(LabTerm.Molar, LabTerm.OfOrganicCarbon, LabTerm.MassRatio, LabTerm.ByMass);

    /// <summary>Dry matter is let through, because it is also a basis.</summary>
    private bool NamesNoQuantity() =>
        Analyte is null or Vocabulary.Analyte.DryMatter
        && !HasAny(LabTerm.Uncertainty, LabTerm.Limit)
        && !Main.Any(term => term.IsSubstance() && term != LabTerm.DryMatter);

    /// <summary>Two units that disagree are as good as a foreign one.</summary>
    private static LabTerm? UnitIn(LabTerm[] terms)
    {
        var ours = Array.FindAll(terms, term => term.IsUnit() && term != LabTerm.OtherUnit);
        if (ours.Length > 0 && ours.AsSpan().Count(ours[0]) == ours.Length)
            return ours[0];
        return Array.Exists(terms, LabTerms.IsUnit) ? LabTerm.OtherUnit : null;
    }

    private static (LabTerm? Basis, bool AreSeveral) BasisIn(LabTerm[] terms, bool dryMatterIsBasis)
    {
        LabTerm? found = null;
        foreach (var term in terms)
        {
            var basis = term == LabTerm.DryMatter && dryMatterIsBasis ? LabTerm.Dry : term;
            if (!basis.IsBasis() || (basis == LabTerm.Dry && terms.ContainsAny(LabTerm.DryAshFree)))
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
    public static bool AnyHas(this Meaning[] meanings, params ReadOnlySpan<LabTerm> anyOf)
    {
        foreach (var meaning in meanings)
        {
            if (meaning.HasAny(anyOf))
                return true;
        }

        return false;
    }

    public static LabTerm? NearestUnit(this Meaning[] meanings) =>
        Array.Find(meanings, meaning => meaning.Unit is not null)?.Unit;

    /// <param name="label">
    /// The one among them that names the analyte, in which "dry matter" is that and no basis.
    /// </param>
    public static LabTerm? NearestBasis(this Meaning[] meanings, Meaning? label = null)
    {
        foreach (var meaning in meanings)
        {
            if ((meaning == label ? meaning.Basis : meaning.AsBasis) is { } basis)
                return basis;
        }

        return null;
    }
}
