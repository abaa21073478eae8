using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Quantities;
using Charledger.Core.Records;

namespace Charledger.Core.Methodologies.Acr;

/// <summary>A change of process or feedstock after which the protocol has the biochar sampled anew (section 1.4).</summary>
internal static class MaterialChanges
{
    private const double ShiftCelsius = 50;
    private const double Shift = 0.1;

    /// <summary>Compares each batch with the first of its process.</summary>
    public static IEnumerable<Finding> In(AcrProject project, IEnumerable<Batch> batches)
    {
        var diversions = project.Diversions.ToLookup(diversion => diversion.Row.BatchId);
        foreach (var (batch, row) in batches.Where(batch => batch.Row is not null).Select(batch => (batch, batch.Row!)))
        {
            var first = project.Joined.FindProcess(row.ProcessId)!.Batches.First(each => each.Row is not null).Row!;
            if (
                (InProcess(first, row) ?? InMix(Mix(diversions[first.BatchId]), Mix(diversions[row.BatchId]))) is
                { } change
            )
            {
                yield return batch.Finding(
                    "material-change",
                    Severity.Warning,
                    $"batch {batch.Id} differs from {first.BatchId}, the first of process {row.ProcessId}, {change}. Give it a new process_id and sample it."
                );
            }
        }
    }

    private static string? InProcess(BatchRow first, BatchRow later) =>
        later.TempC - first.TempC is { } warmer && Math.Round(Math.Abs(warmer), 9) >= ShiftCelsius
            ? $"by {ShiftCelsius.Show()} °C or more"
        : later.ResidenceMin - first.ResidenceMin is { } longer
        && Math.Round(Math.Abs(longer) - Shift * first.ResidenceMin!.Value, 9) > 0
            ? "by over 10 % in residence time"
        : !first.Feedstock.IsEmpty && !later.Feedstock.IsEmpty && first.Feedstock != later.Feedstock
            ? "in its feedstock"
        : null;

    /// <summary>The shift is the share of the dry mass that would have to be swapped to turn one mix into the other.</summary>
    private static string? InMix(Dictionary<Id, double> first, Dictionary<Id, double> later) =>
        first.Count > 0
        && later.Count > 0
        && Math.Round(first.Sum(part => Math.Max(0, part.Value - later.GetValueOrDefault(part.Key))), 9) >= Shift
            ? "in 10 % or more of its feedstock"
            : null;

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
