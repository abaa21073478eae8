using Charledger.Core.Labs;

namespace Charledger.Intake.LabReports.Vocabulary;

/// <summary>
/// A substance that the reader knows only from its declaration in <see cref="LabKey"/>, such as lead. Its content is
/// read as printed and brought to dry mass, and nothing else is worked out from it.
/// </summary>
/// <remarks>
/// <see cref="Vocabulary.LabTerm"/> and <see cref="Vocabulary.Analyte"/> name only what the reader has rules for. Each
/// declared substance gets one further value of both, so that it passes through the reader as the named ones do.
/// </remarks>
internal sealed record DeclaredSubstance(LabQuantity Quantity, LabTerm Term, Analyte Analyte)
{
    private static readonly int FirstTerm = Enum.GetValues<LabTerm>().Length;
    private static readonly int FirstAnalyte = Enum.GetValues<Analyte>().Length;

    public static DeclaredSubstance[] All { get; } =
    [
        .. LabQuantity
            .All.Where(DeclaresSubstance)
            .Select(
                (quantity, nth) =>
                    new DeclaredSubstance(quantity, (LabTerm)(FirstTerm + nth), (Analyte)(FirstAnalyte + nth))
            ),
    ];

    /// <summary>Null for a term that has a name in the code.</summary>
    public static DeclaredSubstance? Of(LabTerm term) => (int)term < FirstTerm ? null : All[(int)term - FirstTerm];

    public static DeclaredSubstance Of(LabKey key) => All.First(substance => substance.Quantity.Key == key);

    /// <summary>Null for an analyte that has a name in the code.</summary>
    public static DeclaredSubstance? Of(Analyte analyte) =>
        (int)analyte < FirstAnalyte ? null : All[(int)analyte - FirstAnalyte];

    private static bool DeclaresSubstance(LabQuantity quantity) =>
        !quantity.Terms.Contains(' ', StringComparison.Ordinal)
        && !Enum.TryParse<LabTerm>(quantity.Terms, ignoreCase: true, out _);
}
