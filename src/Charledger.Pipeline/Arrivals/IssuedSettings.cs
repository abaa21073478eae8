using Charledger.Core.Findings;
using Charledger.Core.Issuance;
using Charledger.Core.Joining;
using Charledger.Core.Projects;
using Charledger.Core.Sources;
using Charledger.Storage.Registry;

namespace Charledger.Pipeline.Arrivals;

/// <summary>Holds <c>project.json</c> to what has been issued.</summary>
internal sealed class IssuedSettings(Ledgers ledgers)
{
    public async Task<IReadOnlyList<Finding>> FaultsAsync(
        string project,
        ProjectSettings settings,
        CancellationToken cancel
    ) => IssuanceRules.SettingsFaults((await ledgers.ReadAsync(project, cancel)).Ledger, settings);

    /// <summary>Any reading as it is, but for settings that depart from the ledger, which are refused.</summary>
    public async Task<FileReading> GuardAsync(string project, FileReading reading, CancellationToken cancel) =>
        reading.Settings is { } settings && await FaultsAsync(project, settings, cancel) is { Count: > 0 } faults
            ? new FileReading(reading.Path, reading.Sha256, ReadStatus.Refused, faults)
            : reading;
}
