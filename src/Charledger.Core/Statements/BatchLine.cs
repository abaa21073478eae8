using Charledger.Core.Batches;
using Charledger.Core.Carbon;
using Charledger.Core.Labs;
using Charledger.Core.Processes;
using Charledger.Core.Records;

namespace Charledger.Core.Statements;

/// <summary>A batch in one period. Masses are in the statement's mass unit.</summary>
internal sealed record BatchLine(string Id, BatchStatus Status, double StoredTco2e)
{
    public required string ProcessId { get; init; }

    public string? Feedstock { get; init; }

    public DateOnly? Start { get; init; }

    public DateOnly? End { get; init; }

    public required RowSource Source { get; init; }

    public double? ProducedT { get; init; }

    /// <summary>The produced mass's equation with its numbers filled in.</summary>
    public string? ProducedWorking { get; init; }

    public double? MoisturePct { get; init; }

    /// <summary>The mean of its measurements, or its estimate, before any clamping.</summary>
    public double? CarbonPct { get; init; }

    public double? HCorg { get; init; }

    public required int DeliveryCount { get; init; }

    public required double CreditedT { get; init; }

    public required double LostT { get; init; }

    /// <summary>Sold for a use that stores nothing.</summary>
    public required double OtherT { get; init; }

    public required double HeldT { get; init; }

    /// <summary>What was left at the period's end.</summary>
    public double? StockT { get; init; }

    /// <summary>
    /// The parts of <see cref="StoredTco2e"/>. Where there would be very many, one term gives their weighted means.
    /// </summary>
    public required IReadOnlyList<StoredTerm> Terms { get; init; }

    public required IReadOnlyList<SampleLine> Samples { get; init; }

    /// <summary>Its credited rows of sampled injections. Null if it has none.</summary>
    public IReadOnlyList<BlendPartLine>? SampledInjections { get; init; }

    public EstimateLine? Estimate { get; init; }

    public ReflectanceLine? Reflectance { get; init; }

    public required IReadOnlyList<ClampLine> Clamps { get; init; }

    /// <summary>Why it is held, each with what would release it.</summary>
    public required IReadOnlyList<string> Holds { get; init; }
}

/// <summary>
/// Deliveries with one carbon content and one durable fraction: stored = mass × carbon × F × (C to CO2).
/// </summary>
/// <param name="Working">The durable fraction's equation with its numbers filled in.</param>
/// <param name="Sources">The first few of its deliveries.</param>
internal sealed record StoredTerm(
    double MassT,
    double CarbonPct,
    double DurableFraction,
    double StoredTco2e,
    string Working,
    string Citation,
    int DeliveryCount,
    IReadOnlyList<RowSource> Sources
)
{
    /// <summary>
    /// The durable fraction's equation in the protocol's symbols. Null where its deliveries have several.
    /// </summary>
    public string? Equation { get; init; }
}

/// <summary>A sample with the values that count, after its reports were merged.</summary>
internal sealed record SampleLine(
    string Id,
    DateOnly Date,
    RowSource Source,
    IReadOnlyDictionary<LabKey, SourcedValue> Values
)
{
    public static SampleLine Of(Sample sample) =>
        new(sample.Row.SampleId.Text, sample.Row.Date, sample.Row.Source, sample.Values);
}
