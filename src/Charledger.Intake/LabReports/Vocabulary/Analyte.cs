using System.Text.Json;

namespace Charledger.Intake.LabReports.Vocabulary;

/// <summary>What a printed figure is of. Some are lab values themselves, and the rest lead to one or check it.</summary>
internal enum Analyte
{
    Moisture,
    DryMatter,
    AirDriedMoisture,
    OrganicCarbon,
    TotalCarbon,
    InorganicCarbon,

    /// <summary>Inorganic carbon that is given as the mass of CO2 or of a carbonate.</summary>
    Carbonate,
    Hydrogen,
    Oxygen,
    Ash,
    ResidualCarbon,
    ReactiveCarbon,
    HToCorg,
    HToC,
    OToCorg,
    OToC,
    BulkDensity,

    /// <summary>One reading or a mean: only their number tells.</summary>
    Reflectance,
    MeanReflectance,
    ReadingCount,
    CountAtLeastTwo,
    ShareAtLeastTwo,
    ShareBelowTwo,

    // Contaminants come last: see Analytes.IsContaminant.
    Lead,
    Cadmium,
    Copper,
    Nickel,
    Mercury,
    Zinc,
    Chromium,
    Arsenic,
    Pah8,
    BenzAnthracene,
    Chrysene,
    BenzoBFluoranthene,
    BenzoKFluoranthene,
    BenzoAPyrene,
    Indenopyrene,
    Dibenzanthracene,
    Benzoperylene,
}

internal static class Analytes
{
    public static bool IsContaminant(this Analyte analyte) => analyte >= Analyte.Lead;

    public static bool IsRatio(this Analyte analyte) => analyte is >= Analyte.HToCorg and <= Analyte.OToC;

    public static bool IsOfReflectance(this Analyte analyte) =>
        analyte is >= Analyte.Reflectance and <= Analyte.ShareBelowTwo;

    /// <summary>Whether it is a part of the sample's mass, so that its figure depends on the water in that mass.</summary>
    public static bool HasBasis(this Analyte analyte) =>
        analyte is >= Analyte.OrganicCarbon and <= Analyte.ReactiveCarbon || analyte.IsContaminant();

    /// <summary>Whether a unit that a heading or a note gives for many results can be meant for this one.</summary>
    public static bool IsUsuallyIn(this Analyte analyte, Term? unit) =>
        unit switch
        {
            Term.MgPerKg or Term.MicrogramsPerKg => analyte.IsContaminant(),
            Term.Percent or Term.GramsPerKg or Term.Fraction => analyte <= Analyte.ReactiveCarbon,
            _ => false,
        };

    public static string InWords(this Analyte analyte) =>
        analyte switch
        {
            Analyte.HToCorg => "H/Corg",
            Analyte.HToC => "H/C",
            Analyte.OToCorg => "O/Corg",
            Analyte.OToC => "O/C",
            Analyte.Pah8 => "EFSA-8 PAH",
            Analyte.ShareAtLeastTwo or Analyte.CountAtLeastTwo => "the readings at 2 % or more",
            Analyte.ShareBelowTwo => "the readings under 2 %",
            _ => JsonNamingPolicy.KebabCaseLower.ConvertName(analyte.ToString()).Replace('-', ' '),
        };

    public static Term Substance(this Analyte analyte) =>
        analyte switch
        {
            Analyte.AirDriedMoisture => Term.Moisture,
            Analyte.OrganicCarbon
            or Analyte.TotalCarbon
            or Analyte.InorganicCarbon
            or Analyte.Carbonate
            or Analyte.ResidualCarbon
            or Analyte.ReactiveCarbon => Term.Carbon,
            Analyte.HToCorg or Analyte.HToC => Term.HydrogenToCarbon,
            Analyte.OToCorg or Analyte.OToC => Term.OxygenToCarbon,
            Analyte.Pah8 => Term.Pah,
            _ => analyte.IsOfReflectance() ? Term.Reflectance : Enum.Parse<Term>(analyte.ToString()),
        };

    /// <summary>The analyte that a label's terms name. What stands in brackets only narrows what stands outside them.</summary>
    public static Analyte? Named(IReadOnlyList<Term> main, IReadOnlyList<Term> all)
    {
        if (all.Any(term => term == Term.Carbonate || term.IsCompound()) && IsCarbonate(main, all))
            return Analyte.Carbonate;
        if (
            all.Contains(Term.Variant)
            || !all.Any(term =>
                term.IsSubstance() || term is Term.AtLeastTwo or Term.BelowTwo or Term.Residual or Term.Reactive
            )
        )
        {
            return null;
        }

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
            [Term.Carbon] => OfCarbon(terms) is { } kind and not Analyte.TotalCarbon
                ? kind
                : OfCarbon(all) ?? Analyte.TotalCarbon,
            [var substance] => Of(substance, all),
            _ => null,
        };
    }

    /// <summary>"Carbonate", or inorganic carbon that is given <em>as</em> a compound. In "TIC (CO2)" that may only name the method.</summary>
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
        return all.Contains(Term.Carbonate)
            && substances.Count > 0
            && substances.TrueForAll(term => term == Term.Other)
            && substances.Count
                == main.Zip(main.Skip(1))
                    .Count(pair =>
                        pair.First == Term.Other && (pair.Second == Term.Carbonate || pair.Second.IsCompound())
                    );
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
            >= Term.Lead and <= Term.Arsenic when all.Contains(Term.Organic) || all.Contains(Term.Inorganic) => null,
            Term.Other => null,
            _ => Enum.Parse<Analyte>(substance.ToString()),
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

    private static Analyte? OfReflectance(IReadOnlyList<Term> main, IReadOnlyList<Term> all, bool named)
    {
        var isMean = main.Contains(Term.Mean);
        if (all.Contains(Term.AtLeastTwo) || all.Contains(Term.BelowTwo))
        {
            return isMean ? null
                : all.Contains(Term.AtLeastTwo) ? Analyte.ShareAtLeastTwo
                : Analyte.ShareBelowTwo;
        }

        if (
            !named
            && (main.Contains(Term.Share) || all.Contains(Term.OfOrganicCarbon))
            && main.Contains(Term.Residual) != main.Contains(Term.Reactive)
        )
        {
            return main.Contains(Term.Residual) ? Analyte.ResidualCarbon : Analyte.ReactiveCarbon;
        }

        if (
            !named
            || all.Any(term => term is Term.Comparison or Term.Standard or Term.Class)
            || main.Any(term => term is Term.Statistic or Term.Share)
        )
        {
            return null;
        }

        if (isMean || all.Contains(Term.Mean))
            return Analyte.MeanReflectance;
        if (all.Contains(Term.Statistic))
            return null;
        return main.Contains(Term.Count) || main.Contains(Term.LetterN) ? Analyte.ReadingCount : Analyte.Reflectance;
    }
}
