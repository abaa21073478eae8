using Charledger.Core.Batches;
using Charledger.Core.Labs;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Core.Requirements;

namespace Charledger.Core.Joining;

/// <summary>A sample's results without the values that do not count.</summary>
/// <param name="Unvouched">See <see cref="Sample.Unvouched"/>.</param>
/// <param name="IsMeasurement">False where it must stay out of its batch's mean and of every pool.</param>
internal sealed record ScreenedSample(
    List<AccreditedResult> Results,
    IReadOnlyList<LabKey> Unvouched,
    bool IsMeasurement
);

/// <summary>Checks each sample and its values against the requirements, and notes what falls short on what was sampled.</summary>
internal sealed class SampleScreen(
    IJoiningRules rules,
    ProjectSettings settings,
    Enforcement enforcement,
    ResultNotes notes
)
{
    private readonly ISampleCheck[] sampleChecks = [.. rules.Requirements.OfType<ISampleCheck>()];
    private readonly IValueCheck[] valueChecks = [.. rules.Requirements.OfType<IValueCheck>()];

    public ScreenedSample Screen(SampleRow sample, Sampled sampled, List<AccreditedResult> results)
    {
        var isMeasurement = true;
        foreach (
            var shortfall in sampleChecks.Select(check => check.Check(sample, sampled, results)).OfType<Shortfall>()
        )
        {
            sampled.Shortfalls.Add(shortfall);
            if (!IsLeftOut(shortfall, sample, sampled))
                continue;
            sampled.Holds.Add(shortfall.AsHold());
            isMeasurement = false;
            foreach (var result in results)
                notes.FallsShort(result.File.Path, sample.SampleId, shortfall);
        }

        var faults = results.SelectMany(FaultsIn).Where(fault => IsUsed(fault.Key, sampled)).ToList();
        if (faults.Count == 0)
            return new(results, [], isMeasurement);

        var unreplaced = faults.Where(fault => !IsGivenSoundly(fault.Key, results, faults)).ToList();
        foreach (var fault in unreplaced)
            Note(fault, sample, sampled);
        var leftOut = faults.FindAll(fault =>
            !OnlyCountsAgainst(fault.Key) && IsLeftOut(fault.Shortfall, sample, sampled)
        );
        var causes = leftOut.Select(fault => (fault.Result.File.Path, fault.Shortfall)).Distinct();
        foreach (var (report, shortfall) in causes)
            notes.FallsShort(report, sample.SampleId, shortfall);

        var unvouched = unreplaced
            .Where(fault => !IsWaivedForGood(fault.Shortfall, sampled))
            .Select(fault => fault.Key);
        return new(results.ConvertAll(result => Without(leftOut, result)), [.. unvouched], isMeasurement);
    }

    /// <summary>Such a value can only hold a batch, so leaving it out could only raise the credits.</summary>
    private static bool OnlyCountsAgainst(LabKey key) => key == LabKey.OCorg || LabQuantity.Of(key).IsContaminant;

    /// <summary>A blend's samples give its carbon and nothing else.</summary>
    private bool IsUsed(LabKey key, Sampled sampled) => sampled is Batch || key == rules.Product.Carbon;

    private static bool IsGivenSoundly(LabKey key, List<AccreditedResult> results, List<Fault> faults) =>
        results.Count(result => result.Sample.Values.ContainsKey(key)) > faults.Count(fault => fault.Key == key);

    private static AccreditedResult Without(List<Fault> leftOut, AccreditedResult result)
    {
        var keys = leftOut.Where(fault => ReferenceEquals(fault.Result, result)).Select(fault => fault.Key);
        var values = result.Sample.Values.ExceptBy(keys, entry => entry.Key).ToDictionary();
        return result with { Sample = result.Sample with { Values = values } };
    }

    private IEnumerable<Fault> FaultsIn(AccreditedResult result)
    {
        foreach (var (key, value) in result.Sample.Values)
        {
            foreach (var check in valueChecks)
            {
                if (check.Check(key, value, result, settings) is { } shortfall)
                    yield return new(result, key, shortfall);
            }
        }
    }

    /// <summary>
    /// A batch is not estimated in place of its own carbon result, which may have been a poor one. Where a value has to
    /// stay for the sake of a period that only lists its requirements, the other periods hold the batch instead.
    /// </summary>
    private void Note(Fault fault, SampleRow sample, Sampled sampled)
    {
        var isLeftOut = IsLeftOut(fault.Shortfall, sample, sampled);
        var isCarbon = fault.Key == rules.Product.Carbon;
        var shortfall = fault.Shortfall with { Holds = isCarbon || !(isLeftOut || OnlyCountsAgainst(fault.Key)) };
        if (sampled.Shortfalls.Contains(shortfall))
            return;
        sampled.Shortfalls.Add(shortfall);
        if (isCarbon && isLeftOut)
            sampled.Holds.Add(shortfall.AsHold());
    }

    private bool IsLeftOut(Shortfall shortfall, SampleRow sample, Sampled sampled)
    {
        var firstUse = sampled.Start < sample.Date ? sampled.Start.Value : sample.Date;
        return sampled.Batches.Any(batch => enforcement.AppliesFrom(firstUse, shortfall, batch.Id, batch.ProcessId));
    }

    private bool IsWaivedForGood(Shortfall shortfall, Sampled sampled) =>
        sampled.Batches.All(batch => enforcement.IsWaivedInEveryPeriod(shortfall, batch.Id, batch.ProcessId));

    private sealed record Fault(AccreditedResult Result, LabKey Key, Shortfall Shortfall);
}
