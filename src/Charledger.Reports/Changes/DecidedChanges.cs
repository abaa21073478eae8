using Charledger.Core;
using Charledger.Core.Decisions;
using Charledger.Core.Joining;
using Charledger.Core.Sources;

namespace Charledger.Reports.Changes;

/// <summary>
/// Lists each decision that withdrew or replaced a file, undid another decision or set a sample aside, whoever made it,
/// and even if it has no effect any more.
/// </summary>
internal static class DecidedChanges
{
    private const string NoEffect = "the decision has no effect now";

    public static IEnumerable<Change> In(IReadOnlyList<DecisionLine> decisions, IEnumerable<SourceVersion> versions)
    {
        var byPath = versions.ToLookup(version => version.Path);
        return from line in decisions
            where line.Decision.Kind is DecisionKind.Withdraw or DecisionKind.SetAside or DecisionKind.Replace
            let subject = SubjectOf(line.Decision, decisions)
            let sha256 = byPath[line.File].Last().Sha256
            select new Change(
                KindOf(line.Decision),
                subject.Table,
                subject.Key,
                subject.Before,
                line.Applied ? "" : NoEffect,
                line.File,
                sha256,
                sha256,
                line.Decision.At.ToUniversalTime()
            )
            {
                By = line.Decision.By,
                Reason = line.Decision.Reason,
                ReplacedBy = line.Decision.ReplacedBy,
            };
    }

    private static ChangeKind KindOf(Decision decision) =>
        decision.Kind switch
        {
            DecisionKind.Withdraw => ChangeKind.Withdrawn,
            DecisionKind.Replace => ChangeKind.Replaced,
            _ => ChangeKind.SetAside,
        };

    private static (string Table, string Key, string Before) SubjectOf(
        Decision decision,
        IEnumerable<DecisionLine> decisions
    )
    {
        if (decision.Kind == DecisionKind.SetAside)
            return (Fact.Sample, decision.SampleId!, "");
        if (ProjectLayout.KindOf(decision.Path!) != SourceKind.Decision)
            return (Fact.File, decision.Path!, "");
        var undone = decisions.FirstOrDefault(line => line.File == decision.Path)?.Decision;
        return (Fact.Decision, decision.Path!, undone is null ? "" : InBrief(undone));
    }

    private static string InBrief(Decision decision)
    {
        var subject = decision.SampleId ?? decision.Requirement ?? decision.ProcessId ?? decision.Path;
        return $"{decision.Kind.Word()} {subject}, by {decision.By}";
    }
}
