using System.Text.Json.Serialization;
using Charledger.Core;
using Charledger.Core.Credits;
using Charledger.Core.Statements;

namespace Charledger.Reports.Verifying;

[JsonConverter(typeof(KebabCase<VerificationStatus>))]
internal enum VerificationStatus
{
    Verified,

    /// <summary>Something in it is not what it should be.</summary>
    Differs,

    /// <summary>It could not be examined: it is no package, is unsafe or oversized, or is of a newer format.</summary>
    Refused,
}

/// <summary>Which of the package's hashes was the one that was expected.</summary>
[JsonConverter(typeof(KebabCase<Pin>))]
internal enum Pin
{
    Nothing,
    Statement,
    Package,
}

/// <param name="Code">A stable kebab-case name for its kind.</param>
/// <param name="File">The entry of the package that it is about.</param>
internal sealed record Remark(string Code, string Message, string? File = null);

/// <summary>What verifying a package found. Its property names are the keys of the published JSON.</summary>
/// <param name="Differences">Any one of them fails the package.</param>
/// <param name="Notes">What was not or could not be checked.</param>
internal sealed record Verification(
    VerificationStatus Status,
    IReadOnlyList<Remark> Differences,
    IReadOnlyList<Remark> Notes
)
{
    [JsonPropertyOrder(-1)]
    public int FormatVersion { get; init; } = 1;

    public Pin Pinned { get; init; }

    public string? StatementSha256 { get; init; }

    public string? PackageSha256 { get; init; }

    /// <summary>The release that wrote the package.</summary>
    public string? ProductVersion { get; init; }

    public int? Files { get; init; }

    /// <summary>How many files of evidence were found as the package names them, if any were given.</summary>
    public int? EvidenceFiles { get; init; }

    /// <summary>
    /// What the package's sources give, whatever its statement says. Null where they give no statement.
    /// </summary>
    public Recalculated? Recalculated { get; init; }

    /// <summary>
    /// Set where an earlier release's package is intact, and fails only because this release works it out otherwise.
    /// </summary>
    public Outdated? Outdated { get; init; }
}

/// <param name="ReproducedBy">The release that wrote the package, and that gives its figures again.</param>
/// <param name="Stated">The totals in the package's own statement.</param>
/// <param name="Corrections">What has been corrected since that release.</param>
internal sealed record Outdated(string ReproducedBy, Totals Stated, IReadOnlyList<ReleaseCorrection> Corrections);

internal sealed record Recalculated(string Project, string Period, StatementStatus Status, Totals Totals);
