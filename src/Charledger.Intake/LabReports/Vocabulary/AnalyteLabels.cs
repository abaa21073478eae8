namespace Charledger.Intake.LabReports.Vocabulary;

/// <summary>Works out which analyte the terms of a label name.</summary>
internal static class AnalyteLabels
{
    /// <summary>What stands in brackets only narrows what stands outside them.</summary>
    /// <param name="main">The terms outside brackets.</param>
    public static Analyte? AnalyteOf(IReadOnlyList<LabTerm> main, IReadOnlyList<LabTerm> all)
    {
        if (all.Any(term => term == LabTerm.Carbonate || term.IsCompound()) && IsCarbonate(main, all))
            return Analyte.Carbonate;
        if (all.Contains(LabTerm.Variant) || !all.Any(MayNameAnalyte))
            return null;

        var terms = main.Any(LabTerms.IsSubstance) ? main : all;
        var substances = terms.Where(LabTerms.IsSubstance).Distinct().ToList();
        if (substances.Count > 1)
            substances.Remove(LabTerm.DryMatter);
        if (substances.Count > 1)
            substances.Remove(LabTerm.Water);
        if (substances.Contains(LabTerm.HydrogenToCarbon) || substances.Contains(LabTerm.OxygenToCarbon))
            substances.RemoveAll(term => term is LabTerm.Carbon or LabTerm.Hydrogen or LabTerm.Oxygen);
        return substances switch
        {
            [] or [LabTerm.Reflectance] => OfReflectance(main, all, substances.Count > 0),
            [LabTerm.Carbon] => OfCarbon(terms) ?? OfCarbon(all) ?? Analyte.TotalCarbon,
            [var substance] => Of(substance, all),
            _ => null,
        };
    }

    private static bool MayNameAnalyte(LabTerm term) =>
        term.IsSubstance() || term is LabTerm.AtLeastTwo or LabTerm.BelowTwo or LabTerm.Residual or LabTerm.Reactive;

    /// <summary>
    /// "Carbonate", or inorganic carbon that is given <em>as</em> a compound. In "TIC (CO2)" that may only name the
    /// method.
    /// </summary>
    private static bool IsCarbonate(IReadOnlyList<LabTerm> main, IReadOnlyList<LabTerm> all)
    {
        var givenAs = all.Zip(all.Skip(1)).Count(pair => pair.First == LabTerm.Variant && pair.Second.IsCompound());
        if (all.Count(term => term == LabTerm.Variant) > givenAs || all.Contains(LabTerm.Organic))
            return false;
        var substances = main.Where(term => term.IsSubstance() && term != LabTerm.DryMatter).ToList();
        if (substances.Contains(LabTerm.Carbon))
        {
            return givenAs > 0
                && OfCarbon(all) == Analyte.InorganicCarbon
                && substances.TrueForAll(term => term == LabTerm.Carbon);
        }

        // The vocabulary gives a carbonate as "other carbonate". Each substance that is named must be one.
        var carbonates = main.Zip(main.Skip(1))
            .Count(pair =>
                pair.First == LabTerm.Other && (pair.Second == LabTerm.Carbonate || pair.Second.IsCompound())
            );
        return all.Contains(LabTerm.Carbonate) && substances.Count > 0 && substances.Count == carbonates;
    }

    private static Analyte? Of(LabTerm substance, IReadOnlyList<LabTerm> all) =>
        substance switch
        {
            LabTerm.Moisture or LabTerm.Water => all.Contains(LabTerm.Residual)
                ? Analyte.AirDriedMoisture
                : Analyte.Moisture,
            LabTerm.HydrogenToCarbon => all.Contains(LabTerm.Organic) ? Analyte.HToCorg : Analyte.HToC,
            LabTerm.OxygenToCarbon => all.Contains(LabTerm.Organic) ? Analyte.OToCorg : Analyte.OToC,
            LabTerm.Pah => all.Contains(LabTerm.Eight) ? Analyte.Pah8 : null,
            LabTerm.DryMatter
                when all.Any(term => term is LabTerm.Organic or LabTerm.Basis or LabTerm.Expressed)
                    && !all.Contains(LabTerm.AsReceived) => null,
            LabTerm.Hydrogen when all.Contains(LabTerm.Inorganic) => null,
            _ when substance.IsMetal() && (all.Contains(LabTerm.Organic) || all.Contains(LabTerm.Inorganic)) => null,
            LabTerm.Other => null,
            _ => Analytes.OfSubstance(substance),
        };

    private static Analyte? OfCarbon(IReadOnlyList<LabTerm> terms) =>
        (
            terms.Contains(LabTerm.Residual),
            terms.Contains(LabTerm.Reactive),
            terms.Contains(LabTerm.Organic),
            terms.Contains(LabTerm.Inorganic)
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
    private static Analyte? OfReflectance(IReadOnlyList<LabTerm> main, IReadOnlyList<LabTerm> all, bool named)
    {
        var isMean = main.Contains(LabTerm.Mean);
        if (all.Contains(LabTerm.AtLeastTwo))
            return isMean ? null : Analyte.ShareAtLeastTwo;
        if (all.Contains(LabTerm.BelowTwo))
            return isMean ? null : Analyte.ShareBelowTwo;
        if (!named)
            return OfCarbonPool(main, all);

        var isOfSomethingElse =
            all.Any(term => term is LabTerm.Comparison or LabTerm.Standard or LabTerm.Class)
            || main.Any(term => term is LabTerm.Statistic or LabTerm.Share);
        if (isOfSomethingElse)
            return null;
        if (isMean || all.Contains(LabTerm.Mean))
            return Analyte.MeanReflectance;
        if (all.Contains(LabTerm.Statistic))
            return null;
        return main.Contains(LabTerm.Count) || main.Contains(LabTerm.LetterN)
            ? Analyte.ReadingCount
            : Analyte.Reflectance;
    }

    /// <summary>"Residual fraction" or "Labile (% of TOC)", with no word for carbon.</summary>
    private static Analyte? OfCarbonPool(IReadOnlyList<LabTerm> main, IReadOnlyList<LabTerm> all)
    {
        var isShare = main.Contains(LabTerm.Share) || all.Contains(LabTerm.OfOrganicCarbon);
        if (!isShare || main.Contains(LabTerm.Residual) == main.Contains(LabTerm.Reactive))
            return null;
        return main.Contains(LabTerm.Residual) ? Analyte.ResidualCarbon : Analyte.ReactiveCarbon;
    }
}
