using Charledger.Core.Decisions;
using Charledger.Core.Joining;
using Charledger.Core.Labs;
using Charledger.Core.Sources;

namespace Charledger.Reports.Changes;

/// <summary>Lists each result that a corrected report changed or released, with its values before and after.</summary>
internal static class ReplacedReports
{
    public static IEnumerable<Change> In(IReadOnlyList<DecisionLine> decisions, IEnumerable<SourceVersion> versions)
    {
        var byPath = versions.ToLookup(version => version.Path);
        var onReports = decisions
            .Where(line =>
                line is { Applied: true, Decision.Kind: not (DecisionKind.Replace or DecisionKind.Withdraw) }
            )
            .ToLookup(line => line.Decision.Path);
        return from line in decisions
            where line is { Applied: true, Decision.Kind: DecisionKind.Replace }
            let decision = line.Decision
            from pair in ResultPair.Between(AsDecided(decision.Path!), AsDecided(decision.ReplacedBy!))
            where pair.Changed.Any() || pair.Lacking.Any() || pair.Earlier.Status != pair.Later?.Status
            select ChangeOf(pair, decision);

        // A value that was entered by a decision is the one that counted, and may be in no reading at all.
        LabReport? AsDecided(string path)
        {
            var files = onReports[path]
                .Select(line => new FileReading(line.File, "", ReadStatus.Accepted, []) { Decision = line.Decision })
                .Concat(byPath[path].TakeLast(1).Select(version => version.Read()));
            return new DecidedFiles(files).Files.FirstOrDefault(file => file.Path == path)?.Report;
        }
    }

    private static Change ChangeOf(ResultPair pair, Decision decision)
    {
        var keys = pair.Changed.Concat(pair.Lacking).Concat(pair.Added).Order().ToList();
        return new(
            ChangeKind.Changed,
            Fact.LabResult,
            pair.Name,
            Listed(pair.Earlier, pair.Before),
            Listed(pair.Later, pair.After),
            decision.Path!,
            decision.Sha256!,
            decision.ReplacedBySha256!,
            decision.At.ToUniversalTime()
        )
        {
            By = decision.By,
            Reason = decision.Reason,
            ReplacedBy = decision.ReplacedBy,
        };

        string Listed(LabSample? result, Func<LabKey, string?> figure)
        {
            var values = keys.Select(key => $"{LabQuantity.Of(key).Name} {figure(key) ?? "empty"}");
            var status = result?.Status == ReadStatus.Accepted ? "accepted" : "held";
            return string.Join(", ", pair.Earlier.Status == pair.Later?.Status ? values : values.Prepend(status));
        }
    }
}
