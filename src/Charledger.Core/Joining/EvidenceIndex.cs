using Charledger.Core.Records;
using Charledger.Core.Sources;

namespace Charledger.Core.Joining;

/// <summary>A project's evidence, by the names that records give it.</summary>
internal sealed class EvidenceIndex(IReadOnlyList<EvidenceFile> files)
{
    private readonly ILookup<string, EvidenceFile> byName = files.ToLookup(
        file => EvidenceName.FileNameOf(file.Path),
        StringComparer.OrdinalIgnoreCase
    );

    /// <summary>The files that a name may mean.</summary>
    public List<EvidenceFile> Find(EvidenceName name) => name.Among(byName[name.FileName]);

    /// <summary>The files that a row names beyond doubt.</summary>
    public IEnumerable<EvidenceFile> Of(Row row) =>
        EvidenceName.AllIn(row.Evidence).Select(Find).Where(found => found.Count == 1).Select(found => found[0]);
}
