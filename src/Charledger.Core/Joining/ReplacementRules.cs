using Charledger.Core.Decisions;
using Charledger.Core.Labs;
using Charledger.Core.Quantities;
using Charledger.Core.Sources;

namespace Charledger.Core.Joining;

/// <summary>
/// When one report may take the place of another: only while it gives every result anew, so that none can vanish.
/// Laboratories and registry staff read the same refusals.
/// </summary>
/// <param name="decisions">The project's decisions, with all but the replacements applied.</param>
internal sealed class ReplacementRules(IReadOnlyList<DecisionLine> decisions)
{
    /// <summary>The code of a refusal that holds for a laboratory, and not for registry staff.</summary>
    public const string ForRegistryCode = "replacement-for-registry";

    private const int GapsNamed = 3;

    private readonly ILookup<string?, Decision> corrections = decisions
        .Where(line => line is { Applied: true, Decision.Kind: DecisionKind.Correct })
        .ToLookup(line => line.Decision.Path, line => line.Decision);

    private readonly HashSet<(string? Path, string? Sha256)> broughtBackByRegistry =
    [
        .. from undoing in decisions
        where undoing is { Applied: true, Decision: { Kind: DecisionKind.Withdraw, BySender: not true } }
        join undone in decisions on undoing.Decision.Path equals undone.File
        where undone.Decision.Kind == DecisionKind.Replace
        select (undone.Decision.Path, undone.Decision.Sha256),
    ];

    /// <param name="earlier">As the other decisions leave it, and so is <paramref name="later"/>.</param>
    /// <returns>Null if the later report may replace the earlier one.</returns>
    public Refusal? Against(FileReading earlier, FileReading later, bool bySender)
    {
        if (!AreOfOneLab(earlier.Path, later.Path))
        {
            return new(
                "not-a-replacement",
                "A report can be replaced only by another report of the same laboratory. Check both files."
            );
        }

        var pairs = ResultPair.Between(earlier.Report, later.Report);
        return AgainstUnread(later)
            ?? AgainstGaps(pairs, earlier, later)
            ?? AgainstHeld(pairs, later)
            ?? (bySender ? AgainstSender(pairs, earlier, later) : null);
    }

    private static bool AreOfOneLab(string one, string other) =>
        one != other
        && ProjectLayout.KindOf(one) == SourceKind.LabReport
        && ProjectLayout.KindOf(other) == SourceKind.LabReport
        && ProjectLayout.LabOf(one) == ProjectLayout.LabOf(other);

    private static Refusal? AgainstUnread(FileReading later) =>
        later.Report?.Samples.Any(IsAccepted) == true
            ? null
            : new(
                "replacement-held",
                $"{NameOf(later)} has no result that counts yet. Settle what its receipt names first."
            );

    private static Refusal? AgainstGaps(List<ResultPair> pairs, FileReading earlier, FileReading later)
    {
        List<string> gaps = [.. pairs.SelectMany(GapsIn)];
        return gaps.Count == 0
            ? null
            : new(
                "replacement-incomplete",
                $"{NameOf(later)} lacks {gaps.Some(GapsNamed)}, which {NameOf(earlier)} has. "
                    + "Either a corrected report gives every result again, or registry staff withdraw the earlier one."
            );

        static IEnumerable<string> GapsIn(ResultPair pair) =>
            pair.Later is null
                ? [$"the sample {pair.Name}"]
                : pair.Lacking.Select(key => $"the {LabQuantity.Of(key).Label} of {pair.Name}");
    }

    private static Refusal? AgainstHeld(List<ResultPair> pairs, FileReading later) =>
        pairs.Find(pair => !IsAccepted(pair.Later!)) is { } held
            ? new(
                "replacement-held",
                $"Sample {held.Name} is held in {NameOf(later)}. Settle what its receipt names first."
            )
            : null;

    private Refusal? AgainstSender(List<ResultPair> pairs, FileReading earlier, FileReading later) =>
        WhyLeftToRegistry(pairs, earlier, later) is { } cause
            ? new(ForRegistryCode, $"{cause}, so it takes registry staff to say that {NameOf(later)} replaces it.")
            : null;

    private string? WhyLeftToRegistry(List<ResultPair> pairs, FileReading earlier, FileReading later)
    {
        if (broughtBackByRegistry.Contains((earlier.Path, earlier.Sha256)))
            return $"Registry staff brought {NameOf(earlier)} back";
        if (pairs.Count == 0 && MayHideResults(earlier))
            return $"{NameOf(earlier)} may have results that have not been read";
        if (pairs.Find(pair => LeavesDoubtOpen(pair) || DropsUnknownFigure(pair, earlier)) is { } unread)
            return $"{NameOf(earlier)} has a figure for {unread.Name} that was not read and may be missing now";
        return
            pairs.Find(pair => Entered(earlier, pair).Except(Entered(later, pair)).Intersect(pair.Changed).Any())
                is { } corrected
            ? $"Registry staff entered another value for {corrected.Name} in {NameOf(earlier)}"
            : null;
    }

    private static bool MayHideResults(FileReading file) =>
        file.Status != ReadStatus.Refused || Withdrawal.MayHoldResults(file.Report, file.Findings);

    /// <summary>
    /// A held sample may lack the very value that is in doubt, and a report without that value would seem to give all
    /// that it has. Reports on contaminants or reflectance alone have no carbon to miss.
    /// </summary>
    private static bool LeavesDoubtOpen(ResultPair pair)
    {
        var mayBeChemistry = !pair.SharesItsSubject || pair.InBoth.Any(ResultPair.IsChemistry);
        var isAnswered = GivesWhatCreditsNeed(pair.Later!) || pair.Added.Any(ResultPair.IsChemistry);
        return !IsAccepted(pair.Earlier) && mayBeChemistry && !isAnswered;
    }

    private static bool GivesWhatCreditsNeed(LabSample result) =>
        result.Values.ContainsKey(LabKey.CAsReceivedPct)
        || (result.Values.ContainsKey(LabKey.COrgPct) && result.Values.ContainsKey(LabKey.HCorg));

    /// <summary>A figure that held its sample may be a poor result, so one of the values that it may be must come.</summary>
    private static bool DropsUnknownFigure(ResultPair pair, FileReading earlier) =>
        !IsAccepted(pair.Earlier)
        && (earlier.Report!.NotUnderstood ?? []).Any(figure =>
            figure.MayBe is { } keys
            && (figure.SampleId is null || pair.Earlier.IsNamed(figure.SampleId))
            && !keys.Any(key => pair.After(key) is not null)
        );

    private IEnumerable<LabKey> Entered(FileReading report, ResultPair pair) =>
        corrections[report.Path]
            .Where(correction => new Id(correction.SampleId ?? "") == pair.Name)
            .SelectMany(correction => correction.Values?.Keys ?? []);

    private static bool IsAccepted(LabSample result) => result.Status == ReadStatus.Accepted;

    private static string NameOf(FileReading file) => Path.GetFileName(file.Path);
}
