using Charledger.Core.Decisions;
using Charledger.Core.Sources;

namespace Charledger.Core.Joining;

/// <param name="File">The decision's own file.</param>
/// <param name="Applied">
/// False once the file that it names has been replaced, or where it names nothing that exists.
/// </param>
internal sealed record DecisionLine(string File, Decision Decision, bool Applied)
{
    /// <summary>A scan may hold other clients' results, so a statement leaves them in the decision's own file.</summary>
    public DecisionLine WithoutScan() => this with { Decision = Decision with { Scan = null } };
}

internal sealed record SourceLine(string Path, string Sha256, ReadStatus Status, bool Withdrawn);
