using Charledger.Core.Labs;

namespace Charledger.Intake.LabReports.Vocabulary;

/// <summary>An analyte of <see cref="LabGroup.PollutantSum"/>, with the lab value that it gives.</summary>
/// <param name="Limit">
/// The most that the World Biochar Certificate allows, in the key's unit. The reader does not judge by it: it only
/// decides whether a doubtful figure may be left out. Null for a sum that has only to be declared.
/// </param>
internal sealed record PollutantSum(Analyte Analyte, LabKey Key, double? Limit)
{
    public static PollutantSum[] All { get; } =
    [
        new(Analyte.Pcddf, LabKey.PcddfNgKg, Limit: 20),
        new(Analyte.Pcb, LabKey.PcbMgKg, Limit: 0.2),
        new(Analyte.Pah16, LabKey.Pah16MgKg, Limit: null),
    ];

    public LabQuantity Quantity => LabQuantity.Of(Key);

    public static PollutantSum? Of(LabKey key) => Array.Find(All, sum => sum.Key == key);
}
