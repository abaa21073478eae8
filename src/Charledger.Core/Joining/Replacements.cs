using Charledger.Core.Decisions;

namespace Charledger.Core.Joining;

/// <summary>
/// Finds the replacements that are in force. Each is judged anew whenever the files change, so an earlier report
/// counts again as soon as its successor no longer stands for it.
/// </summary>
internal sealed class Replacements
{
    private readonly Func<string, FileReading?> standing;
    private readonly ILookup<string?, DecisionLine> byReport;
    private readonly Dictionary<string, FileReading> successors = [];
    private readonly HashSet<string> followed = [];
    private readonly HashSet<string> kept = [];
    private readonly List<DecisionLine> inForce = [];

    /// <param name="decisions">Those that have not been undone, oldest first.</param>
    /// <param name="standing">Gives a file as the other decisions leave it, or null if it is missing or withdrawn.</param>
    public Replacements(
        IReadOnlyList<DecisionLine> decisions,
        ReplacementRules rules,
        Func<string, FileReading?> standing
    )
    {
        this.standing = standing;
        Rules = rules;
        byReport = decisions
            .Where(line => line.Decision.Kind == DecisionKind.Replace)
            .Reverse()
            .ToLookup(line => line.Decision.Path);
        foreach (var report in byReport.Select(lines => standing(lines.Key ?? "")).OfType<FileReading>())
            CountingFor(report);
    }

    public ReplacementRules Rules { get; }

    public IReadOnlyList<DecisionLine> InForce => inForce;

    /// <summary>Whether a report counts in the place of another.</summary>
    public bool IsSuccessor(string path) => successors.Values.Any(report => report.Path == path);

    /// <summary>Why a replacement that is not yet recorded would have no effect. Null if it would have one.</summary>
    public Refusal? Against(Decision asked) =>
        (standing(asked.Path!), standing(asked.ReplacedBy!)) is ({ } earlier, { } later)
            ? Rules.Against(earlier, later, asked.BySender == true)
            : new(
                "file-withdrawn",
                $"{asked.ReplacedBy} has been withdrawn or replaced itself. Choose the report that counts now."
            );

    /// <summary>
    /// The report at the end of a chain of corrections. Each earlier one is compared with that, or a second correction
    /// could do what the first was not allowed to.
    /// </summary>
    /// <returns>The report itself if nothing replaces it. Null where the chain leads in a circle.</returns>
    private FileReading? CountingFor(FileReading report)
    {
        if (successors.TryGetValue(report.Path, out var known))
            return known;
        if (!followed.Add(report.Path))
            return kept.Contains(report.Path) ? report : null;

        foreach (var line in byReport[report.Path])
        {
            if (SuccessorBy(line.Decision, report) is not { } successor)
                continue;
            inForce.Add(line);
            return successors[report.Path] = successor;
        }

        kept.Add(report.Path);
        return report;
    }

    private FileReading? SuccessorBy(Decision decision, FileReading report)
    {
        var named = standing(decision.ReplacedBy ?? "");
        if (named is null || !IsVersion(report, decision.Sha256) || !IsVersion(named, decision.ReplacedBySha256))
            return null;
        return CountingFor(named) is { } last && Rules.Against(report, last, decision.BySender == true) is null
            ? last
            : null;
    }

    private static bool IsVersion(FileReading file, string? sha256) =>
        string.Equals(file.Sha256, sha256, StringComparison.OrdinalIgnoreCase);
}
