using Charledger.Core.Decisions;
using Charledger.Core.Requirements;
using Charledger.Core.Sources;

namespace Charledger.Web.Decisions;

internal static class DecisionWords
{
    /// <summary>What was decided, and about what.</summary>
    public static string TitleOf(Decision decision) =>
        decision.Kind switch
        {
            DecisionKind.Accept when decision.SampleId is null => $"Accept {Path.GetFileName(decision.Path)}",
            DecisionKind.Accept => $"Accept sample {decision.SampleId}",
            DecisionKind.Correct => $"Correct sample {decision.SampleId}",
            DecisionKind.Withdraw when ProjectLayout.KindOf(decision.Path!) == SourceKind.Decision => "Undo a decision",
            DecisionKind.Withdraw => $"Withdraw {Path.GetFileName(decision.Path)}",
            DecisionKind.Replace =>
                $"Replace {Path.GetFileName(decision.Path)} with {Path.GetFileName(decision.ReplacedBy)}",
            DecisionKind.ConfirmScan => $"Confirm the values of {Path.GetFileName(decision.Path)}",
            DecisionKind.SetAside => $"Set sample {decision.SampleId} aside",
            DecisionKind.CloseReview => $"Close a review of process {decision.ProcessId}",
            DecisionKind.QueryBinding => $"Ask whose sample {decision.SampleId} is",
            DecisionKind.ConfirmBinding => $"Confirm sample {decision.SampleId} as this project's",
            _ => $"Waive {decision.Requirement} for {Waiver.ScopeOf(decision)}",
        };
}
