using Charledger.Core.Carbon;
using Charledger.Core.Credits;
using Charledger.Core.Loads;
using Charledger.Core.Projects;

namespace Charledger.Core.Statements;

/// <summary>
/// Sets a batch out for a verifier: its equation with the numbers filled in, and where each came from.
/// </summary>
internal static class BatchLines
{
    private const int MostTerms = 12;

    /// <summary>The batch need not have a delivery in the period.</summary>
    public static BatchLine Of(BatchStock stock, Period period)
    {
        var (batch, assessed, outflow) = (stock.Batch, stock.AssessedFor(period), stock.OutflowIn(period));
        var loads = stock.LoadsIn(period);
        var blended = stock.BlendPartsIn(period).Select(BlendPartLine.Of).OfType<BlendPartLine>().ToList();
        return new BatchLine(batch.Id.Text, assessed.Status, CreditBalance.Rounded(outflow.Stored.Value))
        {
            ProcessId = batch.ProcessId.Text,
            Feedstock = batch.Row?.Feedstock.TextOrNull,
            Start = batch.Start,
            End = batch.Row?.End,
            Source = batch.Source,
            ProducedT = stock.Mass.Produced?.Value,
            ProducedWorking = stock.Mass.Working,
            MoisturePct = stock.Mass.MoisturePct?.Value,
            CarbonPct = assessed.Carbon?.Content.Value,
            HCorg = assessed.Carbon?.HCorg?.Value,
            DeliveryCount = loads.Length,
            CreditedT = outflow.Credited.Value,
            LostT = outflow.Lost.Value,
            OtherT = outflow.Other.Value,
            HeldT = outflow.Held.Value,
            StockT = stock.LeftAfter(period)?.Value,
            Terms = Terms(loads, assessed),
            Samples = [.. batch.Samples.Select(SampleLine.Of)],
            SampledInjections = blended.Count > 0 ? blended : null,
            Estimate = assessed.Carbon?.Estimate,
            Reflectance = assessed.Carbon?.Reflectance,
            Clamps = Clamps(loads, assessed),
            Holds = [.. assessed.Holds.Select(hold => hold.Message)],
        };
    }

    private static List<StoredTerm> Terms(ReadOnlySpan<Load> loads, AssessedBatch batch)
    {
        Span<int> firsts = stackalloc int[MostTerms];
        var kinds = 0;
        for (var index = 0; index < loads.Length; index++)
        {
            if (loads[index].Status != DeliveryStatus.Credited || IsLikeAny(loads[index], loads, firsts[..kinds]))
                continue;
            if (kinds == MostTerms)
            {
                return
                [
                    Sum(loads, like: null)
                        .Term(
                            "the mean over these deliveries, weighted by their carbon; each has its own line in the detail"
                        ),
                ];
            }

            firsts[kinds++] = index;
        }

        List<StoredTerm> terms = new(kinds);
        foreach (var first in firsts[..kinds])
        {
            var like = loads[first];
            terms.Add(Sum(loads, like).Term(like.Durability!.Working(batch.MakeUpOf(like.Row), like.Temperature)));
        }

        return terms;
    }

    private static bool IsLikeAny(in Load load, ReadOnlySpan<Load> loads, ReadOnlySpan<int> places)
    {
        foreach (var place in places)
        {
            if (ShareATerm(load, loads[place]))
                return true;
        }

        return false;
    }

    private static bool ShareATerm(in Load one, in Load other) =>
        one.Temperature == other.Temperature && one.Carbon == other.Carbon && one.Durability == other.Durability;

    private static StoredSum Sum(ReadOnlySpan<Load> loads, Load? like)
    {
        var sum = new StoredSum();
        foreach (ref readonly var load in loads)
        {
            if (load.Status == DeliveryStatus.Credited && (like is not { } first || ShareATerm(load, first)))
                sum.Add(load);
        }

        return sum;
    }

    private static List<ClampLine> Clamps(ReadOnlySpan<Load> loads, AssessedBatch batch)
    {
        var measurements = batch.Batch.Measurements;
        if (measurements.Count == 0)
            return [];

        var furthest = new ClampLine?[measurements.Count];
        foreach (ref readonly var load in loads)
        {
            if (load.Status != DeliveryStatus.Credited || batch.BandOn(load.Row.Date) is not { } band)
                continue;
            for (var index = 0; index < furthest.Length; index++)
            {
                var measurement = measurements[index];
                var raw = measurement.Carbon.Value;
                var movedBefore = Math.Abs((furthest[index]?.ClampedPct ?? raw) - raw);
                if (Math.Abs(band.Clamp(measurement.Carbon).Value - raw) > movedBefore)
                    furthest[index] = ClampLine.Of(measurement, band);
            }
        }

        return [.. furthest.OfType<ClampLine>()];
    }
}
