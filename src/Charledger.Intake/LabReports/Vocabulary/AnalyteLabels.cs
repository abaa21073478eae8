namespace Charledger.Intake.LabReports.Vocabulary;

/// <summary>Works out which analyte the terms of a label name.</summary>
internal static class AnalyteLabels
{
    /// <summary>What stands in brackets only narrows what stands outside them.</summary>
    /// <param name="main">The terms outside brackets.</param>
    public static Analyte? AnalyteOf(IReadOnlyList<Term> main, IReadOnlyList<Term> all)
    {
        if (all.Any(term => term == Term.Carbonate || term.IsCompound()) && IsCarbonate(main, all))
            return Analyte.Carbonate;
        if (all.Contains(Term.Variant) || !all.Any(MayNameAnalyte))
            return null;

        var terms = main.Any(Terms.IsSubstance) ? main : all;
        var substances = terms.Where(Terms.IsSubstance).Distinct().ToList();
        if (substances.Count > 1)
            substances.Remove(Term.DryMatter);
        if (substances.Count > 1)
            substances.Remove(Term.Water);
        if (substances.Contains(Term.HydrogenToCarbon) || substances.Contains(Term.OxygenToCarbon))
            substances.RemoveAll(term => term is Term.Carbon or Term.Hydrogen or Term.Oxygen);
        return substances switch
        {
            [] or [Term.Reflectance] => OfReflectance(main, all, substances.Count > 0),
            [Term.Carbon] => OfCarbon(terms) ?? OfCarbon(all) ?? Analyte.TotalCarbon,
            [var substance] => Of(substance, all),
            _ => null,
        };
    }

    private static bool MayNameAnalyte(Term term) =>
        term.IsSubstance() || term is Term.AtLeastTwo or Term.BelowTwo or Term.Residual or Term.Reactive;

    /// <summary>
    /// "Carbonate", or inorganic carbon that is given <em>as</em> a compound. In "TIC (CO2)" that may only name the
    /// method.
    /// </summary>
    private static bool IsCarbonate(IReadOnlyList<Term> main, IReadOnlyList<Term> all)
    {
        var givenAs = all.Zip(all.Skip(1)).Count(pair => pair.First == Term.Variant && pair.Second.IsCompound());
        if (all.Count(term => term == Term.Variant) > givenAs || all.Contains(Term.Organic))
            return false;
        var substances = main.Where(term => term.IsSubstance() && term != Term.DryMatter).ToList();
        if (substances.Contains(Term.Carbon))
        {
            return givenAs > 0
                && OfCarbon(all) == Analyte.InorganicCarbon
                && substances.TrueForAll(term => term == Term.Carbon);
        }

        // The vocabulary gives a carbonate as "other carbonate". Each substance that is named must be one.
        var carbonates = main.Zip(main.Skip(1))
            .Count(pair => pair.First == Term.Other && (pair.Second == Term.Carbonate || pair.Second.IsCompound()));
        return all.Contains(Term.Carbonate) && substances.Count > 0 && substances.Count == carbonates;
    }

    private static Analyte? Of(Term substance, IReadOnlyList<Term> all) =>
        substance switch
        {
            Term.Moisture or Term.Water => all.Contains(Term.Residual) ? Analyte.AirDriedMoisture : Analyte.Moisture,
            Term.HydrogenToCarbon => all.Contains(Term.Organic) ? Analyte.HToCorg : Analyte.HToC,
            Term.OxygenToCarbon => all.Contains(Term.Organic) ? Analyte.OToCorg : Analyte.OToC,
            Term.Pah => all.Contains(Term.Eight) ? Analyte.Pah8 : null,
            Term.DryMatter
                when all.Any(term => term is Term.Organic or Term.Basis or Term.Expressed)
                    && !all.Contains(Term.AsReceived) => null,
            Term.Hydrogen when all.Contains(Term.Inorganic) => null,
            _ when substance.IsMetal() && (all.Contains(Term.Organic) || all.Contains(Term.Inorganic)) => null,
            Term.Other => null,
            _ => Analytes.OfSubstance(substance),
        };

    private static Analyte? OfCarbon(IReadOnlyList<Term> terms) =>
        (
            terms.Contains(Term.Residual),
            terms.Contains(Term.Reactive),
            terms.Contains(Term.Organic),
            terms.Contains(Term.Inorganic)
        ) switch
        {
            (true, false, _, _) => Analyte.ResidualCarbon,
            (false, true, _, _) => Analyte.ReactiveCarbon,
            (false, false, true, false) => Analyte.OrganicCarbon,
            (false, false, false, true) => Analyte.InorganicCarbon,
            _ => null,
        };

    /// <param name="named">
    /// Whether the label has a word for reflectance. Without one it may name a pool of carbon.
    /// </param>
    private static Analyte? OfReflectance(IReadOnlyList<Term> main, IReadOnlyList<Term> all, bool named)
    {
        var isMean = main.Contains(Term.Mean);
        if (all.Contains(Term.AtLeastTwo))
            return isMean ? null : Analyte.ShareAtLeastTwo;
        if (all.Contains(Term.BelowTwo))
            return isMean ? null : Analyte.ShareBelowTwo;
        if (!named)
            return OfCarbonPool(main, all);

        var isOfSomethingElse =
            all.Any(term => term is Term.Comparison or Term.Standard or Term.Class)
            || main.Any(term => term is Term.Statistic or Term.Share);
        if (isOfSomethingElse)
            return null;
        if (isMean || all.Contains(Term.Mean))
            return Analyte.MeanReflectance;
        if (all.Contains(Term.Statistic))
            return null;
        return main.Contains(Term.Count) || main.Contains(Term.LetterN) ? Analyte.ReadingCount : Analyte.Reflectance;
    }

    /// <summary>"Residual fraction" or "Labile (% of TOC)", with no word for carbon.</summary>
    private static Analyte? OfCarbonPool(IReadOnlyList<Term> main, IReadOnlyList<Term> all)
    {
        var isShare = main.Contains(Term.Share) || all.Contains(Term.OfOrganicCarbon);
        if (!isShare || main.Contains(Term.Residual) == main.Contains(Term.Reactive))
            return null;
        return main.Contains(Term.Residual) ? Analyte.ResidualCarbon : Analyte.ReactiveCarbon;
    }
}
