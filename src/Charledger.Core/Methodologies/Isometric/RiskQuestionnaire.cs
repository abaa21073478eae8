using Charledger.Core.Equations;
using Charledger.Core.Methodologies.Common;
using Charledger.Core.Projects;

namespace Charledger.Core.Methodologies.Isometric;

/// <summary>Scores the Risk of Reversal Questionnaire, which both protocols print, and suggests a buffer.</summary>
internal static class RiskQuestionnaire
{
    private const int MostPoints = 2;

    private static readonly Parameter VeryLow = Buffer("Buffer_very_low_risk", 1, "for a score of 0");
    private static readonly Parameter Low = Buffer("Buffer_low_risk", 5, "for a score of 1 or 2");
    private static readonly Parameter Medium = Buffer("Buffer_medium_risk", 7, "for a score of 3 or 4");
    private static readonly Parameter High = Buffer("Buffer_high_risk", 10, "for a score of 5 or more, at least");
    private static readonly Parameter HighUpTo = Buffer(
        "Buffer_high_risk_up_to",
        20,
        "for a score of 5 or more, at most"
    );

    public static IEnumerable<Parameter> SuggestedBuffers => [VeryLow, Low, Medium, High, HighUpTo];

    public static IEnumerable<string> Faults(RiskAnswers? answers)
    {
        (string Key, int? Points)[] scored =
        [
            ("outsideActorPoints", answers?.OutsideActorPoints),
            ("longRecordPoints", answers?.LongRecordPoints),
            ("projectFactorPoints", answers?.ProjectFactorPoints),
        ];
        return from answer in scored
            where answer.Points is < 0 or > MostPoints
            select $"risk.{answer.Key} must be from 0 to {MostPoints}.";
    }

    /// <summary>The questions are taken in order, and the score is never negative at any step.</summary>
    public static RiskLine? Assess(RiskAnswers? answers)
    {
        if (answers is null)
            return null;

        var score = PointsOf(answers).Aggregate(0, (sum, points) => Math.Max(0, sum + points));
        var (least, most) = score switch
        {
            0 => (VeryLow, VeryLow),
            <= 2 => (Low, Low),
            <= 4 => (Medium, Medium),
            _ => (High, HighUpTo),
        };
        return new RiskLine(score, least.Value, most.Value);
    }

    private static IEnumerable<int> PointsOf(RiskAnswers answers)
    {
        var skipsToQuestionEight = !answers.ReversalObservable || answers.ImpermeableStorage;
        if (!skipsToQuestionEight)
        {
            // Question 2: the storage is not impermeable.
            yield return 1;
            if (answers.OrganicCarbon)
                yield return 1;
            if (answers.MethaneConditions)
                yield return 1;
            if (answers.NaturalDisasters)
                yield return 1;
            yield return answers.OutsideActorPoints;
            if (answers.TrappingMechanisms)
                yield return -1;
        }

        yield return -answers.LongRecordPoints;
        if (answers.HistoryOfReversals)
            yield return 2;
        yield return answers.ProjectFactorPoints;
    }

    private static Parameter Buffer(string name, double percent, string when) =>
        new(
            name,
            percent,
            "%",
            $"The buffer suggested {when}",
            Citation.Module(IsometricTexts.Standard, "buffer pools")
        );
}
