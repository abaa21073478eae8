using Charledger.Core.Statements;
using Charledger.Core.Verification;

namespace Charledger.Core.Issuance;

/// <summary>The opinions that an issuance needs, and those that it names.</summary>
/// <param name="statements">Today's statements, from the first period up to the one to issue.</param>
internal sealed class OpinionGate(Verdicts verdicts, Ledger ledger, IReadOnlyList<Statement> statements)
{
    public const string RestatementCode = "restatement-unverified";

    private readonly Statement toIssue = statements[^1];

    /// <summary>The issued periods that would get more credits with this issuance, which is tonnes to verify too.</summary>
    private readonly List<Statement> restatedUp =
    [
        .. ledger
            .AdjustmentsFor(statements)
            .GroupBy(adjustment => (adjustment.Lot.Period, adjustment.Lot.Series))
            .Where(series => series.Sum(adjustment => adjustment.Credits) > 0)
            .Select(series => statements.First(statement => statement.Period == series.Key.Period))
            .Distinct(),
    ];

    /// <summary>Null if every opinion that is needed is there.</summary>
    public Refusal? Obstacle() =>
        (verdicts.AreNeededFor(toIssue) ? ObjectionTo(toIssue) : null)
        ?? restatedUp
            .Where(earlier => verdicts.AreNeededFor(toIssue) || verdicts.AreNeededFor(earlier))
            .Select(ObjectionToRestating)
            .FirstOrDefault(refusal => refusal is not null);

    /// <summary>Null if there is none.</summary>
    public IReadOnlyList<NamedOpinion>? ToName()
    {
        List<NamedOpinion> current =
        [
            .. restatedUp
                .Prepend(toIssue)
                .SelectMany(statement => verdicts.On(statement).Opinions)
                .Where(opinion => opinion.State == OpinionState.Current)
                .Select(NamedOpinion.Of),
        ];
        return current.Count > 0 && verdicts.Damage is null ? current : null;
    }

    private Refusal? ObjectionTo(Statement statement) => verdicts.Damage ?? verdicts.On(statement).Objection();

    private Refusal? ObjectionToRestating(Statement earlier) =>
        ObjectionTo(earlier) is { } objection
            ? new(
                RestatementCode,
                $"{earlier.Period} now gives more credits than were issued for it, and the rest would be issued with "
                    + $"{toIssue.Period}, so it needs a current positive opinion too. {objection.Message}"
            )
            : null;
}
