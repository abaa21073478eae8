namespace Charledger.Core.Projects;

/// <summary>
/// Answers to Isometric's Risk of Reversal Questionnaire. Each comment gives the question's number; one left out is
/// "no", or 0.
/// </summary>
internal sealed record RiskAnswers
{
    /// <summary>1. A reversal can be measured, and not only modelled. "No" skips questions 2 to 7.</summary>
    public required bool ReversalObservable { get; init; }

    /// <summary>2. A salt cavern, say. "Yes" skips questions 3 to 7.</summary>
    public bool ImpermeableStorage { get; init; }

    /// <summary>3. Biochar and bio-oil are both organic, so this one is "yes" unless it is given.</summary>
    public bool OrganicCarbon { get; init; } = true;

    /// <summary>4.</summary>
    public bool MethaneConditions { get; init; }

    /// <summary>5.</summary>
    public bool NaturalDisasters { get; init; }

    /// <summary>6. From 0 to 2.</summary>
    public int OutsideActorPoints { get; init; }

    /// <summary>7. For storage below ground.</summary>
    public bool TrappingMechanisms { get; init; }

    /// <summary>8. From 0 to 2, taken off for ten years of data that show a low risk.</summary>
    public int LongRecordPoints { get; init; }

    /// <summary>9.</summary>
    public bool HistoryOfReversals { get; init; }

    /// <summary>10. From 0 to 2.</summary>
    public int ProjectFactorPoints { get; init; }
}
