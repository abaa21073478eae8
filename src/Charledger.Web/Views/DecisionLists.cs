using Charledger.Core.Joining;
using Charledger.Core.Sources;

namespace Charledger.Web.Views;

/// <summary>The decisions, the files that they have changed or keep out, and the bindings that wait for one.</summary>
internal static class DecisionLists
{
    /// <summary>Null unless the path is a decision's.</summary>
    public static DecisionLine? DecisionAt(this ProjectView view, string? path) =>
        view.Get(ViewLists.Decisions).Find(path ?? "").FirstOrDefault();

    /// <summary>The decision that keeps a file out, if one does.</summary>
    public static DecisionLine? WithdrawalOf(this ProjectView view, string path) =>
        view.Get(ViewLists.Withdrawals).Find(path).FirstOrDefault(line => line.Decision.Path == path);

    /// <summary>The earlier reports that this one has been said to replace, and does.</summary>
    public static List<string> ReplacedBy(this ProjectView view, string path) =>
        [
            .. from line in view.Get(ViewLists.Replacements).Find(path)
            where line.Decision.ReplacedBy == path
            select line.Decision.Path!,
        ];

    /// <summary>The decision that gives this version of a scan its values, if one does.</summary>
    public static DecisionLine? ConfirmationOf(this ProjectView view, string path, string sha256) =>
        view.Get(ViewLists.ScanConfirmations).Find(path).LastOrDefault(line => line.Decision.Confirms(path, sha256));

    public static void AddTo(ProjectView view, DecidedFiles decided)
    {
        view.Add(
            ViewLists.Decisions,
            decided.Decisions.Reverse().Select(line => line.WithoutScan()),
            line => line.File,
            Words
        );
        view.Add(ViewLists.Withdrawals, decided.Withdrawals, line => line.Decision.Path!);
        view.Add(ViewLists.Replacements, decided.Replacements.InForce, line => line.Decision.ReplacedBy!);
        var confirmations = decided.Decisions.Where(line => line is { Applied: true, Decision.Scan: not null });
        view.Add(ViewLists.ScanConfirmations, confirmations, line => line.Decision.Path!);
        view.Add(ViewLists.SettledByRegistry, ScanConfirmation.SettledByRegistry(decided.Decisions), path => path);
        var changed = decided.Changed.Select(file => new DecidedFile(file.Path, file.Report)
        {
            Findings = file.Findings,
        });
        view.Add(ViewLists.DecidedFiles, changed, file => file.Path);
        AddBindingsToConfirm(view, decided);

        static string Words(DecisionLine line)
        {
            var made = line.Decision;
            return $"{made.Path} {made.ReplacedBy} {made.SampleId} {made.ProcessId} {made.By} {made.Reason}";
        }
    }

    /// <summary>
    /// No laboratory speaks for another's result, so a sample that two have reported on is left to registry staff.
    /// </summary>
    private static void AddBindingsToConfirm(ProjectView view, DecidedFiles decided)
    {
        var byLab =
            from file in decided.Files
            from sample in file.Report?.Samples ?? []
            where decided.Unconfirmed.Contains(sample.SampleId ?? "")
            group new QueriedBinding(sample.SampleId!, file.Path) by new Id(sample.SampleId!) into results
            where results.DistinctBy(result => ProjectLayout.LabOf(result.Report)).Count() == 1
            group results.First() by ProjectLayout.LabOf(results.First().Report);
        foreach (var lab in byLab)
            view.Add(ViewLists.ToConfirm(lab.Key.Text), lab, binding => binding.SampleId);
    }
}
