using Charledger.Core.Labs;

namespace Charledger.Intake.LabReports.Vocabulary;

/// <summary>The groups into which terms fall.</summary>
internal static class Terms
{
    public static Term[] Metals { get; } =
    [.. DeclaredSubstance.All.Select(substance => substance.Term).Where(IsMetal)];

    /// <summary>Whether it names something that is measured, be it of use to us or not.</summary>
    public static bool IsSubstance(this Term term) =>
        term
            is Term.Moisture
                or Term.Water
                or Term.DryMatter
                or Term.Carbon
                or Term.Hydrogen
                or Term.Oxygen
                or Term.Ash
                or Term.BulkDensity
                or Term.Reflectance
                or Term.HydrogenToCarbon
                or Term.OxygenToCarbon
                or Term.Other
        || term.IsPah()
        || DeclaredSubstance.Of(term) is not null;

    public static bool IsMetal(this Term term) => DeclaredSubstance.Of(term)?.Quantity.Group == LabGroup.Metal;

    /// <summary>Whether it says which part of the carbon is meant.</summary>
    public static bool IsKindOfCarbon(this Term term) =>
        term is Term.Organic or Term.Inorganic or Term.Total or Term.Residual or Term.Reactive;

    /// <summary>Whether it makes a substance into a part of itself, or into something else.</summary>
    public static bool NarrowsSubstance(this Term term) =>
        term.IsKindOfCarbon() || term is Term.Variant or Term.Extract or Term.Feedstock;

    /// <summary>Whether it needs a substance beside it to make a label.</summary>
    public static bool IsAdjective(this Term term) =>
        term.NarrowsSubstance() || term is Term.Share or Term.OfOrganicCarbon or Term.Molar;

    /// <summary>Whether it names the compound as whose mass a carbonate is given.</summary>
    public static bool IsCompound(this Term term) => term is Term.AsCo2 or Term.AsCaCo3 or Term.AsCo3;

    public static bool IsUnit(this Term term) =>
        term
            is Term.Percent
                or Term.GramsPerKg
                or Term.MgPerKg
                or Term.MicrogramsPerKg
                or Term.Fraction
                or Term.KgPerM3
                or Term.TonnesPerM3
                or Term.PoundsPerFt3
                or Term.PoundsPerYd3
                or Term.OtherUnit;

    public static bool IsBasis(this Term term) =>
        term is Term.Dry or Term.AsReceived or Term.AirDried or Term.DryAshFree;

    /// <summary>Whether it says what a column holds.</summary>
    public static bool IsColumnWord(this Term term) =>
        term
            is Term.Parameter
                or Term.Result
                or Term.Unit
                or Term.Basis
                or Term.Method
                or Term.Citation
                or Term.Limit
                or Term.DetectionLimit
                or Term.Uncertainty
                or Term.Remark
                or Term.Replicate
                or Term.Recovery
                or Term.Class
                or Term.From
                or Term.To
                or Term.Midpoint
                or Term.Cumulative;

    /// <summary>Whether it is a word of a key that we read, such as "Client sample ID" or "Report date".</summary>
    public static bool IsKeyWord(this Term term) =>
        term is Term.Sample or Term.Client or Term.Lab || (term.EndsKey() && term != Term.OtherField);

    /// <summary>Whether it is the noun in which a key ends: the "ID" of "Sample ID".</summary>
    public static bool EndsKey(this Term term) =>
        term
            is Term.Id
                or Term.Number
                or Term.Name
                or Term.Description
                or Term.Batch
                or Term.Type
                or Term.Material
                or Term.Date
                or Term.Issued
                or Term.Report
                or Term.Order
                or Term.OtherField;

    /// <summary>Whether it belongs to the report's own headings, keys and notes, and not to what is measured.</summary>
    public static bool IsOfDocument(this Term term) => term.IsColumnWord() || term.IsKeyWord() || term.IsOfNote();

    public static bool ContainsAny(this Term[] terms, params ReadOnlySpan<Term> anyOf)
    {
        foreach (var term in terms)
        {
            foreach (var wanted in anyOf)
            {
                if (term == wanted)
                    return true;
            }
        }

        return false;
    }

    private static bool IsPah(this Term term) =>
        term
            is Term.Pah
                or Term.BenzAnthracene
                or Term.Chrysene
                or Term.BenzoBFluoranthene
                or Term.BenzoKFluoranthene
                or Term.BenzoAPyrene
                or Term.Indenopyrene
                or Term.Dibenzanthracene
                or Term.Benzoperylene;

    /// <summary>
    /// Whether it says what a row, a note or the whole report is, or is the key of something that we pass over.
    /// </summary>
    private static bool IsOfNote(this Term term) =>
        term
            is Term.OtherField
                or Term.QualityControl
                or Term.Standard
                or Term.Rejected
                or Term.Draft
                or Term.Supersedes
                or Term.Biochar
                or Term.BioOil
                or Term.OtherMaterial
                or Term.All
                or Term.Expressed
                or Term.Except
                or Term.Hedge
                or Term.Is
                or Term.Not
                or Term.And
                or Term.NotDetected
                or Term.NoResult;
}
