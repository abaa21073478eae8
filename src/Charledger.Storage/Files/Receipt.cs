using System.Text.Json.Serialization;
using Charledger.Core.Findings;
using Charledger.Core.Sources;

namespace Charledger.Storage.Files;

/// <summary>What became of one version of one file.</summary>
/// <param name="At">When intake first saw this version.</param>
/// <param name="ReadingHash">
/// Names the whole reading in <see cref="Readings"/>, with its rows, values and every finding.
/// </param>
internal sealed record Receipt(FileVersion Version, ReadStatus Status, DateTimeOffset At, string ReadingHash)
{
    /// <summary>How many findings a receipt itself carries, so that it fits a table's row.</summary>
    public const int MostFindings = 10;

    public IReadOnlyList<Finding> FirstFindings { get; init; } = [];

    public int FindingCount { get; init; }

    /// <summary>The fingerprint of the reading settings under which it was read.</summary>
    public string Fingerprint { get; init; } = "";

    /// <summary>The release of Charledger that read it. Null for 0.1.0.</summary>
    public string? Release { get; init; }

    /// <summary>It was refused because storage failed, not for what it holds. The sweep tries it again.</summary>
    public bool IsProvisional { get; init; }

    /// <summary>
    /// Grows each time a path's current receipt is replaced, so the highest is the one that counts. It is 0 for a
    /// version that a newer one overtook before it had been read.
    /// </summary>
    public long Revision { get; init; }

    /// <summary>Nothing is read from evidence, so it has no stored reading, and no release reads it again.</summary>
    [JsonIgnore]
    public bool IsOfEvidence => ReadingHash.Length == 0;
}
