using Charledger.Core.Batches;

namespace Charledger.Core.Processes;

/// <summary>
/// One process's batches and measurements in time. Any window's statistics take two searches, whatever its size.
/// </summary>
internal sealed class ProcessHistory
{
    private readonly Measurement[] measurements;
    private readonly DateOnly[] dates;
    private readonly DateOnly[] firstMeasured;
    private readonly PoolMoments[] totalsBefore;
    private readonly Dictionary<Id, int> unsampledRuns = [];
    private readonly Dictionary<DateOnly, (DateOnly From, Moments Carbon)?> windows = [];
    private readonly int samplesPerBatch;
    private readonly PoolRules? pools;

    /// <param name="pools">Null where the methodology looks for no outliers.</param>
    public ProcessHistory(Id id, IReadOnlyList<Batch> batches, int samplesPerBatch, PoolRules? pools)
    {
        Id = id;
        Batches = batches;
        this.samplesPerBatch = samplesPerBatch;
        this.pools = pools;
        measurements =
        [
            .. batches
                .SelectMany(batch => batch.Measurements)
                .OrderBy(measurement => measurement.Date)
                .ThenBy(measurement => measurement.Sample.Row.SampleId),
        ];
        dates = [.. measurements.Select(measurement => measurement.Date)];
        firstMeasured =
        [
            .. batches.Where(batch => batch.Measurements.Count > 0).Select(batch => batch.Measurements[0].Date).Order(),
        ];
        totalsBefore = new PoolMoments[measurements.Length + 1];
        for (var index = 0; index < measurements.Length; index++)
            totalsBefore[index + 1] = totalsBefore[index] + PoolMoments.Of(measurements[index]);

        var run = 0;
        foreach (var batch in batches)
        {
            run = HasFullSet(batch) ? 0 : run + 1;
            unsampledRuns[batch.Id] = run;
        }
    }

    public Id Id { get; }

    /// <summary>In order of start, then id.</summary>
    public IReadOnlyList<Batch> Batches { get; }

    public bool HasFullSet(Batch batch) => batch.Measurements.Count >= samplesPerBatch;

    /// <summary>How many batches in a row, up to and with this one, lack a full set of measurements.</summary>
    public int UnsampledRun(Batch batch) => unsampledRuns[batch.Id];

    public int MeasurementsBefore(DateOnly day) => CountBefore(dates, day);

    public int MeasuredBatchesBefore(DateOnly day) => CountBefore(firstMeasured, day);

    /// <summary>The measurements dated from one day up to, but not on, another.</summary>
    public ArraySegment<Measurement> Between(DateOnly from, DateOnly before)
    {
        var first = MeasurementsBefore(from);
        return new ArraySegment<Measurement>(measurements, first, Math.Max(0, MeasurementsBefore(before) - first));
    }

    /// <summary>The moments of what <see cref="Between"/> gives.</summary>
    public PoolMoments MomentsBetween(DateOnly from, DateOnly before) =>
        totalsBefore[MeasurementsBefore(before)] - totalsBefore[MeasurementsBefore(from)];

    /// <summary>
    /// μ ± 3σ of the other batches' carbon in the pool before a day. Null until the process is established, and where
    /// the pool is too small.
    /// </summary>
    public ControlBand? BandFor(Batch batch, DateOnly day)
    {
        if (pools is null || WindowBefore(day, pools) is not var (start, others))
            return null;

        foreach (var own in batch.Measurements)
        {
            if (own.Date >= start && own.Date < day)
                others -= Moments.Of(own.Carbon.Value);
        }

        return others.N < pools.Smallest.Count ? null : others.Band;
    }

    private (DateOnly From, Moments Carbon)? WindowBefore(DateOnly day, PoolRules rules)
    {
        if (windows.TryGetValue(day, out var known))
            return known;

        var from = rules.StartBefore(day);
        var isEstablished = MeasurementsBefore(day) >= rules.EstablishedAfter.Count;
        return windows[day] = isEstablished ? (from, MomentsBetween(from, day).Carbon) : null;
    }

    private static int CountBefore(DateOnly[] sorted, DateOnly day) =>
        ~sorted.AsSpan().BinarySearch(new JustBefore(day));

    /// <summary>Equal to no date, so a search for it ends at the first that is not earlier.</summary>
    private readonly struct JustBefore(DateOnly day) : IComparable<DateOnly>
    {
        public int CompareTo(DateOnly other) => other < day ? 1 : -1;
    }
}
