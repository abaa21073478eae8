using System.Text.Json.Serialization;
using Charledger.Core.Findings;

namespace Charledger.Core.Records;

[JsonConverter(typeof(KebabCase<RecordKind>))]
internal enum RecordKind
{
    Batches,
    Samples,
    Deliveries,
    Emissions,
    Factors,
    Flue,
    Feedstocks,
    Methane,
    Compositions,
    Lagoons,
    Meters,
    Coproducts,
    Labs,
    Sampling,
    Draws,
    Reviews,
    Temperatures,
}

internal static class RecordKinds
{
    /// <summary>
    /// What a fault in a table of this kind does. Leaving out a batch, a delivery or a baseline only lowers the credits, so it is
    /// held. Leaving out a charge, a request or a map's warmer temperature would raise them, so it blocks.
    /// </summary>
    public static Severity FaultSeverity(this RecordKind kind) =>
        kind switch
        {
            RecordKind.Batches
            or RecordKind.Samples
            or RecordKind.Deliveries
            or RecordKind.Labs
            or RecordKind.Lagoons
            or RecordKind.Coproducts => Severity.Held,
            RecordKind.Draws or RecordKind.Reviews => Severity.Warning,
            _ => Severity.Blocking,
        };
}
