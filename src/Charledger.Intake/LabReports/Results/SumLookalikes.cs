using Charledger.Intake.LabReports.Layout;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Results;

/// <summary>
/// Finds the figures that have the label of a <see cref="PollutantSum"/>, but whose unit or heading shows that they are
/// another sum, or leaves that open.
/// </summary>
internal static class SumLookalikes
{
    /// <summary>
    /// Removes those that are another sum. Beside the sum itself, those that may be another surely are.
    /// </summary>
    /// <param name="readings">One sample's figures for one sum.</param>
    public static void RemoveFrom(List<Reading> readings)
    {
        readings.RemoveAll(reading => IsAnotherSum(reading.Seen));
        if (readings.Exists(reading => DoubtAbout(reading.Seen) is null && !reading.Seen.HasUnclearLabel))
            readings.RemoveAll(reading => DoubtAbout(reading.Seen) is not null);
    }

    /// <summary>Null for a figure that nothing shows to be another sum.</summary>
    public static Problem? DoubtAbout(Observation seen)
    {
        if (seen.Analyte != Analyte.Pcddf || (IsEquivalent(seen) && FamiliesOf(seen) is (OfPcddf: true, OfPcb: false)))
            return null;
        return new(
            "unclear-label",
            $"\"{seen.Label.Text}\" is not clearly the toxic equivalent (TEQ) of the dioxins and furans alone. "
                + Doubts.AskOrCorrect
        );
    }

    private static bool IsAnotherSum(Observation seen)
    {
        if (seen.Analyte != Analyte.Pcddf)
            return IsEquivalent(seen) || (seen.Section.Heading.Has(LabTerm.Teq) && seen.Says(LabTerm.NanogramsPerKg));
        var isByMass = !IsEquivalent(seen) && seen.Label.Meaning.Has(LabTerm.Total);
        return isByMass || FamiliesOf(seen) is (OfPcddf: false, OfPcb: true);
    }

    /// <summary>A column's "ng TEQ/kg" is not meant for a row with another unit.</summary>
    private static bool IsEquivalent(Observation seen)
    {
        var hasOtherUnit = seen.Own.NearestUnit() is not (null or LabTerm.OtherUnit);
        return seen.Own.AnyHas(LabTerm.Teq) || (seen.Column.AnyHas(LabTerm.Teq) && !hasOtherUnit);
    }

    /// <summary>"Total TEQ" is of what its heading names.</summary>
    private static (bool OfPcddf, bool OfPcb) FamiliesOf(Observation seen)
    {
        var naming = seen.Label.Meaning.Has(LabTerm.Pcddf) ? seen.Label.Meaning : seen.Section.Heading;
        return (naming.Has(LabTerm.Pcddf), naming.Has(LabTerm.Pcb));
    }
}
