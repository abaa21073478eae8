using Charledger.Core;
using Charledger.Core.Joining;
using Charledger.Core.Records;

namespace Charledger.Reports.Changes;

/// <summary>
/// Removing a load is harmless, and so is adding one. Doing both is an edit under another key, so a load that has gone
/// is matched with one that may have come in its place.
/// </summary>
/// <param name="stoodBeside">Whether a row was in the earlier version too, and so is not new.</param>
internal sealed class NewLoads(IReadOnlyList<FileReading> current, Func<FactKey, bool> stoodBeside)
{
    private ILookup<Id, Found> ById => field ??= All.ToLookup(each => each.Load.DeliveryId);

    private ILookup<Id, Found> ByBatch => field ??= All.ToLookup(each => each.Load.BatchId);

    private ILookup<(string File, DateOnly Day), Found> ByDay =>
        field ??= All.ToLookup(each => (each.Load.Source.File, each.Load.Date));

    private List<Found> All =>
        field ??= [
            .. from file in current
            from load in file.Records?.Deliveries ?? []
            let found = new Found(load, file.Sha256)
            where !stoodBeside(found.Fact.Key)
            select found,
        ];

    public Found? InPlaceOf(Fact gone) => gone.Content is DeliveryRow load ? InPlaceOf(load) : null;

    private Found? InPlaceOf(DeliveryRow gone) =>
        ById[gone.DeliveryId]
            .Concat(ByBatch[gone.BatchId].Where(each => each.Load.Date == gone.Date))
            .Concat(ByBatch[gone.BatchId].Where(each => each.Load.Source.File == gone.Source.File))
            .Concat(ByDay[(gone.Source.File, gone.Date)])
            .FirstOrDefault();

    /// <param name="Sha256">That of its file.</param>
    internal sealed record Found(DeliveryRow Load, string Sha256)
    {
        public Fact Fact => Fact.Of(DeliveryRecords.Table, DeliveryRecords.Table.Key(Load), Load);
    }
}
