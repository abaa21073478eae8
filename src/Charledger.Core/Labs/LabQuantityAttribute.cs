namespace Charledger.Core.Labs;

/// <summary>Declares a <see cref="LabKey"/>. Other code reads the declaration as a <see cref="LabQuantity"/>.</summary>
/// <param name="column">Its column in our own CSV template.</param>
/// <param name="label">Its name in a sentence.</param>
/// <param name="unit">One of <see cref="LabUnits"/>.</param>
[AttributeUsage(AttributeTargets.Field)]
internal sealed class LabQuantityAttribute(
    string column,
    string label,
    string unit,
    LabGroup group,
    LessFavourable lessFavourable
) : Attribute
{
    public string Column => column;

    public string Label => label;

    public string Unit => unit;

    public LabGroup Group => group;

    public LessFavourable LessFavourable => lessFavourable;

    /// <summary>
    /// The terms of the lab reports' vocabulary that name it, parted by spaces. One word that is no built-in term,
    /// such as "lead", declares a new substance, whose content the reader then finds with no further code.
    /// </summary>
    public required string Terms { get; init; }

    /// <summary>The most that it can physically be. Unless it is stated, that is the whole of the sample.</summary>
    public double Maximum { get; init; } = unit == LabUnits.MgPerKg ? 1e6 : 100;

    /// <summary>
    /// For a substance that <see cref="Terms"/> declares: how far two replicates may lie apart, in its own unit,
    /// beyond 30 % of the larger. Traces scatter most near their detection limits, which differ widely.
    /// </summary>
    public double ReplicateMargin { get; init; } = 0.2;
}

/// <summary>The units in which lab values are kept, as they are printed.</summary>
internal static class LabUnits
{
    public const string NoUnit = "";
    public const string Pct = "%";
    public const string MgPerKg = "mg/kg";
    public const string NgPerKg = "ng/kg";
    public const string TonnesPerM3 = "t/m³";
}

internal enum LabGroup
{
    /// <summary>Water, the main elements, ash, and the ratios between them.</summary>
    Composition,

    /// <summary>The measures of how much of the carbon lasts: reflectance, and the residual share.</summary>
    Durability,
    Density,
    Metal,
    OrganicContaminant,

    /// <summary>
    /// A sum over a family of compounds that only the pollutant panel asks for. Laboratories print several sums of one
    /// family, so figures that differ are no contradiction, and the highest counts.
    /// </summary>
    PollutantSum,
}

/// <summary>Which of two results earns the fewer credits.</summary>
internal enum LessFavourable
{
    Lower,
    Higher,

    /// <summary>
    /// The higher, but only through a value that is worked out from it, as H/Corg is from hydrogen. That decides which
    /// bound may stand for it. It does not decide between two reports, since each gives its own derived values.
    /// </summary>
    HigherIndirectly,
}
