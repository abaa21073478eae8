using System.Text.Json.Serialization;
using Charledger.Core.Decisions;
using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Mappings;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Core.Sources;

namespace Charledger.Core.Joining;

/// <summary>All that was read from one version of one file. Statements are worked out from these alone.</summary>
/// <param name="Path">The path within the project, with forward slashes.</param>
/// <param name="Sha256">The hash of its bytes, in lower-case hex.</param>
/// <param name="Findings">Everything that its receipt says, a report's own findings included.</param>
internal sealed record FileReading(string Path, string Sha256, ReadStatus Status, IReadOnlyList<Finding> Findings)
{
    public ProjectSettings? Settings { get; init; }

    public RecordSet? Records { get; init; }

    public LabReport? Report { get; init; }

    public Decision? Decision { get; init; }

    /// <summary>Of a mapping that was refused, only the header, so that its tables are known.</summary>
    public Mapping? Mapping { get; init; }

    /// <summary>What became of each table in a file of records.</summary>
    public IReadOnlyList<TableSummary>? Tables { get; init; }

    /// <summary>
    /// False for a file that storage would not give up, or that release 0.1.0 refused as a stray one.
    /// </summary>
    [JsonIgnore]
    public bool IsEvidence => Status == ReadStatus.Accepted && ProjectLayout.IsEvidence(Path);

    public static FileReading OfEvidence(string path, string sha256) => new(path, sha256, ReadStatus.Accepted, []);
}
