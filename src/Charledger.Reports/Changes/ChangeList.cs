using System.Text.Json.Serialization;
using Charledger.Core;
using Charledger.Core.Joining;

namespace Charledger.Reports.Changes;

/// <summary>One version that a file has had.</summary>
/// <param name="At">When it was received.</param>
/// <param name="Read">
/// Is called only where the version is compared, so a long history is never in memory at once.
/// </param>
internal sealed record SourceVersion(string Path, string Sha256, DateTimeOffset At, Func<FileReading> Read)
{
    /// <summary>
    /// It no longer counts, and reading it could take more memory than the host has. It is listed in place of being
    /// compared.
    /// </summary>
    public bool IsPassedOver { get; init; }
}

[JsonConverter(typeof(KebabCase<ChangeKind>))]
internal enum ChangeKind
{
    Changed,
    Removed,

    /// <summary>A file or a decision, by a decision.</summary>
    Withdrawn,

    /// <summary>A sample, by a decision.</summary>
    SetAside,

    /// <summary>A report, by a decision that a corrected one takes its place.</summary>
    Replaced,
}

internal static class ChangeKinds
{
    public static bool IsDecided(this ChangeKind kind) =>
        kind is ChangeKind.Withdrawn or ChangeKind.SetAside or ChangeKind.Replaced;

    public static string InWords(this ChangeKind kind) => kind.Word().Replace('-', ' ');
}

/// <summary>
/// Something that one version of a file said, and that a later one no longer says. Or else a decision that left
/// something out, whose own file is then the one that is named.
/// </summary>
/// <param name="Table">A kind of record, <c>lab-result</c>, <c>mapping</c>, <c>settings</c>, <c>file</c>, <c>decision</c> or <c>sample</c>.</param>
/// <param name="Key">The id of the row, sample or setting.</param>
/// <param name="Before">The fields that changed, or all that it had if it was removed.</param>
/// <param name="At">When the later version was received, or the decision was made.</param>
internal sealed record Change(
    ChangeKind Kind,
    string Table,
    string Key,
    string Before,
    string After,
    string File,
    string EarlierSha256,
    string LaterSha256,
    DateTimeOffset At
)
{
    /// <summary>Where it stood in the earlier version.</summary>
    public string? Sheet { get; init; }

    public int? Row { get; init; }

    /// <summary>What the portal calls a setting.</summary>
    public string? Label { get; init; }

    /// <summary>Who made the decision that brought it about. Null where a file was replaced.</summary>
    public string? By { get; init; }

    public string? Reason { get; init; }

    /// <summary>The corrected report that brought it about.</summary>
    public string? ReplacedBy { get; init; }
}

/// <summary>The changes that could have raised the credits, oldest first.</summary>
/// <param name="HistoryKnown">
/// False for a folder, which keeps no earlier versions. An empty list then proves nothing.
/// </param>
internal sealed record ChangeList(bool HistoryKnown, IReadOnlyList<Change> Changes)
{
    public const int CurrentFormatVersion = 1;

    public static ChangeList Unknown { get; } = new(HistoryKnown: false, []);

    [JsonPropertyOrder(-1)]
    public int FormatVersion { get; init; } = CurrentFormatVersion;

    public string Summary()
    {
        if (!HistoryKnown)
        {
            return "This was worked out from a folder, which keeps no earlier versions of its files, "
                + "so changes that could have raised the credits are not known.";
        }

        if (Changes.Count == 0)
            return "Nothing was withdrawn, and no file was replaced in a way that could have raised the credits.";
        return "Files were replaced or withdrawn in ways that could have raised the credits of this or another period. "
            + "A change may well be an honest correction; ask for its evidence.";
    }
}
