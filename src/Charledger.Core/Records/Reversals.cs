using System.Text.RegularExpressions;
using Charledger.Core.Findings;
using Charledger.Core.Quantities;

namespace Charledger.Core.Records;

/// <summary>
/// A row that takes a load back: one with a negative amount, a return, a voided ticket, or a remark that cancels
/// another row.
/// </summary>
internal sealed record ReversalRow(Id DeliveryId, Id BatchId, DateOnly? Date) : Row
{
    /// <summary>What it takes back, above 0. Null where it only names a load.</summary>
    public double? Amount { get; init; }

    public AmountUnit? Unit { get; init; }

    public Id Ticket { get; init; }

    /// <summary>The ids or tickets that its remarks take back, parted by spaces.</summary>
    public string? Named { get; init; }
}

/// <summary>
/// Holds the loads that other rows take back. A load is held whole, even where only a part of it is taken back.
/// </summary>
internal sealed partial class Reversals
{
    private readonly DeliveryRow[] loads;
    private readonly ILookup<Id, int> byId;
    private readonly ILookup<Id, int> byTicket;
    private readonly HashSet<Id> unusable;

    /// <summary>The loads that could be credited, by batch and amount, in order of date and row.</summary>
    private readonly Dictionary<(Id Batch, double Amount), List<int>> byAmount;
    private readonly HashSet<int> reversed = [];

    private Reversals(RecordSet records, IReadOnlyList<ReversalRow> reversals)
    {
        loads = [.. records.Deliveries];
        var own = reversals.Where(row => row.Amount is not null).Select(row => row.Source).ToHashSet();
        var positions = Enumerable.Range(0, loads.Length).Where(at => !own.Contains(loads[at].Source)).ToList();
        var names = reversals
            .SelectMany(row =>
                Named(row).Concat([row.DeliveryId, row.Ticket, Unmarked(row.DeliveryId), Unmarked(row.Ticket)])
            )
            .Where(name => !name.IsEmpty)
            .ToHashSet();
        var amounts = reversals.Select(row => Comparable(row.Amount ?? -1, row.Unit)).ToHashSet();
        byId = positions.Where(at => names.Contains(loads[at].DeliveryId)).ToLookup(at => loads[at].DeliveryId);
        byTicket = positions.Where(at => names.Contains(loads[at].Ticket)).ToLookup(at => loads[at].Ticket);
        unusable = records
            .Rejected.Where(row => row.Kind == RecordKind.Deliveries && !row.Key.IsEmpty && !own.Contains(row.Source))
            .Select(row => row.Key)
            .ToHashSet();
        byAmount = positions
            .Where(at => loads[at].EndUse is not (EndUse.Loss or EndUse.Other) && amounts.Contains(AmountOf(at)))
            .OrderBy(at => (loads[at].Date, loads[at].Source.Row, loads[at].DeliveryId))
            .SelectMany(at => new[] { loads[at].BatchId, default }, (at, batch) => (at, Key: (batch, AmountOf(at))))
            .GroupBy(each => each.Key, each => each.at)
            .ToDictionary(group => group.Key, group => group.ToList());
    }

    /// <summary>
    /// The records with each reversed load held, and with only those reversals left whose load may be in another file.
    /// </summary>
    /// <param name="areAllFiles">
    /// Whether there is no other file, so that an amount which matches no load must come out of its batch's.
    /// </param>
    public static RecordSet Applied(RecordSet records, List<Finding> findings, bool areAllFiles = false)
    {
        if (records.Reversals is not { Count: > 0 } all)
            return records;

        var matching = new Reversals(records, all);
        List<ReversalRow> unmatched =
        [
            .. all.OrderBy(row => (row.Date, row.DeliveryId, row.Source.Row))
                .Where(row => !matching.Apply(row, findings, areAllFiles)),
        ];
        return records with { Deliveries = matching.loads, Reversals = unmatched.Count > 0 ? unmatched : null };
    }

    private static IEnumerable<Id> Named(ReversalRow row) => (row.Named?.Split(' ') ?? []).Select(name => new Id(name));

    /// <summary>A reversal's id or ticket is often the load's with a mark added, as in D2-R.</summary>
    private static Id Unmarked(Id id) => Affix().Replace(id.Text, "");

    private static double Comparable(double amount, AmountUnit? unit) => Math.Round(amount * (unit?.Size() ?? 1), 6);

    private double AmountOf(int at) => Comparable(loads[at].Amount, loads[at].Unit);

