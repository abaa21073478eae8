using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Sources;

namespace Charledger.Core.Statements;

/// <summary>What statements and packages say of the project's evidence, which is the same in every period.</summary>
internal sealed class StatedEvidence
{
    public StatedEvidence(JoinedProject project)
    {
        Files = project.Files.Evidence;
        Summary = EvidenceSummary.Of(Files);
        Links = [.. EvidenceLinks.Of(project)];
        Warnings =
        [
            .. EvidenceLinks.Warnings(Links).Append(MisplacedEvidence.Warning(project.Files.Moved)).OfType<Finding>(),
        ];
    }

    public IReadOnlyList<EvidenceFile> Files { get; }

    public EvidenceSummary? Summary { get; }

    public IReadOnlyList<EvidenceLink> Links { get; }

    public IReadOnlyList<Finding> Warnings { get; }
}
