using Charledger.Core.Findings;
using Charledger.Core.Quantities;
using Charledger.Core.Requirements;

namespace Charledger.Core.Batches;

/// <summary>What a row of <c>samples</c> may name: a batch, or an injection of bio-oil.</summary>
internal abstract class Sampled
{
    public abstract Id Id { get; }

    /// <summary>What a message calls it.</summary>
    public abstract string Noun { get; }

    /// <summary>The first day on which it can have been sampled.</summary>
    public abstract DateOnly? Start { get; }

    /// <summary>The batches that it consists of. A waiver covers it only if it covers each of them.</summary>
    public abstract IReadOnlyList<Batch> Batches { get; }

    public List<Sample> Samples { get; } = [];

    /// <summary>Empty where two reports on one of its samples disagree.</summary>
    public List<Measurement> Measurements { get; } = [];

    /// <summary>What the records and reports hold it for, whatever the methodology.</summary>
    public List<Hold> Holds { get; } = [];

    /// <summary>Where its samples and its runs fall short of a requirement, whether or not that is enforced.</summary>
    public List<Shortfall> Shortfalls { get; } = [];

    /// <summary>The mean of its measurements, if it has any.</summary>
    public Percent? MeanCarbon =>
        Percent.OrNull(Measurements.Average(measurement => (double?)measurement.Carbon.Value));

    /// <summary>The same finding, as one about this.</summary>
    public abstract Finding Concerning(Finding finding);
}
