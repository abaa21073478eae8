using Charledger.Core.Batches;
using Charledger.Core.Equations;
using Charledger.Core.Joining;
using Charledger.Core.Labs;
using Charledger.Core.Loads;
using Charledger.Core.Processes;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Requirements;

namespace Charledger.Core.Methodologies.Isometric;

/// <summary>
/// A process shows once that its biochar is fit for soil, and again after any sample fails. A period looks at the
/// failures up to its own end, so that a later one does not reach back into it.
/// </summary>
internal sealed class PollutantPanel(Citation source) : Requirement("pollutants", source), IBatchCheck
{
    private static readonly (LabKey Key, Parameter Limit)[] Limited =
    [
        .. BiocharLimits.Contaminants,
        BiocharLimits.Contaminant(LabKey.PcddfNgKg, "PCDDF", 20, "ng/kg dry"),
        BiocharLimits.Contaminant(LabKey.PcbMgKg, "PCB", 0.2),
    ];

    private static readonly LabKey[] Panel = [.. Limited.Select(each => each.Key), LabKey.Pah16MgKg, LabKey.OCorg];

    public override string Title => "Pollutants";

    public override string Rule =>
        "A process whose biochar goes to soil or horticulture has one sample with the whole panel within its limits: the eight metals, "
        + "EFSA-8 PAH, PCDD/F and PCB, with EPA-16 PAH and O/Corg stated. After a sample fails, a later one passes.";

    public override string Remedy =>
        "Have one sample of the process tested for the whole panel, and add it to samples. If its report has nothing else, registry staff must accept it. A batch whose own sample failed stays held.";

    public override Consequence Consequence => Consequence.BatchHeld;

    public override RecordKind MendedIn => RecordKind.Samples;

    public override IEnumerable<Parameter> Limits => Limited.Select(each => each.Limit);

    public override IReadOnlyList<string> Replaces => ["contaminants-untested"];

    public Func<CheckedBatch, Shortfall?> BatchCheckIn(JoinedProject project)
    {
        Dictionary<(Id Process, DateOnly Day), string?> known = [];
        return batch =>
        {
            if (!MayGoToSoil(batch.Batch))
                return null;
            var asOf = (batch.Row.ProcessId, batch.Period.End);
            if (!known.TryGetValue(asOf, out var ofProcess))
                ofProcess = known[asOf] = Gap(project.FindProcess(batch.Row.ProcessId)!, batch.Period.End);
            var ownFailure = batch.Batch.Samples.Select(Failure).FirstOrDefault(failure => failure is not null);
            return (ownFailure ?? ofProcess) is { } reason ? new(this, reason) : null;
        };
    }

    private static bool MayGoToSoil(Batch batch) =>
        batch.Deliveries.Count == 0
        || batch.Deliveries.Exists(load => load.EndUse is EndUse.Soil or EndUse.Horticulture);

    private static string? Gap(ProcessHistory process, DateOnly asOf)
    {
        var samples = process.Batches.SelectMany(batch => batch.Samples).ToList();
        var passing = samples.FindAll(sample => Failure(sample) is null);
        var lastPanel = passing.Where(sample => Panel.All(sample.Vouches)).Max(sample => (DateOnly?)sample.Row.Date);
        var lastFailed = samples
            .Where(sample => sample.Row.Date <= asOf && Failure(sample) is not null)
            .MaxBy(sample => sample.Row.Date);
        if (lastFailed is not null && !(lastPanel > lastFailed.Row.Date))
            return $"no passing panel of process {process.Id} since {Failure(lastFailed)}";
        return lastPanel is null ? NoPanel(process, passing.MaxBy(sample => Panel.Count(sample.Vouches))) : null;
    }

    private static string NoPanel(ProcessHistory process, Sample? fullest)
    {
        var lacking = Panel
            .Where(key => fullest?.Vouches(key) != true)
            .Select(key => LabQuantity.Of(key).Label)
            .ToList();
        return lacking.Count > Panel.Length / 2
            ? $"no panel of process {process.Id}"
            : $"no whole panel of process {process.Id}, since sample {fullest!.Row.SampleId} lacks {lacking.Some()}";
    }

    private static string? Failure(Sample sample)
    {
        foreach (var (key, limit) in Limited)
        {
            var isOverInHeldResult = sample.InDoubt.Any(values => values.GetValueOrDefault(key)?.Value > limit.Value);
            if (sample[key] > limit.Value || isOverInHeldResult)
                return $"sample {sample.Row.SampleId} had {LabQuantity.Of(key).Label} over the limit of {limit} {limit.Unit}";
        }

        return null;
    }
}
