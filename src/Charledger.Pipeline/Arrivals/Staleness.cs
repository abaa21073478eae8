using Charledger.Core.Joining;
using Charledger.Core.Projects;
using Charledger.Intake;
using Charledger.Reports;
using Charledger.Storage.Files;
using Charledger.Storage.Projects;

namespace Charledger.Pipeline.Arrivals;

/// <summary>
/// Which files have to be read again, because the release or the rules that they were read with have changed.
/// </summary>
internal static class Staleness
{
    public static bool IsOfAnotherRelease(this Receipt receipt) =>
        receipt is { IsProvisional: false, IsOfEvidence: false } && receipt.Release != Release.Version;

    public static bool IsOfAnotherRelease(this ProjectState state) => state.Release != Release.Version;

    public static bool IsStale(this Receipt current, ReadingRules rules) =>
        current.IsOfAnotherRelease()
        || (
            current is { IsProvisional: false, IsOfEvidence: false }
            && current.Fingerprint != rules.Fingerprint(current.Version.Path)
        );

    /// <summary>
    /// A package compares a file's versions, so another release's reading of an earlier one makes its path stale too.
    /// </summary>
    public static IEnumerable<string> StalePaths(this Snapshot snapshot)
    {
        // The other files are read by the settings and the mappings, so those come first.
        if (Snapshot.SettingsAmong(snapshot.Current) is { } file && file.IsOfAnotherRelease())
            return [file.Version.Path];

        var outdated = snapshot
            .Current.Where(receipt => receipt.IsOfAnotherRelease() && ReadingRules.ComeFrom(receipt.Version.Path))
            .ToList();
        if (outdated.Count > 0)
            return outdated.Select(receipt => receipt.Version.Path);

        // While project.json is unusable nobody knows the rules, and reading everything without them would be work in
        // vain.
        var rules = snapshot.Rules();
        var underOtherRules = snapshot.Current.Where(receipt => rules is not null && receipt.IsStale(rules));

        return snapshot
            .Versions.Where(IsOfAnotherRelease)
            .Concat(underOtherRules)
            .Select(receipt => receipt.Version.Path)
            .Distinct();
    }

    /// <summary>Null while <c>project.json</c> is missing or unusable.</summary>
    public static ReadingRules? Rules(this Snapshot snapshot) =>
        snapshot.Settings is { } settings ? ReadingRules.Of(settings.Reading, snapshot.SourcesOfRules()) : null;

    public static IEnumerable<FileReading> SourcesOfRules(this Snapshot snapshot) =>
        snapshot
            .Current.Where(receipt => !receipt.IsOfEvidence && ReadingRules.ComeFrom(receipt.Version.Path))
            .Select(snapshot.ReadingOf);
}
