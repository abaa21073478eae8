using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Sources;

namespace Charledger.Core.Statements;

/// <summary>What a statement says of the project's evidence, which is the same in every period.</summary>
internal sealed class StatedEvidence(JoinedProject project)
{
    public EvidenceSummary? Summary { get; } = EvidenceSummary.Of(project.Files.Evidence);

    public IReadOnlyList<Finding> Warnings { get; } =
    [.. EvidenceLinks.Warnings(project).Append(MisplacedEvidence.Warning(project.Files.Moved)).OfType<Finding>()];
}
