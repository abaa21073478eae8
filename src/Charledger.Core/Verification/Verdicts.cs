using Charledger.Core.Statements;

namespace Charledger.Core.Verification;

/// <summary>The verdict on each period of a calculation. A digest is worked out only where there is an opinion.</summary>
internal sealed class Verdicts(VerificationLog log, ProjectCalculation calculation)
{
    private readonly Dictionary<string, Verdict> known = [];

    public Refusal? Damage => log.Damage;

    public bool AreNeededFor(Statement statement) => calculation.FindPeriod(statement.Period)!.EnforcesRequirements;

    public Verdict On(Statement statement)
    {
        var period = statement.Period;
        if (known.TryGetValue(period, out var verdict))
            return verdict;

        var opinions = log.OpinionsOn(period).Any()
            ? OpinionStanding.AllOn(period, log, PeriodDigest.Of(calculation, statement), statement.Totals)
            : [];
        return known[period] = new(period, opinions, log.UnclosedOn(period));
    }
}
