using Charledger.Intake.LabReports.Layout;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Results;

/// <summary>Why a figure cannot be trusted, in words that follow its place.</summary>
internal sealed record Problem(string Code, string Message);

/// <summary>An observation with its number, unit and basis settled.</summary>
/// <param name="Basis">Null where none is stated, or none applies.</param>
/// <param name="Amount">Null where no number could be made of it.</param>
internal sealed record Reading(Observation Seen, Analyte Analyte, LabTerm? Basis, Amount? Amount, Problem? Problem)
{
    /// <summary>The unit in which its figure was taken to be printed.</summary>
    public LabTerm? Unit { get; init; }

    /// <summary>Whether it is a clear figure of the same analyte, on a basis that does not differ.</summary>
    public bool CanReplace(Reading other)
    {
        var basesAgree = Basis == other.Basis || Basis is null || other.Basis is null;
        return Problem is null && Analyte == other.Analyte && basesAgree;
    }
}
