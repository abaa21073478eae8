using System.Text.Json.Serialization;
using Charledger.Core.Findings;
using Charledger.Core.Records.Columns;

namespace Charledger.Core.Records;

/// <summary>
/// The name of a kind of record, as files and stored readings give it. Its <see cref="RecordTable"/> says the rest.
/// </summary>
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
    Runs,
    Trips,
    Equipment,
    Instruments,
    Wells,
}

internal static class RecordKinds
{
    /// <summary>The declaration of each kind, in the order in which tables are listed and merged.</summary>
    public static IReadOnlyList<RecordTable> Tables { get; } =
    [
        BatchRecords.Table,
        RunRecords.Table,
        SampleRecords.Table,
        DeliveryRecords.Table,
        EmissionRecords.Table,
        TripRecords.Table,
        EquipmentRecords.Table,
        FactorRecords.Table,
        FlueRecords.Table,
        FeedstockRecords.Table,
        MethaneRecords.Table,
        InstrumentRecords.Table,
        WellRecords.Table,
        CompositionRecords.Table,
        LagoonRecords.Table,
        MeterRecords.Table,
        CoproductRecords.Table,
        LabRecords.Table,
        SamplingRecords.Table,
        DrawRecords.Table,
        ReviewRecords.Table,
        TemperatureRecords.Table,
    ];

    private static readonly Dictionary<RecordKind, RecordTable> ByKind = Tables.ToDictionary(table => table.Kind);

    public static RecordTable Table(this RecordKind kind) => ByKind[kind];

    public static Severity FaultSeverity(this RecordKind kind) => kind.Table().FaultSeverity;

    /// <summary>
    /// The kind of developer's records with which a file's or sheet's name begins, after any numbering.
    /// </summary>
    public static RecordTable? TableNamed(string? name)
    {
        var key = Spelling.Key(name ?? "").TrimStart("0123456789".ToCharArray());
        var named =
            from table in Tables
            where !table.IsKeptByRegistry
            from start in table.NameKeys
            where key.StartsWith(start, StringComparison.Ordinal)
            orderby start.Length descending
            select table;
        return named.FirstOrDefault();
    }
}
