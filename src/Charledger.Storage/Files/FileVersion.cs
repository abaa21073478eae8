using System.Text.Json.Serialization;

namespace Charledger.Storage.Files;

/// <summary>
/// One version of one path, as intake saw it. The path and the ETag tell versions apart, since a file may go from A to
/// B and back to A; the hash names its content in the archive.
/// </summary>
/// <param name="Path">The path within the project, with forward slashes.</param>
/// <param name="Tag">Its ETag in the inbox.</param>
/// <param name="Modified">When it was written, to the second, by the storage account's clock.</param>
/// <param name="Sha256">Empty if storage would not give up its bytes.</param>
internal sealed record FileVersion(
    string Project,
    string Path,
    string Tag,
    DateTimeOffset Modified,
    long Size,
    string Sha256
)
{
    /// <summary>The ETag that its blob got when it was last restored. Storage gives no blob its old one back.</summary>
    public string? RestoredTag { get; init; }

    /// <summary>The ETag by which this version is recognised in the inbox.</summary>
    [JsonIgnore]
    public string InboxTag => RestoredTag ?? Tag;

    public bool HasHadTag(string tag) => tag == Tag || tag == RestoredTag;
}
