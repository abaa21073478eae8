using Charledger.Core.Statements;

namespace Charledger.Core.Methodologies.Isometric;

/// <summary>Answers to Isometric's Risk of Reversal Questionnaire. Each comment gives the question's number; one left out is "no", or 0.</summary>
internal sealed record RiskAnswers
{
    private const int MostPoints = 2;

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

    public IEnumerable<string> Faults() =>
        from answer in new[]
        {
            (Key: "outsideActorPoints", Points: OutsideActorPoints),
            (Key: "longRecordPoints", Points: LongRecordPoints),
            (Key: "projectFactorPoints", Points: ProjectFactorPoints),
        }
        where answer.Points is < 0 or > MostPoints
        select $"risk.{answer.Key} must be from 0 to {MostPoints}.";

    /// <summary>The questions are taken in order, and the score is never negative at any step.</summary>
    public RiskLine Assess()
    {
        int[] storage =
            ReversalObservable && !ImpermeableStorage
                ?
                [
                    1,
                    OrganicCarbon ? 1 : 0,
                    MethaneConditions ? 1 : 0,
                    NaturalDisasters ? 1 : 0,
                    OutsideActorPoints,
                    TrappingMechanisms ? -1 : 0,
                ]
                : [];
        int[] steps = [.. storage, -LongRecordPoints, HistoryOfReversals ? 2 : 0, ProjectFactorPoints];
        var score = steps.Aggregate(0, (sum, points) => Math.Max(0, sum + points));
        return score switch
        {
            0 => new RiskLine(score, 1, 1),
            <= 2 => new RiskLine(score, 5, 5),
            <= 4 => new RiskLine(score, 7, 7),
            _ => new RiskLine(score, 10, 20),
        };
    }
}
