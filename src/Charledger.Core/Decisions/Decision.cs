using System.Text.Json.Serialization;
using Charledger.Core.Labs;
using Charledger.Core.Records;

namespace Charledger.Core.Decisions;

[JsonConverter(typeof(KebabCase<DecisionKind>))]
internal enum DecisionKind
{
    /// <summary>Takes a held report, or one sample of it, as it was read.</summary>
    Accept,

    /// <summary>Enters or corrects values of one sample in a report, and accepts that sample.</summary>
    Correct,

    /// <summary>Leaves one version of a file out.</summary>
    Withdraw,

    /// <summary>Leaves a sample out, with every result on it.</summary>
    SetAside,

    /// <summary>Closes a process's review, and sets aside the events that it lists.</summary>
    CloseReview,

    /// <summary>
    /// Keeps a result from counting, because it was bound late and may be another client's. The pipeline records it.
    /// </summary>
    QueryBinding,

    /// <summary>Answers a query: the sample is the project's. Its laboratory may say so too.</summary>
    ConfirmBinding,

    /// <summary>Lets a requirement go unmet: in the whole project, or in a process, a batch or a period.</summary>
    Waive,

    /// <summary>Leaves a report out for as long as a corrected one, under another name, gives all its results.</summary>
    Replace,

    /// <summary>Gives a scan the values that a person has compared with its picture. Its laboratory may do so too.</summary>
    ConfirmScan,
}

/// <summary>
/// A judgement by registry staff, or by a file's sender, as stored in <c>decisions/*.json</c>. It lapses when the file that it names is
/// replaced.
/// </summary>
internal sealed record Decision(DecisionKind Kind, string Reason, string By, DateTimeOffset At)
{
    public const int CurrentFormatVersion = 1;

    public int FormatVersion { get; init; } = CurrentFormatVersion;

    /// <summary>The file decided on. Setting a sample aside and closing a review need none.</summary>
    public string? Path { get; init; }

    public string? Sha256 { get; init; }

    /// <summary>The corrected report that takes this file's place.</summary>
    public string? ReplacedBy { get; init; }

    public string? ReplacedBySha256 { get; init; }

    [JsonPropertyName("sample_id")]
    public string? SampleId { get; init; }

    public IReadOnlyDictionary<LabKey, double>? Values { get; init; }

    /// <summary>What a scan was confirmed to say. It is held here, so that no statement depends on recognition.</summary>
    public ConfirmedScan? Scan { get; init; }

    [JsonPropertyName("process_id")]
    public string? ProcessId { get; init; }

    public ReviewTrigger? Trigger { get; init; }

    /// <summary>The id of the requirement that is waived.</summary>
    public string? Requirement { get; init; }

    /// <summary>For a requirement that has parts, the only one that is waived.</summary>
    public string? Part { get; init; }

    [JsonPropertyName("batch_id")]
    public string? BatchId { get; init; }

    public string? Period { get; init; }

    /// <summary>
    /// The requests or samples that a closing sets aside. One without a list sets aside all up to its day.
    /// </summary>
    public IReadOnlyList<string>? Events { get; init; }

    /// <summary>
    /// False for a correction of a sample that was accepted already. Undoing what accepted it then holds it again.
    /// </summary>
    public bool? Accepts { get; init; }

    /// <summary>A trace of each result that is withdrawn or corrected, which outlasts the file's replacement.</summary>
    public IReadOnlyList<string>? Results { get; init; }

    /// <summary>For a withdrawn table, the other paths that held the same bytes then. Those go on counting.</summary>
    public IReadOnlyList<string>? Duplicates { get; init; }

    /// <summary>
    /// True for a withdrawal or a replacement that a sender made of their own file, or undid. It passes no judgement
    /// on the content, which counts if it is sent again under another name. True too where a laboratory confirms its scan.
    /// </summary>
    public bool? BySender { get; init; }
}
