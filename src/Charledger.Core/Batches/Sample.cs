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

    /// <summary>For carbon, the test method that the report prints.</summary>
    public string? Method { get; init; }
}

/// <summary>A sample that is bound to a batch or an injection, with the values that count for it.</summary>
internal sealed record Sample(SampleRow Row, IReadOnlyDictionary<LabKey, SourcedValue> Values)
{
    /// <summary>Values that fall short of a requirement. They may count against the batch, but never for it.</summary>
    public IReadOnlyList<LabKey> Unvouched { get; init; } = [];

    /// <summary>The values of its results that are held. They too may only count against it.</summary>
    public IReadOnlyList<IReadOnlyDictionary<LabKey, LabValue>> InDoubt { get; init; } = [];

    public double? this[LabKey key] => Values.GetValueOrDefault(key)?.Value;

    /// <summary>Whether it has the value, and that value may count in the batch's favour.</summary>
    public bool Vouches(LabKey key) => Values.ContainsKey(key) && !Unvouched.Contains(key);
}

/// <summary>A sample with a carbon value.</summary>
internal sealed record Measurement(Sample Sample, Percent Carbon)
{
    public DateOnly Date => Sample.Row.Date;

    public Id BatchId => Sample.Row.BatchId;
}
