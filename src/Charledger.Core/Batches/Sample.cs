using Charledger.Core.Labs;
using Charledger.Core.Quantities;
using Charledger.Core.Records;

namespace Charledger.Core.Batches;

/// <summary>A lab value and the report that it came from.</summary>
internal sealed record SourcedValue(double Value, string Printed, string File, string Source)
{
    public Place? Place { get; init; }

    public string? DerivedFrom { get; init; }

    /// <summary>Set where the value is only a limit.</summary>
    public BoundKind? Bound { get; init; }
}

/// <summary>A sample that is bound to a batch, with the values that count for it.</summary>
internal sealed record Sample(SampleRow Row, IReadOnlyDictionary<LabKey, SourcedValue> Values)
{
    public double? this[LabKey key] => Values.GetValueOrDefault(key)?.Value;
}

/// <summary>A sample with a carbon value.</summary>
internal sealed record Measurement(Sample Sample, Percent Carbon)
{
    public DateOnly Date => Sample.Row.Date;

    public Id BatchId => Sample.Row.BatchId;
}
