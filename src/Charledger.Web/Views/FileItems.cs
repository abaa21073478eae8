using System.Text.Json.Serialization;
using Charledger.Core.Findings;
using Charledger.Core.Labs;

namespace Charledger.Web.Views;

// What a view's lists of files hold. Property names are keys of the API's JSON.

[JsonConverter(typeof(KebabCase<FileStatus>))]
internal enum FileStatus
{
    Accepted,
    Held,
    Refused,
    Withdrawn,
    Pending,
}

/// <summary>A current file, as it stands once decisions are applied.</summary>
/// <param name="Status">What became of reading it.</param>
/// <param name="Samples">The first few samples of a report, or of a table that binds them.</param>
internal sealed record FileEntry(
    string Path,
    string Version,
    FileStatus Status,
    DateTimeOffset At,
    long Size,
    int Findings,
    string? Samples
)
{
    /// <summary>Its status, but held too where it was read well and something in it does not count.</summary>
    public FileStatus Standing { get; init; } = Status;

    public double? ReleasesTco2e { get; init; }
}

/// <summary>A file that a decision has changed.</summary>
internal sealed record DecidedFile(string Path, LabReport? Report)
{
    public IReadOnlyList<Finding> Findings { get; init; } = [];
}

/// <summary>An earlier file that still counts, although a later one may have been sent to take its place.</summary>
/// <param name="SharedRows">Rows, or a report's samples. None where only their names are alike.</param>
/// <param name="OtherRows">The rows that only the earlier file has.</param>
internal sealed record Predecessor(string Path, string Sha256, string Later, int SharedRows, int OtherRows)
{
    /// <summary>For a laboratory's report, what replacing it would change.</summary>
    public CorrectionOffer? Correction { get; init; }
}

/// <param name="Sha256">The version of the later report.</param>
/// <param name="Changes">The first of the values that differ.</param>
internal sealed record CorrectionOffer(string Sha256, IReadOnlyList<CorrectedValue> Changes, int MoreChanges)
{
    /// <summary>The first few of the shared samples that the earlier report holds.</summary>
    public string? Held { get; init; }

    /// <summary>Why the laboratory cannot replace the earlier report. Null if it can.</summary>
    public string? Obstacle { get; init; }

    /// <summary>Whether registry staff can, although the laboratory cannot.</summary>
    public bool IsLeftToRegistry { get; init; }
}

internal sealed record CorrectedValue(string SampleId, LabKey Key, string Before, string After);
