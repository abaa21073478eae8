using Charledger.Core.Projects;
using Charledger.Intake;
using Charledger.Reports;
using Charledger.Storage.Files;
using Charledger.Storage.Projects;

namespace Charledger.Pipeline.Arrivals;

/// <summary>
/// Which files have to be read again, because the release or the settings that they were read with have changed.
/// </summary>
internal static class Staleness
{
    public static bool IsOfAnotherRelease(this Receipt receipt) =>
        !receipt.IsProvisional && receipt.Release != Release.Version;

    public static bool IsOfAnotherRelease(this ProjectState state) => state.Release != Release.Version;

    public static bool IsStale(this Receipt current, ReadingSettings? settings) =>
        current.IsOfAnotherRelease()
        || (
            !current.IsProvisional
            && current.Fingerprint != SourceReader.SettingsFingerprint(current.Version.Path, settings)
        );

    /// <summary>
    /// A package compares a file's versions, so another release's reading of an earlier one makes its path stale too.
    /// </summary>
    public static IEnumerable<string> StalePaths(this Snapshot snapshot)
    {
        // The other files are read by the settings, so those come first.
        if (Snapshot.SettingsAmong(snapshot.Current) is { } file && file.IsOfAnotherRelease())
            return [file.Version.Path];

        // While project.json is unusable nobody knows the settings, and reading everything without them would be work
        // in vain.
        var settings = snapshot.Settings;
        var underOtherSettings = snapshot.Current.Where(receipt =>
            settings is not null && receipt.IsStale(settings.Reading)
        );
        return snapshot
            .Versions.Where(IsOfAnotherRelease)
            .Concat(underOtherSettings)
            .Select(receipt => receipt.Version.Path)
            .Distinct();
    }
}
