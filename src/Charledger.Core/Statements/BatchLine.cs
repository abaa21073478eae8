using System.Text.Json.Serialization;
using Charledger.Core.Labs;
using Charledger.Core.Records;

namespace Charledger.Core.Statements;

[JsonConverter(typeof(KebabCase<BatchStatus>))]
internal enum BatchStatus
{
    Measured,
    Estimated,
    Held,
}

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

    /// <summary>The parts of <see cref="StoredTco2e"/>. Where there would be very many, one term gives their weighted means.</summary>
    public required IReadOnlyList<StoredTerm> Terms { get; init; }

    public required IReadOnlyList<SampleLine> Samples { get; init; }

    public EstimateLine? Estimate { get; init; }

    public ReflectanceLine? Reflectance { get; init; }

    public required IReadOnlyList<ClampLine> Clamps { get; init; }

    /// <summary>Why it is held, each with what would release it.</summary>
    public required IReadOnlyList<string> Holds { get; init; }
}

/// <summary>Deliveries with one carbon content and one durable fraction: stored = mass × carbon × F × (C to CO2).</summary>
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
);

/// <summary>A sample with the values that count, after its reports were merged.</summary>
internal sealed record SampleLine(
    string Id,
    DateOnly Date,
    RowSource Source,
    IReadOnlyDictionary<LabKey, SourcedValue> Values
);

/// <summary>A lab value and the report that it came from.</summary>
internal sealed record SourcedValue(double Value, string Printed, string File, string Source)
{
    public Place? Place { get; init; }

    public string? DerivedFrom { get; init; }

    /// <summary>Set where the value is only a limit.</summary>
    public BoundKind? Bound { get; init; }
}

/// <summary>The pool that an estimate came from, with both ends of its window included. Carbon is in percent.</summary>
/// <param name="Mean">After winsorizing, where the method does that; <paramref name="RawMean"/> is from before.</param>
/// <param name="CarbonPct">The pool's estimate. The batch's own samples may have lowered its carbon further.</param>
internal sealed record EstimateLine(
    DateOnly From,
    DateOnly To,
    int N,
    double RawMean,
    double RawSigma,
    double Mean,
    double Sigma,
    double CarbonPct,
    string Working
)
{
    public double? HCorg { get; init; }

    public string? HCorgWorking { get; init; }

    public IReadOnlyList<ClampLine> Winsorized { get; init; } = [];
}

/// <summary>Means and standard deviations of the share of readings at 2 % or more, and of the residual share.</summary>
/// <param name="Ceiling">For an estimated batch, the product of the two means over its own samples.</param>
internal sealed record ReflectanceLine(
    int N,
    double RoFraction,
    double RoSigma,
    double Residual,
    double ResidualSigma,
    double? Ceiling
);

/// <summary>A carbon value brought back to μ ± 3σ. In a measured batch the bounds move with the delivery's date; this is the furthest it was moved.</summary>
internal sealed record ClampLine(string SampleId, DateOnly Date, double RawPct, double ClampedPct);
