using Charledger.Core.Carbon;
using Charledger.Core.Equations;
using Charledger.Core.Joining;
using Charledger.Core.Loads;
using Charledger.Core.Processes;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Requirements;

namespace Charledger.Core.Methodologies.SharedRequirements;

/// <summary>How far a batch may lie from the mean of the measured ones.</summary>
/// <param name="InWords">As in "10 %".</param>
/// <param name="Allows">Takes the batch's value, and then that mean.</param>
internal sealed record Tolerance(Parameter Limit, string InWords, Func<double, double, bool> Allows)
{
    public static Tolerance Share(Parameter share) =>
        new(share, $"{(share.Value * 100).Show()} %", (own, mean) =>
            Math.Round(Math.Abs(own - mean) - share.Value * mean, 9) <= 0
        );

    public static Tolerance Under(Parameter limit) =>
        new(limit, $"{limit} {limit.Unit}", (own, mean) => Math.Round(Math.Abs(own - mean), 9) < limit.Value);
}

/// <summary>Other batches' measurements speak for a batch only if it was made as they were.</summary>
internal sealed class SameProcess(Tolerance temperature, Tolerance residence, Citation source)
    : Requirement("same-process", source),
        IBatchCheck
{
    public override string Title => "Estimated batches made like measured ones";

    public override string Rule =>
        "An estimated batch has the feedstock of the measured batches in its pool. "
        + $"Its temperature is within {temperature.InWords} of their mean, and its residence time within {residence.InWords}.";

    public override string Remedy =>
        "Fill in feedstock, temp_c and residence_min in batches. If the batch was made differently, have it sampled.";

    public override Consequence Consequence => Consequence.BatchHeld;

    public override RecordKind MendedIn => RecordKind.Batches;

    public override IEnumerable<Parameter> Limits => [temperature.Limit, residence.Limit];

    public Func<CheckedBatch, Shortfall?> BatchCheckIn(JoinedProject project)
    {
        Dictionary<(Id Process, DateOnly From, DateOnly To), Making> pools = [];
        return batch =>
        {
            if (batch.Carbon?.Estimate is not { } estimate)
                return null;
            var pool = (batch.Row.ProcessId, estimate.From, estimate.To);
            if (!pools.TryGetValue(pool, out var measured))
                measured = pools[pool] = MakingOf(project.FindProcess(batch.Row.ProcessId)!, estimate, project);
            return Difference(batch.Row, measured) is { } reason ? new(this, reason) : null;
        };
    }

    private static Making MakingOf(ProcessHistory process, EstimateLine pool, JoinedProject project)
    {
        var batches = process
            .Between(pool.From, pool.To.AddDays(1))
            .Select(measurement => measurement.BatchId)
            .Distinct()
            .Select(id => project.FindBatch(id)!.Row)
            .OfType<BatchRow>()
            .ToList();
        return new(
            [.. batches.Select(batch => batch.Feedstock).Distinct()],
            batches.Average(batch => batch.TempC),
            batches.Average(batch => batch.ResidenceMin)
        );
    }

    private static string? Difference(string column, double? own, double? measured, Tolerance tolerance) =>
        (own, measured) switch
        {
            (null, _) => $"no {column}",
            (_, null) => $"no {column} in the measured batches",
            ({ } value, { } mean) => tolerance.Allows(value, mean)
                ? null
                : $"{column} not within {tolerance.InWords} of the measured batches' {mean.Show(1)}",
        };

    private string? Difference(BatchRow batch, Making measured)
    {
        if (batch.Feedstock.IsEmpty)
            return "no feedstock";
        if (measured.Feedstocks.Exists(feedstock => feedstock != batch.Feedstock))
            return "a feedstock that not all of the measured batches name";
        return Difference("temp_c", batch.TempC, measured.TempC, temperature)
            ?? Difference("residence_min", batch.ResidenceMin, measured.ResidenceMin, residence);
    }

    /// <summary>How the measured batches of a pool were made.</summary>
    private sealed record Making(List<Id> Feedstocks, double? TempC, double? ResidenceMin);
}
