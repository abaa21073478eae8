namespace Charledger.Core.Records;

/// <summary>
/// A row that could not be read or is out of range, with whichever of its ids were legible. Its file's reading carries
/// the finding. The join needs the ids to hold the batch, and to tell a faulty row from one that does not exist.
/// </summary>
/// <param name="Key">
/// The row's own id: its <c>batch_id</c> in <c>batches</c>, its <c>delivery_id</c> in <c>deliveries</c>, and so on.
/// </param>
internal sealed record RejectedRow(RecordKind Kind, Id Key, Id BatchId, DateOnly? Date) : Row
{
    /// <summary>
    /// A faulty batch still gives its measurements to its process's pools. Its <see cref="Date"/> is its start.
    /// </summary>
    public Id ProcessId { get; init; }

    /// <summary>The injection that a faulty row of <c>samples</c> names, and so holds.</summary>
    public Id DeliveryId { get; init; }
}

/// <summary>The rows of one file, by kind. A workbook may hold several kinds.</summary>
/// <remarks>It is stored as JSON, so the names of its properties are a format that released versions read.</remarks>
internal sealed record RecordSet
{
    public IReadOnlyList<BatchRow> Batches { get; init; } = [];

    public IReadOnlyList<RunRow> Runs { get; init; } = [];
    public IReadOnlyList<SampleRow> Samples { get; init; } = [];

    public IReadOnlyList<DeliveryRow> Deliveries { get; init; } = [];

    public IReadOnlyList<EmissionRow> Emissions { get; init; } = [];

    public IReadOnlyList<TripRow> Trips { get; init; } = [];
    public IReadOnlyList<EquipmentRow> Equipment { get; init; } = [];
    public IReadOnlyList<FactorRow> Factors { get; init; } = [];

    public IReadOnlyList<FlueRow> Flue { get; init; } = [];

    public IReadOnlyList<FeedstockRow> Feedstocks { get; init; } = [];

    public IReadOnlyList<MethaneRow> Methane { get; init; } = [];

    public IReadOnlyList<InstrumentRow> Instruments { get; init; } = [];

    public IReadOnlyList<WellRow> Wells { get; init; } = [];

    public IReadOnlyList<CompositionRow> Compositions { get; init; } = [];

    public IReadOnlyList<LagoonRow> Lagoons { get; init; } = [];

    public IReadOnlyList<MeterRow> Meters { get; init; } = [];

    public IReadOnlyList<CoproductRow> Coproducts { get; init; } = [];

    public IReadOnlyList<LabRow> Labs { get; init; } = [];

    public IReadOnlyList<SamplingRow> Sampling { get; init; } = [];

    public IReadOnlyList<DrawRow> Draws { get; init; } = [];

    public IReadOnlyList<ReviewRow> Reviews { get; init; } = [];

    public IReadOnlyList<TemperatureRow> Temperatures { get; init; } = [];

    public IReadOnlyList<RejectedRow> Rejected { get; init; } = [];

    /// <summary>The rows that take back a load which may be in another file. Null if there are none.</summary>
    public IReadOnlyList<ReversalRow>? Reversals { get; init; }

    /// <summary>
    /// The rows that a mapping dropped for being void or rejected. They contradict a row with their key, as in an
    /// earlier export of the same table. Null if there are none.
    /// </summary>
    public IReadOnlyList<RejectedRow>? Voided { get; init; }
}
