using System.Text.Json.Nodes;
using Charledger.Core;
using Charledger.Core.Decisions;
using Charledger.Core.Joining;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Core.Sources;

namespace Charledger.Reports.Changes;

/// <summary>
/// Finds the changes that could have raised the credits. Each fact is compared with the last that was known of it, so a
/// version in between that leaves it out or garbles it hides nothing, and neither does moving it to another file.
/// </summary>
internal sealed class VersionComparison(IReadOnlyList<FileReading> current)
{
    private readonly List<Change> changes = [];
    private readonly List<(FactInVersion Last, Cause Cause, NewLoads Since)> gone = [];

    /// <param name="versions">Every version of every file, the current ones included. Each path's are in order.</param>
    /// <param name="current">The files that count now.</param>
    /// <param name="decisions">All that were made, the withdrawn ones included.</param>
    public static ChangeList Of(
        IReadOnlyList<SourceVersion> versions,
        IReadOnlyList<FileReading> current,
        params IReadOnlyList<DecisionLine> decisions
    )
    {
        var comparison = new VersionComparison(current);
        var withdrawals = decisions
            .Where(line => line is { Applied: true, Decision.Kind: DecisionKind.Withdraw })
            .ToLookup(line => (line.Decision.Path, line.Decision.Sha256), line => line.Decision);
        comparison.changes.AddRange(DecidedChanges.In(decisions, versions));
        comparison.changes.AddRange(RetypedScans.In(decisions));
        comparison.changes.AddRange(ReplacedReports.In(decisions, versions.Where(version => !version.IsPassedOver)));
        comparison.changes.AddRange(versions.Where(version => version.IsPassedOver).Select(NotCompared));
        versions = [.. versions.Where(version => !version.IsPassedOver)];
        foreach (var file in versions.GroupBy(version => version.Path))
        {
            comparison.Follow(
                [.. WithoutRepeats(file).SelectMany(version => AsConfirmed(version, decisions))],
                withdrawals[(file.Key, file.Last().Sha256)].FirstOrDefault()
            );
        }

        comparison.LookElsewhere();
        comparison.changes.AddRange(MappingChanges.In(versions, current));
        comparison.changes.AddRange(OwnFactors.In(versions, current));

        var firstResults = new Lazy<Dictionary<Id, DateTimeOffset>>(() =>
            FirstResults(
                versions.SelectMany(version =>
                    AsConfirmed(version, decisions).Select(each => each with { At = version.At })
                )
            )
        );
        return new ChangeList(
            HistoryKnown: true,
            [
                .. comparison
                    .changes.Where(change =>
                        change.Table != RecordKind.Samples.Word()
                        || (firstResults.Value.TryGetValue(change.Key, out var resultAt) && resultAt <= change.At)
                    )
                    .OrderBy(change => change.At)
                    .ThenBy(change => change.File, StringComparer.Ordinal)
                    .ThenBy(change => change.Row)
                    .ThenBy(change => change.Key, StringComparer.Ordinal),
            ]
        );
    }

    private static Change NotCompared(SourceVersion version) =>
        new(
            ChangeKind.Removed,
            Fact.File,
            version.Path,
            "a version that is too large to be compared",
            After: "",
            version.Path,
            version.Sha256,
            version.Sha256,
            version.At.ToUniversalTime()
        );

    private static IEnumerable<SourceVersion> WithoutRepeats(IEnumerable<SourceVersion> versions) =>
        versions
            .Zip(versions.Prepend(null))
            .Where(pair => pair.First.Sha256 != pair.Second?.Sha256)
            .Select(pair => pair.First);

    /// <summary>Each confirmation of a scan counts as a version of it, whether or not it still stands.</summary>
    private static IEnumerable<SourceVersion> AsConfirmed(SourceVersion version, IEnumerable<DecisionLine> decisions)
    {
        var confirmations = decisions.Where(line => line.Decision.Confirms(version.Path, version.Sha256));
        return confirmations
            .OrderBy(line => line.Applied)
            .Select(
                (line, earlier) =>
                    version with
                    {
                        At = earlier == 0 ? version.At : line.Decision.At,
                        Read = () => ScanConfirmation.ReadingOf(line.Decision),
                    }
            )
            .DefaultIfEmpty(version);
    }

    /// <summary>Before its result came in, nobody could know whether moving a sample would pay.</summary>
    private static Dictionary<Id, DateTimeOffset> FirstResults(IEnumerable<SourceVersion> versions) =>
        (
            from version in versions
            where ProjectLayout.KindOf(version.Path) == SourceKind.LabReport
            from sample in version.Read().Report?.Samples ?? []
            group version.At by new Id(sample.SampleId ?? "")
        ).ToDictionary(results => results.Key, results => results.Min());

    private static string Listed(JsonObject fields, IEnumerable<string> names) =>
        string.Join(
            ", ",
            names.Select(name =>
                $"{name} "
                + $"{(fields[name] is JsonValue value ? value.ToString() : fields[name]?.ToJsonString() ?? "empty")}"
            )
        );

