using Charledger.Core.Joining;
using Charledger.Core.Quantities;

namespace Charledger.Core.Slips;

/// <summary>Finds a carbon content that is too far from its batch's others for any scatter, as a mistyped one is.</summary>
internal static class OddSamples
{
    private const double ShareOfMedian = 1.0 / 3;

    private static readonly SlipKind Unusual = new(
        Code: "sample-unusual",
        "Check it against its report, and that the sample is of this batch."
    );

    public static IEnumerable<Slip> In(JoinedProject project) =>
        from batch in project.Batches
        where batch.Measurements.Count > 1
        let median = batch
            .Measurements.Select(each => each.Carbon.Value)
            .Order()
            .ElementAt((batch.Measurements.Count - 1) / 2)
        from odd in batch.Measurements
        where Math.Abs(odd.Carbon.Value - median) > ShareOfMedian * median
        select new Slip(
            Unusual,
            odd.Sample.Row.Source,
            $"sample {odd.Sample.Row.SampleId} has {odd.Carbon.Value.Show(1)} % of carbon, where another of batch {batch.Id} has {median.Show(1)} %"
        );
}
