using Charledger.Core.Labs;

namespace Charledger.Intake.LabReports.Vocabulary;

/// <summary>The groups into which terms fall.</summary>
internal static class LabTerms
{
    public static LabTerm[] Metals { get; } =
    [.. DeclaredSubstance.All.Select(substance => substance.Term).Where(IsMetal)];

    /// <summary>Whether it names something that is measured, be it of use to us or not.</summary>
    public static bool IsSubstance(this LabTerm term) =>
        term
            is LabTerm.Moisture
                or LabTerm.Water
                or LabTerm.DryMatter
                or LabTerm.Carbon
                or LabTerm.Hydrogen
                or LabTerm.Oxygen
                or LabTerm.Ash
                or LabTerm.BulkDensity
                or LabTerm.Reflectance
                or LabTerm.HydrogenToCarbon
                or LabTerm.OxygenToCarbon
                or LabTerm.Other
        || term.IsPah()
        || DeclaredSubstance.Of(term) is not null;

    public static bool IsMetal(this LabTerm term) => DeclaredSubstance.Of(term)?.Quantity.Group == LabGroup.Metal;

    /// <summary>Whether it says which part of the carbon is meant.</summary>
    public static bool IsKindOfCarbon(this LabTerm term) =>
        term is LabTerm.Organic or LabTerm.Inorganic or LabTerm.Total or LabTerm.Residual or LabTerm.Reactive;

    /// <summary>Whether it makes a substance into a part of itself, or into something else.</summary>
    public static bool NarrowsSubstance(this LabTerm term) =>
        term.IsKindOfCarbon() || term is LabTerm.Variant or LabTerm.Extract or LabTerm.Feedstock;

    /// <summary>Whether it needs a substance beside it to make a label.</summary>
    public static bool IsAdjective(this LabTerm term) =>
        term.NarrowsSubstance() || term is LabTerm.Share or LabTerm.OfOrganicCarbon or LabTerm.Molar;

    /// <summary>Whether it names the compound as whose mass a carbonate is given.</summary>
    public static bool IsCompound(this LabTerm term) => term is LabTerm.AsCo2 or LabTerm.AsCaCo3 or LabTerm.AsCo3;

    public static bool IsUnit(this LabTerm term) =>
        term
            is LabTerm.Percent
                or LabTerm.GramsPerKg
                or LabTerm.MgPerKg
                or LabTerm.MicrogramsPerKg
                or LabTerm.Fraction
                or LabTerm.KgPerM3
                or LabTerm.TonnesPerM3
                or LabTerm.PoundsPerFt3
                or LabTerm.PoundsPerYd3
                or LabTerm.OtherUnit;

    public static bool IsBasis(this LabTerm term) =>
        term is LabTerm.Dry or LabTerm.AsReceived or LabTerm.AirDried or LabTerm.DryAshFree;

    /// <summary>Whether it says what a column holds.</summary>
    public static bool IsColumnWord(this LabTerm term) =>
        term
            is LabTerm.Parameter
                or LabTerm.Result
                or LabTerm.Unit
                or LabTerm.Basis
                or LabTerm.Method
                or LabTerm.Citation
                or LabTerm.Limit
                or LabTerm.DetectionLimit
                or LabTerm.Uncertainty
                or LabTerm.Remark
                or LabTerm.Replicate
                or LabTerm.Recovery
                or LabTerm.Class
                or LabTerm.From
                or LabTerm.To
                or LabTerm.Midpoint
                or LabTerm.Cumulative;

    /// <summary>Whether it is a word of a key that we read, such as "Client sample ID" or "Report date".</summary>
    public static bool IsKeyWord(this LabTerm term) =>
        term is LabTerm.Sample or LabTerm.Client or LabTerm.Lab || (term.EndsKey() && term != LabTerm.OtherField);

    /// <summary>Whether it is the noun in which a key ends: the "ID" of "Sample ID".</summary>
    public static bool EndsKey(this LabTerm term) =>
        term
            is LabTerm.Id
                or LabTerm.Number
                or LabTerm.Name
                or LabTerm.Description
                or LabTerm.Batch
                or LabTerm.Type
                or LabTerm.Material
                or LabTerm.Date
                or LabTerm.Issued
                or LabTerm.Report
                or LabTerm.Order
                or LabTerm.OtherField;

    /// <summary>Whether it belongs to the report's own headings, keys and notes, and not to what is measured.</summary>
    public static bool IsOfDocument(this LabTerm term) => term.IsColumnWord() || term.IsKeyWord() || term.IsOfNote();

    public static bool ContainsAny(this LabTerm[] terms, params ReadOnlySpan<LabTerm> anyOf)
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

    private static bool IsPah(this LabTerm term) =>
        term
            is LabTerm.Pah
                or LabTerm.BenzAnthracene
                or LabTerm.Chrysene
                or LabTerm.BenzoBFluoranthene
                or LabTerm.BenzoKFluoranthene
                or LabTerm.BenzoAPyrene
                or LabTerm.Indenopyrene
                or LabTerm.Dibenzanthracene
                or LabTerm.Benzoperylene;

    /// <summary>
    /// Whether it says what a row, a note or the whole report is, or is the key of something that we pass over.
    /// </summary>
    private static bool IsOfNote(this LabTerm term) =>
        term
            is LabTerm.OtherField
                or LabTerm.QualityControl
                or LabTerm.Standard
                or LabTerm.Rejected
                or LabTerm.Draft
                or LabTerm.Supersedes
                or LabTerm.Biochar
                or LabTerm.BioOil
                or LabTerm.OtherMaterial
                or LabTerm.All
                or LabTerm.Expressed
                or LabTerm.Except
                or LabTerm.Hedge
                or LabTerm.Is
                or LabTerm.Not
                or LabTerm.And
                or LabTerm.NotDetected
                or LabTerm.NoResult;
}
