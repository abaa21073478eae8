using Charledger.Core.Findings;
using Charledger.Core.Sources;

namespace Charledger.Core.Joining;

/// <summary>
/// A picture or a document that lies among the records, or beside them. Nothing that was uploaded can be deleted, so
/// it counts as moved once the same bytes are under <c>evidence/</c>. A warning stays, since it may list charges.
/// </summary>
internal static class MisplacedEvidence
{
    /// <summary>The cause and the remedy, in sentences that follow the file's name.</summary>
    public const string Message =
        "this is a picture or a document, and no records are read from those. "
        + "If it is a bill, a ticket or a photograph, move it to evidence/; "
        + "in the portal, To do has a button for that. Its figures count only once they are in a table under records/.";

    public static bool Is(FileReading file) => file.Findings is [{ MayBeEvidence: true }];

    public static FileReading Marked(FileReading file) =>
        file with
        {
            Findings = [.. file.Findings.Select(finding => finding with { MayBeEvidence = true })],
        };

    public static List<FileReading> Moved(IEnumerable<FileReading> files, IReadOnlyList<EvidenceFile> evidence)
    {
        var copies = new Lazy<HashSet<string>>(() =>
            [.. evidence.Where(copy => !copy.Withdrawn).Select(copy => copy.Sha256)]
        );
        return [.. files.Where(file => Is(file) && copies.Value.Contains(file.Sha256))];
    }

    public static Finding? Warning(IEnumerable<FileReading> moved) =>
        Warnings.Listing(
            "moved-to-evidence",
            moved.Select(file => file.Path),
            "file was",
            "files were",
            "moved to evidence, where nothing is read",
            "Check that each charge in them has its row in a table. " + "Then withdraw them at these paths."
        );
}