    /// <summary>
    /// Holds what a reversal takes back, and says whether it surely found it. A like amount alone is not sure.
    /// </summary>
    private bool Apply(ReversalRow reversal, List<Finding> findings, bool areAllFiles)
    {
        // A voided ticket's own load is in doubt already, and the other parts of its blend are not void with it.
        List<int> found =
        [
            .. Named(reversal)
                .SelectMany(name => byId[name].Concat(byTicket[name]))
                .Where(at =>
                    loads[at].Source != reversal.Source
                    && (reversal.Amount is not null || loads[at].DeliveryId != reversal.DeliveryId)
                ),
            .. byTicket[reversal.Ticket]
                .Where(at => reversal.Amount is not null || loads[at].DeliveryId != reversal.DeliveryId),
        ];
        var isSettled = found.Count > 0;
        if (reversal.Amount is { } amount)
        {
            List<int> hinted = [.. byId[Unmarked(reversal.DeliveryId)], .. byTicket[Unmarked(reversal.Ticket)]];
            var namesUnusableLoad =
                unusable.Contains(reversal.DeliveryId) || unusable.Contains(Unmarked(reversal.DeliveryId));
            var hintsAtLikeAmount = hinted.Exists(at => AmountOf(at) == Comparable(amount, reversal.Unit));
            isSettled |= byId.Contains(reversal.DeliveryId) || namesUnusableLoad || hintsAtLikeAmount;
            found.AddRange(byId[reversal.DeliveryId].Concat(hinted));
            if (!isSettled && ByAmount(reversal, amount) is { } alike)
                found.Add(alike);
            if (areAllFiles && !isSettled && found.Count == 0)
                found.AddRange(Covering(reversal, amount));
        }

        // A load that is held already has its finding.
        findings.AddRange(
            found.Where(at => reversed.Add(at) && loads[at].Fault is null).Select(at => Hold(at, reversal))
        );
        return isSettled;
    }

    /// <summary>
    /// The load of its batch and amount that is of the same day, or else the last before it, or else the first after.
    /// </summary>
    private int? ByAmount(ReversalRow reversal, double amount)
    {
        if (!byAmount.TryGetValue((reversal.BatchId, Comparable(amount, reversal.Unit)), out var alike))
            return null;

        var place = (Date: reversal.Date ?? DateOnly.MaxValue, reversal.Source.Row);
        while (alike.Count > 0)
        {
            var after = ~alike.BinarySearch(
                -1,
                Comparer<int>.Create((at, _) => (loads[at].Date, loads[at].Source.Row).CompareTo(place) > 0 ? 1 : -1)
            );
            var onlyNextIsOfSameDay = after > 0 && after < alike.Count && BeginsDay(alike[after - 1], alike[after]);
            var isAfter = after == 0 || onlyNextIsOfSameDay;
            var nearest = alike[isAfter ? after : after - 1];
            alike.RemoveAt(isAfter ? after : after - 1);
            if (!reversed.Contains(nearest))
                return nearest;
        }

        return null;

        bool BeginsDay(int before, int at) => loads[at].Date == place.Date && loads[before].Date != place.Date;
    }

    /// <summary>
    /// The loads of its batch, from the last before it backwards and then onwards, that together make up its amount.
    /// </summary>
    private List<int> Covering(ReversalRow reversal, double amount)
    {
        var (owed, day) = (Comparable(amount, reversal.Unit), reversal.Date ?? DateOnly.MaxValue);
        var nearestFirst = Enumerable
            .Range(0, loads.Length)
            .Where(at => reversal.BatchId.IsEmpty || loads[at].BatchId == reversal.BatchId)
            .Where(at => loads[at] is { Fault: null, EndUse: not (EndUse.Loss or EndUse.Other) })
            .OrderBy(at =>
                (loads[at].Date > day, Math.Abs(loads[at].Date.DayNumber - day.DayNumber), loads[at].DeliveryId)
            );
        List<int> covering = [];
        foreach (var at in nearestFirst.TakeWhile(_ => owed > 1e-6))
        {
            covering.Add(at);
            owed -= AmountOf(at);
        }

        return covering;
    }

    private Finding Hold(int at, ReversalRow reversal)
    {
        var load = loads[at];
        var cause = $"delivery {load.DeliveryId} is taken back by {reversal.Source}.";
        var remedy = reversal.Amount is null
            ? "Delete its row if that is right; if not, change what the other row says of it."
            : "Delete the row that takes it back, and give each load the amount that was really delivered.";
        var message = load.IsAllLost()
            ? $"{cause} It still counts, because leaving out a loss would raise the credits. {remedy}"
            : $"{cause} It is held, but still draws on its batch's stock. {remedy}";

        if (!load.IsAllLost())
            loads[at] = load with { Fault = message };
        return load.Source.Finding("load-reversed", load.IsAllLost() ? Severity.Warning : Severity.Held, message) with
        {
            BatchId = load.BatchId.Text,
            DeliveryId = load.DeliveryId.Text,
        };
    }

    [GeneratedRegex(
        @"^(r|rev|st|storno)[-_ /]+|(?<=[0-9])[-_ /(]*(r|rev|reversal|s|st|storno|v|void|c|cr|x)\)?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Affix();
}
