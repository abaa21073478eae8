using Charledger.Core.Quantities;

namespace Charledger.Core.Verification;

/// <param name="Size">How many items to draw. If there are fewer, all are drawn.</param>
/// <param name="Seed">Left out, a random one is made.</param>
internal sealed record SampleOrder(Population Of, int Size, string? Seed = null);

/// <param name="Item">Its <c>key</c> in the sample.</param>
/// <param name="Seen">The item's <c>fingerprint</c> as it was shown. Nothing is ticked if it has changed since.</param>
internal sealed record TickOrder(string Item, TickResult Result, string? Note = null, string? Seen = null);

/// <summary>When a sample may be drawn, and its items ticked off.</summary>
internal static class SampleRules
{
    public static Refusal Unknown(int number) =>
        new("verifier-sample-unknown", $"The project's verifiers have drawn no sample {number}.");

    /// <param name="randomSeed">Is used unless the order has a seed.</param>
    public static Outcome<DrawnSample> Draw(PeriodUnderReview period, SampleOrder order, int number, string randomSeed)
    {
        if (order.Size is < 1 or > WeightedDraw.MostItems)
            return new Refusal("size-out-of-range", $"A sample has from 1 to {WeightedDraw.MostItems} items.");
        if (Texts.OverlongName(order.Seed, "The seed") is { } overlong)
            return overlong;

        var items = period.ToDrawFrom(order.Of).ToList();
        if (items.Count == 0)
        {
            return new Refusal(
                "nothing-to-draw",
                $"No stored tonne of {period.Period.Id} rests on any {order.Of.Word()}. Choose another kind of item."
            );
        }

        var seed = Texts.OrNull(order.Seed) ?? randomSeed;
        var drawn = WeightedDraw.Of(items, seed, order.Size);
        return new DrawnSample(
            number,
            order.Of,
            seed,
            period.Digest.Text,
            items.Count,
            [.. drawn.Select(DrawnItem.Of)]
        );
    }

    public static Outcome<Tick> Tick(PeriodUnderReview period, DrawnSample sample, TickOrder order)
    {
        if (sample.Items.FirstOrDefault(each => new Id(each.Key) == order.Item) is not { } drawn)
        {
            var keys = sample.Items.Select(each => each.Key).ToList();
            return new Refusal(
                "item-unknown",
                $"Sample {sample.Number} has no \"{order.Item}\". It has {keys.Some(3)}."
            );
        }

        if (order.Result == TickResult.Unticked)
            return new Tick(sample.Number, drawn.Key, order.Result, Fingerprint: null, Note: null);

        var item = period.Find(drawn.Key);
        if ((NoteFault(order) ?? Unseen(drawn, item, order)) is { } refusal)
            return refusal;
        return new Tick(sample.Number, drawn.Key, order.Result, item?.Fingerprint, Texts.OrNull(order.Note));
    }

    private static Refusal? NoteFault(TickOrder order) =>
        order.Result == TickResult.Differs && Texts.Missing(order.Note, "Say in the note what differs.") is { } missing
            ? missing
            : Texts.Overlong(order.Note, "The note");

    private static Refusal? Unseen(DrawnItem drawn, CheckItem? item, TickOrder order)
    {
        if (item is null && order.Result == TickResult.Agrees)
            return new("item-gone", $"{drawn.Name} is no longer in this period, so there is nothing to agree with.");
        if (order.Seen is not null && order.Seen != item?.Fingerprint)
        {
            return new(
                "item-changed",
                $"{drawn.Name} has changed since it was shown. Load it again, and check it anew."
            );
        }

        return null;
    }
}