    /// <param name="withdrawal">That of the last version, if it is withdrawn. All that it says is then gone too.</param>
    private void Follow(List<SourceVersion> versions, Decision? withdrawal)
    {
        if (versions.Count < 2 && withdrawal is null)
            return;

        Dictionary<FactKey, (FactInVersion Found, int FirstSeenIn, int SeenIn)> known = [];
        foreach (var (index, version) in versions.Index())
        {
            foreach (var fact in Fact.In(version.Read()))
            {
                var isKnown = known.TryGetValue(fact.Key, out var last);
                if (isKnown && last.SeenIn < index)
                    Compare(last.Found, fact, Cause.Of(version));
                var keepsLast = isKnown && (last.SeenIn == index || fact.Content is RejectedRow);
                known[fact.Key] = (
                    keepsLast ? last.Found : new FactInVersion(fact, version),
                    isKnown ? last.FirstSeenIn : index,
                    index
                );
            }
        }

        var newSince = versions.Select((_, version) => new NewLoads(current, KnownBy(version))).ToList();
        foreach (var (found, _, seenIn) in known.Values)
        {
            if (seenIn < versions.Count - 1)
                gone.Add((found, Cause.Of(versions[seenIn + 1]), newSince[seenIn]));
            else if (withdrawal is not null)
                gone.Add((found, new(withdrawal.At, versions[^1].Sha256, withdrawal), newSince[seenIn]));
        }

        Func<FactKey, bool> KnownBy(int version) =>
            key => known.TryGetValue(key, out var fact) && fact.FirstSeenIn <= version;
    }

    private void LookElsewhere()
    {
        if (gone.Count == 0)
            return;

        var sought = gone.Select(fact => fact.Last.Fact.Key).ToHashSet();
        var found = current
            .SelectMany(file =>
                Fact.In(file).Where(fact => sought.Contains(fact.Key)).Select(fact => (Fact: fact, file.Sha256))
            )
            .ToLookup(place => place.Fact.Key);
        foreach (var (last, cause, newLoads) in gone)
        {
            if (found[last.Fact.Key].FirstOrDefault() is ({ Content: not null } moved, var sha256))
                Compare(last, moved, cause with { LaterSha256 = sha256 });
            else if (!Harmless.Removal(last.Fact))
                changes.Add(ChangeOf(ChangeKind.Removed, last, Whole(last.Fact), after: "", cause));
            else if (newLoads.InPlaceOf(last.Fact) is { } successor)
                Compare(last, successor.Fact, cause with { LaterSha256 = successor.Sha256 });
        }

        static string Whole(Fact fact) =>
            fact switch
            {
                { Key.Table: Fact.Voided } => "a row that was void",
                { Content: RejectedRow } => "a row that could not be read",
                _ => Listed(fact.Fields(), fact.Fields().Select(field => field.Key)),
            };
    }

    private void Compare(FactInVersion earlier, Fact later, Cause cause)
    {
        if (earlier.Fact.Content is RejectedRow || later.Content is RejectedRow || earlier.Fact.IsPlainly(later))
            return;

        if (later.Key.Table == Fact.Settings)
        {
            changes.AddRange(
                from setting in SettingChanges.Between(earlier.Fact, later)
                select ChangeOf(ChangeKind.Changed, earlier, setting.Before, setting.After, cause) with
                {
                    Key = string.Join('.', setting.Keys),
                    Label = SettingLabels.Of(setting.Keys),
                }
            );
            return;
        }

        var (before, after) = (earlier.Fact.Fields(), later.Fields());
        List<string> changed =
        [
            .. before
                .Concat(after)
                .Select(field => field.Key)
                .Distinct()
                .Where(name => !JsonNode.DeepEquals(before[name], after[name])),
        ];
        if (!changed.All(name => Harmless.Change(earlier.Fact, name, before[name], after[name])))
            changes.Add(ChangeOf(ChangeKind.Changed, earlier, Listed(before, changed), Listed(after, changed), cause));
    }

    private static Change ChangeOf(ChangeKind kind, FactInVersion earlier, string before, string after, Cause cause)
    {
        var (key, source) = (earlier.Fact.Key, (earlier.Fact.Content as Row)?.Source);
        return new(
            kind,
            key.Table,
            key.Table == Fact.LabResult ? key.Id.Text : key.ToString(),
            before,
            after,
            earlier.Version.Path,
            earlier.Version.Sha256,
            cause.LaterSha256,
            cause.At.ToUniversalTime()
        )
        {
            Sheet = source?.Sheet,
            Row = source?.Row,
            By = cause.Withdrawal?.By,
            Reason = cause.Withdrawal?.Reason,
        };
    }

    private readonly record struct FactInVersion(Fact Fact, SourceVersion Version);

    /// <summary>What brought a change about: a later version, or a withdrawal.</summary>
    private sealed record Cause(DateTimeOffset At, string LaterSha256, Decision? Withdrawal = null)
    {
        public static Cause Of(SourceVersion later) => new(later.At, later.Sha256);
    }
}
