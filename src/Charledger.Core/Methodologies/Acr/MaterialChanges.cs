using Charledger.Core.Batches;
using Charledger.Core.Equations;
using Charledger.Core.Findings;
using Charledger.Core.Methodologies.Acr.Inputs;
using Charledger.Core.Records;

namespace Charledger.Core.Methodologies.Acr;

/// <summary>
/// A change of process or feedstock after which the protocol has the biochar sampled anew (section 1.4).
/// </summary>
internal static class MaterialChanges
{
    private static readonly Citation Section = AcrText.Stated("section 1.4");

    public static readonly Parameter TemperatureShift = new(
        "Material_temperature_change",
        50,
        "°C",
        "The change in a process's temperature after which it is sampled anew",
        Section
    );

    public static readonly Parameter Shift = new(
        "Material_change",
        0.1,
        "fraction",
        "The change in a process's residence time or feedstock after which it is sampled anew",
        Section
    );

    public static IEnumerable<Parameter> Limits => [TemperatureShift, Shift];

    /// <summary>Compares each batch with the first of its process.</summary>
    public static IEnumerable<Finding> In(AcrProject project, IEnumerable<Batch> batches)
    {
        var diversions = project.Diversions.ToLookup(diversion => diversion.Row.BatchId);
        foreach (var batch in batches)
        {
            if (batch.Row is not { } row)
                continue;

            var first = project.Joined.FindProcess(row.ProcessId)!.Batches.First(each => each.Row is not null).Row!;
            var change = InProcess(first, row) ?? InMix(Mix(diversions[first.BatchId]), Mix(diversions[row.BatchId]));
            if (change is null)
                continue;
            yield return batch.Finding(
                "material-change",
                Severity.Warning,
                $"batch {batch.Id} differs from {first.BatchId}, the first of process {row.ProcessId}, {change}. "
                    + "Give it a new process_id and sample it."
            );
        }
    }

    private static string? InProcess(BatchRow first, BatchRow later)
    {
        if (later.TempC - first.TempC is { } warmer && Math.Round(Math.Abs(warmer), 9) >= TemperatureShift.Value)
            return $"by {TemperatureShift} °C or more";

        if (first.ResidenceMin is { } before && later.ResidenceMin is { } after)
        {
            var beyondLimit = Math.Abs(after - before) - Shift.Value * before;
            if (Math.Round(beyondLimit, 9) > 0)
                return "by over 10 % in residence time";
        }

        var bothNameOne = !first.Feedstock.IsEmpty && !later.Feedstock.IsEmpty;
        return bothNameOne && first.Feedstock != later.Feedstock ? "in its feedstock" : null;
    }

    private static string? InMix(Dictionary<Id, double> first, Dictionary<Id, double> later)
    {
        if (first.Count == 0 || later.Count == 0)
            return null;

        // The share of the dry mass that would have to be swapped to turn one mix into the other.
        var swapped = first.Sum(part => Math.Max(0, part.Value - later.GetValueOrDefault(part.Key)));
        return Math.Round(swapped, 9) >= Shift.Value ? "in 10 % or more of its feedstock" : null;
    }

    /// <summary>A batch's dry feedstock in shares: by type where it was sorted, and else by name.</summary>
    private static Dictionary<Id, double> Mix(IEnumerable<Diversion> diversions)
    {
        var total = diversions.Sum(diversion => diversion.DryMass.Value);
        return diversions
            .Where(_ => total > 0)
            .SelectMany(
                diversion => Parts(diversion),
                (diversion, part) => (part.Name, Share: part.Share * diversion.DryMass.Value / total)
            )
            .AggregateBy(part => part.Name, 0.0, (sum, part) => sum + part.Share)
            .ToDictionary();
    }

    private static IEnumerable<(Id Name, double Share)> Parts(Diversion diversion) =>
        diversion.Samples.Count == 0
            ? [(diversion.Row.Feedstock, 1)]
            : Enum.GetValues<FeedstockType>().Select(type => (new Id(type.Word()), diversion.ShareOf(type).Value));
}
