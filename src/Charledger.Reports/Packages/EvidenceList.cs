using System.Text.Json.Serialization;
using Charledger.Core;
using Charledger.Core.Joining;
using Charledger.Core.Sources;
using Charledger.Core.Statements;
using Charledger.Intake.Tables;
using Charledger.Reports.Json;

namespace Charledger.Reports.Packages;

/// <summary>
/// All that a package has of a project's evidence. The files' bytes are an <see cref="EvidenceZip"/> of their own.
/// </summary>
/// <param name="Files">In order of path.</param>
internal sealed record EvidenceList(IReadOnlyList<EvidenceFile> Files)
{
    public const int CurrentFormatVersion = 1;

    [JsonPropertyOrder(-1)]
    public int FormatVersion { get; init; } = CurrentFormatVersion;

    /// <exception cref="InvalidDataException">It is no such list, or is of a newer format.</exception>
    public static EvidenceList Read(ReadOnlySpan<byte> json)
    {
        var list = PublishedJson.Read<EvidenceList>(json, PackageLayout.EvidenceList, CurrentFormatVersion);
        var isSound =
            list.Files.All(IsWellFormed) && list.Files.DistinctBy(file => file.Path).Count() == list.Files.Count;
        return isSound
            ? list
            : throw new InvalidDataException(
                $"{PackageLayout.EvidenceList} has an entry twice, or one that is no file of evidence. "
                    + "Ask for the package again."
            );
    }

    /// <summary>
    /// The list, and the table of which record names which file. Each is left out where it would be empty.
    /// </summary>
    public static IEnumerable<PackageFile> FilesOf(StatedEvidence evidence)
    {
        if (evidence.Files.Count > 0)
        {
            yield return new(PackageLayout.EvidenceList, output =>
                PublishedJson.Write(new EvidenceList(evidence.Files), output)
            );
        }

        if (evidence.Links.Count > 0)
            yield return new(PackageLayout.EvidenceLinks, output => WriteLinks(evidence.Links, output));
    }

    private static bool IsWellFormed(EvidenceFile file) =>
        ProjectLayout.IsEvidence(file.Path)
        && !file.Path.Contains('\0')
        && file.Sha256.Length == 64
        && file.Sha256.All(char.IsAsciiHexDigitLower);

    private static void WriteLinks(IEnumerable<EvidenceLink> links, Stream output) =>
        CsvText.Write(
            ["table", "key", "file", "sheet", "row", "name", "status", "path", "sha256"],
            links.Select(Cells),
            output
        );

    private static object?[] Cells(EvidenceLink link)
    {
        var (status, file) = link.Files switch
        {
            [] => ("missing", null),
            [var only] => ("found", only),
            _ => ("ambiguous", null),
        };
        var source = link.Row.Source;
        return
        [
            link.Table.Kind.Word(),
            link.Table.KeyOf(link.Row),
            source.File,
            source.Sheet,
            source.Row,
            link.Name,
            status,
            file?.Path,
            file?.Sha256,
        ];
    }
}
