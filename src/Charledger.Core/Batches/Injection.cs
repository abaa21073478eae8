using Charledger.Core.Findings;

namespace Charledger.Core.Batches;

/// <summary>
/// A delivery of bio-oil that was sampled as it was injected: the protocol's injection batch, whose rows are the
/// production batches in it. Its samples enter no pool.
/// </summary>
internal sealed class Injection(Id id, IReadOnlyList<Batch> batches) : Sampled
{
    public override Id Id => id;

    public override string Noun => "injection";

    /// <summary>The blend did not exist before the latest of its batches began.</summary>
    public override DateOnly? Start { get; } = batches.Max(batch => batch.Start);

    public override IReadOnlyList<Batch> Batches => batches;

    public override Finding Concerning(Finding finding) => finding with { DeliveryId = id.Text };
}
