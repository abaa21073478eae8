using Charledger.Core.Findings;
using Charledger.Core.Statements;

namespace Charledger.Core.Standings;

/// <summary>What the calculation has found about one file, besides what reading it found.</summary>
/// <param name="ReleasesTco2e">About what mending all its faults would release. A load counts once in it.</param>
internal sealed record FileStanding(string Path, IReadOnlyList<Finding> Findings, double? ReleasesTco2e)
{
    /// <summary>Whether something in the file does not count, or blocks the statements.</summary>
    public bool KeepsBack => Findings.Any(KeepsSomethingBack);

    public static bool KeepsSomethingBack(Finding finding) =>
        finding.Severity != Severity.Warning || finding.Code == HeldFindings.CutCode;
}
