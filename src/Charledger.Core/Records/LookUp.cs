using System.Text.Json.Serialization;

namespace Charledger.Core.Records;

[JsonConverter(typeof(KebabCase<LookUpKey>))]
internal enum LookUpKey
{
    Run,
    KilnAndDay,
    Ticket,
}

/// <summary>
/// Where a row's batch or load is to be found. Files are read one at a time, so it is the join that finds it.
/// </summary>
internal sealed record LookUp(LookUpKey By, Id Key, DateOnly? Day = null)
{
    public static bool FindsBatchOf(RecordKind kind) =>
        kind
            is RecordKind.Deliveries
                or RecordKind.Samples
                or RecordKind.Emissions
                or RecordKind.Trips
                or RecordKind.Flue;

    /// <summary>What stands for the id until it has been found.</summary>
    public override string ToString() =>
        By switch
        {
            LookUpKey.Run => $"(run {Key})",
            LookUpKey.KilnAndDay => $"(kiln {Key} on {Day:O})",
            _ => $"(ticket {Key})",
        };
}
