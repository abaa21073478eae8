using Charledger.Core.Batches;
using Charledger.Core.Processes;

namespace Charledger.Core.Carbon;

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

/// <summary>
/// A carbon value brought back to μ ± 3σ. In a measured batch the bounds move with the delivery's date; this is the
/// furthest it was moved.
/// </summary>
internal sealed record ClampLine(string SampleId, DateOnly Date, double RawPct, double ClampedPct)
{
    public static ClampLine Of(Measurement measurement, ControlBand band) =>
        new(
            measurement.Sample.Row.SampleId.Text,
            measurement.Date,
            measurement.Carbon.Value,
            band.Clamp(measurement.Carbon).Value
        );
}
